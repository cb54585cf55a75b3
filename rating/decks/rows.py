"""Stored rates in the form that deck files have, so that whole decks can be compared quickly."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import UTC, datetime
from decimal import Decimal
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import Value
from django.db.models.functions import Coalesce, Lower

from rating.deckfiles import DeckRow
from rating.deckfiles.results import AMOUNT_FIELDS, OPTIONAL_FIELDS
from rating.models import Owner, Rate
from rating.models.rates import RateQuerySet
from rating.pricing import Tariff, new_tuple, tariff_of
from rating.scopes import SCOPE_FIELDS, Scope, covering_scopes

ALWAYS = datetime.min.replace(tzinfo=UTC)
FOREVER = datetime.max.replace(tzinfo=UTC)

scope_of = itemgetter(*map(DeckRow._fields.index, SCOPE_FIELDS))

_written_terms = itemgetter(
    *map(DeckRow._fields.index, (*AMOUNT_FIELDS, "billing_increment", "first_increment", "grace_seconds", "per_call"))
)
_COLUMNS = DeckRow._fields[:7]
_NO_MAXIMUM = Decimal("Infinity")


class Version(NamedTuple):
    id: int
    row: DeckRow


def start_of(row: DeckRow) -> datetime:
    return row.effective_from or ALWAYS


def end_of(row: DeckRow) -> datetime:
    return row.effective_to or FOREVER


def first_price(row: DeckRow) -> Decimal:
    return row.cost_per_minute if row.first_cost_per_minute is None else row.first_cost_per_minute


def jurisdiction_prices(row: DeckRow) -> tuple[Decimal, Decimal, Decimal]:
    """Interstate, intrastate and indeterminate, as a deck with the usual settings charges them."""
    interstate, intrastate = row.cost_per_minute, row.intrastate_cost_per_minute
    if intrastate is None:
        intrastate = interstate
    indeterminate = row.indeterminate_cost_per_minute
    return interstate, intrastate, max(interstate, intrastate) if indeterminate is None else indeterminate


def tariffs_of(row: DeckRow) -> tuple[Tariff, ...]:
    """One for each of `jurisdiction_prices`."""
    return tuple(tariff_of(row, price) for price in jurisdiction_prices(row))


def charges_of(row: DeckRow) -> tuple[Any, ...]:
    """Everything that a call's cost rises with, the price per minute first."""
    price, intrastate, indeterminate = jurisdiction_prices(row)
    return (
        price,
        row.connect_fee,
        first_price(row),
        row.first_increment or row.billing_increment,
        row.billing_increment,
        intrastate,
        indeterminate,
        row.minimum_charge or 0,
        _NO_MAXIMUM if row.maximum_charge is None else row.maximum_charge,
        -row.grace_seconds,
        not row.per_call,
    )


def has_same_terms(one: DeckRow, other: DeckRow) -> bool:
    if one.status != other.status or one.destination != other.destination:
        return False
    # Most of a deck comes again unchanged each week, and is then the same field by field.
    return _written_terms(one) == _written_terms(other) or charges_of(one) == charges_of(other)


def with_amounts(row: DeckRow, convert: Callable[[Decimal], Decimal]) -> DeckRow:
    """The row with every price, fee and limit that it has converted, as by a markup."""
    amounts: dict[str, Any] = {name: getattr(row, name) for name in AMOUNT_FIELDS}
    converted: dict[str, Any] = {name: convert(amount) for name, amount in amounts.items() if amount is not None}
    return row._replace(**converted)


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
        *OPTIONAL_FIELDS,
    )
    for row in rows.iterator(5000):
        status = row[8] if row[8] in (Rate.ACTIVE, Rate.BLOCKED) else Rate.INACTIVE
        values = (*row[1:8], status, row[9], row[10], tuple(row[11]), row[12], row[13], row[14], 0, *row[15:])
        yield new_tuple(Version, (row[0], new_tuple(DeckRow, values)))


def by_scope(versions: Iterable[Version]) -> dict[Scope, list[Version]]:
    grouped: dict[Scope, list[Version]] = {}
    for version in versions:
        grouped.setdefault(scope_of(version.row), []).append(version)
    return grouped


def precedence(version: Version) -> tuple[bool, datetime, int]:
    return version.row.status != Rate.INACTIVE, start_of(version.row), version.id


def in_force(versions: Iterable[Version], at: datetime) -> Version | None:
    """Of one scope's versions, the one that the engine would pick; failing that, an inactive one."""
    current = [version for version in versions if start_of(version.row) <= at < end_of(version.row)]
    return current[0] if len(current) == 1 else max(current, key=precedence, default=None)


def rows_in_force(owner: Owner, at: datetime) -> list[DeckRow]:
    grouped = by_scope(read_versions(Rate.objects.of(owner).matchable().in_force(at)))
    return [max(versions, key=precedence).row for versions in grouped.values()]


def fallback(rows: Mapping[Scope, DeckRow], scope: Scope) -> DeckRow | None:
    """The rate that prices a scope's calls when the scope has none of its own."""
    for other in covering_scopes(scope) if rows else ():
        if other != scope and (row := rows.get(other)) and row.status != Rate.INACTIVE:
            return row
    return None


def price_of(row: DeckRow | None) -> Decimal | None:
    return row.cost_per_minute if row and row.status == Rate.ACTIVE else None
