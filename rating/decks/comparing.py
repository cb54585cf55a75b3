"""Compares price lists number by number, although each splits the world into prefixes of its own."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from rating.deckfiles import DeckRow
from rating.decks.call_costs import gap_between
from rating.decks.rows import charges_of
from rating.models import Rate
from rating.scopes import OUTBOUND


class PrefixPrices:
    """One outbound rate a prefix. Where origins or time bands give it several, `pick` (min or max) chooses."""

    def __init__(self, rows: Iterable[DeckRow], pick: Callable[..., DeckRow], factor: Decimal = Decimal(1)) -> None:
        self.factor = factor  # a markup, or an exchange rate
        self.rows: dict[str, DeckRow] = {}
        for row in rows:
            if row.direction == OUTBOUND and not row.is_short_code and row.status != Rate.INACTIVE:
                other = self.rows.get(row.prefix)
                if other is None or other.status == Rate.BLOCKED:
                    self.rows[row.prefix] = row
                elif row.status == Rate.ACTIVE:
                    self.rows[row.prefix] = pick(row, other, key=charges_of)

    def match(self, number: str) -> DeckRow | None:
        for length in range(len(number), 0, -1):
            if row := self.rows.get(number[:length]):
                return row
        return None

    @cached_property
    def _in_order(self) -> list[str]:
        return sorted(self.rows)

    def prefixes_under(self, prefix: str) -> list[str]:
        return _under(self._in_order, prefix)


class Shortfall(NamedTuple):
    prefix: str  # the numbers that start with it, but for those under a longer prefix of either list
    price: Decimal
    floor: Decimal


def shortfalls(prices: PrefixPrices, floors: PrefixPrices) -> Iterator[Shortfall]:
    """Where `prices` is below `floors`: by the minute or, with fees and increments, for some call."""
    for prefix in splits_of(sorted(prices.rows), sorted(floors.rows)):
        ours, theirs = prices.match(prefix), floors.match(prefix)
        is_priced = ours and theirs and ours.status == theirs.status == Rate.ACTIVE
        if ours and theirs and is_priced and (gap := gap_between(ours, prices.factor, theirs, floors.factor)):
            yield Shortfall(prefix, gap.price, gap.floor)


def splits_of(ours: list[str], theirs: list[str]) -> set[str]:
    """Our prefixes, and those of theirs that lie under one. Both lists are in order."""
    splits, root = set(ours), "~"
    for prefix in ours:
        if not prefix.startswith(root):
            root = prefix
            splits.update(_under(theirs, root))
    return splits


def _under(in_order: list[str], prefix: str) -> list[str]:
    return in_order[bisect_left(in_order, prefix) : bisect_left(in_order, prefix + "~")]
