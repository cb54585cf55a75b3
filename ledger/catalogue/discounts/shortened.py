"""A refund or credit note on a rental that has given days back lies on the days that it kept.

The tally spreads it over all the days first charged, as it counts each entry once and alone. The sums here move it off
the days given back. They add up to nothing, and are never stored, since a later shortening changes them.
"""

from collections.abc import Iterable

from ledger.catalogue.discounts.arithmetic import TallySum
from ledger.catalogue.discounts.tally import OWN_AMOUNT, ids_by_zone, sum_entries
from ledger.models import Kind
from tenants.models import Tenant

# The corrections that name their days, if they have a `first_day`.
SHORTENING_KINDS = (Kind.PRORATION, Kind.REFUND)

_MOVES = f"""
    WITH correction AS MATERIALIZED (
        SELECT *, (kind IN ({", ".join(f"'{kind}'" for kind in SHORTENING_KINDS)}) AND facts ? 'first_day') IS TRUE
            AS is_shortening
        FROM (<entries>) AS entry WHERE kind <> '{Kind.CALL}' AND corrects_id IS NOT NULL AND call_id IS NULL
    ), shortening AS (
        SELECT *, (SELECT -credit FROM ledger_entry WHERE id = correction.corrects_id)
            + sum(amount) OVER (PARTITION BY corrects_id) AS kept
        FROM correction WHERE is_shortening
    )
    SELECT other.tenant_id, other.kind, other.corrects_id, other.cost_type, other.ended_at, side.facts,
        greatest(other.started_at, shortening.started_at) AS started_at,
        side.sign * div(other.amount::numeric * shortening.amount, kept) AS amount
    FROM shortening JOIN correction AS other ON other.corrects_id = shortening.corrects_id AND NOT other.is_shortening,
        LATERAL (VALUES (shortening.facts, 1), (other.facts, -1)) AS side (facts, sign)
    WHERE kept > 0
"""
_OF_TENANTS = f"SELECT *, {OWN_AMOUNT} FROM ledger_entry WHERE tenant_id = ANY(%(tenants)s) AND sequence IS NOT NULL"


def moves_among(entries: str) -> str:
    """SQL for `sum_entries`, from the same for the entries that are summed with it."""
    return _MOVES.replace("<entries>", entries)


def moves_of(tenants: Iterable[Tenant]) -> list[TallySum]:
    by_zone, moves = ids_by_zone(tenants), moves_among(_OF_TENANTS)
    return [each for zone, ids in by_zone.items() for each in sum_entries(zone, moves, {"tenants": ids})]
