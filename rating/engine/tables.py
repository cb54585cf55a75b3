"""Reads rates from the database into the tables that matching works on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.db import connection

from rating.jurisdictions.area_codes import STATE_BY_AREA_CODE
from rating.jurisdictions.rules import UsRules
from rating.matching import Band, Candidate, RateTable
from rating.models import Deck, Holiday, Owner, TimeBand
from rating.models.rates import MAX_PREFIX_LENGTH
from rating.scopes import SERVICE_SQL
from tenants.backend.prepared import run_prepared

SELECT_RATES = f"""
    SELECT tenant_id, deck_id, time_band_id, id, prefix, destination, cost_per_minute, billing_increment,
           first_increment, first_cost_per_minute, connect_fee, lower(status) = 'blocked',
           {SERVICE_SQL},
           effective_from, effective_to, nullif(origin_prefixes, '{{}}'), NULL::integer AS band,
           minimum_charge, maximum_charge, grace_seconds, per_call,
           intrastate_cost_per_minute, indeterminate_cost_per_minute,
           CASE WHEN pinned THEN date_trunc('second', updated_at) END AS pinned_at
    FROM rating_rate WHERE lower(status) IN ('active', 'blocked')
"""


class Tables(NamedTuple):
    by_tenant: defaultdict[int, RateTable]
    by_deck: defaultdict[int, RateTable]


def prefixes_of(numbers: Iterable[str]) -> list[str]:
    """A rate's prefix is stored without a plus, so a number that has one adds none."""
    plain = (number[:MAX_PREFIX_LENGTH] for number in numbers if not number.startswith("+"))
    return list({number[:end] for number in plain for end in range(1, len(number) + 1)})


def load_tables(
    tenant_ids: Collection[int] = (), deck_ids: Collection[int] = (), prefixes: list[str] | None = None
) -> Tables:
    """One statement, so that it never sees half of an import. With `prefixes`, only the rates that have one."""
    return tables_from(_rows(tenant_ids, deck_ids, prefixes))


def tables_from(rows: Iterable[Sequence[Any]]) -> Tables:
    """From rows of `SELECT_RATES`."""
    tables = Tables(defaultdict(RateTable), defaultdict(RateTable))
    bands: dict[int, Band] = {}
    for tenant_id, deck_id, band_id, *values in rows:
        candidate = Candidate(*values)
        if band_id:
            bands = bands or load_bands()
            candidate.band = bands[band_id]
        (tables.by_deck[deck_id] if deck_id else tables.by_tenant[tenant_id]).add(candidate)
    return tables


def load_bands() -> dict[int, Band]:
    holidays = frozenset(Holiday.objects.values_list("date", "country"))
    return {
        band.pk: Band(
            band.name,
            frozenset(band.weekdays),
            band.starts,
            band.ends,
            band.on_holidays,
            holidays,
            band.runs_into_next_day,
        )
        for band in TimeBand.objects.all()
    }


def load_states(tables: Iterable[RateTable]) -> Mapping[str, str]:
    """The area codes' states, with the operator's amendments. Only rates by jurisdiction cost a query."""
    if not any(table.has_jurisdictions for table in tables):
        return STATE_BY_AREA_CODE
    return STATE_BY_AREA_CODE | dict(run_prepared("SELECT code, state FROM rating_areacode", []))


def us_rules_of(owner: Owner, table: RateTable) -> UsRules:
    """For a table of this owner's rates. Use it in the public context."""
    states = load_states([table])
    if isinstance(owner, Deck):
        return UsRules(owner.uses_lrn, owner.unplaced_caller_pays, states)
    return UsRules(states=states)


def _rows(tenant_ids: Collection[int], deck_ids: Collection[int], prefixes: list[str] | None) -> Iterator[Any]:
    selects: list[str] = []
    parameters: list[Any] = []
    for column, ids in (("tenant_id", tenant_ids), ("deck_id", deck_ids)):
        if ids:
            selects.append(
                f"{SELECT_RATES} AND {column} = ANY(%s)" + ("" if prefixes is None else " AND prefix = ANY(%s)")
            )
            parameters += [list(ids)] if prefixes is None else [list(ids), prefixes]
    statement = " UNION ALL ".join(selects)
    if selects and prefixes:
        yield from run_prepared(statement, parameters)
    elif selects and prefixes is None:
        with connection.cursor() as cursor:
            cursor.execute(statement, parameters)
            while rows := cursor.fetchmany(5000):
                yield from rows
