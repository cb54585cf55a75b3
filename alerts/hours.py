"""Slides an hour over each tenant's new calls, and finds the worst one that passes the tenant's limits."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db import connection

from alerts.arrivals import Arrival
from tenants.models import Tenant

# OFFSET 0 keeps it to one range of the index for each tenant.
_WORST_HOURS = """
    SELECT place, worst.* FROM unnest(
        %s::bigint[], %s::timestamptz[], %s::numeric[], %s::numeric[], %s::numeric[], %s::text[]
    ) WITH ORDINALITY AS limits (tenant, since, least_part, least_whole, least_share, argument, place),
    LATERAL (
        SELECT started_at, part, whole, max(last_id) OVER () FROM (
            SELECT started_at, amount, sum(amount) OVER hour AS part, count(*) OVER hour AS whole, id AS last_id
            FROM (
                SELECT id, started_at, coalesce(({amount})::numeric, 0) AS amount FROM cdrs_cdr
                WHERE tenant_id = tenant AND started_at >= since - interval '1 hour'
                  AND voided_at IS NULL AND NOT is_history AND leg_of IS NULL AND {calls}
                OFFSET 0
            ) AS calls
            WINDOW hour AS (ORDER BY started_at RANGE interval '1 hour' PRECEDING)
        ) AS hours
        WHERE started_at >= since AND amount > 0
          AND part >= least_part AND whole >= least_whole AND part >= least_share * whole
        ORDER BY part DESC, started_at DESC LIMIT 1
    ) AS worst"""


class Limits(NamedTuple):
    """An hour's `part` is the sum of its calls' amounts, and its `whole` is their count."""

    arrival: Arrival
    least_part: Decimal = Decimal(0)
    least_whole: Decimal = Decimal(0)
    least_share: Decimal = Decimal(0)
    argument: str = ""  # for the SQL of `calls` and `amount`


class Hour(NamedTuple):
    limits: Limits
    ended_at: datetime
    part: Decimal
    whole: int
    last_call_id: int

    @property
    def tenant(self) -> Tenant:
        return self.limits.arrival.tenant

    @property
    def started_at(self) -> datetime:
        return self.ended_at - timedelta(hours=1)


def worst_hours(limits: Sequence[Limits], *, amount: str, calls: str = "true") -> Iterator[Hour]:
    """`calls` and `amount` are SQL of our own. What the operator wrote comes in as `argument`."""
    if not limits:
        return
    rows = [(each.arrival.tenant.pk, each.arrival.since, *each[1:]) for each in limits]
    with connection.cursor() as cursor:
        cursor.execute(_WORST_HOURS.format(amount=amount, calls=calls), [list(c) for c in zip(*rows, strict=True)])
        found = cursor.fetchall()
    for place, *figures in found:
        yield Hour(limits[place - 1], *figures)
