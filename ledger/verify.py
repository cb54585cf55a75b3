"""The ledger's part of the books check. Each question is one statement, so it can run while calls arrive."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction

from billing_portal.money import amount_text, from_micros
from ledger.models.kinds import MEANINGS
from ledger.paddle import verify as paddle

_BALANCES = """
    SELECT tenant_id, credit_balance, token_balance, last_sequence, credit, tokens, last
    FROM (SELECT tenant_id, sum(credit) AS credit, sum(tokens) AS tokens, max(sequence) AS last
          FROM ledger_entry WHERE status = 'finished' GROUP BY tenant_id) AS booked
    FULL JOIN ledger_account USING (tenant_id)
    WHERE (credit_balance, token_balance, last_sequence)
        IS DISTINCT FROM (coalesce(credit, 0), coalesce(tokens, 0), coalesce(last, 0))
    ORDER BY tenant_id
"""
_SNAPSHOTS = """
    SELECT * FROM (
        SELECT tenant_id, id, sequence, credit_balance, token_balance,
               lag(sequence, 1, 0) OVER account + 1 AS next_sequence,
               lag(credit_balance, 1, 0) OVER account + credit::numeric AS next_credit,
               lag(token_balance, 1, 0) OVER account + tokens::numeric AS next_tokens
        FROM ledger_entry WHERE status = 'finished' WINDOW account AS (PARTITION BY tenant_id ORDER BY sequence)
    ) AS chain
    WHERE (sequence, credit_balance, token_balance) <> (next_sequence, next_credit, next_tokens)
"""
_OVER_CORRECTED = """
    SELECT corrected.tenant_id, corrected.corrects_id, charge.id IS NULL
    FROM (SELECT tenant_id, corrects_id, sum(credit) AS credit, sum(tokens) AS tokens FROM ledger_entry
          WHERE corrects_id IS NOT NULL GROUP BY tenant_id, corrects_id) AS corrected
    LEFT JOIN ledger_entry AS charge ON charge.id = corrected.corrects_id AND charge.tenant_id = corrected.tenant_id
    WHERE charge.id IS NULL OR charge.credit + corrected.credit > 0 OR charge.tokens + corrected.tokens > 0
"""
_UNBACKED_ALLOWANCES = """
    SELECT tenant_id, sum(tokens_left), token_balance FROM ledger_planmonth JOIN ledger_account USING (tenant_id)
    WHERE NOT is_expired GROUP BY tenant_id, token_balance HAVING sum(tokens_left) > token_balance
"""
# Tokens that were taken away by hand leave a pool without an entry that names it, so it may have less, but never more.
_OVERFULL_POOLS = """
    WITH live AS (SELECT * FROM ledger_planmonth WHERE NOT is_expired AND tokens_granted IS NOT NULL),
    spending AS MATERIALIZED (
        SELECT tenant_id, allowance_month AS month, allowance_tokens, pool_tokens FROM ledger_entry
        WHERE allowance_tokens <> 0 AND (tenant_id, allowance_month) IN (SELECT tenant_id, month FROM live)),
    beside AS (
        SELECT tenant_id, month, part ->> 0 AS pool, (part ->> 1)::bigint AS tokens
        FROM spending, jsonb_array_elements(pool_tokens) AS part),
    moved AS (
        SELECT tenant_id, month, pool, sum(tokens) AS tokens FROM (
            SELECT * FROM beside
            UNION ALL SELECT tenant_id, month, '', -tokens FROM beside
            UNION ALL SELECT tenant_id, month, '', allowance_tokens FROM spending
            UNION ALL SELECT tenant_id, (month + interval '1 month')::date, pool, tokens_carried FROM ledger_planmonth
        ) AS each GROUP BY 1, 2, 3)
    SELECT * FROM (
        SELECT tenant_id, month, tokens_left, tokens_granted + tokens_overused + coalesce(tokens, 0) AS due
        FROM live LEFT JOIN moved USING (tenant_id, month, pool)
    ) AS pools WHERE tokens_left > due OR tokens_left < 0
"""
_OVERLAPPING_PLANS = """
    SELECT tenant_id, id FROM (
        SELECT tenant_id, id, lead(coalesce(starts_on, first_month)) OVER in_order AS next_first_day,
               coalesce(ends_on, (last_month + interval '1 month')::date - 1, 'infinity') AS last_day
        FROM ledger_subscription WHERE NOT is_bundle
        WINDOW in_order AS (PARTITION BY tenant_id ORDER BY coalesce(starts_on, first_month))
    ) AS plans WHERE next_first_day <= last_day
"""
_BROKEN_PROMISES = """
    SELECT tenant_id, source_id, given::bigint, waiting::bigint
    FROM (SELECT tenant_id, source_id, sum(credit) AS given FROM ledger_entry WHERE kind = 'credit_promise'
          GROUP BY 1, 2) AS booked
    FULL JOIN (SELECT tenant_id, source_id, sum(credit) AS waiting FROM ledger_promisedcredit GROUP BY 1, 2) AS shares
        USING (tenant_id, source_id)
    WHERE coalesce(given, 0) <> coalesce(waiting, 0)
