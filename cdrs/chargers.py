"""Chooses between reading whole decks and reading only the rates that a batch of calls could match."""

from collections.abc import Collection, Sequence

from django.db import connection

from cdrs.charging import Charger
from cdrs.record import CallRecord
from tenants.models import Tenant

FEW_CALLS = 200
# So many show a large import, which will soon repay any deck.
MANY_CALLS = 10_000
# Looking up one call's prefixes costs about as much as reading this many rates of a whole deck.
RATES_FOR_ONE_CALL = 10

# Each owner is read by its own index, so that the limit is reached without passing over other owners' rates.
_COUNT_UP_TO = """
    SELECT count(*) FROM (
        SELECT FROM unnest(%(tenants)s::bigint[]) AS owner (id),
            LATERAL (SELECT FROM rating_rate WHERE tenant_id = owner.id ORDER BY prefix LIMIT %(most)s) AS own
        UNION ALL
        SELECT FROM (
            SELECT deck_id FROM rating_tenantdeck WHERE tenant_id = ANY(%(tenants)s::bigint[])
            UNION SELECT deck_id FROM rating_supplier
        ) AS owner,
            LATERAL (SELECT FROM rating_rate WHERE deck_id = owner.deck_id ORDER BY prefix LIMIT %(most)s) AS own
        UNION ALL
        SELECT FROM ledger_numberassignment
        LIMIT %(most)s
    ) AS found
"""


class Chargers:
    """For one import, repair or request. It turns to whole decks once its calls so far have cost about as much."""

    def __init__(self) -> None:
        self._whole_decks: Charger | None = None
        self._calls_so_far = 0

    def ready_for(self, calls: Sequence[tuple[Tenant, CallRecord]]) -> Charger:
        """It charges these calls without a query."""
        self._calls_so_far += len(calls)
        if self._whole_decks is None and self._repays_whole_decks({tenant.id for tenant, _ in calls}):
            self._whole_decks = Charger.for_many_calls()
        charger = self._whole_decks or Charger.for_these_calls(calls)
        charger.read_ahead(calls)
        return charger

    def _repays_whole_decks(self, tenant_ids: Collection[int]) -> bool:
        if not FEW_CALLS < self._calls_so_far < MANY_CALLS:
            return self._calls_so_far >= MANY_CALLS
        most = self._calls_so_far * RATES_FOR_ONE_CALL
        with connection.cursor() as cursor:
            cursor.execute(_COUNT_UP_TO, {"tenants": list(tenant_ids), "most": most})
            return cursor.fetchone()[0] < most
