"""Random business for a postpaid and a prepaid tenant, through the product and through `books_model`."""

import csv
from collections import Counter
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import floor
from uuid import uuid4

import pytest
from django.db import transaction
from django.db.models import Sum
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

import invoices.verify.documents
import ledger.verify
from billing_portal.errors import Refusal
from invoices.commissions import commission_statements
from invoices.credit_notes.issuing import creditable, issue_credit_note
from invoices.documents.periods import Period
from invoices.exports.journal import journal_csv
from invoices.models import Invoice
from invoices.receivables.payments import reverse_payment
from invoices.receivables.reversals import reverse_top_up
from invoices.receivables.write_offs import undo_write_off, write_off
from ledger.accounts import lock_accounts
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.recurring import add_recurring_item, end_recurring_item
from ledger.models import Entry
from ledger.posting.booking import charge_once, top_up
from ledger.posting.corrections import refund, reprice_calls, reverse_calls
from ledger.posting.nets import nets_of
from tenants.models import Partner
from tests.invoices.billing import balance, bill, call, pay
from tests.invoices.books_model import Books, whole
from tests.reports.revenue import revenue_of

FEE, SEATS = 1900, 3995
DESTINATIONS = {"USA": ("1", "+14085550199", 10), "France": ("33", "+33142685300", 17)}  # cents a minute

either = st.sampled_from(["postpaid", "postpaid", "prepaid"])
picks, cents = st.integers(0, 99), st.integers(1, 6000)


def dollars(cents):
    return Decimal(cents) / 100


def near(amount, cents):
    """The product shares goodwill out in millionths, and the model exactly."""
    return abs(Fraction(amount) * 100 - cents) < Fraction(1, 100)


def pick(choices, place):
    return choices[place % len(choices)] if choices else None


def key():
    return {"idempotency_key": uuid4().hex}


class Customer:
    def __init__(self, tenant, mode):
        self.tenant, self.model = tenant, Books(is_prepaid=mode == "prepaid")
        self.invoices, self.payments, self.top_ups, self.seats, self.seats_charges = {}, [], [], None, []

    def entries(self, **filters):
        return Entry.objects.filter(tenant=self.tenant, **filters)

    def expect_monthly_fees(self, month):
        fee = self.entries(kind="plan_fee").get(started_at__month=month)
        self.model.charge("rentals", fee.description, FEE, fee.pk)
        if self.seats:
            seats = self.entries(kind="recurring", source_id=self.seats.pk).get(started_at__month=month)
            self.model.charge("rentals", seats.description, SEATS, seats.pk)
            self.seats_charges.append((month, self.model.charges[-1]))


