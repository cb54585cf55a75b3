"""Two resellers' March and April, checked against sums of fractions that share no code with the product.

Bright is postpaid and Swift prepaid. Each has a postpaid and a prepaid customer.
"""

import csv
import math
from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from random import Random

from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.repairs.rerating import start_rerate, work_now
from console.verify.checking import check_books
from invoices.credit_notes.issuing import issue_credit_note
from invoices.documents.itemising import itemised_calls
from invoices.documents.runs import run_billing
from invoices.models import Invoice, TaxRate
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.prices import record_usage, set_prices
from rating.models import Rate
from reports.models.rollups import Grain
from reports.rollups.upkeep import catch_up
from reports.traffic.figures import Figures
from reports.traffic.resale import resale_of
from reports.traffic.selection import Selection
from tenants.models import Seller
from tenants.viewer import Viewer
from tests.cdrs.sample_calls import add_call
from tests.cdrs.sample_imports import record
from tests.invoices.billing import APRIL, MARCH, balance, credit, utc
from tests.resale import add_customer, add_reseller, prepay

OUR_LIST = {"sms": "0.012", "number": "1", "number_renew": "0.4"}
THEIR_LIST = {"sms": "0.05", "number": "5", "number_renew": "2"}
TOP_UP = 500


def half_up(amount, steps):
    return Fraction(math.floor(amount * steps + Fraction(1, 2)), steps)


@dataclass
class Payer:
    """A tenant, and beside it what its books should say."""

    tenant: object
    price: str
    increment: int
    listed: dict
    tax: Fraction
    is_prepaid: bool
    calls: list = field(default_factory=list)  # the customer, and the talk time
    unbilled: Counter = field(default_factory=Counter)  # by customer
    charged: Fraction = Fraction(0)
    owed: Fraction = Fraction(0)

    def cost(self, seconds):
        return half_up(math.ceil(Fraction(seconds, self.increment)) * self.increment * Fraction(self.price) / 60, 10**4)

    def charge(self, customer, amount):
        self.unbilled[customer] += Fraction(amount)
        self.charged += Fraction(amount)

    def rerate(self, price):
        before = [self.cost(seconds) for _, seconds in self.calls]
        self.price = price
        for (customer, seconds), old in zip(self.calls, before, strict=True):
            self.charge(customer, self.cost(seconds) - old)
        Rate.objects.filter(tenant=self.tenant).update(cost_per_minute=Decimal(price))
        work_now(start_rerate(tenant=self.tenant, reason="Contract"), then_apply=True)

    def check_document(self, period):
        document = Invoice.objects.issued().for_periods().get(tenant=self.tenant, last_day=period.last_day)
        exact = self.unbilled.total()
        subtotal = half_up(exact, 100)
        tax = 0 if self.is_prepaid else half_up(subtotal * self.tax, 100)
        kind = "statement" if self.is_prepaid else "invoice"
        assert (document.kind, document.subtotal, document.tax) == (kind, subtotal, tax)
        for customer, amount in self.unbilled.items() if self.listed is OUR_LIST else ():
            lines = [line.amount for line in document.lines if f"{customer.name} (#{customer.pk})" in line.description]
            assert abs(Fraction(sum(lines), 10**6) - amount) < Fraction(len(lines), 100)
        self.owed += exact if self.is_prepaid else subtotal + tax
        self.unbilled = Counter()
        return document

    def credit(self, document, amount):
        credit(document, amount)
        self.charged -= Fraction(amount)
        self.owed -= Fraction(amount) * (1 if self.is_prepaid else 1 + self.tax)


def set_up():
    """Each customer, with its reseller."""
    set_prices("USD", {name: Decimal(price) for name, price in OUR_LIST.items()})
    TaxRate.objects.create(name="VAT", percent=20)
    pairs = []
    for name, price, is_prepaid, tax in (("Bright", "0.0137", False, 10), ("Swift", "0.0091", True, 5)):
        seller = add_reseller(name, price)
        set_prices("USD", {name: Decimal(price) for name, price in THEIR_LIST.items()}, seller.pk)
        TaxRate.objects.create(name="Sales tax", percent=tax, seller=seller)
        reseller = Payer(seller.wholesale_tenant, price, 1, OUR_LIST, Fraction(1, 5), is_prepaid)
        for kind, retail in (("postpaid", "0.0311"), ("prepaid", "0.0473")):
            tenant = add_customer(seller, f"{name} {kind}", retail)
            pairs.append((Payer(tenant, retail, 60, THEIR_LIST, Fraction(tax, 100), kind == "prepaid"), reseller))
    return pairs


