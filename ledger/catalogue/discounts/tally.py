"""Summing entries by all that an agreement can tell apart: their month, their days, their kind and their product."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

from django.db import connection
from django.utils import timezone

from ledger.catalogue.discounts.arithmetic import TallyRole, TallySum
from ledger.models import AppliesTo, Kind
from ledger.models.kinds import CHARGE_KINDS, MEANINGS, Revenue, earned_at_sql
from ledger.months import DAY, start_of_day
from tenants.models import Tenant

# An agreement starts at most ten years back, and a year's rental may reach into it.
_YEARS_BACK = 12
_SETTLED_BY_AGREEMENT = (Kind.SHORTFALL, Kind.LEAVING_CHARGE)


def _listed(kinds: Iterable[str]) -> str:
    return ", ".join(f"'{kind}'" for kind in kinds)


_DISCOUNTABLE = _listed(kind for kind in CHARGE_KINDS if kind not in _SETTLED_BY_AGREEMENT)
_RENTALS = _listed(kind for kind in CHARGE_KINDS if MEANINGS[kind].revenue == Revenue.RENTALS)


def _day(moment: str) -> str:
    # PostgreSQL's own list of zones may differ from the one that the tenant's came from, so it is given the midnights.
    return f"(%(first_day)s::date + width_bucket(date_part('epoch', {moment}), given.midnights) - 1)"


# `own` is an entry with the amount that it counts for. `charge` is what it corrects, or else the entry itself.
_SUMS = f"""
    WITH given AS MATERIALIZED (SELECT %(midnights)s::float8[] AS midnights)
    SELECT tenant_id, coalesce(month::date, date_trunc('month', earned_on::timestamp)::date),
        dated_on, role, part, source_id,
        coalesce(first_day::date, earned_on), coalesce(last_day::date, ended_on, earned_on), sum(amount)::bigint
    FROM (
        SELECT own.tenant_id, charge.facts->>'month' AS month, {_day(earned_at_sql("charge"))} AS earned_on,
            {_day("own.started_at")} AS dated_on,
            CASE WHEN charge.kind IN ({_DISCOUNTABLE}) THEN
                    CASE own.kind WHEN '{Kind.CREDIT_NOTE}' THEN '{TallyRole.CREDITED}' ELSE '{TallyRole.CHARGE}' END
                WHEN own.kind = '{Kind.DISCOUNT}' THEN '{TallyRole.DISCOUNT}'
                WHEN own.kind = '{Kind.DISCOUNT_RETURN}' THEN '{TallyRole.RETURNED}'
                WHEN own.kind IN ('{Kind.SHORTFALL}', '{Kind.SHORTFALL_REFUND}') THEN '{TallyRole.SHORTFALL}'
            END AS role,
            CASE WHEN charge.kind = '{Kind.CALL}' THEN '{AppliesTo.CALLS}'
                WHEN own.kind = '{Kind.DISCOUNT}' THEN own.facts->>'part'
                WHEN charge.kind IN ({_RENTALS}) THEN '{AppliesTo.RENTALS}'
                WHEN own.cost_type <> '' THEN '{AppliesTo.USAGE}' ELSE '{AppliesTo.ONE_OFF}' END AS part,
            coalesce(charge.facts->>'agreement_id', charge.facts->>'product_id')::bigint AS source_id,
            coalesce(own.facts->>'first_day', charge.facts->>'first_day') AS first_day,
            coalesce(own.facts->>'last_day', charge.facts->>'last_day') AS last_day,
            CASE WHEN charge.kind IN ({_RENTALS}) THEN {_day("charge.ended_at - interval '1 second'")} END AS ended_on,
            sum(own.amount) AS amount
        FROM given, LATERAL (<entries>) AS own, LATERAL (
            SELECT own.kind, own.started_at, own.ended_at, own.facts WHERE own.corrects_id IS NULL
            UNION ALL
            SELECT kind, started_at, ended_at, facts FROM ledger_entry
            WHERE own.corrects_id IS NOT NULL AND id = own.corrects_id
        ) AS charge
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
    ) AS alike
    WHERE role IS NOT NULL
    GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(amount) <> 0
