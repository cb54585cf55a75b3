"""Turns the times of one file into UTC, through clock changes."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from cdrs.readers.timestamps import is_no_time, parse_timestamp
from cdrs.readers.zone_names import zone_called

_MAX_CACHED_HOURS = 50_000
_ROUNDING = timedelta(seconds=2)
PAST_THE_HOUR = {f"{second // 60:02}:{second % 60:02}": timedelta(seconds=second) for second in range(3600)}


class Clock:
    def __init__(self, zone: ZoneInfo, date_order: Callable[[str], str], warn: Callable[[str], None]) -> None:
        self.zone = zone
        self._date_order = date_order
        self._warn = warn
        self.has_read_local_time = False
        # "2025-09-30 14:" in UTC, for hours seen before that no clock change touches. Add PAST_THE_HOUR to it.
        self.hours: dict[str, datetime] = {}

    def _known(self, value: str) -> datetime | None:
        hour, rest = self.hours.get(value[:14]), PAST_THE_HOUR.get(value[14:])
        return None if hour is None or rest is None else hour + rest

    def as_written(self, value: str, name: str) -> str:
        """One spelling of a time, whatever the zone option, for deriving an identity."""
        if is_no_time(value):
            return ""
        return value if self._known(value) else str(parse_timestamp(value, name, self._date_order))

    def wall_time(self, value: str, name: str) -> datetime:
        """As the text has it: with a zone only if it names one."""
        return parse_timestamp(value, name, self._date_order, lambda letters: zone_called(letters, self.zone, value))

    def instants(self, value: str, name: str) -> tuple[datetime, ...]:
        """What a time can mean, earliest first: two instants in the hour that autumn repeats, else one."""
        if known := self._known(value):
            return (known,)
        moment = self.wall_time(value, name)
        if moment.tzinfo:
            return (moment.astimezone(UTC),)
        self.has_read_local_time = True
        before, after = self._offsets(moment)
        as_utc = moment.replace(tzinfo=UTC)
        if before > after:
            return as_utc - before, as_utc - after
        if before < after:
            self._warn(f"Some times do not exist in {self.zone.key}, as its clocks went forward. Check the time zone.")
        elif value == str(moment):
            self._remember_hour(moment, before)
        return (as_utc - before,)

    def instant(self, value: str, name: str, *, not_before: datetime | None = None) -> datetime:
        return _earliest(self.instants(value, name), not_before)

    def call_times(
        self, start: str, answer: str, end: str, length: int | None, *, created: datetime | None = None
    ) -> tuple[datetime, datetime | None, datetime | None]:
        """Start, answer and end. In a repeated hour, `created` (by a UTC clock) and `length` pick the right pass."""
        starts = self.instants(start, "start time")
        ends = () if is_no_time(end) else self.instants(end, "end time")
        started = starts[0]
        if len(starts) > 1:
            started = self._pick_start(starts, ends, length, created)
        answered = None if is_no_time(answer) else self.instant(answer, "answer time", not_before=started)
        if len(ends) < 2:
            return started, answered, ends[0] if ends else None
        if length is None:
            return started, answered, _earliest(ends, answered or started)
        return started, answered, min(ends, key=lambda ended: abs((ended - started).total_seconds() - length))

    def _pick_start(
        self, starts: tuple[datetime, ...], ends: tuple[datetime, ...], length: int | None, created: datetime | None
    ) -> datetime:
        if created and abs(created - starts[0]) < timedelta(hours=12):
            return _earliest(starts, created)
        if length is not None:
            fitting = [
                start for start in starts if any(abs((end - start).total_seconds() - length) < 900 for end in ends)
            ]
            if len(fitting) == 1:
                return fitting[0]
        self._warn(
            f"Some calls began in the hour that {self.zone.key} repeats in autumn, and nothing in their rows says in "
            "which pass. They were read as the first."
        )
        return starts[0]

    def _offsets(self, moment: datetime) -> tuple[timedelta, timedelta]:
        before, after = (self.zone.utcoffset(moment.replace(fold=fold)) or timedelta() for fold in (0, 1))
        return before, after

    def _remember_hour(self, moment: datetime, offset: timedelta) -> None:
        # Lord Howe and the Chatham Islands change their clocks part-way through an hour.
        edges = (moment.replace(minute=0, second=0), moment.replace(minute=59, second=59))
        if all(self._offsets(edge) == (offset, offset) for edge in edges):
            if len(self.hours) >= _MAX_CACHED_HOURS:
                self.hours.clear()
            self.hours[str(moment)[:14]] = edges[0].replace(tzinfo=UTC) - offset


def _earliest(instants: tuple[datetime, ...], not_before: datetime | None) -> datetime:
    if not_before is None:
        return instants[0]
    return next((instant for instant in instants if instant >= not_before - _ROUNDING), instants[-1])
