"""Stored rates in the form that deck files have, so that whole decks can be compared quickly."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import Value
from django.db.models.functions import Coalesce, Lower

from rating.deckfiles import DeckRow
from rating.models import Owner, Rate
from rating.models.rates import RateQuerySet

ALWAYS = datetime.min.replace(tzinfo=UTC)
FOREVER = datetime.max.replace(tzinfo=UTC)

# Which calls a rate is for: its prefix, origins, time band, direction and whether it is a short code.
Scope = tuple[str, tuple[str, ...], str, str, bool]
scope_of = itemgetter(
    *map(DeckRow._fields.index, ("prefix", "origin_prefixes", "time_band", "direction", "is_short_code"))
)

_COLUMNS = DeckRow._fields[:7]


class Version(NamedTuple):
    id: int
    row: DeckRow


def start_of(row: DeckRow) -> datetime:
    return row.effective_from or ALWAYS


def end_of(row: DeckRow) -> datetime:
    return row.effective_to or FOREVER


def first_price(row: DeckRow) -> Decimal:
    return row.cost_per_minute if row.first_cost_per_minute is None else row.first_cost_per_minute


def charges_of(row: DeckRow) -> tuple[Any, ...]:
    """Everything that a call's cost rises with, the price per minute first."""
    first_increment = row.first_increment or row.billing_increment
    return row.cost_per_minute, row.connect_fee, first_price(row), first_increment, row.billing_increment


def read_versions(rates: RateQuerySet) -> Iterator[Version]:
    rows = rates.values_list(
        "id",
        *_COLUMNS,
        Lower("status"),
        "effective_from",
        "effective_to",
        "origin_prefixes",
        Coalesce("time_band__name", Value("")),
        "direction",
        "is_short_code",
    )
    for pk, *terms, status, starts, ends, origins, band, direction, is_short_code in rows.iterator(5000):
        status = status if status in (Rate.ACTIVE, Rate.BLOCKED) else Rate.INACTIVE
        yield Version(
            pk, DeckRow._make((*terms, status, starts, ends, tuple(origins), band, direction, is_short_code, 0))
        )


def by_scope(versions: Iterable[Version]) -> dict[Scope, list[Version]]:
    grouped: dict[Scope, list[Version]] = {}
    for version in versions:
        grouped.setdefault(scope_of(version.row), []).append(version)
    return grouped


def precedence(version: Version) -> tuple[bool, datetime, int]:
    return version.row.status != Rate.INACTIVE, start_of(version.row), version.id


def in_force(versions: Iterable[Version], at: datetime) -> Version | None:
    """Of one scope's versions, the one that the engine would pick; failing that, an inactive one."""
    return max((v for v in versions if start_of(v.row) <= at < end_of(v.row)), key=precedence, default=None)


def rows_in_force(owner: Owner, at: datetime) -> list[DeckRow]:
    grouped = by_scope(read_versions(Rate.objects.of(owner).matchable().in_force(at)))
    return [max(versions, key=precedence).row for versions in grouped.values()]


def fallback(rows: Mapping[Scope, DeckRow], scope: Scope) -> DeckRow | None:
    """The rate that prices a scope's calls when the scope has none of its own."""
    prefix, origins, band, direction, is_short_code = scope
    for length in range(len(prefix) if rows else 0, 0, -1):
        for variant in ((origins, band), ((), "")):
            other = (prefix[:length], *variant, direction, is_short_code)
            if other != scope and (row := rows.get(other)) and row.status != Rate.INACTIVE:
                return row
    return None
