"""What the readers share while they read one upload: its options, and what they have to say about it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import shown
from cdrs.readers.clock import Clock
from cdrs.readers.date_orders import date_order_shown_by
from cdrs.readers.options import DATE_ORDERS, ReadOptions, zone_named
from cdrs.readers.parts import Part

_MAX_WARNINGS = 20


@dataclass
class Reading:
    options: ReadOptions
    recall_columns: Callable[[str], str | None]
    timezone: str = "UTC"  # the zone that times were read in
    date_order: str | None = None  # where the dates needed one
    columns: str | None = None  # the mapping, where one was used
    fingerprint: str | None = None  # of the header that `columns` is for
    warnings: list[str] = field(default_factory=list)
    column_names: tuple[str, ...] = ()  # of that header
    _assuming_clock: Clock | None = field(default=None, init=False, repr=False)

    @property
    def zone_is_assumed(self) -> bool:
        """Whether a time was read in the default zone, as neither it, its format nor an option named one."""
        return bool(self._assuming_clock and self._assuming_clock.has_read_local_time)

    def warn(self, message: str) -> None:
        if message not in self.warnings and len(self.warnings) < _MAX_WARNINGS:
            self.warnings.append(message)

    def clock(self, part: Part, *, usual_zone: str | None = None) -> Clock:
        self.timezone = self.options.timezone or usual_zone or self.options.default_timezone
        # The file is read one pass at a time, so the look at all its dates cannot wait until a row needs it.
        self.date_order = self.options.date_order or date_order_shown_by(part) or self.date_order
        clock = Clock(zone_named(self.timezone), lambda value: self._require_date_order(part, value), self.warn)
        if not (self.options.timezone or usual_zone or self.zone_is_assumed):
            self._assuming_clock = clock
        return clock

    def _require_date_order(self, part: Part, value: str) -> str:
        if self.date_order is None:
            text = f"In {part.name}, {shown(value)} may be day first or month first, and no other date settles it."
            raise NeedsAnswers([Question("date_order", text, DATE_ORDERS)])
        return self.date_order
