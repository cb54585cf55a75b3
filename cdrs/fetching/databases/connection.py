"""A read-only connection to someone else's database, on which no wait is without end."""

import secrets
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from enum import Enum, auto

from cdrs.fetching.addresses import Address
from cdrs.fetching.remote import Remote

SSL_MODES = ("disable", "prefer", "require", "verify-full")
BLOCK_ROWS = 2000


class ColumnType(Enum):
    INSTANT = auto()  # a time that names its zone
    NUMBER = auto()
    OTHER = auto()


class Connection(Remote):
    """Statements take no parameters: names are quoted, and every value in them is one that we wrote."""

    def __init__(self, address: Address, *, answer_seconds: float) -> None:
        super().__init__(address, answer_seconds=answer_seconds)
        self.database, self.ssl_mode = address.path.removeprefix("/"), address.options.get("sslmode", "prefer")
        # Between a row's cells. No caller can put it in a name, as it is new each time.
        self.separator = "\x1f" + secrets.token_urlsafe(4)

    @abstractmethod
    def _columns(self, statement: str) -> dict[str, ColumnType]: ...

    @abstractmethod
    def _blocks(self, statement: str) -> Iterator[list[bytes]]: ...

    @abstractmethod
    def _indexed_columns(self, table: str) -> set[str]: ...

    @abstractmethod
    def quoted(self, name: str) -> str: ...

    @abstractmethod
    def as_text(self, columns: Sequence[str]) -> str:
        """An expression: these quoted columns as an export writes them, NULL as nothing, with `separator` between."""

    def columns(self, table: str) -> dict[str, ColumnType]:
        with self._waiting(self.answer_seconds):
            return self._columns(f"SELECT * FROM {table} LIMIT 0")

    def indexed_columns(self, table: str) -> set[str]:
        """Those that come first in an index."""
        with self._waiting(self.answer_seconds):
            return self._indexed_columns(table)

    def blocks(self, statement: str) -> Iterator[list[bytes]]:
        """The rows of a statement that selects one text, a few thousand at a time. Take them without delay."""
        blocks = self._blocks(statement)
        while True:
            # For each block, or a whole piece could never cross a slow line in time.
            with self._waiting(self.answer_seconds):
                block = next(blocks, None)
            if block is None:
                return
            yield block

    def first(self, statement: str) -> str | None:
        texts = [text for block in self.blocks(statement) for text in block]
        return texts[0].decode(errors="replace") if texts else None
