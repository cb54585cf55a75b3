"""Reads what prices a tenant's calls: its deck and markup, its extensions and its rates."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection

from rating.engine.tables import SELECT_RATES, Tables, tables_from
from tenants.backend.prepared import run_prepared

_SETTINGS = """
    SELECT tenant.id, deck.id AS used_deck_id, deck.name, used.markup_percent,
           (SELECT json_object_agg(extension_number, id) FROM tenants_extension
            WHERE tenant_id = tenant.id AND (%(everything)s OR extension_number = ANY(%(numbers)s)))
    FROM {tenants} AS tenant (id)
    LEFT JOIN rating_tenantdeck AS used ON used.tenant_id = tenant.id
    LEFT JOIN rating_deck AS deck ON deck.id = used.deck_id
"""
_SETTINGS_OF_MANY = _SETTINGS.format(tenants="unnest(%(tenant_ids)s::bigint[])")
# One plan serves every tenant, so each prefix is looked up by itself. Given the list, a plan made for the usual few
# rates would read through all of a tenant that has 100,000. OFFSET 0 keeps the planner from merging the subqueries.
_SETTINGS_AND_RATES = f"""
    SELECT settings.*, rates.* FROM ({_SETTINGS.format(tenants="(VALUES (%(tenant_id)s))")} OFFSET 0) AS settings
    LEFT JOIN LATERAL (
        SELECT rate.* FROM unnest(%(prefixes)s::text[]) AS wanted, LATERAL (
            {SELECT_RATES} AND tenant_id = %(tenant_id)s AND prefix = wanted
            UNION ALL {SELECT_RATES} AND deck_id = used_deck_id AND prefix = wanted
            OFFSET 0
        ) AS rate
    ) AS rates ON true
"""


class Settings(NamedTuple):
    tenant_id: int
    deck_id: int | None
    deck_name: str | None
    markup_percent: Decimal | None
    extension_ids: dict[str, int] | None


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


def read_for_live_call(tenant_id: int, numbers: Collection[str], prefixes: list[str]) -> tuple[Settings, Tables]:
    """One tenant's settings, and its own and its deck's rates for these prefixes, in one round trip."""
    asked = {"tenant_id": tenant_id, "everything": False, "numbers": list(numbers), "prefixes": prefixes}
    rows = run_prepared(_SETTINGS_AND_RATES, asked)
    width = len(Settings._fields)
    # With no rate, there is one row, in which the rate has neither a tenant nor a deck.
    rates = (row[width:] for row in rows if any(row[width : width + 2]))
    return Settings._make(rows[0][:width]), tables_from(rates)
