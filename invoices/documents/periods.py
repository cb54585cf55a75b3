"""A billing period: whole days, which begin and end by each tenant's own clock."""

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from typing import Self

from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.ui import formats
from ledger.months import add_months, last_day_of_month, start_of_day

EARLIEST_DAY = date(2000, 1, 1)


def today() -> date:
    """Documents are dated by the operator's calendar, so that their dates rise with their numbers."""
    return timezone.localdate(timezone=timezone.get_default_timezone())


def last_month() -> date:
    return add_months(today().replace(day=1), -1)


def parse_month(text: str) -> date:
    if not re.fullmatch(r"20[0-9]{2}-(0[1-9]|1[0-2])", text):
        raise Refusal(f'"{text[:20]}" is not a month. Write it like 2026-03.', field="month")
    return date.fromisoformat(f"{text}-01")


@dataclass(frozen=True)
class Period:
    first_day: date
    last_day: date

    @classmethod
    def month(cls, any_day: date) -> Self:
        return cls(any_day.replace(day=1), last_day_of_month(any_day))

    def __str__(self) -> str:
        if self == self.month(self.first_day):
            return formats.month(self.first_day)
        return formats.days(self.first_day, self.last_day)

    def starts_at(self, zone: tzinfo) -> datetime:
        return start_of_day(self.first_day, zone)

    def ends_at(self, zone: tzinfo) -> datetime:
        """The first moment after it."""
        return start_of_day(self.last_day + timedelta(days=1), zone)

    def require_in_order(self) -> None:
        if self.last_day < self.first_day:
            raise Refusal("The period ends before it starts. Swap the two days.", field="last_day")

    def require_billable(self) -> None:
        self.require_in_order()
        if self.first_day < EARLIEST_DAY:
            raise Refusal(f"A period cannot start before {EARLIEST_DAY.year}. Check the year.", field="first_day")
        # An invoice's end never falls, so one issued far ahead by mistake would block every run until then.
        if self.last_day > last_day_of_month(today()):
            raise Refusal(f"{self} ends after this month. Bill it when its time has come.", field="last_day")
