"""Proving that a tenant with a last day has nothing, and pays for nothing, after it."""

from collections.abc import Iterator

from ledger.verify import money, rows_of

_HALF_CLOSED = """
    SELECT id FROM tenants_tenant LEFT JOIN invoices_closing ON tenant_id = id
    WHERE num_nulls(last_day, closes_at, tenant_id) NOT IN (0, 3)
"""
# One that was cancelled ends before it starts.
_OUTLASTING = """
    SELECT tenant.id, what, service.id FROM tenants_tenant AS tenant JOIN (
        SELECT tenant_id, 'recurring item' AS what, id, starts_on, ends_on FROM ledger_recurringitem
        UNION ALL SELECT tenant_id, 'minimum spend', id, starts_on, ends_on FROM ledger_minimumspend
        UNION ALL SELECT tenant_id, 'subscription', id, first_month,
            coalesce(ends_on, (last_month + interval '1 month')::date - 1) FROM ledger_subscription
    ) AS service ON tenant_id = tenant.id
    WHERE coalesce(ends_on, 'infinity') > last_day AND coalesce(ends_on, 'infinity') >= starts_on
    UNION ALL
    SELECT tenant.id, 'number', assignment.id FROM tenants_tenant AS tenant
    JOIN ledger_numberassignment AS assignment ON tenant_id = tenant.id
    WHERE closes_at IS NOT NULL AND coalesce(ends_at, 'infinity') > greatest(closes_at, starts_at)
"""
# A change within a term is left out, as refunds come off the term's own charge first.
_CHARGED_AFTER = """
    SELECT charge.tenant_id, charge.id, -(charge.credit + coalesce(sum(correction.credit), 0))::bigint
    FROM tenants_tenant AS tenant JOIN ledger_entry AS charge ON charge.tenant_id = tenant.id
    LEFT JOIN ledger_entry AS correction ON correction.corrects_id = charge.id
    WHERE last_day IS NOT NULL AND charge.kind <> 'call' AND charge.sequence IS NOT NULL
        AND (charge.kind IN ('plan_fee', 'number', 'number_renewal')
             OR charge.kind = 'recurring' AND charge.idempotency_key ~ '^recurring:[0-9]+:[0-9-]{10}$')
        AND coalesce((charge.facts->>'first_day')::date > last_day, charge.started_at >= closes_at)
    GROUP BY 1, 2, charge.credit HAVING charge.credit + coalesce(sum(correction.credit), 0) < 0
"""


def find_faults() -> Iterator[str]:
    for (tenant_id,) in rows_of(_HALF_CLOSED):
        yield f"Tenant {tenant_id}: its last day and its closing do not agree, so it would get no final invoice."
    for tenant_id, what, pk in rows_of(_OUTLASTING):
        yield f"Tenant {tenant_id}: {what} {pk} goes on after its last day."
    for tenant_id, pk, amount in rows_of(_CHARGED_AFTER):
        yield f"Tenant {tenant_id}: entry {pk} still charges {money(amount)} of rent for days after its last."