class Business(RuleBasedStateMachine):
    def __init__(self, tenants, set_clock, done):
        super().__init__()
        self.savepoint, self.set_clock, self.done, self.month = transaction.savepoint(), set_clock, done, 1
        self.customers = {mode: Customer(tenant, mode) for mode, tenant in tenants.items()}
        set_clock("2026-01-02T12:00")
        for each in self.customers.values():
            each.seats = add_recurring_item(
                each.tenant, description="Seats", unit_price=dollars(SEATS), starts_on=date(2026, 1, 1)
            )
            each.expect_monthly_fees(1)

    @initialize(minutes=st.integers(1, 90))
    def a_first_month(self, minutes):
        for who in self.customers:
            for place, name in enumerate(["USA", "France", "France"]):
                self.make_call(who, name, minutes + place)
        self.close_the_month()

    @rule(who=either, name=st.sampled_from(list(DESTINATIONS)), minutes=st.integers(1, 200))
    def make_call(self, who, name, minutes):
        customer, (_, number, price) = self.customers[who], DESTINATIONS[name]
        made = call(customer.tenant, minutes, f"2026-{self.month:02}-02T09:00", to=number)
        entry = customer.entries(kind="call").get(call_id=made.pk)
        customer.model.charge("calls", name, minutes * price, entry.pk, made.pk)

    @rule(who=either, amount=cents)
    def charge_once(self, who, amount):
        customer, name = self.customers[who], uuid4().hex
        entry = charge_once(customer.tenant.pk, dollars(amount), description=name, **key()).entry
        customer.model.charge("other", name, amount, entry.pk)

    @rule()
    def close_the_month(self):
        if self.month < 12:
            self.set_clock(f"2026-{self.month + 1:02}-02T12:00")
            charge_everything_due()
            for each in self.customers.values():
                each.model.close_month(self.month)
                each.invoices[each.model.documents[-1]] = bill(each.tenant, Period.month(date(2026, self.month, 1)))
                each.expect_monthly_fees(self.month + 1)
            self.month += 1

    @rule(who=either, place=picks, amount=st.none() | cents)
    def refund(self, who, place, amount):
        model = self.customers[who].model
        charge = pick(model.charges, place)
        entry, asked = Entry.objects.get(pk=charge.entry_id), amount and dollars(amount)
        if charge.net and (amount or 0) <= charge.net:
            refund(entry, amount=asked, **key())
            model.give_back(charge, amount or charge.net)
            self.done["refund"] += 1
        else:
            with pytest.raises(Refusal):
                refund(entry, amount=asked, **key())

    @rule(who=either, place=picks, price=st.none() | st.integers(0, 3000))
    def rerate_or_void(self, who, place, price):
        customer = self.customers[who]
        charge = pick([each for each in customer.model.charges if each.call_id], place)
        accounts = lock_accounts([customer.tenant.pk])
        if price is None:
            reverse_calls(accounts, [charge.call_id], reason="Undone")
            charge.is_voided = True
        else:
            reprice_calls(accounts, {charge.call_id: dollars(price)}, reason="Contract")
            customer.model.reprice(charge, price)
        self.done["void" if price is None else "re-rating"] += 1

    @rule(who=either)
    def end_the_seats_after_january(self, who):
        customer = self.customers[who]
        if customer.seats:
            end_recurring_item(customer.seats, date(2026, 1, 31))
            for month, charge in customer.seats_charges:
                customer.model.give_back(charge, SEATS if month > 1 else 0)
            customer.seats = None
            self.done["ended item"] += 1

    def _credit(self, customer, document, amount, charges, exact, what, /, **aim):
        invoice = customer.invoices[document]
        if 0 < amount <= document.left:
            assert issue_credit_note(invoice, reason="Wrong", **aim, **key()).subtotal == -dollars(amount)
            customer.model.credit(document, amount, charges, self.month, exact)
            self.done[what] += 1
        else:
            with pytest.raises(Refusal):
                issue_credit_note(invoice, reason="Wrong", **aim, **key())

    @rule(who=either, place=picks, amount=st.none() | cents)
    def credit_as_goodwill(self, who, place, amount):
        customer = self.customers[who]
        document = pick(customer.model.documents, place)
        wanted, exact = amount or document.left, None
        if wanted == document.left:
            exact = document.exact - document.exactly_credited - document.gone_elsewhere
        self._credit(customer, document, wanted, document.holds, exact, "goodwill", amount=amount and dollars(amount))

    @rule(who=either, place=picks, line=picks, tenths=st.integers(1, 10))
    def credit_a_line(self, who, place, line, tenths):
        customer = self.customers[who]
        document = pick(customer.model.documents, place)
        name = pick(document.on_own_lines, line).line
        charges = [each for each in document.on_own_lines if each.line == name]
        still_open = sum(map(document.open, charges))
        amount = floor(still_open * Fraction(tenths, 10))
        if amount and (still_open == amount or still_open - amount > 1):
            number = [each.description for each in customer.invoices[document].lines].index(name) + 1
            self._credit(customer, document, amount, charges, None, "line", lines={number: dollars(amount)})

    @rule(who=either, place=picks, chosen=st.sets(picks, min_size=1, max_size=2))
    def credit_calls(self, who, place, chosen):
        customer = self.customers[who]
        document = pick(customer.model.documents, place)
        calls = [
            each for each in document.holds if each.call_id and not each.is_voided and document.open(each) % 1 == 0
        ]
        if charges := {pick(calls, each) for each in chosen} - {None}:
            amount, ids = int(sum(map(document.open, charges))), [each.call_id for each in charges]
            if amount != document.left + 1:  # That may be rounding, which the note then leaves out.
                self._credit(customer, document, amount, charges, None, "calls", call_ids=ids)

    @rule(place=picks, amount=cents, names_invoice=st.booleans())
    def pay(self, place, amount, names_invoice):
        customer = self.customers["postpaid"]
        document = pick(customer.model.documents, place) if names_invoice else None
        customer.payments.append(
            [pay(customer.tenant, dollars(amount), customer.invoices.get(document)), document, amount]
        )
        if document:
            customer.model.pay(document, amount)
        else:
            customer.model.on_account += amount

    @rule(place=picks, tenths=st.integers(1, 10))
    def reverse_a_payment(self, place, tenths):
        customer = self.customers["postpaid"]
        if (paid := pick(customer.payments, place)) and (amount := paid[2] * tenths // 10):
            payment, document, left = paid
            reverse_payment(payment, amount=None if amount == left else dollars(amount))
            paid[2] -= amount
            if document:
                document.paid -= amount
            else:
                customer.model.on_account -= amount
            self.done["payment reversal"] += 1

    @rule(who=either, amount=cents)
    def top_up(self, who, amount):
        customer = self.customers[who]
        customer.top_ups.append((top_up(customer.tenant.pk, dollars(amount), **key()).entry, amount))
        customer.model.top_up(amount)

    @rule(who=either)
    def reverse_a_top_up_twice(self, who):
        customer = self.customers[who]
        if customer.top_ups:
            entry, amount = customer.top_ups.pop(0)
            assert [reverse_top_up(entry, reason="Wrong").is_new for _ in range(2)] == [True, False]
            customer.model.top_up(-amount)
            self.done["top-up reversal"] += 1

    @rule(place=picks, amount=st.none() | cents)
    def write_off(self, place, amount):
        customer = self.customers["postpaid"]
        document = pick(customer.model.documents, place)
        due, asked = customer.model.dues()[document], {"amount": amount and dollars(amount), "reason": "Gone"}
        if due and (amount or 0) <= due:
            write_off(customer.invoices[document], **asked, **key())
            document.written_off += amount or due
            self.done["write-off"] += 1
        else:
            with pytest.raises(Refusal):
                write_off(customer.invoices[document], **asked, **key())

    @rule(place=picks, undoes=st.booleans())
    def think_again_of_a_write_off(self, place, undoes):
        customer = self.customers["postpaid"]
        document = pick([each for each in customer.model.documents if each.written_off], place)
        if document and undoes:
            undo_write_off(customer.invoices[document], reason="Found them")
            document.written_off = 0
            self.done["undone write-off"] += 1
        elif document and (charge := pick([each for each in document.on_own_lines if each.net], place)):
            self.refund("postpaid", customer.model.charges.index(charge), None)
            self.close_the_month()
            self.done["refund after a write-off"] += 1

    @invariant()
    def balances_taxes_nets_and_debts_agree(self):
        for each in self.customers.values():
            model, documents = each.model, Invoice.objects.filter(tenant=each.tenant)
            assert near(balance(each.tenant), model.balance)
            assert documents.aggregate(tax=Sum("tax", default=0))["tax"] == dollars(model.tax)
            nets = {net.charge_id: Fraction(net.credit, 10**6) for net in nets_of(each.entries())}
            assert len(nets) == len(model.charges)
            assert [charge for charge in model.charges if not near(nets[charge.entry_id], charge.net)] == []
            dues = dict(documents.values_list("pk", "amount_due"))
            assert {one: dues[invoice.pk] * 100 for one, invoice in each.invoices.items()} == model.dues()

    def teardown(self):
        try:
            for each in self.customers.values():
                self._check_figures(each)
            assert [*ledger.verify.find_faults(), *invoices.verify.documents.find_faults()] == []
        finally:
            transaction.savepoint_rollback(self.savepoint)

    def _check_figures(self, customer):
        model, revenue = customer.model, revenue_of(customer.tenant)
        shown = {"calls": revenue.call_revenue, "rentals": revenue.rentals, "other": revenue.other_revenue}
        assert [sort for sort, amount in shown.items() if not near(amount, model.revenue(sort))] == []
        for month in range(1, self.month + 1):
            earned = commission_statements(date(2026, month, 1), Partner.objects.filter(tenants=customer.tenant))
            assert sum(each.commission for each in earned) == dollars(model.commission(month))
        for document, invoice in customer.invoices.items():
            assert creditable(invoice) == dollars(document.left)
        accounts = Counter()
        text = b"".join(journal_csv(Period(date(2026, 1, 1), date(2026, 12, 31)))).decode("utf-8-sig")
        for row in csv.DictReader(text.splitlines()):
            if row["Tenant ID"] == str(customer.tenant.pk):
                accounts[row["Account"].partition(":")[0]] += 100 * (
                    Decimal(row["Credit"] or 0) - Decimal(row["Debit"] or 0)
                )
        cash = model.on_account + model.receipts_tax + sum(each.paid for each in model.documents)
        assert (accounts.total(), accounts["Tax"], -accounts["Bank"]) == (0, model.tax, cash)
        assert -accounts["Bad debts"] == sum(each.written_off for each in model.documents)
        assert accounts["Revenue"] == sum(whole(each.exact) - each.credited for each in model.documents)
