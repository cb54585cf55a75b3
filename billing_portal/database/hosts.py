"""Finds the primary among the several hosts of one database address.

libpq can do that alone, but it starts from the first host each time, and waits out every dead one on its way.
"""

import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import psycopg

# A host that takes this long to fail is not waited for again until it has answered in the background.
SILENT_AFTER_SECONDS = 1.5

Connect = Callable[[dict[str, Any]], psycopg.Connection[Any]]


class Host(NamedTuple):
    """libpq's parameters that hold a value for each host."""

    host: str
    hostaddr: str
    port: str

    def __str__(self) -> str:
        return f"{self.host or self.hostaddr}:{self.port or 5432}"


def hosts_in(parameters: Mapping[str, Any]) -> tuple[Host, ...]:
    """Raises ValueError if the lists differ in length. One port serves for all."""
    lists = [str(parameters.get(name) or "").split(",") for name in Host._fields]
    count = max(map(len, lists[:2]))
    names, addresses, ports = (values * count if values == [""] else values for values in lists)
    return tuple(map(Host._make, zip(names, addresses, ports * count if len(ports) == 1 else ports, strict=True)))


def with_hosts(parameters: Mapping[str, Any], *hosts: Host) -> dict[str, Any]:
    lists = {name: ",".join(values) for name, *values in zip(Host._fields, *hosts, strict=True) if any(values)}
    return {name: value for name, value in parameters.items() if name not in Host._fields} | lists


class HostFinder:
    """What this process has learnt of the hosts. Its threads share it."""

    def __init__(self, hosts: tuple[Host, ...]) -> None:
        self._hosts = hosts
        self._last_good = hosts[0]
        self._silent: set[Host] = set()
        self._checks: dict[Host, threading.Thread] = {}

    def likeliest_first(self) -> list[Host]:
        return sorted(self._hosts, key=lambda host: (host in self._silent, host != self._last_good))

    def connect(self, parameters: Mapping[str, Any], connect: Connect) -> psycopg.Connection[Any]:
        failures = []
        for host in self.likeliest_first():
            if host in self._silent:
                self._check_in_background(host, parameters)
                failures.append(f"{host}: it does not answer")
                continue
            try:
                connection = self._try(host, parameters, connect)
            except psycopg.OperationalError as error:
                cause = str(error).partition("\n")[0].rpartition("failed: ")[2]
                failures.append(f"{host}: {cause}")
            else:
                self._last_good = host
                return connection
        raise psycopg.OperationalError(f"none of its hosts can be used ({'; '.join(failures)})")

    def _try(self, host: Host, parameters: Mapping[str, Any], connect: Connect) -> psycopg.Connection[Any]:
        started = time.monotonic()
        try:
            connection = connect(with_hosts(parameters, host))
        except psycopg.OperationalError:
            is_silent = time.monotonic() - started > SILENT_AFTER_SECONDS
            (self._silent.add if is_silent else self._silent.discard)(host)
            raise
        self._silent.discard(host)
        return connection

    def _check_in_background(self, host: Host, parameters: Mapping[str, Any]) -> None:
        def check() -> None:
            with suppress(psycopg.OperationalError):
                self._try(host, parameters, lambda one_host: psycopg.connect(**one_host)).close()

        if not (host in self._checks and self._checks[host].is_alive()):
            self._checks[host] = thread = threading.Thread(target=check, name=f"checking {host}", daemon=True)
            thread.start()


@cache
def finder_of(hosts: tuple[Host, ...]) -> HostFinder:
    return HostFinder(hosts)


def likeliest_first(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """For a client that goes through the hosts by itself."""
    return with_hosts(parameters, *finder_of(hosts_in(parameters)).likeliest_first())
