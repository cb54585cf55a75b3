"""A streaming replica and PgBouncer, on loopback, beside a private database."""

import os
import shutil
import signal
import tempfile
from collections.abc import Iterator
from configparser import ConfigParser
from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
from psycopg.conninfo import conninfo_to_dict

from billing_portal.database.cluster import Cluster
from billing_portal.database.private import private_database
from testbed.processes import Background, free_port

SHIPPED_PGBOUNCER_SETTINGS = Path(__file__).parent.parent / "deploy/pgbouncer.ini"


@contextmanager
def streaming_replica(primary: str, data_folder: Path) -> Iterator[str]:
    """Yields the replica's connection string. The primary's folder must be open to the server's account."""
    replica = Cluster(data_folder)
    replica.make_folder()
    replica.create_if_missing()
    for entry in replica.files.iterdir():
        shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
    options = ["--dbname", primary, "--pgdata", str(replica.files), "--checkpoint=fast", "--no-sync"]
    replica.run("pg_basebackup", *options, "--write-recovery-conf")
    with private_database(data_folder) as address:
        yield address


@contextmanager
def pgbouncer(program: str, primary: str) -> Iterator[str]:
    """Runs it with the settings that we ship, but for addresses and passwords, and yields its URL."""
    port, target = free_port(), conninfo_to_dict(primary)
    settings = ConfigParser()
    settings.read(SHIPPED_PGBOUNCER_SETTINGS)
    settings["databases"]["billing"] = " ".join(f"{name}='{value}'" for name, value in target.items())
    del settings["pgbouncer"]["auth_file"]
    settings["pgbouncer"].update(listen_port=str(port), auth_type="any", unix_socket_dir="")
    # Like PostgreSQL it refuses to be root, and only the server's account can open the server's socket.
    account = ["--user", Path(str(target["host"])).owner()] if os.geteuid() == 0 else []
    with tempfile.NamedTemporaryFile("w", suffix=".ini") as file:
        settings.write(file)
        file.flush()
        with Background([program, *account, file.name]) as process:
            process.wait_for_output("process up")
            try:
                yield f"postgresql://billing@127.0.0.1:{port}/billing"
            finally:
                process.process.terminate()  # On SIGINT it would wait for its clients.


def kill_postgres(files: Path) -> None:
    """Every process of it at once, so that none can write out what it holds."""
    postmaster = int((files / "postmaster.pid").read_text().split()[0])
    os.kill(postmaster, signal.SIGSTOP)
    children = Path(f"/proc/{postmaster}/task/{postmaster}/children").read_text().split()
    for pid in (*map(int, children), postmaster):
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


def query(address: str, statement: str, *parameters: object) -> list[tuple]:
    with psycopg.connect(address, autocommit=True) as connection:
        cursor = connection.execute(statement, parameters or None)
        return cursor.fetchall() if cursor.description else []
