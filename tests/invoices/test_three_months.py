"""A quarter for three tenants, checked against sums of fractions that share no code with the product."""

import csv
import math
from collections import Counter, defaultdict
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from random import Random

from django.db.models import Sum

from cdrs.models import Cdr
from console.verify.checking import check_books
from invoices.documents.itemising import itemised_calls
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.exports.journal import journal_csv
from invoices.models import BillingProfile, Invoice, TaxRate
from tests.cdrs.sample_calls import add_call, add_rate
from tests.invoices.billing import balance, credit, pay, utc

PRICE_CHANGE = utc("2026-03-15T00:00")
# Zone, currency, its minor units, tax, the price before and after the change, and when each month ends in UTC.
# New York's and London's clocks go forward in March, and Sydney's go back in April.
CUSTOMERS = [
    ("America/New_York", "USD", 100, "8.875", "0.0137", "0.0151", "03-01T05:00 04-01T04:00 05-01T04:00"),
    ("Europe/London", "KWD", 1000, "20", "0.0043", "0.0039", "03-01T00:00 03-31T23:00 04-30T23:00"),
    ("Australia/Sydney", "JPY", 1, "10", "2.7", "3.1", "02-28T13:00 03-31T13:00 04-30T14:00"),
]


def half_up(amount, steps):
    return Fraction(math.floor(abs(amount) * steps + Fraction(1, 2)), steps) * (1 if amount >= 0 else -1)


def cost(seconds, price):
    return half_up(math.ceil(Fraction(seconds, 6)) * 6 * Fraction(price) / 60, 10_000)


def decimal(fraction):
    return Decimal(fraction.numerator) / fraction.denominator


class Customer:
    """A tenant, and beside it what its books should say."""

    def __init__(self, make_tenant, zone, currency, minor_units, tax, old_price, new_price, ends):
        self.tenant = make_tenant(zone, timezone=zone, currency=currency)
        self.minor_units, self.tax, self.prices = minor_units, Fraction(tax) / 100, (old_price, new_price)
        self.ends = [utc(f"2026-{end}") for end in ends.split()]
        profile = BillingProfile.objects.create(tenant=self.tenant, tax_treatment="own_rates")
        profile.tax_rates.add(TaxRate.objects.create(name=f"Tax {currency}", percent=Decimal(tax), is_standard=False))
        self.old_rate = add_rate(self.tenant, price=old_price)
        add_rate(self.tenant, price=new_price, effective_from=PRICE_CHANGE)
        self.calls, self.unbilled = [], []
        self.unpaid = self.revenue = Fraction(0)

    def call(self, at, seconds):
        add_call(self.tenant, started_at=at, duration_seconds=seconds)
        self.calls.append((at, seconds))
        self.unbilled.append((at, cost(seconds, self.prices[at >= PRICE_CHANGE])))

    def rerate_old_calls(self, price, api):
        self.old_rate.cost_per_minute = Decimal(price)
        self.old_rate.save()
        asked = {"tenant_id": self.tenant.pk, "from": "2026-01-01", "to": "2026-04-30", "reason": "Contract price"}
        assert api.post("/api/rerates", asked | {"dry_run": False}).status_code < 300
        old_calls = [(at, seconds) for at, seconds in self.calls if at < PRICE_CHANGE]
        self.unbilled += [(at, cost(seconds, price) - cost(seconds, self.prices[0])) for at, seconds in old_calls]
        self.prices = (price, self.prices[1])

    def check_invoice(self, month):
        exact = sum(amount for at, amount in self.unbilled if at < self.ends[month])
        self.unbilled = [(at, amount) for at, amount in self.unbilled if at >= self.ends[month]]
        subtotal = half_up(exact, self.minor_units)
        tax = half_up(subtotal * self.tax, self.minor_units)
        invoice = Invoice.objects.filter(tenant=self.tenant).latest("serial")
        assert (invoice.subtotal, invoice.tax, invoice.total) == (subtotal, tax, subtotal + tax)
        assert Fraction(sum(line.amount for line in invoice.lines), 10**6) == subtotal
        assert sum(Fraction(row["Amount"]) for row in rows_of(itemised_calls(invoice))) == exact
        self.unpaid += subtotal + tax
        self.revenue += subtotal
        self.check_balance()
        return invoice

    def pay(self, amount, invoice=None):
        pay(self.tenant, decimal(amount), invoice)
        self.unpaid -= amount
        self.check_balance()

    def check_balance(self):
        assert -balance(self.tenant) == self.unpaid + sum(amount for _, amount in self.unbilled)
        assert self.tenant.invoices.aggregate(due=Sum("amount_due"))["due"] == max(self.unpaid, 0)


def rows_of(chunks):
    return csv.DictReader(b"".join(chunks).decode("utf-8-sig").splitlines())


def test_calls_ledger_and_invoices_agree_over_three_months(make_tenant, set_clock, api):
    random = Random(3)
    customers = [Customer(make_tenant, *terms) for terms in CUSTOMERS]
    for month in range(3):
        first_day = date(2026, 2 + month, 1)
        set_clock(f"2026-0{3 + month}-02T12:00")
        api.force_login(api.user)
        for customer in customers:
            start = datetime(2026, 2 + month, 2, tzinfo=UTC)
            for _ in range(25):
                customer.call(start + timedelta(seconds=random.randrange(26 * 86_400)), random.randrange(1, 9000))
            customer.call(customer.ends[month] - timedelta(seconds=1), 601)
            if month < 2:
                customer.call(customer.ends[month], 1207)
            if month:
                customer.call(start - timedelta(days=9), 333)  # late
        if month == 1:
            customers[0].rerate_old_calls("0.0119", api)
        if month == 2:
            customers[2].rerate_old_calls("2.95", api)
        assert [run_billing(Period.month(first_day), issue=True).issued for _ in "12"] == [3, 0]
        for customer in customers:
            invoice = customer.check_invoice(month)
            assert {line.earlier_month for line in invoice.lines} >= {"", f"2026-0{1 + month}" if month else ""}
            if month == 1 and customer is customers[1]:
                assert credit(invoice, "1.234").total == Decimal("-1.481")  # with 0.2468 of tax
                customer.unpaid -= Fraction("1.481")
                customer.revenue -= Fraction("1.234")
            customer.pay(half_up(Fraction(invoice.total) / 3, customer.minor_units), invoice if month else None)

    journal = defaultdict(Counter)
    for customer in customers:
        customer.pay(customer.unpaid)
        assert balance(customer.tenant) == 0
        in_calls = Cdr.objects.filter(tenant=customer.tenant).aggregate(sum=Sum("net_cost"))["sum"]
        assert in_calls == sum(cost(seconds, customer.prices[at >= PRICE_CHANGE]) for at, seconds in customer.calls)
    for row in rows_of(journal_csv(Period(date(2026, 1, 1), date(2026, 5, 31)))):
        journal[row["Currency"]][row["Account"].split(":")[0]] += Fraction(row["Credit"] or 0) - Fraction(
            row["Debit"] or 0
        )
    for customer in customers:
        accounts = journal[customer.tenant.currency]
        assert (accounts.total(), accounts["Customer accounts"], accounts["Revenue"]) == (0, 0, customer.revenue)
    assert sorted(Invoice.objects.values_list("serial", flat=True)) == list(range(1, 11))
    assert check_books().faults == []
