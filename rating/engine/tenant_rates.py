"""Reads what prices a tenant's calls: its decks and markups, its extensions and its rates."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection

from rating.engine.tables import SELECT_RATES, Tables, tables_from
from rating.jurisdictions.rules import INDETERMINATE
from tenants.backend.prepared import run_prepared, text_array

_SETTINGS = """
    SELECT tenant.id, deck.id AS used_deck_id, deck.name, used.markup_percent,
           (SELECT json_object_agg(extension_number, id) FROM tenants_extension
            WHERE tenant_id = tenant.id AND (%(everything)s OR extension_number = ANY(%(numbers)s))),
           used.position, deck.uses_lrn, deck.unplaced_caller_pays
    FROM {tenants} AS tenant (id)
    LEFT JOIN rating_tenantdeck AS used ON used.tenant_id = tenant.id
    LEFT JOIN rating_deck AS deck ON deck.id = used.deck_id
"""
_SETTINGS_OF_MANY = _SETTINGS.format(tenants="unnest(%(tenant_ids)s::bigint[])")
# One plan serves every tenant, so each prefix is looked up by itself. Given the list, a plan made for the usual few
# rates would read through all of a tenant that has 100,000. OFFSET 0 keeps the planner from merging the subqueries.
_WITH_RATES = """
    SELECT settings.*, rates.* FROM ({settings} OFFSET 0) AS settings
    LEFT JOIN LATERAL (
        SELECT rate.* FROM unnest(%(prefixes)s::text[]) AS wanted, LATERAL (
            {rates} AND tenant_id = settings.id AND prefix = wanted
            UNION ALL {rates} AND deck_id = used_deck_id AND prefix = wanted
            OFFSET 0
        ) AS rate
    ) AS rates ON true
"""
_BOTH_LEVELS = "(VALUES (%(tenant_id)s), ((SELECT wholesale_tenant_id FROM tenants_seller WHERE id = %(seller_id)s)))"
_SETTINGS_AND_RATES, _AT_BOTH_LEVELS = (
    _WITH_RATES.format(settings=_SETTINGS.format(tenants=tenants), rates=SELECT_RATES)
    for tenants in ("(VALUES (%(tenant_id)s))", _BOTH_LEVELS)
)


class Settings(NamedTuple):
    """One for each deck of a tenant's stack, or one without a deck."""

    tenant_id: int
    deck_id: int | None
    deck_name: str | None
    markup_percent: Decimal | None
    extension_ids: dict[str, int] | None
    position: int | None = None
    uses_lrn: bool = False
    unplaced_caller_pays: str = INDETERMINATE


def read_settings(tenant_ids: Collection[int], numbers: Collection[str] | None) -> list[Settings]:
    """With `numbers`, only the extensions that have one of them."""
    asked: dict[str, Any] = {
        "tenant_ids": list(tenant_ids),
        "everything": numbers is None,
        "numbers": list(numbers or ()),
    }
    with connection.cursor() as cursor:
        cursor.execute(_SETTINGS_OF_MANY, asked)
        return [Settings._make(row) for row in cursor.fetchall()]


def read_stack_for_live_call(
    tenant_id: int, numbers: Collection[str], prefixes: list[str]
) -> tuple[list[Settings], Tables]:
    """One tenant's settings, and its own and its decks' rates for these prefixes, in one round trip."""
    return _stack_in(run_prepared(_SETTINGS_AND_RATES, _asked(tenant_id, numbers, prefixes)))


def read_both_levels_for_live_call(
    tenant_id: int, seller_id: int, numbers: Collection[str], prefixes: list[str]
) -> dict[int, tuple[list[Settings], Tables]]:
    """The same by tenant, for a customer and its seller's wholesale tenant, if that has one."""
    by_tenant: dict[int, list[Any]] = {}
    for row in run_prepared(_AT_BOTH_LEVELS, _asked(tenant_id, numbers, prefixes) | {"seller_id": seller_id}):
        by_tenant.setdefault(row[0], []).append(row)
    return {pk: _stack_in(rows) for pk, rows in by_tenant.items() if pk}


def _asked(tenant_id: int, numbers: Collection[str], prefixes: list[str]) -> dict[str, Any]:
    return {
        "tenant_id": tenant_id,
        "everything": False,
        "numbers": text_array(numbers),
        "prefixes": text_array(prefixes),
    }


def _stack_in(rows: list[Any]) -> tuple[list[Settings], Tables]:
    width = len(Settings._fields)
    by_deck = {row[1]: row[:width] for row in rows}
    # The tenant's own rates come again with each deck. A deck with no rate has a row with neither tenant nor deck.
    rates = (row[width:] for row in rows if row[width + 1] or (row[width] and row[1] == rows[0][1]))
    return [Settings._make(settings) for settings in by_deck.values()], tables_from(rates)


def read_for_live_call(tenant_id: int, numbers: Collection[str], prefixes: list[str]) -> tuple[Settings, Tables]:
    """For code that knows of only one deck for a tenant: the settings are those of the last in its stack."""
    stack, tables = read_stack_for_live_call(tenant_id, numbers, prefixes)
    return max(stack, key=lambda settings: settings.position or 0), tables
