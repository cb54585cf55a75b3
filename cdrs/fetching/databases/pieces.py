"""One stretch of a table, copied to a temporary file so that the other database never waits for ours."""

import os
from array import array
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import blake2b
from itertools import accumulate
from tempfile import TemporaryFile
from typing import IO, Any

from cdrs.fetching.databases.table import CallTable
from cdrs.intake.mappings import open_call_file
from cdrs.readers import CallFile
from cdrs.record import CallRecord, Row

DIGEST_BYTES = 8

_EMPTY_DIGEST = blake2b(digest_size=DIGEST_BYTES)


class Piece:
    calls: CallFile

    def __init__(self, file: IO[bytes], header: bytes, blocks: Iterable[list[bytes]]) -> None:
        self._file, self._line_ends = file, array("Q", [0, file.write(header)])
        for lines in blocks:
            file.write(b"\n".join(lines) + b"\n")
            self._line_ends.extend(accumulate((len(line) + 1 for line in lines), initial=self._line_ends.pop()))
        file.flush()

    def digest(self, row: Row) -> bytes:
        """A call is the same if it bills the same, though its switch has since added a note or a recording."""
        digest = _EMPTY_DIGEST.copy()
        if isinstance(row, CallRecord):
            digest.update(f"{row.uuid} {row.duration_seconds} {row.destination_number}".encode())
        else:
            start, end = self._line_ends[row.line - 1 : row.line + 1]
            digest.update(type(row).__name__.encode() + os.pread(self._file.fileno(), end - start, start))
        return digest.digest()


@contextmanager
def open_piece(table: CallTable, blocks: Iterable[list[bytes]], options: Mapping[str, Any]) -> Iterator[Piece]:
    reading = {**options, "format": table.layout.format, "columns": table.layout.columns, "is_fetched": True}
    with TemporaryFile() as file:
        piece = Piece(file, table.header, blocks)
        with open_call_file(file, reading, name=table.name, remember=False) as piece.calls:
            yield piece
