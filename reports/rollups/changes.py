"""The rows that are summed into the rollups: calls, what was not charged of their prices, and the ledger's other money.

All have the columns `sign`, the call's facts, `relief` and the ledger's measures. Only a call's own row has a sign.

The sums always stand for the calls less the queue, and for each account's entries up to its `FoldedAccount`. A call's
relief lies where that version of the call does, so it moves when the queue moves the call.
"""

from ledger.models.kinds import CASH_KINDS, Kind, Revenue, earned_at_sql, revenue_sql

_FACTS = """tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction, hangup_cause,
    extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction"""
_NO_FACTS = "0, 0, '', '', '', '', '', 0, NULL, NULL, NULL, NULL, NULL"
_NO_MONEY = "0 AS rentals, 0 AS other_revenue, 0 AS received, 0 AS call_discounts"
_RELIEVES_A_CALL = "call_id IS NOT NULL AND (kind <> 'call' OR covered_credit > 0 OR allowance_credit < 0)"

OLDEST_CHANGES = f"""
    DELETE FROM reports_rollupchange AS change
    WHERE id <= (SELECT max(id) FROM (SELECT id FROM reports_rollupchange ORDER BY id LIMIT %(batch)s) AS oldest)
    RETURNING sign, {_FACTS},
        CASE WHEN call_id IS NOT NULL THEN sign * (revenue - reports_charged(
            call_id, tenant_id, (SELECT sequence FROM reports_foldedaccount WHERE tenant_id = change.tenant_id)
        )) END AS relief,
        {_NO_MONEY}"""


def _from_entries(entries: str) -> str:
    """`entries` are those of each account from after `folded_to` up to `up_to`, with these two as further columns."""
    cash = ", ".join(f"'{kind}'" for kind in CASH_KINDS)
    return f"""(
    WITH relieved AS MATERIALIZED (
        SELECT call_id, payer, reports_charged(call_id, payer, folded_to) AS before,
            reports_charged(call_id, payer, up_to) AS after
        FROM (SELECT DISTINCT call_id, tenant_id AS payer, folded_to, up_to FROM ({entries}) AS entry
              WHERE {_RELIEVES_A_CALL}) AS calls
    )
    SELECT 0 AS sign, {_FACTS}, times * (coalesce(before, revenue) - after) AS relief, {_NO_MONEY} FROM (
        SELECT 1 AS times, before, after, {_FACTS} FROM relieved,
            LATERAL (SELECT * FROM reports_call_facts() WHERE call_id = relieved.call_id OFFSET 0) AS facts
        WHERE tenant_id = payer
        UNION ALL
        SELECT -sign, before, after, {_FACTS} FROM relieved JOIN reports_rollupchange USING (call_id)
        WHERE tenant_id = payer
    ) AS as_folded
    UNION ALL
    SELECT 0, tenant_id, dated, {_NO_FACTS}, 0,
        CASE WHEN counts_in = '{Revenue.RENTALS}' THEN amount ELSE 0 END,
        CASE WHEN counts_in = '{Revenue.OTHER}' THEN amount ELSE 0 END,
        CASE WHEN counts_in IS NULL THEN -amount ELSE 0 END,
        CASE WHEN counts_in = '{Revenue.CALLS}' AND kind IN ('{Kind.DISCOUNT}', '{Kind.DISCOUNT_RETURN}')
            THEN -amount ELSE 0 END
    FROM (
        SELECT tenant_id, kind, {revenue_sql("entry")} AS counts_in,
            (coalesce(allowance_credit, 0) - credit) * 0.000001 AS amount,
            coalesce((SELECT {earned_at_sql("charge")} FROM ledger_entry AS charge WHERE id = entry.corrects_id),
                {earned_at_sql("entry")}) AS dated
        FROM ({entries}) AS entry WHERE call_id IS NULL AND credit <> 0 OFFSET 0
    ) AS money
    -- A credit note that is no revenue pays a top-up back.
    WHERE counts_in IS NOT NULL OR kind IN ({cash}, '{Kind.CREDIT_NOTE}'))"""


# OFFSET 0 keeps this to one index range for each account, whatever the planner believes after an import.
NEXT_ENTRIES = _from_entries("""
    SELECT own.*, folded_to, up_to
    FROM unnest(%(tenants)s::bigint[], %(folded_to)s::bigint[], %(up_to)s::bigint[]) AS due (id, folded_to, up_to),
        LATERAL (SELECT * FROM ledger_entry
                 WHERE tenant_id = due.id AND sequence > folded_to AND sequence <= up_to OFFSET 0) AS own""")

_FOLDED_ENTRIES = _from_entries("""
    SELECT own.*, 0::bigint AS folded_to, account.sequence AS up_to
    FROM ledger_entry AS own JOIN reports_foldedaccount AS account USING (tenant_id)
    WHERE own.sequence <= account.sequence AND (%(tenant)s::bigint IS NULL OR tenant_id = %(tenant)s)""")

# What the rollups should hold at this moment. One statement reads it in one snapshot, so writers need not pause.
FOLDED_CALLS = f"""
    SELECT *, 0 AS relief, {_NO_MONEY} FROM (
        SELECT 1 AS sign, {_FACTS} FROM reports_call_facts() UNION ALL SELECT -sign, {_FACTS} FROM reports_rollupchange
    ) AS calls
    WHERE %(tenant)s::bigint IS NULL OR tenant_id = %(tenant)s
    UNION ALL {_FOLDED_ENTRIES}"""
