"""Runs `import_cdrs` on emptied books, in each of the ways that are measured."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import psycopg

from benchmarks.harness import Usage, measure_command
from benchmarks.intake.baselines import empty_the_books
from billing_portal.database.private import private_database
from testbed.processes import COMMAND, Server, wait_until
from testbed.web_client import WebClient


class Import(NamedTuple):
    file: Path
    rows: int
    flags: Sequence[object]

    def run(self, database: psycopg.Connection, program: Sequence[object] = COMMAND) -> Usage:
        empty_the_books(database)
        return self._measure(program)

    def run_without(self, database: psycopg.Connection, trick: str) -> Usage:
        return self.run(database, [sys.executable, "-m", "benchmarks.intake.without", trick])

    def run_while_serving(self, database: psycopg.Connection) -> Usage:
        empty_the_books(database)
        database.execute("DELETE FROM procrastinate_workers")
        with Server(environment=os.environ) as server:
            WebClient(server.url).get("/sign-in/")
            wait_until(lambda: database.execute("SELECT FROM procrastinate_workers").rowcount, what="the worker")
            return self._measure(COMMAND)

    def _measure(self, program: Sequence[object]) -> Usage:
        usage = measure_command([*program, "import_cdrs", self.file, "--json", *self.flags])
        report = json.loads(usage.output)
        if (report["stored"], report["unrated"]) != (self.rows, 0):
            raise RuntimeError(f"Not every call was stored and priced: {report}")
        return usage


@contextmanager
def in_another_copy(project: Path, data_folder: Path, work: Import, tenants: int) -> Iterator[Callable[[], Usage]]:
    """The same import by another copy of the project, such as an earlier release, in a database of its own making."""
    settings = [f"BILLING_DATA_DIR={data_folder}", f"PYTHONPATH={project}"]
    program = ["env", *settings, sys.executable, str(project / "manage.py")]
    fill = f"from benchmarks.intake.traffic import create_deck_and_tenants as create; create({tenants})"
    with private_database(data_folder) as address, psycopg.connect(address, autocommit=True) as database:
        for arguments in (["migrate"], ["shell", "--command", fill]):
            subprocess.run([*program, *arguments], stdout=subprocess.DEVNULL, check=True)
        database.execute("VACUUM ANALYZE")
        yield lambda: work.run(database, program)
