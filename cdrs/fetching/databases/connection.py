"""A read-only connection to someone else's database, on which no wait is without end."""

import os
import secrets
import socket
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import Enum, auto
from threading import Timer
from typing import ClassVar

from cdrs.fetching.addresses import Address
from cdrs.fetching.interface import CONNECT_SECONDS, FetchFailed

SSL_MODES = ("disable", "prefer", "require", "verify-full")
BLOCK_ROWS = 2000


class ColumnType(Enum):
    INSTANT = auto()  # a time that names its zone
    NUMBER = auto()
    OTHER = auto()


class Connection(ABC):
    """Statements take no parameters: names are quoted, and every value in them is one that we wrote."""

    errors: ClassVar[tuple[type[Exception], ...]]  # its library's
    usual_port: ClassVar[int]

    def __init__(self, address: Address, *, answer_seconds: float) -> None:
        self.address, self.port, self.answer_seconds = address, address.port or self.usual_port, answer_seconds
        self.database, self.ssl_mode = address.path.removeprefix("/"), address.options.get("sslmode", "prefer")
        # Between a row's cells. No caller can put it in a name, as it is new each time.
        self.separator = "\x1f" + secrets.token_urlsafe(4)
        self._socket: socket.socket | None = None
        self._is_late = False

    @abstractmethod
    def _open(self, password: str, *, public_only: bool) -> None:
        """Calls `_watch` as soon as it has a socket."""

    @abstractmethod
    def _close(self) -> None: ...

    @abstractmethod
    def _columns(self, statement: str) -> dict[str, ColumnType]: ...

    @abstractmethod
    def _blocks(self, statement: str) -> Iterator[list[bytes]]: ...

    @abstractmethod
    def _indexed_columns(self, table: str) -> set[str]: ...

    @abstractmethod
    def _cause(self, error: Exception) -> str: ...

    @abstractmethod
    def quoted(self, name: str) -> str: ...

    @abstractmethod
    def as_text(self, columns: Sequence[str]) -> str:
        """An expression: these quoted columns as an export writes them, NULL as nothing, with `separator` between."""

    @contextmanager
    def opened(self, password: str, *, public_only: bool) -> Iterator[None]:
        try:
            with self._waiting(CONNECT_SECONDS):
                self._open(password, public_only=public_only)
            yield
        finally:
            if self._socket:
                self._hang_up()
                self._socket.close()
                with suppress(OSError, *self.errors):
                    self._close()

    def columns(self, table: str) -> dict[str, ColumnType]:
        with self._waiting(self.answer_seconds):
            return self._columns(f"SELECT * FROM {table} LIMIT 0")

    def indexed_columns(self, table: str) -> set[str]:
        """Those that come first in an index."""
        with self._waiting(self.answer_seconds):
            return self._indexed_columns(table)

    def blocks(self, statement: str) -> Iterator[list[bytes]]:
        """The rows of a statement that selects one text, a few thousand at a time. Take them without delay."""
        with self._waiting(self.answer_seconds):
            yield from self._blocks(statement)

    def first(self, statement: str) -> str | None:
        texts = [text for block in self.blocks(statement) for text in block]
        return texts[0].decode(errors="replace") if texts else None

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
        try:
            yield
        except (OSError, *self.errors) as error:
            if self._is_late or isinstance(error, TimeoutError):
                raise FetchFailed(f"{place} did not answer within {seconds:g} seconds.") from None
            cause = (error.strerror or str(error)) if isinstance(error, OSError) else self._cause(error)
            raise FetchFailed(f"Could not read from {place}: {cause.strip().rstrip('.')}.") from None
        finally:
            timer.cancel()
