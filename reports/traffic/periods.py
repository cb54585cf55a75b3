"""Runs of whole days, the one before each, and the steps in which a chart shows them."""

from dataclasses import dataclass
from datetime import date, timedelta

from billing_portal.ui import formats
from ledger.months import add_months

ONE_DAY = timedelta(days=1)
EARLIEST_DAY = date(1970, 1, 1)
LATEST_DAY = date(2099, 12, 31)
MOST_DAYS_CHARTED_SINGLY = 100

PRESETS = {
    "today": "Today",
    "yesterday": "Yesterday",
    "7d": "Last 7 days",
    "30d": "Last 30 days",
    "90d": "Last 90 days",
    "month": "This month",
    "last-month": "Last month",
    "year": "This year",
    "all": "All time",
}


def _month_start(day: date, months_later: int = 0) -> date:
    return add_months(day.replace(day=1), months_later)


@dataclass(frozen=True)
class Period:
    first: date
    last: date  # included

    def __str__(self) -> str:
        return formats.days(self.first, self.last)

    @property
    def length(self) -> int:
        return (self.last - self.first).days + 1

    def days(self) -> list[date]:
        return [self.first + timedelta(days=offset) for offset in range(self.length)]

    def before(self) -> "Period":
        """Whole months compare with as many whole months, and anything else with as many days."""
        if self.first.day == 1 and (self.last + ONE_DAY).day == 1:
            months = (self.last.year - self.first.year) * 12 + self.last.month - self.first.month + 1
            return Period(_month_start(self.first, -months), self.first - ONE_DAY)
        return Period(self.first - timedelta(days=self.length), self.first - ONE_DAY)

    @property
    def is_charted_by_day(self) -> bool:
        return self.length <= MOST_DAYS_CHARTED_SINGLY

    def steps(self) -> list[tuple[str, "Period"]]:
        """Its days or, if it is long, its months, each with a label."""
        if self.is_charted_by_day:
            return [(formats.day_of_year(day), Period(day, day)) for day in self.days()]
        starts = [day for day in self.days() if day.day == 1 or day == self.first]
        return [
            (formats.short_month(day), Period(day, min(self.last, _month_start(day, 1) - ONE_DAY))) for day in starts
        ]


def preset_period(name: str, today: date) -> Period:
    """Any preset but "all", which depends on the calls."""
    return {
        "today": Period(today, today),
        "yesterday": Period(today - ONE_DAY, today - ONE_DAY),
        "7d": Period(today - 6 * ONE_DAY, today),
        "30d": Period(today - 29 * ONE_DAY, today),
        "90d": Period(today - 89 * ONE_DAY, today),
        "month": Period(_month_start(today), today),
        "last-month": Period(_month_start(today, -1), _month_start(today) - ONE_DAY),
        "year": Period(date(today.year, 1, 1), today),
    }[name]
