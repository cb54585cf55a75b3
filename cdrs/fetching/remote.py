"""A connection to someone else's server, on which no wait is without end."""

import os
import socket
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Timer
from typing import ClassVar

from billing_portal import outbound
from cdrs.fetching.addresses import Address
from cdrs.fetching.interface import CONNECT_SECONDS, FetchFailed


class Remote(ABC):
    errors: ClassVar[tuple[type[Exception], ...]]  # its library's
    usual_port: ClassVar[int]

    def __init__(self, address: Address, *, answer_seconds: float) -> None:
        self.address, self.port, self.answer_seconds = address, address.port or self.usual_port, answer_seconds
        self._socket: socket.socket | None = None
        self._is_late = False

    @abstractmethod
    def _open(self, password: str, *, public_only: bool) -> None:
        """Gets its socket from `_connect`, or calls `_watch` as soon as it has one."""

    @abstractmethod
    def _close(self) -> None: ...

    @abstractmethod
    def _cause(self, error: Exception) -> str: ...

    @contextmanager
    def opened(self, password: str, *, public_only: bool) -> Iterator[None]:
        try:
            with self._waiting(CONNECT_SECONDS):
                self._open(password, public_only=public_only)
            yield
        finally:
            if self._socket:
                # Without a goodbye, MariaDB would log an aborted connection for every fetch.
                with suppress(FetchFailed), self._waiting(CONNECT_SECONDS):
                    self._close()
                self._hang_up()
                self._socket.close()

    def _connect(self, *, public_only: bool) -> socket.socket:
        connection = outbound.connect(self.address.host, self.port, public_only=public_only, timeout=CONNECT_SECONDS)
        self._watch(connection.fileno())
        connection.settimeout(self.answer_seconds)
        return connection

    def _watch(self, descriptor: int) -> None:
        self._socket = socket.socket(fileno=os.dup(descriptor))
        if self._is_late:  # Finding the host took all the time.
            self._hang_up()

    def _give_up(self) -> None:
        self._is_late = True
        self._hang_up()

    def _hang_up(self) -> None:
        if self._socket:
            with suppress(OSError):
                self._socket.shutdown(socket.SHUT_RDWR)

    @contextmanager
    def _waiting(self, seconds: float) -> Iterator[None]:
        """A server that has frozen keeps its connections alive, and enforces no time limit of its own."""
        timer = Timer(seconds, self._give_up)
        timer.daemon = True
        timer.start()
        place = f"{self.address.host}:{self.port}"
        failures: tuple[type[Exception], ...] = (OSError, *self.errors)
        try:
            yield
        except failures as error:
            if self._is_late or isinstance(error, TimeoutError):
                raise FetchFailed(f"{place} did not answer within {seconds:g} seconds.") from None
            cause = (error.strerror or str(error)) if isinstance(error, OSError) else self._cause(error)
            raise FetchFailed(f"Could not read from {place}: {cause.strip().rstrip('.')}.") from None
        finally:
            timer.cancel()
