"""Grows the old release's books by copying, in SQL, the calls that it priced and the entries that it booked."""

import math

import psycopg

_TABLES = ("cdrs_cdr", "ledger_entry")
_COLUMNS = """
    SELECT attname FROM pg_attribute
    WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
"""
_INDEXES = """
    SELECT coalesce('ALTER TABLE ' || conrelid::regclass || ' DROP CONSTRAINT ' || conname,
                    'DROP INDEX ' || indexrelid::regclass),
           coalesce('ALTER TABLE ' || conrelid::regclass || ' ADD CONSTRAINT ' || conname || ' '
                    || pg_get_constraintdef(pg_constraint.oid), pg_get_indexdef(indexrelid))
    FROM pg_index LEFT JOIN pg_constraint ON conindid = indexrelid WHERE indrelid = ANY(%s::regclass[])
"""
# Each copy of an account's entries goes on from where the copy before left its sequence and balance.
_ORIGINALS = """
    CREATE TEMPORARY TABLE cdrs_cdr_original AS SELECT * FROM cdrs_cdr;
    CREATE TEMPORARY TABLE ledger_entry_original AS
    SELECT entry.*, last_sequence + row_number() OVER earlier AS first_sequence, count(*) OVER own AS entries,
           (account.credit_balance + sum(credit) OVER earlier)::bigint AS first_balance,
           (sum(credit) OVER own)::bigint AS credits, account.token_balance AS tokens_left
    FROM ledger_entry AS entry JOIN ledger_account AS account USING (tenant_id)
    WHERE kind = 'call' AND sequence IS NOT NULL
    WINDOW own AS (PARTITION BY tenant_id), earlier AS (own ORDER BY sequence)
"""
_MOVE_BALANCES = """
    UPDATE ledger_account
    SET credit_balance = credit_balance + credits * %(copies)s, last_sequence = last_sequence + entries * %(copies)s
    FROM (SELECT DISTINCT tenant_id, credits, entries FROM ledger_entry_original) AS sums
    WHERE ledger_account.tenant_id = sums.tenant_id
"""


def copy_calls(address: str, *, up_to: int) -> None:
    """The rollups are left as they were, so these books serve to time a migration and would not pass `verify`."""
    with psycopg.connect(address) as database:
        calls, last_call, last_entry = database.execute(
            "SELECT count(*), max(id), (SELECT max(id) FROM ledger_entry) FROM cdrs_cdr"
        ).fetchall()[0]
        copies = math.ceil(up_to / calls) - 1
        changes = {
            "cdrs_cdr": {"id": f"id + copy * {last_call}", "uuid": "md5(uuid || ' ' || copy)::uuid"},
            "ledger_entry": {
                "id": f"id + copy * {last_entry}",
                "call_id": f"call_id + copy * {last_call}",
                "sequence": "first_sequence + (copy - 1) * entries",
                "credit_balance": "first_balance + (copy - 1) * credits",
                "token_balance": "tokens_left",
                "tokens": "0",
                "idempotency_key": "NULL",
            },
        }
        database.execute("SET session_replication_role = replica")  # No trigger fires.
        database.execute(_ORIGINALS)
        indexes = database.execute(_INDEXES, [list(_TABLES)]).fetchall()
        for drop, _ in indexes:
            database.execute(drop)
        for table in _TABLES:
            columns = [name for (name,) in database.execute(_COLUMNS, [table])]
            values = ", ".join(changes[table].get(name, name) for name in columns)
            for copy in range(1, copies + 1):
                database.execute(
                    f"INSERT INTO {table} ({', '.join(columns)}) "
                    f"SELECT {values} FROM {table}_original, (VALUES ({copy})) AS this (copy)"
                )
        for _, create in indexes:
            database.execute(create)
        database.execute(_MOVE_BALANCES, {"copies": copies})
        for table in _TABLES:
            database.execute(f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}")
        database.commit()
        database.autocommit = True
        database.execute("VACUUM ANALYZE")
