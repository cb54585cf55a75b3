"""Finds the scheduled prices to which a file gives a later date.

An amendment does that to postpone a price, and so does a full list that stamps its own date on every row, while
meaning no such thing. So the operator is asked.
"""

from datetime import datetime
from typing import NamedTuple

from billing_portal.questions import Question
from rating.deckfiles import DeckRow
from rating.deckfiles.answers import listed
from rating.decks.rows import Version, charges_of, end_of, in_force, start_of

OPTION = "later_dates"
HELP = "for a scheduled price that the file dates later: 'postpone' it, or 'keep' its date; for this file only"
POSTPONE, KEEP = "postpone", "keep"


class Scheduled(NamedTuple):
    versions: list[Version]  # those that have the price, one after another
    predecessor: Version | None  # the version that ends where the price starts


def find_scheduled(
    row: DeckRow, file_rows: list[DeckRow], versions: list[Version], now: datetime, *, replaces: bool
) -> Scheduled | None:
    """The stored price that is yet to start, and would be the row's before the row's own date."""
    if start_of(row) <= now:
        return None
    alike: list[Version] = []
    version = in_force(versions, start_of(row))
    while version and _has_same_price(version.row, row):
        alike.insert(0, version)
        earlier = (v for v in versions if start_of(v.row) < end_of(v.row) == start_of(alike[0].row))
        version = next(earlier, None)
    if not alike or not now < (starts := start_of(alike[0].row)) < start_of(row):
        return None
    # The file may settle that time itself.
    covering = (other for other in file_rows if start_of(other) <= starts < end_of(other))
    if any(replaces or _has_same_price(other, row) for other in covering):
        return None
    return Scheduled(alike, version)


def ask_about(prefixes: list[str]) -> Question:
    return Question(
        OPTION,
        f"For {listed(dict.fromkeys(prefixes))}, the file's price is already scheduled, from an earlier date. "
        "Does the file postpone that price, or only repeat it?",
        ((POSTPONE, "Postpone it to the file's date"), (KEEP, "Keep the earlier date")),
    )


def _has_same_price(one: DeckRow, other: DeckRow) -> bool:
    return charges_of(one) == charges_of(other) and one.status == other.status
