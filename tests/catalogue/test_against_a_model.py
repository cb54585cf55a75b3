"""Random months of items, changes and discounts, against a day-by-day model that shares no code with the ledger."""

from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

from invoices.documents.periods import Period
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.ending import end_all_services
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
from tests.invoices.billing import balance, bill, call

FIRST, LAST = date(2028, 1, 1), date(2028, 6, 20)


def days_from(first, last):
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


class ModelItem:
    def __init__(self, starts_on, months, quantity, price):
        self.starts_on, self.months = starts_on, months
        self.said = {"quantity": {starts_on: quantity}, "unit_price": {starts_on: price}}

    def on(self, name, day):
        return self.said[name][max(each for each in self.said[name] if each <= day)]

    def change(self, day, name, value):
        if self.on(name, day) != value:
            self.said[name][day] = value

    def days_in_term(self, day):
        if self.months == 1:
            return monthrange(day.year, day.month)[1]
        month = self.starts_on.month - 1
        starts = [
            date(2028 + each // 12, each % 12 + 1, 1) for each in range(month, month + 3 * self.months, self.months)
        ]
        starts = [each.replace(day=min(self.starts_on.day, monthrange(each.year, each.month)[1])) for each in starts]
        return (min(each for each in starts if each > day) - max(each for each in starts if each <= day)).days

    def cost_on(self, day):
        if day < self.starts_on:
            return 0
        return self.on("quantity", day) * Fraction(self.on("unit_price", day)) / self.days_in_term(day)


@pytest.mark.parametrize(("seed", "zone"), [(2, "Pacific/Auckland"), (3, "America/Los_Angeles")])
def test_half_a_year_costs_what_its_days_do(tenant, set_clock, make_product, faults, seed, zone):
    random = Random(seed)
    tenant.timezone = zone
    tenant.save()
    set_clock("2028-01-01T12:00")
    items, calls = [], {}
    for term, months in (("month", 1), ("month", 1), ("quarter", 3), ("year", 12)):
        model = ModelItem(date(2028, 1, random.choice([1, 15, 31])), months, random.randint(1, 30), Decimal("12.35"))
        product = make_product(f"Product {len(items)}", "12.35", term=term)
        terms = {"quantity": model.on("quantity", LAST), "timing": random.choice(["advance", "advance", "arrears"])}
        items.append((add_recurring_item(tenant, product=product, starts_on=model.starts_on, **terms), model))
    offers = []
    for percent in (10, 25):
        first, last = sorted(random.sample(days_from(FIRST, date(2028, 8, 1)), 2))
        add_discount(tenant, description=f"{percent} off", percent=Decimal(percent), starts_on=first, ends_on=last)
        offers.append((first, last, Fraction(100 - percent, 100)))

    invoices = []
    for month in range(1, 7):
        set_clock(f"2028-{month:02}-18T12:00")
        set_billing_ahead(1, random.random() < 0.5)
        day = date(2028, month, random.randint(1, 17))
        calls[day] = random.randint(1, 500)
        call(tenant, calls[day], f"{day}T10:00")
        for item, model in random.sample(items, 3):
            day = random.choice(days_from(model.starts_on, LAST))
            name, value = random.choice(
                [("quantity", random.randint(1, 30)), ("unit_price", Decimal(random.randint(5, 20)))]
            )
            change_recurring_item(item, starts_on=day, **{name: value})
            model.change(day, name, value)
        if month == 6:
            end_all_services(tenant, LAST)
        set_clock(f"2028-{month + 1:02}-02T12:00")
        invoices.append(bill(tenant, Period.month(date(2028, month, 1))))

    expected = 0
    for day in days_from(FIRST, LAST):
        cost = Fraction(calls.get(day, 0), 10) + sum(model.cost_on(day) for _, model in items)
        for first, last, left in offers:
            cost *= left if first <= day <= last else 1
        expected += cost
    invoiced = sum(invoice.subtotal for invoice in invoices)
    # Each month rounds two discounts and one invoice, by half a cent at most.
    assert abs(Fraction(invoiced) - expected) <= Fraction(6 * 3, 200)
    assert (balance(tenant), faults()) == (-invoiced, [])
    assert all(facts["line"] for invoice in invoices for _, facts in invoice.lines_with_facts)
