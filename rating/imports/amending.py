"""An amendment changes only what it has a column for. The other terms are those of the rate that each row replaces."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from datetime import datetime
from decimal import Decimal
from operator import attrgetter
from typing import Any

from rating.deckfiles import DeckRow
from rating.decks.rows import Version, by_scope, in_force, scope_of
from rating.imports.reading import Reading

_TERMS = {
    "connect_fee": "connect fee",
    "first_cost_per_minute": "first increment's price",
    "minimum_charge": "minimum charge",
    "maximum_charge": "maximum charge",
    "grace_seconds": "grace",
    "intrastate_cost_per_minute": "intrastate price",
    "indeterminate_cost_per_minute": "indeterminate price",
}
_INCREMENTS = ("billing_increment", "first_increment", "per_call")
_PLAIN = DeckRow("", "", Decimal(0))


def with_kept_terms(
    reading: Reading, stored: Sequence[Version], undated_from: datetime, now: datetime, *, keeps_increments: bool
) -> tuple[list[DeckRow], Counter[str]]:
    """The file's rows, and how many of them kept each term."""
    lacking = [name for name in _TERMS if name in reading.parsed.lacks]
    keeps_increments &= reading.increment is not None
    if not keeps_increments:  # In most decks, few rates have anything else to keep.
        terms_of: Callable[[DeckRow], object] = attrgetter(*lacking) if lacking else lambda row: None
        none = terms_of(_PLAIN)
        with_terms = {row.prefix for _, row in stored if terms_of(row) != none}
        stored = [version for version in stored if version.row.prefix in with_terms]
    if not stored:
        return reading.rows, Counter()
    scopes, counts = by_scope(stored), Counter[str]()
    rows = []
    for row, as_written in zip(reading.rows, reading.parsed.rows, strict=True):
        versions = scopes.get(scope_of(row), ())
        replaced = in_force(versions, row.effective_from or undated_from) or in_force(versions, now)
        if replaced:
            kept = _kept(row, replaced.row, lacking)
            counts.update(_TERMS[name] for name in kept)
            if keeps_increments and as_written.billing_increment is None and not as_written.per_call:
                kept |= {name: getattr(replaced.row, name) for name in _INCREMENTS if not getattr(as_written, name)}
                counts["increments"] += 1
            row = row._replace(**kept)
        rows.append(row)
    return rows, counts


def lost_terms(before: DeckRow, after: DeckRow, lacking: Collection[str]) -> list[str]:
    lost = [name for name in _TERMS if name in lacking and getattr(before, name) and not getattr(after, name)]
    return [_TERMS[name] for name in lost if not _follows_the_price(before, name)]


def _kept(row: DeckRow, old: DeckRow, lacking: list[str]) -> dict[str, Any]:
    kept = {
        name: getattr(old, name)
        for name in lacking
        if getattr(old, name) != getattr(row, name) and not _follows_the_price(old, name)
    }
    least, most = kept.get("minimum_charge", row.minimum_charge), kept.get("maximum_charge", row.maximum_charge)
    if least and most is not None and most < least:  # The file's own limit wins.
        return {name: value for name, value in kept.items() if name not in ("minimum_charge", "maximum_charge")}
    return kept


def _follows_the_price(row: DeckRow, name: str) -> bool:
    """A first price that only repeats the price per minute is no term of its own."""
    return name == "first_cost_per_minute" and row.first_cost_per_minute == row.cost_per_minute