def play_month(pairs, start, chance):
    for place, both in enumerate(pairs):
        tenant, talks = both[0].tenant, [chance.randint(1, 3000) for _ in range(24)]
        moments = [start + timedelta(hours=20 * number) for number in range(len(talks))]
        for seconds, at in zip(talks[:3], moments, strict=False):
            add_call(tenant, duration_seconds=seconds, started_at=at)
        # Every customer's file has the same uuids.
        imported = list(zip(talks, moments, strict=True))[3:]
        store_calls(tenant, [record(uuid=str(at), duration_seconds=seconds, started_at=at) for seconds, at in imported])
        record_usage(tenant, "sms", quantity=70 + place, started_at=start, idempotency_key=str(start))
        if is_first := start.month == 3:
            assign_number(tenant, f"+1415555012{place}", starts_at=start)
        for payer in both:
            payer.calls += [(tenant, seconds) for seconds in talks]
            payer.charge(tenant, sum(map(payer.cost, talks)) + (70 + place) * Fraction(payer.listed["sms"]))
            payer.charge(tenant, payer.listed["number" if is_first else "number_renew"])


def bill(payers, period):
    for seller in Seller.objects.all():
        run_billing(period, seller_id=seller.pk, issue=True)
    return [payer.check_document(period) for payer in payers]


def test_every_document_and_balance_at_both_levels_agrees_with_arithmetic(db, set_clock, make_user):
    set_clock("2026-03-01T09:00")
    pairs, chance = set_up(), Random(18)
    customers, resellers = [customer for customer, _ in pairs], [pairs[0][1], pairs[2][1]]
    payers = [*resellers, *customers]
    for payer in payers:
        if payer.is_prepaid:
            prepay(payer.tenant, Decimal(TOP_UP))
            payer.owed -= TOP_UP

    set_clock("2026-04-01T09:00")
    play_month(pairs, utc("2026-03-05T09:00"), chance)
    march = bill(payers, MARCH)
    itemised = list(csv.DictReader(b"".join(itemised_calls(march[0])).decode("utf-8-sig").splitlines()))
    assert sorted((row["Customer"], int(row["Billed seconds"]), Fraction(row["Amount"])) for row in itemised) == sorted(
        (customer.name, seconds, resellers[0].cost(seconds)) for customer, seconds in resellers[0].calls
    )

    set_clock("2026-05-01T09:00")
    play_month(pairs, utc("2026-04-05T09:00"), chance)
    for payer, price in zip(payers, ("0.0129", "0.0098", "0.0290", "0.0473", "0.0311", "0.0512"), strict=True):
        payer.rerate(price)
    for payer, document in zip(payers, march, strict=True):
        payer.credit(document, "2.00")
    april = bill(payers, APRIL)

    # One call is credited whole at each level.
    call = Cdr.objects.filter(tenant=customers[0].tenant).latest("started_at")
    for payer, document in ((resellers[0], april[0]), (customers[0], april[2])):
        note = issue_credit_note(document, call_ids=[call.pk], reason="Bad line", idempotency_key="one call")
        exact = payer.cost(call.duration_seconds)
        assert -note.subtotal == half_up(exact, 100)
        payer.charged -= exact
        payer.owed -= half_up(exact, 100) + half_up(half_up(exact, 100) * payer.tax, 100)

    assert [balance(payer.tenant) for payer in payers] == [-payer.owed for payer in payers]
    for seller in Seller.objects.all():
        serials = sorted(Invoice.objects.issued().filter(issuer=seller).values_list("serial", flat=True))
        assert serials == list(range(1, len(serials) + 1))
    catch_up()
    ours = Selection(Viewer.for_user(make_user()), with_ledger=True).summed(Grain.TOTAL, "currency").get()
    assert (Figures.of_row(ours).revenue, ours["sum_calls"]) == (sum(each.charged for each in resellers), 4 * 48)
    for reseller, own in zip(resellers, (customers[:2], customers[2:]), strict=True):
        assert resale_of(reseller.tenant.reseller) == (sum(each.charged for each in own), reseller.charged)
    assert check_books().faults == []