"""
_USAGE_NOT_AT_WHOLESALE = """
    SELECT own.tenant_id, own.id FROM ledger_entry AS own
    JOIN tenants_tenant AS tenant ON tenant.id = own.tenant_id JOIN tenants_seller AS seller ON seller.id = seller_id
    WHERE own.kind = 'usage' AND wholesale_tenant_id IS NOT NULL AND NOT EXISTS (
        SELECT FROM ledger_entry WHERE kind = 'usage' AND tenant_id = wholesale_tenant_id AND cost_type = own.cost_type
            AND idempotency_key = 'resold-usage:' || own.tenant_id || ':' || own.idempotency_key)
"""
_NUMBERS_NOT_AT_WHOLESALE = """
    SELECT own.tenant_id, own.number FROM ledger_numberassignment AS own
    JOIN tenants_tenant AS tenant ON tenant.id = own.tenant_id JOIN tenants_seller AS seller ON seller.id = seller_id
    LEFT JOIN ledger_numberassignment AS bought
        ON bought.id = own.wholesale_id AND bought.tenant_id = wholesale_tenant_id
    WHERE wholesale_tenant_id IS NOT NULL
        AND (tstzrange(own.starts_at, own.ends_at) <@ tstzrange(bought.starts_at, bought.ends_at)
             AND bought.number = own.number) IS NOT true
"""
_UNKNOWN_KINDS = f"SELECT tenant_id, id, kind FROM ledger_entry WHERE kind <> ALL('{{{','.join(MEANINGS)}}}')"
# Badly broken books could otherwise fill the memory with faults that all say the same.
FAULTS_PER_QUESTION = 1000


@contextmanager
def joining_in_bulk() -> Iterator[None]:
    """For reading only. Statistics from before a large correction would set every charge against every correction."""
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_nestloop = off; SET LOCAL jit = off")
        yield
        transaction.set_rollback(True)  # or the settings would last to the end of a caller's transaction


def rows_of(sql: str) -> list[tuple[Any, ...]]:
    with joining_in_bulk(), connection.cursor() as cursor:
        # Materialised, or the limit would tempt the planner into a plan that is slow when nothing is wrong.
        cursor.execute(f"WITH faults AS MATERIALIZED ({sql}) SELECT * FROM faults LIMIT {FAULTS_PER_QUESTION}")
        return cursor.fetchall()


def money(micros: int | None) -> str:
    return amount_text(from_micros(micros or 0))


def find_faults() -> Iterator[str]:
    yield from _wrong_balances()
    yield from _broken_snapshots()
    yield from paddle.find_faults()
    yield from _unbilled_at_wholesale()
    for tenant_id, pk, kind in rows_of(_UNKNOWN_KINDS):
        yield f"Tenant {tenant_id}: entry {pk} is of the kind {kind!r}, which no document knows how to bill."
    for tenant_id, charge_id, is_missing in rows_of(_OVER_CORRECTED):
        problem = "is corrected, but is not in its account" if is_missing else "has had more given back than it charged"
        yield f"Tenant {tenant_id}: entry {charge_id} {problem}."
    for tenant_id, pk, given, waiting in rows_of(_BROKEN_PROMISES):
        yield f"Tenant {tenant_id}: credit note {pk} has {money(given)} to itemise, but shares of {money(waiting)}."
    for tenant_id, promised, balance in rows_of(_UNBACKED_ALLOWANCES):
        yield f"Tenant {tenant_id}: its allowance has {promised} tokens left, but its token balance is {balance}."
    for tenant_id, month, left, due in rows_of(_OVERFULL_POOLS):
        yield f"Tenant {tenant_id}: an allowance of {month:%B %Y} has {left} tokens left, but its usage leaves {due}."
    for tenant_id, pk in rows_of(_OVERLAPPING_PLANS):
        yield f"Tenant {tenant_id}: subscription {pk} runs on into the next plan, so some days are charged twice."


def _unbilled_at_wholesale() -> Iterator[str]:
    for tenant_id, pk in rows_of(_USAGE_NOT_AT_WHOLESALE):
        yield f"Tenant {tenant_id}: the usage of entry {pk} is not charged to its reseller."
    for tenant_id, number in rows_of(_NUMBERS_NOT_AT_WHOLESALE):
        yield f"Tenant {tenant_id}: it has +{number} at a time for which its reseller is not charged."


def _wrong_balances() -> Iterator[str]:
    for tenant_id, credit_balance, token_balance, last_sequence, credit, tokens, last in rows_of(_BALANCES):
        if last_sequence is None:
            yield f"Tenant {tenant_id}: it has entries, but no account."
            continue
        if credit_balance != (credit or 0):
            balance, total = money(credit_balance), money(credit)
            yield f"Tenant {tenant_id}: the balance is {balance}, but its entries add up to {total}."
        if token_balance != (tokens or 0):
            yield f"Tenant {tenant_id}: the token balance is {token_balance}, but its entries add up to {tokens or 0}."
        if last_sequence != (last or 0):
            yield f"Tenant {tenant_id}: the account has counted {last_sequence} entries, but the last is {last or 0}."


def _broken_snapshots() -> Iterator[str]:
    for tenant_id, pk, sequence, credit, tokens, next_sequence, next_credit, next_tokens in rows_of(_SNAPSHOTS):
        entry = f"Tenant {tenant_id}: entry {pk}"
        if sequence != next_sequence:
            yield f"{entry} has sequence number {sequence}, so number {next_sequence} is missing."
        if credit != next_credit:
            yield f"{entry} has a snapshot of {money(credit)}, but the one before leads to {money(next_credit)}."
        if tokens != next_tokens:
            yield f"{entry} has a snapshot of {tokens} tokens, but the one before leads to {next_tokens}."
