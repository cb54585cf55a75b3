"""Gives hours to the time bands that a file names. Carriers state them elsewhere, so the operator is asked."""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, time, timedelta

from billing_portal.questions import Question
from billing_portal.tables import shown
from rating.deckfiles.answers import listed
from rating.matching import Band
from rating.models import TimeBand
from rating.models.bands import NEXT_DAY, SAME_DAY, WEEKDAYS

OPTION = "band_hours"
HELP = "each time band's hours, as 'peak=Mon-Fri 08:00-18:00; off-peak=other', or the name of a stored band"
OTHER_HOURS = "other"

_DAYS = {name[:3].lower(): number for number, name in WEEKDAYS}
_HOURS = re.compile(r"([a-z,\- ]*?) *(?:all day|(\d{1,2}):(\d\d) *- *(\d{1,2}):(\d\d)( next day| same day)?)?")
_LONGEST_NAME = 50
_A_MONDAY = datetime(2024, 1, 1)  # noqa: DTZ001

Bands = dict[str, TimeBand | None]  # by the file's name; not yet saved if new; None for "all other hours"


def resolve_bands(names: Collection[str], answer: str) -> Bands | Question:
    stored = {band.name.lower(): band for band in TimeBand.objects.all()}
    told = {name.strip().lower(): hours.strip() for name, _, hours in (p.partition("=") for p in answer.split(";"))}
    bands: Bands = {}
    trouble = ""
    for name in names:
        hours = told.get(name.lower()) or name
        is_stored_band = name.lower() in stored and not told.get(name.lower())
        if hours.lower() == OTHER_HOURS and not is_stored_band:
            bands[name] = None
        elif hours.lower() in stored:
            bands[name] = stored[hours.lower()]
        elif name.lower() in told and (band := _read_hours(hours)):
            band.name = f"{name[:_LONGEST_NAME]} ({band.hours})"
            bands[name] = stored.get(band.name.lower(), band)
        elif name.lower() in told:
            trouble = f"{shown(hours)} is neither days and hours nor a stored band. "
    if len({band.name if band else "" for band in bands.values()}) < len(bands):
        trouble = "Two bands were given the same hours. "
    elif len(bands) == len(names):
        return bands
    example = "; ".join(f"{name}={_usual_hours(name)}" for name in sorted(names)[:5])
    return Question(
        OPTION,
        f"{trouble}The file does not say when its time bands apply. Give each one's days and hours, the name of a "
        f'stored band, or "other" for all remaining hours, such as: {example}. '
        'After hours that pass midnight, add "next day" if Friday night runs into Saturday.',
    )


def ask_about_other_hours(prefixes: list[str]) -> Question:
    return Question(
        OPTION,
        f"For {listed(prefixes)}, the file has a price for every hour and another for all other hours. Give each band "
        f'its own days and hours in place of "{OTHER_HOURS}", or remove one of the two rows.',
    )


def as_engine_band(band: TimeBand) -> Band:
    hours = frozenset(band.weekdays), band.starts, band.ends
    return Band(band.name, *hours, band.on_holidays, runs_into_next_day=band.runs_into_next_day)


def overnight_warnings(bands: Bands, answer: str) -> Iterator[str]:
    for name, band in sorted(bands.items()):
        is_unsaid = band and band.pk is None and band.past_midnight == SAME_DAY and "same day" not in answer.lower()
        if band and is_unsaid and band.is_overnight and len(band.weekdays) < len(WEEKDAYS):
            yield (
                f"The band {shown(name)} covers the early hours of its own days, and not the morning after the last. "
                'Add "next day" after its hours if each night runs into the next day, or "same day" to confirm.'
            )


def first_gap(bands: Iterable[TimeBand]) -> str | None:
    """The first moment of the week that none of the bands covers."""
    hours = [as_engine_band(band) for band in bands]
    moments = (_A_MONDAY + timedelta(minutes=minute) for minute in range(7 * 24 * 60))
    return next((f"{at:%A %H:%M}" for at in moments if not any(band.covers(at, "") for band in hours)), None)


def _usual_hours(name: str) -> str:
    return {"peak": "Mon-Fri 08:00-18:00", "daytime": "Mon-Fri 08:00-18:00", "weekend": "Sat-Sun"}.get(
        name.lower(), OTHER_HOURS
    )


def _read_hours(text: str) -> TimeBand | None:
    found = _HOURS.fullmatch(" ".join(text.lower().replace("–", "-").split()))
    if not found:
        return None
    weekdays: set[int] = set()
    try:
        for span in (found[1] or "mon-sun").split(","):
            first, _, last = span.partition("-")
            start, end = _DAYS[first.strip()[:3]], _DAYS[(last or first).strip()[:3]]
            weekdays |= {(start + step - 1) % 7 + 1 for step in range((end - start) % 7 + 1)}
        from_hour, from_minute, to_hour, to_minute = (int(part or 0) for part in found.groups()[1:5])
        starts, ends = time(from_hour, from_minute), time(0 if to_hour == 24 else to_hour, to_minute)
    except (KeyError, ValueError):
        return None
    past_midnight = NEXT_DAY if found[6] == " next day" else SAME_DAY
    return TimeBand(weekdays=sorted(weekdays), starts=starts, ends=ends, past_midnight=past_midnight)
