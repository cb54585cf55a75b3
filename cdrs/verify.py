"""The calls' part of the books check: each answered, priced call has one entry at each level, with the right amount."""

from collections.abc import Iterator
from typing import NamedTuple

from ledger.verify import money, rows_of
from tenants.models import Seller


class _Level(NamedTuple):
    """SQL over a call's columns, and over an entry's."""

    name: str
    tenant_id: str
    cost: str
    correction: str
    entries: str


_LEVELS = (
    _Level("", "tenant_id", "cost", "correction", "customer_id IS NULL"),
    _Level(" at wholesale", "wholesale_tenant_id", "wholesale_cost", "wholesale_correction", "customer_id IS NOT NULL"),
)

_UNMATCHED = """
    SELECT * FROM (
        SELECT coalesce(call.tenant_id, entry.tenant_id), call.id, entry.call_id, entry.id AS entry_id,
               call.tenant_id = entry.tenant_id AS is_in_its_account,
               (call.cost * 1000000)::bigint AS cost, entry.covered_credit - entry.credit AS booked,
               -entry.credit AS paid,
               -- Tokens pay whole units, and credit the rest pro rata.
               round(call.cost * 1000000 * (entry.units + coalesce(entry.tokens / nullif(entry.tokens_per_unit, 0), 0))
                     / greatest(entry.units, 1))::bigint AS payable
        FROM (SELECT id, {tenant_id} AS tenant_id, {cost} AS cost FROM cdrs_cdr
              WHERE disposition = 'ANSWERED' AND duration_seconds > 0 AND {cost} IS NOT NULL AND NOT is_history
                AND leg_of IS NULL) AS call
        FULL JOIN (SELECT * FROM ledger_entry WHERE kind = 'call' AND status = 'finished' AND {entries}) AS entry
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
        SELECT call.{tenant_id}, call.id, call.voided_at IS NOT NULL AS is_voided,
               -(entry.credit + coalesce(corrections.credit, 0))::bigint AS charged,
               -(entry.tokens + coalesce(corrections.tokens, 0)) AS tokens,
               CASE WHEN call.voided_at IS NOT NULL THEN 0 ELSE greatest(
                   0, (call.{cost} + coalesce(call.{correction}, 0)) * 1000000
                       - entry.covered_credit - coalesce(covered + refunded, 0)
               ) END::bigint AS due
        FROM cdrs_cdr AS call
        JOIN ledger_entry AS entry ON entry.call_id = call.id AND entry.kind = 'call' AND entry.status = 'finished'
            AND entry.{entries}
        LEFT JOIN corrections ON corrections.corrects_id = entry.id
        WHERE corrections.corrects_id IS NOT NULL OR call.{correction} <> 0 OR call.voided_at IS NOT NULL
    ) AS corrected
    WHERE charged <> due OR is_voided AND tokens <> 0
"""
_WRONG_WHOLESALE_TENANT = """
    SELECT call.tenant_id, call.id FROM cdrs_cdr AS call
    JOIN tenants_tenant AS tenant ON tenant.id = call.tenant_id JOIN tenants_seller AS seller ON seller.id = seller_id
    WHERE call.wholesale_tenant_id IS DISTINCT FROM seller.wholesale_tenant_id
"""


def find_faults() -> Iterator[str]:
    yield from _faults_at(_LEVELS[0])
    # Two more passes over the calls and entries, which books without a reseller are spared.
    if Seller.objects.resellers().exists():
        yield from _faults_at(_LEVELS[1])
        for tenant_id, call_id in rows_of(_WRONG_WHOLESALE_TENANT):
            yield f"Tenant {tenant_id}: call {call_id} is not charged to the wholesale tenant of its seller."


def _faults_at(level: _Level) -> Iterator[str]:
    unmatched, wrongly_corrected = (sql.format(**level._asdict()) for sql in (_UNMATCHED, _WRONGLY_CORRECTED))
    for tenant_id, call_id, booked_call_id, entry_id, is_in_its_account, *amounts in rows_of(unmatched):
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
        yield f"Tenant {tenant_id}{level.name}: {fault}."
    for tenant_id, call_id, is_voided, charged, tokens, due in rows_of(wrongly_corrected):
        if is_voided:
            fault = f"call {call_id} is voided, but is still charged {money(charged)} and {tokens} tokens"
        else:
            fault = f"call {call_id} should come to {money(due)} after its corrections, but is charged {money(charged)}"
        yield f"Tenant {tenant_id}{level.name}: {fault}."
