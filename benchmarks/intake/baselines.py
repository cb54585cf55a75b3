"""What an import is measured against, in plain psycopg: bare COPY, and a transaction for each call."""

import time
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import psycopg
from psycopg.types.json import Jsonb

from benchmarks.intake.traffic import Call

_TABLES = ("cdrs_cdr", "ledger_entry")
_SUMS = ("reports_rollupchange", "reports_tenantrollup", "reports_operatorrollup", "reports_foldedaccount")
_RATE = """
    SELECT prefix, destination, cost_per_minute, first_increment, billing_increment FROM rating_rate
    WHERE deck_id = %s AND prefix = ANY(%s) ORDER BY length(prefix) DESC LIMIT 1
"""
_CALL = """
    INSERT INTO cdrs_cdr (tenant_id, started_at, duration_seconds, uuid, caller_number, destination_number, direction,
        disposition, kind, number, rate_prefix, rate_destination, terms, bill_seconds, cost)
    VALUES (%s, %s, %s, %s, %s, %s, 'outbound', %s, 'pstn', %s, %s, %s, %s, %s, %s) RETURNING id
"""
_ENTRY = """
    WITH moved AS (
        UPDATE ledger_account SET credit_balance = credit_balance + %(credit)s, last_sequence = last_sequence + 1
        WHERE tenant_id = %(tenant_id)s RETURNING *
    )
    INSERT INTO ledger_entry (tenant_id, sequence, credit, credit_balance, token_balance, created_at, kind, started_at,
        cost_type, call_id, usage_seconds, units, credit_per_unit)
    SELECT tenant_id, last_sequence, %(credit)s, credit_balance, token_balance, now(), 'call', %(start)s,
        'call_pstn_outgoing', %(call_id)s, %(talk_seconds)s, (%(talk_seconds)s::int + 59) / 60, 0 FROM moved
"""


def empty_the_books(database: psycopg.Connection) -> None:
    # An earlier release may not have all of these.
    found = database.execute("SELECT tablename FROM pg_tables WHERE tablename = ANY(%s)", [[*_TABLES, *_SUMS]])
    database.execute(f"TRUNCATE {', '.join(name for (name,) in found)}")
    database.execute("UPDATE ledger_account SET credit_balance = 0, last_sequence = 0")
    database.execute("CHECKPOINT")


def seconds_to_copy_back(database: psycopg.Connection, folder: Path) -> float:
    """Saves the stored calls and entries in PostgreSQL's binary form, and times one COPY of each into empty tables."""
    for table in _TABLES:
        with (folder / table).open("wb") as file, database.cursor().copy(f"COPY {table} TO STDOUT BINARY") as copy:
            file.writelines(copy)
    empty_the_books(database)
    started = time.perf_counter()
    with database.transaction():
        for table in _TABLES:
            with (folder / table).open("rb") as file, database.cursor().copy(f"COPY {table} FROM STDIN BINARY") as copy:
                while block := file.read(2**17):
                    copy.write(block)
    return time.perf_counter() - started


def store_one_by_one(database: psycopg.Connection, calls: Iterable[Call]) -> None:
    ((deck_id,),) = database.execute("SELECT id FROM rating_deck")
    for call in calls:
        number, talk = call.destination, call.talk_seconds
        with database.transaction():
            ((prefix, name, rate, first, step),) = database.execute(
                _RATE, [deck_id, [number[:end] for end in range(1, len(number) + 1)]]
            )
            billed = talk and first + -(-max(0, talk - first) // step) * step
            cost = (rate * billed / 60).quantize(Decimal("0.0001"), ROUND_HALF_UP)
            terms = Jsonb({"rate": str(rate), "first": first, "next": step})
            reported = [call.tenant_id, call.start, talk, f"{call.number:020}", str(call.extension), f"+{number}"]
            priced = ["ANSWERED" if talk else "NO_ANSWER", number, prefix, name, terms, billed, cost]
            ((call_id,),) = database.execute(_CALL, reported + priced)
            if talk:
                database.execute(_ENTRY, {**call._asdict(), "credit": -int(cost * 10**6), "call_id": call_id})
