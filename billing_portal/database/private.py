"""Starts, joins and leaves the private PostgreSQL of a data folder."""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import IO

from django.conf import settings
from psycopg import pq
from psycopg.conninfo import make_conninfo

from billing_portal.database import location
from billing_portal.database.cluster import Cluster
from billing_portal.database.locks import is_locked, try_lock, wait_for_lock
from billing_portal.errors import Refusal

POLL_SECONDS = 0.02


def configured_database() -> AbstractContextManager[object]:
    """Keeps the settings' database up for the block: the private one, unless DATABASE_URL names a server."""
    return nullcontext() if settings.DATABASE_URL else private_database(settings.DATA_DIR)


@contextmanager
def private_database(data_folder: Path) -> Iterator[str]:
    """Yields the connection string. The last user to leave waits until the server has stopped."""
    cluster = Cluster(data_folder)
    address = make_conninfo(**location.private_parameters(data_folder))
    cluster.make_folder()
    try:
        with wait_for_lock(cluster.users_lock, shared=True):
            _wait_until_ready(cluster, address)
            yield address
    finally:
        _wait_for_stop_if_last(cluster)


def _answers(address: str) -> bool:
    return pq.PGconn.ping(address.encode()) == pq.Ping.OK


def _wait_until_ready(cluster: Cluster, address: str) -> None:
    # There is no deadline: recovery after a crash takes as long as it takes, and a server that fails ends its keeper.
    has_started = False
    while True:
        if keeper_lock := try_lock(cluster.keeper_lock):
            with keeper_lock:
                if has_started:
                    raise Refusal(f"The private database did not start: {_last_complaint(cluster)} (see {cluster.log})")
                if _answers(address):  # Its keeper was killed, so nothing else would ever stop it.
                    cluster.run("pg_ctl", "stop", "--mode", "fast")
                cluster.create_if_missing()
                _start_keeper(cluster, keeper_lock)
                has_started = True
        if _answers(address):
            return
        time.sleep(POLL_SECONDS)


def _start_keeper(cluster: Cluster, keeper_lock: IO[str]) -> None:
    cluster.programs()  # Any download, or its failure, is shown by this command rather than lost in the log.
    with cluster.log.open("a") as log:
        cluster.log.chmod(0o600)
        subprocess.Popen(
            [sys.executable, "-m", "billing_portal.database.keeper", cluster.data_folder, str(keeper_lock.fileno())],
            cwd=Path(__file__).parents[2],
            pass_fds=[keeper_lock.fileno()],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            # Ctrl-C on this command must not take the database from the others.
            start_new_session=True,
        )


def _last_complaint(cluster: Cluster) -> str:
    lines = cluster.log.read_text(errors="replace").splitlines()[-10:] or ["it gave no reason"]
    return next((line for line in reversed(lines) if "FATAL" in line), lines[-1])


def _wait_for_stop_if_last(cluster: Cluster) -> None:
    if not cluster.folder.exists():
        return
    while is_locked(cluster.keeper_lock) and not is_locked(cluster.users_lock):
        time.sleep(POLL_SECONDS)
    # Other commands share this lock, but a keeper that is stopping the server holds it alone.
    wait_for_lock(cluster.users_lock, shared=True).close()
