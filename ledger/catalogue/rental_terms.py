"""What a recurring item costs, day by day. Pure arithmetic: no database and no clock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from billing_portal.money import MICROS_PER_UNIT, to_micros
from ledger.models.products import MONTHS_IN_TERM, Term
from ledger.months import DAY, add_months, last_day_of_month
from rating.pricing import Rounding

LARGEST_AMOUNT = 10**11  # of one term


class Rental(NamedTuple):
    quantity: int
    unit_price: Decimal

    @property
    def amount(self) -> int:
        """For a whole term, in millionths."""
        return self.quantity * to_micros(self.unit_price)


NOTHING = Rental(0, Decimal(0))


class Step(NamedTuple):
    starts_on: date
    quantity: int | None
    unit_price: Decimal | None


class Days(NamedTuple):
    first: date
    last: date

    @property
    def length(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    def within(self, first: date, last: date) -> "Days":
        return Days(max(self.first, first), min(self.last, last))


@dataclass(frozen=True)
class Schedule:
    starts_on: date
    ends_on: date
    first: Rental
    steps: Sequence[Step] = ()  # by day, and on one day in the order in which they were asked for

    def agreed_on(self, day: date) -> Rental:
        quantity, unit_price = self.first
        for step in self.steps:
            if step.starts_on <= day:
                quantity = step.quantity or quantity
                unit_price = unit_price if step.unit_price is None else step.unit_price
        return Rental(quantity, unit_price)

    def over(self, period: Days) -> list[Rental]:
        days = (period.first + DAY * offset for offset in range(period.length))
        return [self.agreed_on(day) if self.starts_on <= day <= self.ends_on else NOTHING for day in days]


class Difference(NamedTuple):
    days: Days
    old: Rental
    new: Rental
    amount: int  # positive where the tenant pays


def period_around(day: date, term: str, starts_on: date) -> Days:
    """Months are the calendar's. Quarters and years are counted from the item's first day."""
    if term == Term.ONCE:
        return Days(starts_on, starts_on)
    if term == Term.MONTH:
        return Days(day.replace(day=1), last_day_of_month(day))
    length = MONTHS_IN_TERM[term]
    months = ((day.year - starts_on.year) * 12 + day.month - starts_on.month) // length * length
    if add_months(starts_on, months) > day:
        months -= length
    return Days(add_months(starts_on, months), add_months(starts_on, months + length) - DAY)


def periods_over(days: Days, term: str, starts_on: date) -> Iterator[Days]:
    day = days.first
    while day <= days.last:
        period = period_around(day, term, starts_on)
        yield period
        day = period.last + DAY


def price_of(by_day: Sequence[Rental], rounding: Rounding) -> int:
    """Of one period. Unless all of its days are alike, it is rounded once, as the tenant's calls are."""
    runs = [(rental, len(list(days))) for rental, days in groupby(by_day)]
    if len(runs) == 1:
        return by_day[0].amount
    exact = sum(rental.amount * days for rental, days in runs)
    return to_micros(rounding.apply(exact, len(by_day) * MICROS_PER_UNIT))


def differences(period: Days, old: Schedule, new: Schedule, rounding: Rounding) -> Iterator[Difference]:
    """Each amount is what the period's price moves by, so that no order of changes gains or loses by rounding."""
    by_day, wanted, start = old.over(period), new.over(period), 0
    for (before, after), days in groupby(list(zip(by_day, wanted, strict=True))):
        end = start + len(list(days))
        if before != after:
            price = price_of(by_day, rounding)
            by_day[start:end] = wanted[start:end]
            changed = Days(period.first + DAY * start, period.first + DAY * (end - 1))
            yield Difference(changed, before, after, price_of(by_day, rounding) - price)
        start = end
