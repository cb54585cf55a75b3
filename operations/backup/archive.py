"""What a backup file holds, and the PostgreSQL programs that write and read its dump."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.db import connection
from psycopg.conninfo import make_conninfo

from billing_portal.database.hosts import likeliest_first
from billing_portal.database.programs import programs_folder
from billing_portal.errors import Refusal

FORMAT = 1
MANIFEST = "manifest.json"
DUMP = "database.dump"
SECRET_KEY = "secret-key"
FILES = "files/"


def server_major() -> int:
    with connection.cursor() as cursor:
        cursor.execute("SHOW server_version_num")
        return int(cursor.fetchone()[0]) // 10_000


def connection_options() -> list[str]:
    database = connection.settings_dict
    parameters = {"host": database["HOST"], "port": database["PORT"], **database["OPTIONS"]}
    # It also ends a connection whose server is only slow to take what is sent, as one may be during a restore.
    parameters.pop("tcp_user_timeout", None)
    address = make_conninfo(dbname=database["NAME"], user=database["USER"] or None, **likeliest_first(parameters))
    return ["--no-password", "--dbname", address]


@contextmanager
def postgres_program(name: str, *arguments: str, **pipes: Any) -> Iterator[subprocess.Popen[bytes]]:
    """Runs the program of the server's own version, and refuses if it fails."""
    database = connection.settings_dict
    # Not among the arguments, which every user of the machine can read.
    password = {"PGPASSWORD": database["PASSWORD"]} if database["PASSWORD"] else {}
    command = [str(programs_folder(server_major()) / name), *arguments]
    with tempfile.TemporaryFile("w+") as errors:
        # A broken pipe means that the program gave up, and its own message says why.
        with (
            suppress(BrokenPipeError),
            subprocess.Popen(command, env=os.environ | password, stderr=errors, **pipes) as process,
        ):
            yield process
        if process.wait():
            errors.seek(0)
            raise Refusal(f"{name} failed: {' '.join(errors.read(1000).split())}")
