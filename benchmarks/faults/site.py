"""Two web nodes and two workers on one database, and the faults that can befall them."""

import os
import random
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from billing_portal.database.cluster import Cluster
from testbed.databases import kill_postgres
from testbed.processes import Background, Server, Worker, free_port, wait_until

UPLOAD_DISK_MEGABYTES = 256


class Site:
    def __init__(self, data_folder: Path, running: ExitStack) -> None:
        self.data_folder = data_folder
        self.running = running
        self.upload_disk = running.enter_context(_small_disk(data_folder / "files"))
        self.ports = [free_port(), free_port()]
        self.urls = [f"http://127.0.0.1:{port}" for port in self.ports]
        self.nodes = [self._start_node(port) for port in self.ports]
        self.workers = [self._start(Worker(environment=os.environ)) for _ in range(2)]
        for node in self.nodes:
            node.wait_for_output("is at")

    def kill_node(self) -> None:
        which = random.randrange(len(self.nodes))
        self.nodes[which].signal_all(signal.SIGKILL)
        time.sleep(0.2)  # Its children die a moment after it, and hold the port until then.
        self.nodes[which] = self._start_node(self.ports[which])
        self.nodes[which].wait_for_output("is at")

    def kill_worker(self) -> None:
        which = random.randrange(len(self.workers))
        self.workers[which].signal_all(signal.SIGKILL)
        self.workers[which] = self._start(Worker(environment=os.environ))
        self.workers[which].wait_for_output("is running")

    def kill_database(self) -> None:
        """It is not restarted from here."""
        kill_postgres(Cluster(self.data_folder).files)

    def fill_disk(self, until: Callable[[], bool]) -> None:
        assert self.upload_disk
        filler = self.upload_disk / "filler"

        def is_met() -> bool:
            # Filled again each time, since a worker that finishes an import makes room.
            with suppress(OSError), filler.open("ab", buffering=0) as file:
                for _ in range(UPLOAD_DISK_MEGABYTES + 1):
                    file.write(bytes(2**20))
            return until()

        wait_until(is_met, what="an upload to meet the full disk")
        filler.unlink()

    def _start_node(self, port: int) -> Background:
        return self._start(Server("--no-worker", "--processes=1", f"--port={port}", environment=os.environ))

    def _start(self, process: Background) -> Background:
        return self.running.enter_context(process)


@contextmanager
def _small_disk(folder: Path) -> Iterator[Path | None]:
    """A file system of its own for uploads, or None where this user may not mount one."""
    folder.mkdir(exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", f"size={UPLOAD_DISK_MEGABYTES}m", "tmpfs", str(folder)]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        yield None
        return
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", str(folder)], check=True)
