"""When a mapped table's call began and ended, from whichever of its date, times of day and length it gives."""

import re
from collections.abc import Callable, Collection
from datetime import datetime, timedelta
from typing import NamedTuple

from billing_portal.tables import shown
from cdrs.readers.clock import Clock
from cdrs.readers.layout import Named
from cdrs.readers.timestamps import is_date_alone, is_no_time, is_time_alone
from cdrs.readers.values import MAX_SECONDS, Unreadable

_DAY = timedelta(days=1)
_MIDNIGHT = re.compile(r"[ T]00:00(:00)?$")


class CallTimes(NamedTuple):
    dialled_at: datetime
    answered_at: datetime | None
    ended_at: datetime | None
    as_written: str  # the same in any zone, for the call's identity


class TimeColumns:
    def __init__(self, fields: Collection[str], clock: Clock, warn: Callable[[str], None]) -> None:
        self._fields, self._clock, self._warn = fields, clock, warn

    def read(self, cells: Named, length: int | None) -> CallTimes:
        """`length` is None where the table has no column for it."""
        start, answer, end = self._start(cells), cells["answer"], cells["end"]
        if (is_time_alone(end) or is_time_alone(answer)) and "time" not in self._fields:
            start = _MIDNIGHT.sub("", start)  # as a spreadsheet writes a date
        if self._only_the_end_has_a_time(start, cells):
            return self._back_from_end(start, end, length)
        if is_date_alone(start) and is_time_alone(answer):
            start = f"{start} {answer}"
        elif is_date_alone(start) and is_no_time(answer):
            self._clock.instant(start, "start time")  # a totals line has no date either, and is refused here
            self._warn(
                "Some dates have no time of day, so those calls start at midnight, and may get the wrong time band's "
                "price. If the time has a column of its own, map it as time or end."
            )
        if is_time_alone(answer) or is_time_alone(end):
            answer, end = (self._next(time, start) if is_time_alone(time) else time for time in (answer, end))
        dialled_at, answered_at, ended_at = self._clock.call_times(start, answer, end, None)
        return CallTimes(dialled_at, answered_at, ended_at, self._clock.as_written(start, "start time"))

    def _start(self, cells: Named) -> str:
        if "time" not in self._fields:
            return cells["start"] or cells["answer"]
        if not cells["time"]:
            raise Unreadable("The time is empty. Write it like 14:05:00.")
        return f"{cells['start'].removesuffix(' 00:00:00')} {cells['time']}"

    def _only_the_end_has_a_time(self, start: str, cells: Named) -> bool:
        if "start" not in self._fields and "answer" not in self._fields:
            return True
        if "time" in self._fields or not is_date_alone(start):
            return False
        return is_no_time(cells["answer"]) and not (is_no_time(cells["end"]) or is_date_alone(cells["end"]))

    def _back_from_end(self, date: str, end: str, length: int | None) -> CallTimes:
        if length is None:
            raise Unreadable(f"The start {shown(date)} has no time of day, so the length is not known. Map its column.")
        if is_no_time(end):
            raise Unreadable("The end time is empty. Write it like 2025-09-30 14:05:00.")
        if is_time_alone(end):
            date, end = "", f"{date} {end}"
        ended_at = self._clock.instant(end, "end time")
        # A date beside a whole end time has always been what identifies the row.
        as_written = self._clock.as_written(date or end, "time")
        return CallTimes(ended_at - timedelta(seconds=length), None, ended_at, as_written)

    def _next(self, time_of_day: str, start: str) -> str:
        """The first time after the start that the clock shows this, which may be past midnight."""
        started = self._clock.wall_time(start, "start time")
        moment = self._clock.wall_time(f"{started.date()} {time_of_day}", "time")
        if started.tzinfo and not moment.tzinfo:
            moment = moment.replace(tzinfo=started.tzinfo)
        if self._clock.instants(str(moment), "time")[-1] < self._clock.instant(start, "start time"):
            moment += _DAY
        return str(moment)


def talk_between(times: CallTimes, cells: Named) -> int:
    """For a table with no length: from the answer, or else the start, to the end."""
    if times.ended_at is None:
        raise Unreadable("The end time is empty, so the call's length is not known. Write it like 14:05:00.")
    seconds = int((times.ended_at - (times.answered_at or times.dialled_at)).total_seconds())
    if seconds < 0:
        raise Unreadable(f"The end time {shown(cells['end'])} is before the call began. Correct it.")
    if seconds > MAX_SECONDS:
        raise Unreadable(f"The end time {shown(cells['end'])} is over a year after the call began. Correct it.")
    return seconds
