"""The hours of the week that a time band covers, as the engine sees them."""

from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import pairwise

from rating.imports.bands import as_engine_band
from rating.models import TimeBand
from rating.models.bands import WEEKDAYS

MINUTES_IN_A_DAY = 24 * 60


@dataclass(frozen=True)
class Span:
    """In minutes from midnight."""

    starts: int
    ends: int

    @property
    def length(self) -> int:
        return self.ends - self.starts

    def __str__(self) -> str:
        return "–".join(f"{minute // 60:02}:{minute % 60:02}" for minute in (self.starts, self.ends))


def week_of(band: TimeBand) -> list[tuple[str, list[Span]]]:
    covers = as_engine_band(band).covers
    edges = sorted({time(0), band.starts, band.ends})
    minutes = [*(edge.hour * 60 + edge.minute for edge in edges), MINUTES_IN_A_DAY]
    week = []
    for number, name in WEEKDAYS:
        spans: list[Span] = []
        for edge, (starts, ends) in zip(edges, pairwise(minutes), strict=True):
            if covers(datetime.combine(date.fromisocalendar(2024, 1, number), edge), ""):
                spans.append(Span(spans.pop().starts if spans and spans[-1].ends == starts else starts, ends))
        week.append((name, spans))
    return week


def mornings_left_out(band: TimeBand) -> list[str]:
    """The days whose small hours follow one of the band's evenings, and yet are not in it."""
    if not band.is_overnight or band.runs_into_next_day:
        return []
    return [name for number, name in WEEKDAYS if number not in band.weekdays and (number - 2) % 7 + 1 in band.weekdays]
