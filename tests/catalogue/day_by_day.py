"""What customers should pay, added up one day at a time from the manual's rules. It imports nothing of the product.

Nothing here is prorated or corrected. Each day costs its share of its term, in exact fractions, and an invoice is
all that the customer has cost by the end of its month, less all that it had cost a month before.
"""

from calendar import monthrange
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple
from zoneinfo import ZoneInfo

DAY = timedelta(days=1)


def days(first, last):
    return [first + DAY * count for count in range((last - first).days + 1)]


def month_of(day):
    return days(day.replace(day=1), day.replace(day=monthrange(day.year, day.month)[1]))


def cents(amount):
    rounded = floor(abs(amount) * 100 + Fraction(1, 2))
    return Fraction(rounded if amount >= 0 else -rounded, 100)


class From(NamedTuple):
    day: date
    value: int | str
    entered_on: date | None = None  # if not on the day itself


def figure_on(day, history, known_on, in_force_on):
    known = (each for each in history if (each.entered_on or each.day) <= known_on)
    begun = [each for each in known if each.day <= min(day, in_force_on)]
    return Fraction(max(begun, key=lambda each: each.day).value) if begun else 0


@dataclass
class Rental:
    """An item, or a plan with its changing fee."""

    quantities: list
    prices: list
    is_annual: bool = False
    setup_fee: int = 0

    @property
    def first_day(self):
        return self.quantities[0].day

    def terms(self, begun_by):
        first, years = self.first_day, 0
        while first <= begun_by:
            years += 1
            year, month = self.first_day.year + years, self.first_day.month
            anniversary = date(year, month, min(self.first_day.day, monthrange(year, month)[1]))
            term = days(first, anniversary - DAY) if self.is_annual else month_of(first)
            yield term
            first = term[-1] + DAY


@dataclass
class Customer:
    zone: str
    rentals: list
    calls: list = field(default_factory=list)  # of a moment and its seconds
    discount_percents: list = field(default_factory=list)
    last_day: date = date.max
    is_billed_ahead: bool = False
    price_per_minute: str = "0.035"
    tax_percent: int = 20

    def daily_costs(self, today):
        """Each with its section, the day that it is for, and a day of the month in which it counts."""
        last_day = self.last_day if self.last_day <= today else date.max
        in_force_on = today + DAY if self.is_billed_ahead else today
        for rental in self.rentals:
            if rental.first_day > today:
                continue
            yield "one_off", rental.first_day, rental.first_day, rental.setup_fee * rental.quantities[0].value
            for term in rental.terms(month_of(in_force_on)[-1]):
                for day in (each for each in term if each <= last_day):
                    quantity, price = (
                        figure_on(day, it, today, in_force_on) for it in (rental.quantities, rental.prices)
                    )
                    yield "plan", day, term[0], Fraction(quantity * price, len(term))
        for moment, seconds in self.calls:
            if (day := datetime.fromisoformat(moment).astimezone(ZoneInfo(self.zone)).date()) <= today:
                yield "calls", day, day, ceil(seconds / 60) * Fraction(self.price_per_minute)

    def cost_by(self, today):
        sections, discounts = Counter(), Counter()
        for section, day, counts_on, amount in self.daily_costs(today):
            sections[section] += amount
            discounts[counts_on.replace(day=1)] += amount * figure_on(day, self.discount_percents, today, day) / 100
        sections["discounts"] = -sum(map(cents, discounts.values()))
        return sections

    def sections(self, month):
        sections = self.cost_by(month_of(month)[-1])
        sections.subtract(self.cost_by(month.replace(day=1) - DAY))
        return {name: amount for name, amount in sections.items() if amount}

    def totals(self, sections):
        subtotal = cents(sum(sections.values()))
        tax = cents(subtotal * self.tax_percent / 100)
        return [f"{Decimal(int(each * 100)) / 100:.2f}" for each in (subtotal, tax, subtotal + tax)]
