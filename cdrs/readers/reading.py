"""What the readers share while they read one upload: its options, and what they have to say about it."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import date_order, shown
from cdrs.readers.clock import Clock
from cdrs.readers.lines import Line
from cdrs.readers.options import DATE_ORDERS, ReadOptions, zone_named
from cdrs.readers.parts import Part

_MAX_WARNINGS = 20
_YEAR_LAST_DATE = re.compile(r" ?\d\d?([-/.]) ?\d\d?\1 ?(\d{4}|\d\d)([ T,]{1,3}\d\d?:.*)? ?")


@dataclass
class Reading:
    options: ReadOptions
    recall_columns: Callable[[str], str | None]
    timezone: str = "UTC"  # the zone that times were read in
    date_order: str | None = None  # where the dates needed one
    columns: str | None = None  # the mapping, where one was used
    fingerprint: str | None = None  # of the header that `columns` is for
    warnings: list[str] = field(default_factory=list)

    def warn(self, message: str) -> None:
        if message not in self.warnings and len(self.warnings) < _MAX_WARNINGS:
            self.warnings.append(message)

    def clock(self, part: Part, *, usual_zone: str | None = None) -> Clock:
        self.timezone = self.options.timezone or usual_zone or self.options.default_timezone
        # The file is read one pass at a time, so the look at all its dates cannot wait until a row needs it.
        self.date_order = self.options.date_order or _date_order_shown_by(part) or self.date_order
        return Clock(zone_named(self.timezone), lambda value: self._require_date_order(part, value), self.warn)

    def _require_date_order(self, part: Part, value: str) -> str:
        if self.date_order is None:
            text = f"In {part.name}, {shown(value)} may be day first or month first, and no other date settles it."
            raise NeedsAnswers([Question("date_order", text, DATE_ORDERS)])
        return self.date_order


def _date_order_shown_by(part: Part) -> str | None:
    """One day above 12 settles it. Only whole dates count: 01.23.45.67.89 is a phone number."""
    first_dates = list(_dates_in(part.head))
    return date_order(first_dates) or (date_order(_dates_in(part.rows())) if first_dates else None)


def _dates_in(rows: Iterable[Line]) -> Iterator[str]:
    return (cell for _, cells, _ in rows for cell in cells if _YEAR_LAST_DATE.fullmatch(cell))
