"""Proving rentals and the sums behind discounts against the entries, by other means than those that booked them."""

from collections.abc import Iterator

from ledger.verify import money, rows_of

# Every day from an item's first to the last that is charged lies in exactly one period's charge.
_PERIODS = """
    SELECT item.tenant_id, item.id, coalesce(days, 0), item.uncharged_from - item.starts_on
    FROM ledger_recurringitem AS item
    LEFT JOIN (
        SELECT tenant_id, source_id,
            sum(coalesce((facts->>'last_day')::date - (facts->>'first_day')::date + 1,
                         round(extract(epoch FROM ended_at - started_at) / 86400)))::bigint AS days
        FROM ledger_entry
        WHERE idempotency_key ~ '^recurring:[0-9]+:[0-9-]{10}$' AND kind IN ('recurring', 'one_off') GROUP BY 1, 2
    ) AS charged ON (charged.tenant_id, source_id) = (item.tenant_id, item.id)
    WHERE coalesce(days, 0) <> item.uncharged_from - item.starts_on
"""
_TALLIES = """
    SELECT tenant_id, coalesce(tallied, 0)::bigint, coalesce(booked, 0)::bigint FROM ledger_tally
    LEFT JOIN (SELECT tenant_id, sum(amount) AS tallied FROM ledger_tallyrow
               WHERE role IN ('discount', 'returned', 'shortfall') GROUP BY 1) AS counted USING (tenant_id)
    LEFT JOIN (SELECT tenant_id, -sum(credit) AS booked FROM ledger_entry JOIN ledger_tally USING (tenant_id)
               WHERE sequence <= last_sequence
                   AND kind IN ('discount', 'discount_return', 'shortfall', 'shortfall_refund') GROUP BY 1) AS entries
        USING (tenant_id)
    WHERE coalesce(tallied, 0) <> coalesce(booked, 0)
"""
_OVER_RETURNED = """
    SELECT tenant_id, facts->>'agreement_id', left(facts->>'month', 7), -sum(credit)::bigint FROM ledger_entry
    WHERE kind IN ('discount', 'discount_return') GROUP BY 1, 2, 3 HAVING sum(credit) < -10000
"""


def find_faults() -> Iterator[str]:
    for tenant_id, pk, charged, due in rows_of(_PERIODS):
        yield f"Tenant {tenant_id}: recurring item {pk} counts {due} days as charged, but its entries cover {charged}."
    for tenant_id, tallied, booked in rows_of(_TALLIES):
        yield (
            f"Tenant {tenant_id}: its discounts and shortfalls are counted as {money(tallied)}, but their entries "
            f"come to {money(booked)}."
        )
    for tenant_id, pk, month, over in rows_of(_OVER_RETURNED):
        yield f"Tenant {tenant_id}: discount {pk} has had {money(over)} more taken back for {month} than it gave."
