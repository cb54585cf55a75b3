"""The parent process of a private PostgreSQL. It restarts a server that dies, and stops it once no command uses it.

Every command holds a shared lock on one file, so the exclusive lock comes free when the last one ends, even by SIGKILL.
"""

import os
import signal
import sys
import threading
from pathlib import Path
from typing import IO

from billing_portal.database.cluster import Cluster
from billing_portal.database.locks import wait_for_lock

COULD_NOT_START = 1


def keep(cluster: Cluster, keeper_lock: int) -> None:
    should_stop = threading.Event()
    held: list[IO[str]] = []

    def wait_until_unused() -> None:
        # Held until we exit, so that a command which starts meanwhile waits, and then starts a new server.
        held.append(wait_for_lock(cluster.users_lock))
        should_stop.set()

    signal.signal(signal.SIGTERM, lambda *_: should_stop.set())
    threading.Thread(target=wait_until_unused, daemon=True).start()

    server = cluster.spawn("postgres")
    is_first_start = True
    while not should_stop.wait(0.5):
        if server.poll() is None:
            continue
        if is_first_start and server.returncode == COULD_NOT_START:
            break
        server, is_first_start = cluster.spawn("postgres"), False
    server.send_signal(signal.SIGINT)  # PostgreSQL's "fast" shutdown, which ends with a checkpoint.
    server.wait()
    os.close(keeper_lock)
    os._exit(0)


if __name__ == "__main__":
    keep(Cluster(Path(sys.argv[1])), int(sys.argv[2]))
