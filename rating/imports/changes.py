"""What a file or a build does to the rates that are there, as either planner gives it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from rating.deckfiles import DeckRow
from rating.deckfiles.results import ACTIVE
from rating.decks.call_costs import typical_cost
from rating.decks.rows import (
    Version,
    charges_of,
)
from rating.scopes import Scope

ADDED, REMOVED, DEARER, CHEAPER, ALTERED = "added", "removed", "dearer", "cheaper", "altered"


class Change(NamedTuple):
    kind: str
    row: DeckRow  # the rate that is added, changed or removed
    before: DeckRow | None  # what priced its calls: for an added rate, a shorter prefix
    after: DeckRow | None  # what will price them: for a removed rate, a shorter prefix
    starts: datetime | None


@dataclass
class Plan:
    undated_from: datetime | None  # when rows without a date start; None for all time
    new_rows: list[DeckRow] = field(default_factory=list)
    new_ends: dict[int, datetime | None] = field(default_factory=dict)  # by rate id
    superseded: set[int] = field(default_factory=set)  # rates that are deleted, as they never get to apply
    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    outcome: dict[Scope, DeckRow] = field(default_factory=dict)  # the rates once every change has begun
    held_back: int = 0
    backdated: int = 0
    overtaken: list[str] = field(default_factory=list)  # prefixes for which a price with a later date stays
    dated_later: list[str] = field(default_factory=list)  # prefixes whose scheduled price the file dates later
    stored: list[Version] = field(default_factory=list)  # the rates as they stand
    held_until: datetime | None = None  # no increase starts earlier
    pinned: list[str] = field(default_factory=list)  # prefixes that a pin keeps as they are
    to_pin: set[int] = field(default_factory=set)  # rates that the import pins
    kept_terms: Counter[str] = field(default_factory=Counter)  # rows that keep a term which the file does not give

    def rows_after(self) -> Iterator[DeckRow]:
        """Every version as it would stand, oldest first."""
        for pk, row in sorted(self.stored):
            if pk not in self.superseded:
                yield row._replace(effective_to=self.new_ends[pk]) if pk in self.new_ends else row
        yield from self.new_rows


def is_increase(before: DeckRow | None, after: DeckRow | None) -> bool:
    if before is None or after is None or not before.status == after.status == ACTIVE:
        return False
    return any(new > old for old, new in zip(charges_of(before), charges_of(after), strict=True))


def kind_of(before: DeckRow, after: DeckRow) -> str:
    old, new = charges_of(before), charges_of(after)
    if not before.status == after.status == ACTIVE or old == new:
        return ALTERED
    if is_increase(before, after) and is_increase(after, before):  # such as a lower price with a new fee
        old, new = (typical_cost(before), *old), (typical_cost(after), *new)
    return DEARER if new > old else CHEAPER