"""

# What a plan's allowance paid was never the tenant's money.
OWN_AMOUNT = "coalesce(allowance_credit, 0) - credit AS amount"
# OFFSET 0 keeps this to one index range for each account, whatever the planner believes after an import. One call
# stands for all those of its day, with their amount.
_IN_RANGES = f"""
    SELECT found.*, amount
    FROM unnest(%(tenants)s::bigint[], %(after)s::bigint[], %(up_to)s::bigint[]) AS due (id, after, up_to),
        LATERAL (
            SELECT min(sequence) AS first, sum(amount) AS amount FROM (
                SELECT sequence, kind, started_at, {OWN_AMOUNT} FROM ledger_entry
                WHERE tenant_id = due.id AND sequence > after AND sequence <= up_to AND credit <> 0 OFFSET 0
            ) AS entry
            GROUP BY CASE kind WHEN '{Kind.CALL}' THEN {_day("started_at")} END,
                CASE WHEN kind <> '{Kind.CALL}' THEN sequence END
        ) AS alike,
        LATERAL (SELECT * FROM ledger_entry WHERE tenant_id = due.id AND sequence = first OFFSET 0) AS found
"""
_STORE = f"""
    INSERT INTO ledger_tallyrow ({", ".join(TallySum._fields)})
    SELECT * FROM unnest(%s::bigint[], %s::date[], %s::date[], %s::text[], %s::text[], %s::bigint[], %s::date[],
                         %s::date[], %s::bigint[])
"""
_LOAD = f"""
    SELECT {", ".join(TallySum._fields)} FROM unnest(%s::bigint[], %s::date[]) AS asked (asked_id, since)
    JOIN ledger_tallyrow ON tenant_id = asked_id AND month >= since
"""


def sum_entries(time_zone: str, entries: str, parameters: Mapping[str, Any]) -> list[TallySum]:
    """`entries` is SQL for rows of the entry table, each with an `amount`, of tenants in this zone."""
    year = timezone.now().year
    days: dict[str, Any] = {"first_day": date(year - _YEARS_BACK, 1, 1), "midnights": _midnights(time_zone, year)}
    with connection.cursor() as cursor:
        cursor.execute(_SUMS.replace("<entries>", entries), {**parameters, **days})
        return [TallySum(*row) for row in cursor.fetchall()]


def ids_by_zone(tenants: Iterable[Tenant]) -> dict[str, list[int]]:
    by_zone: dict[str, list[int]] = defaultdict(list)
    for tenant in tenants:
        by_zone[tenant.timezone].append(tenant.pk)
    return by_zone


def sum_ranges(tenants: Mapping[int, Tenant], after: Mapping[int, int], up_to: Mapping[int, int]) -> list[TallySum]:
    """Each tenant's entries between these sequence numbers, in one query for each time zone."""
    behind = (tenant for pk, tenant in tenants.items() if up_to.get(pk, 0) > after.get(pk, 0))
    sums = []
    for time_zone, ids in ids_by_zone(behind).items():
        ranges = {"tenants": ids, "after": [after.get(pk, 0) for pk in ids], "up_to": [up_to[pk] for pk in ids]}
        sums += sum_entries(time_zone, _IN_RANGES, ranges)
    return sums


def store(sums: Sequence[TallySum]) -> None:
    if sums:
        with connection.cursor() as cursor:
            cursor.execute(_STORE, [list(column) for column in zip(*sums, strict=True)])


def load(since: Mapping[int, date]) -> list[TallySum]:
    """By tenant, from a month on."""
    with connection.cursor() as cursor:
        cursor.execute(_LOAD, [list(since), list(since.values())])
        return [TallySum(*row) for row in cursor.fetchall()]


@lru_cache(maxsize=64)
def _midnights(time_zone: str, year: int) -> str:
    """An array of Unix times, to the end of the year after next."""
    zone, first = ZoneInfo(time_zone), date(year - _YEARS_BACK, 1, 1)
    days = (first + DAY * offset for offset in range((date(year + 3, 1, 1) - first).days))
    return "{" + ",".join(str(int(start_of_day(day, zone).timestamp())) for day in days) + "}"
