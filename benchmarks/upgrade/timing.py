"""Times the migration of large books, and how long it keeps a writer of calls and entries waiting."""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

import psycopg

from benchmarks.harness import Ratio, print_ratios, seconds_taken
from benchmarks.upgrade.copied_calls import copy_calls
from benchmarks.upgrade.releases import THIS, Release
from billing_portal.database.private import private_database
from testbed.databases import query

_FILES = "SELECT pg_relation_filenode('cdrs_cdr'), pg_relation_filenode('ledger_entry')"
_SIZES = "SELECT pg_relation_size('cdrs_cdr'), pg_relation_size('ledger_entry')"
# A row that is updated in place gets a later transaction's id.
_ROWS = "SELECT count(*), sum(xmin::text::bigint) FROM {}"
_A_WRITERS_LOCK = "BEGIN; LOCK {} IN ROW EXCLUSIVE MODE; COMMIT"
_TABLES = ("cdrs_cdr", "ledger_entry")


def time_the_upgrade(old: Release, books: Path, calls: int) -> bool:
    with private_database(books) as address:
        old.run(books, "load_demo")
        if query(address, "SELECT count(*) FROM cdrs_cdr")[0][0] < calls:
            copy_calls(address, up_to=calls)
        before, done = _state(address), Event()
        reading = seconds_taken(lambda: [query(address, _ROWS.format(table)) for table in _TABLES])
        with ThreadPoolExecutor(len(_TABLES)) as writers:
            waits = [writers.submit(_waits_for, table, address, done) for table in _TABLES]
            try:
                migrating = seconds_taken(lambda: THIS.run(books, "migrate"))
            finally:
                done.set()
        is_untouched = _state(address) == before
    print(f"{before[0][0][0]:,} calls and {before[1][0][0]:,} entries, in {sum(before[3][0]) / 1e9:.1f} GB.")
    print(f"Their files and rows are {'the same' if is_untouched else 'NOT the same'} after the upgrade.")
    ratios = [Ratio("Migrating, beside reading both tables once", migrating, reading, "s")]
    for table, waited in zip(_TABLES, waits, strict=True):
        ratios += [
            Ratio(f"A writer's {name} for {table}, beside the migration", how(waited.result()), migrating, "s")
            for name, how in (("longest wait", max), ("waits in all", sum))
        ]
    return print_ratios(ratios) and is_untouched


def _state(address: str) -> list[list[tuple]]:
    return [query(address, each) for each in (*map(_ROWS.format, _TABLES), _FILES, _SIZES)]


def _waits_for(table: str, address: str, done: Event) -> list[float]:
    """Those of over 50 ms, which is more than a busy machine alone explains."""
    waits = [0.0]
    with psycopg.connect(address, autocommit=True) as writer:
        while not done.wait(0.02):
            started = time.perf_counter()
            writer.execute(_A_WRITERS_LOCK.format(table))
            if (waited := time.perf_counter() - started) > 0.05:
                waits.append(waited)
    return waits
