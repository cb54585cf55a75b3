"""The calls' part of the books check: each answered, priced call has its one entry, with the right amount."""

from collections.abc import Iterator

from ledger.verify import money, rows_of

_UNMATCHED = """
    SELECT * FROM (
        SELECT coalesce(call.tenant_id, entry.tenant_id), call.id, entry.call_id, entry.id AS entry_id,
               call.tenant_id = entry.tenant_id AS is_in_its_account,
               (call.cost * 1000000)::bigint AS cost, entry.covered_credit - entry.credit AS booked,
               -entry.credit AS paid,
               -- Tokens pay whole units, and credit the rest pro rata.
               round(call.cost * 1000000 * (entry.units + coalesce(entry.tokens / nullif(entry.tokens_per_unit, 0), 0))
                     / greatest(entry.units, 1))::bigint AS payable
        FROM (SELECT id, tenant_id, cost FROM cdrs_cdr
              WHERE disposition = 'ANSWERED' AND duration_seconds > 0 AND cost IS NOT NULL AND NOT is_history
                AND leg_of IS NULL) AS call
        FULL JOIN (SELECT * FROM ledger_entry WHERE kind = 'call' AND status = 'finished') AS entry
            ON entry.call_id = call.id
    ) AS pair
    WHERE id IS NULL OR entry_id IS NULL OR NOT is_in_its_account OR cost <> booked OR paid <> payable
"""
# A refund is a favour on top of the price, so a re-rating can lower a charge only as far as what was refunded.
_WRONGLY_CORRECTED = """
    WITH corrections AS (
        SELECT corrects_id, sum(credit) AS credit, sum(tokens) AS tokens, sum(covered_credit) AS covered,
               coalesce(sum(credit) FILTER (WHERE kind IN ('refund', 'credit_note')), 0) AS refunded
        FROM ledger_entry WHERE corrects_id IS NOT NULL GROUP BY corrects_id
    )
    SELECT * FROM (
        SELECT call.tenant_id, call.id, call.voided_at IS NOT NULL AS is_voided,
               -(entry.credit + coalesce(corrections.credit, 0))::bigint AS charged,
               -(entry.tokens + coalesce(corrections.tokens, 0)) AS tokens,
               CASE WHEN call.voided_at IS NOT NULL THEN 0 ELSE greatest(
                   0, call.net_cost * 1000000 - entry.covered_credit - coalesce(covered + refunded, 0)
               ) END::bigint AS due
        FROM cdrs_cdr AS call
        JOIN ledger_entry AS entry ON entry.call_id = call.id AND entry.kind = 'call' AND entry.status = 'finished'
        LEFT JOIN corrections ON corrections.corrects_id = entry.id
        WHERE corrections.corrects_id IS NOT NULL OR call.correction <> 0 OR call.voided_at IS NOT NULL
    ) AS corrected
    WHERE charged <> due OR is_voided AND tokens <> 0
"""


def find_faults() -> Iterator[str]:
    for tenant_id, call_id, booked_call_id, entry_id, is_in_its_account, *amounts in rows_of(_UNMATCHED):
        cost, booked, paid, payable = map(money, amounts)
        if entry_id is None:
            fault = f"call {call_id} costs {cost}, but has no ledger entry"
        elif call_id is None:
            fault = f"entry {entry_id} charges for call {booked_call_id}, which is not an answered, priced call"
        elif not is_in_its_account:
            fault = f"call {call_id} is booked in another tenant's account, as entry {entry_id}"
        elif cost != booked:
            fault = f"call {call_id} costs {cost}, but its entry {entry_id} is for {booked}"
        else:
            fault = f"call {call_id} leaves {payable} to pay after tokens, but its entry {entry_id} takes {paid}"
        yield f"Tenant {tenant_id}: {fault}."
    for tenant_id, call_id, is_voided, charged, tokens, due in rows_of(_WRONGLY_CORRECTED):
        if is_voided:
            fault = f"call {call_id} is voided, but is still charged {money(charged)} and {tokens} tokens"
        else:
            fault = f"call {call_id} should come to {money(due)} after its corrections, but is charged {money(charged)}"
        yield f"Tenant {tenant_id}: {fault}."
