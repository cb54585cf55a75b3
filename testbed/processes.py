"""Runs the real `billing-portal` in other processes, on loopback. Benchmarks, the fault run and tests share this."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self, TypeVar

from psycopg.conninfo import make_conninfo

COMMAND = [sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py")]
ADMIN_EMAIL = "admin@example.com"
ADMIN_PASSWORD = "correct-horse-battery"

Result = TypeVar("Result")


def environment_for(data_folder: Path, **variables: str) -> dict[str, str]:
    """This process's environment, less all that could point a command at real books or a real mail server."""
    ours = ("BILLING_", "DATABASE_", "DJANGO_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {
        "BILLING_DATA_DIR": str(data_folder),
        "BILLING_ADMIN_EMAIL": ADMIN_EMAIL,
        "BILLING_ADMIN_PASSWORD": ADMIN_PASSWORD,
        **variables,
    }


def run_command(*arguments: object, environment: Mapping[str, str]) -> subprocess.CompletedProcess[str]:
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition: Callable[[], Result | None], *, seconds: float = 90, what: str = "the condition") -> Result:
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(0.1)
    return result


class Background:
    """A program in a process group of its own, so that it and its children can be signalled as a terminal would."""

    def __init__(self, command: list[str], environment: Mapping[str, str] | None = None, **options: Any) -> None:
        self._output = tempfile.TemporaryFile("a+")  # noqa: SIM115
        self.process = subprocess.Popen(
            command,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=self._output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            **options,
        )

    @property
    def output(self) -> str:
        descriptor = self._output.fileno()
        return os.pread(descriptor, os.fstat(descriptor).st_size, 0).decode(errors="replace")

    def wait_for_output(self, pattern: str) -> re.Match[str]:
        wait_until(lambda: re.search(pattern, self.output) or self.process.poll() is not None, what=pattern)
        if match := re.search(pattern, self.output):
            return match
        raise RuntimeError(f"It ended with status {self.process.returncode}:\n{self.output}")

    def signal_all(self, number: int) -> int:
        """Signals the whole group, and returns the program's exit status."""
        if self.process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, number)
        return self.process.wait(timeout=60)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            self.signal_all(signal.SIGINT)
        finally:
            self.signal_all(signal.SIGKILL)


class Server(Background):
    """`billing-portal serve` on a free port, unless the options name one."""

    def __init__(self, *options: str, environment: Mapping[str, str]) -> None:
        super().__init__([*COMMAND, "serve", "--port", "0", *options], environment)

    @property
    def url(self) -> str:
        """Waits until the server has started."""
        return self.wait_for_output(r"is at (http://\S+)")[1]


class Worker(Background):
    def __init__(self, *options: str, environment: Mapping[str, str]) -> None:
        super().__init__([*COMMAND, "worker", *options], environment)


def address_of_this_database() -> str:
    """The connection string of the database that Django in this process uses."""
    from django.db import connection

    database = connection.settings_dict
    parts = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}
    return make_conninfo(**{part: database[key] for part, key in parts.items() if database[key]})


@contextmanager
def server_on_this_database(*options: str, **variables: str) -> Iterator[Server]:
    """The real server, on the database and stored files that Django in this process uses."""
    from django.conf import settings

    shared = {
        "DATABASE_URL": address_of_this_database(),
        "BILLING_SECRET_KEY": settings.SECRET_KEY,
        "BILLING_STORAGE_OPTIONS": json.dumps({"location": str(settings.MEDIA_ROOT)}),
    }
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(*options, environment=environment_for(Path(folder), **shared | variables)) as server,
    ):
        server.wait_for_output("is at")
        yield server
