"""Kills the migration at one point after another, each time starting it again on what the last one left."""

import signal
import subprocess
from pathlib import Path

import psycopg

from benchmarks.upgrade.releases import THIS
from billing_portal.database.cluster import Cluster
from testbed.databases import kill_postgres, query
from testbed.processes import Background, wait_until

# It dies at the first of these statements at which it has not died before. The first is the worst: a migration's
# work is done, and is about to be recorded.
_MIGRATE_AND_DIE = r"""
import os, re, signal, sys
import django
django.setup()
from django.core.management import call_command
from django.db import connection

POINTS = 'INSERT INTO "django_migrations"|ALTER TABLE "(cdrs_cdr|ledger_entry)"|UPDATE tenants_api|COMMENT ON SCHEMA'

def die(execute, statement, parameters, many, context):
    if found := re.match(POINTS, statement.strip()):
        point = " ".join(parameters[:2]) if "django_migrations" in found[0] else found[0]
        if point not in sys.argv:
            print(point, end="", flush=True)
            os.kill(os.getpid(), signal.SIGKILL)
    return execute(statement, parameters, many, context)

with connection.execute_wrapper(die):
    call_command("migrate", verbosity=0, skip_checks=True)
"""
_BUILDING = "SELECT 1 FROM pg_stat_progress_create_index WHERE phase = 'waiting for old snapshots'"


def migrate_with_kills(books: Path, address: str) -> list[str]:
    """Returns the points at which it was killed."""
    environment = THIS.environment(books) | {"DJANGO_SETTINGS_MODULE": "billing_portal.settings"}
    points: list[str] = []
    while True:
        command = [THIS.python, "-c", _MIGRATE_AND_DIE, *points]
        run = subprocess.run(command, env=environment, capture_output=True, text=True)
        if run.returncode == 0:
            return points
        if run.returncode != -signal.SIGKILL:
            raise RuntimeError(f"The migration did not start again after {points[-1:]}:\n{run.stderr}")
        points.append(run.stdout)
        if run.stdout == "cdrs 0002_release_0_2":  # The next is the one that builds indexes.
            _kill_the_database_while_it_builds_an_index(books, address)
            points.append("PostgreSQL, in an index")


def _kill_the_database_while_it_builds_an_index(books: Path, address: str) -> None:
    reader = psycopg.connect(address)
    try:
        # A concurrent build cannot end while this snapshot lasts.
        reader.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1")
        with Background(THIS.command("migrate"), THIS.environment(books)) as migration:
            wait_until(lambda: query(address, _BUILDING), what="an index to be built")
            kill_postgres(Cluster(books).files)
            migration.signal_all(signal.SIGKILL)
    finally:
        reader.close()
    wait_until(lambda: psycopg.pq.PGconn.ping(address.encode()) == psycopg.pq.Ping.OK, what="the database")
    assert query(address, "SELECT 1 FROM pg_index WHERE NOT indisvalid")
