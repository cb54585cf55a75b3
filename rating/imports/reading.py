"""Reads an import's file, and fills in what the file leaves open."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from typing import IO
from zoneinfo import ZoneInfo

from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.questions import Question
from billing_portal.tables import shown
from billing_portal.validators import time_zone_names
from rating import deckfiles
from rating.deckfiles import DeckQuestions, DeckRow, ParsedDeck, parse_deck
from rating.decks.rows import scope_of
from rating.imports import bands as time_bands
from rating.imports import holidays, postponing
from rating.models import Owner, RateImport, TimeBand
from rating.models.rates import MAX_INCREMENT_SECONDS
from tenants.models import Tenant

OPTIONS = {
    "increment": "for rows without increments: the first and the next in seconds, such as 30/6 (default 60/60)",
    **deckfiles.OPTIONS,
    time_bands.OPTION: time_bands.HELP,
    holidays.OPTION: holidays.HELP,
    postponing.OPTION: postponing.HELP,
}
USUAL_INCREMENT = "60/60"

Progress = Callable[[float], object]


@dataclass(frozen=True)
class Reading:
    parsed: ParsedDeck
    rows: list[DeckRow]  # each with its increment, and its band under the stored name
    bands: list[TimeBand]
    increment: str | None  # None if every row had its own
    answers: dict[str, str]
    costs: Sequence[DeckRow] = ()  # for a build, the buy prices that it took
    sources: str = ""  # and what tells whether those have changed since


def zone_of(owner: Owner) -> tzinfo:
    return owner.zone if isinstance(owner, Tenant) else timezone.get_default_timezone()


def zone_of_dates(owner: Owner, notice_zone: str | None) -> tzinfo:
    """For an import's dates that name no zone. A stated one makes them its midnights."""
    return ZoneInfo(notice_zone) if notice_zone and notice_zone in time_zone_names() else zone_of(owner)


def remembered_answers(owner: Owner) -> dict[str, str]:
    applied = owner.rate_imports.filter(state=RateImport.State.APPLIED).exclude(remembered={})
    return applied.order_by("-applied_at").values_list("remembered", flat=True).first() or {}


def read_increment(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,5})(?: *[/+] *([0-9]{1,5}))?", text.strip())
    first, later = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
    if not 0 < min(first, later) <= max(first, later) <= MAX_INCREMENT_SECONDS:
        raise Refusal(
            f"{shown(text)} is not an increment. Give the first and the next in seconds, such as 30/6.",
            field="increment",
        )
    return first, later


def read_file(run: RateImport, file: IO[bytes], progress: Progress = lambda fraction: None) -> Reading:
    owner = run.owner
    remembered = remembered_answers(owner) if run.remembers else {}
    own_options = ("increment", time_bands.OPTION, holidays.OPTION)
    own_answers = {key: run.answers.get(key) or remembered.get(key, "") for key in own_options}
    first, later = read_increment(own_answers["increment"] or USUAL_INCREMENT)
    parsed = parse_deck(
        file,
        run.answers,
        remembered=remembered,
        name=run.file_name,
        currency=owner.currency,
        zone=zone_of_dates(owner, run.notice_zone),
        progress=progress,
    )
    rows, bands = _with_bands(parsed, own_answers, owner)
    lacks_increments = any(row.billing_increment is None for row in rows)
    if lacks_increments:
        usual_first = None if first == later else first
        rows = [
            row
            if row.billing_increment
            else DeckRow._make((*row[:3], later, row.first_increment or usual_first, *row[5:]))
            for row in rows
        ]
    answers = parsed.answers | {key: answer for key, answer in own_answers.items() if answer}
    return Reading(parsed, rows, bands, f"{first}/{later}" if lacks_increments else None, answers)


def _with_bands(parsed: ParsedDeck, answers: dict[str, str], owner: Owner) -> tuple[list[DeckRow], list[TimeBand]]:
    names = {row.time_band for row in parsed.rows}
    if names == {""}:
        return parsed.rows, []
    bands = time_bands.resolve_bands(names - {""}, answers[time_bands.OPTION])
    if isinstance(bands, Question):
        about_holidays = [] if answers[holidays.OPTION] else [holidays.ask_about_holidays()]
        raise DeckQuestions([bands, *about_holidays], parsed.preview)
    rules = holidays.read_rules(bands, answers[holidays.OPTION])
    if isinstance(rules, Question):
        raise DeckQuestions([rules], parsed.preview)
    bands = holidays.with_rules(bands, rules, owner)
    parsed.warnings.extend(time_bands.overnight_warnings(bands, answers[time_bands.OPTION]))
    parsed.warnings.extend(holidays.holiday_warnings(bands, rules, has_other_hours="" in names))
    used = [band for band in bands.values() if band]
    for name, band in sorted(bands.items()):
        parsed.reading.append(f"The band {shown(name)} holds {holidays.describe(band)}.")
    if len(used) == len(names) and (gap := time_bands.first_gap(used)):
        parsed.warnings.append(f"No time band covers {gap}. A call then is priced by a shorter prefix, or not at all.")
    stored_names = {"": ""} | {name: band.name if band else "" for name, band in bands.items()}
    rows = [row._replace(time_band=stored_names[row.time_band]) for row in parsed.rows]
    # A row for all other hours is stored without a band, as one for every hour is.
    unbanded = Counter((scope_of(row), row.effective_from) for row in rows if not row.time_band)
    if clashing := sorted({scope[0] for (scope, _), count in unbanded.items() if count > 1}):
        raise DeckQuestions([time_bands.ask_about_other_hours(clashing)], parsed.preview)
    return rows, used
