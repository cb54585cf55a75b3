"""One stretch of a table, copied to a temporary file so that the other database never waits for ours."""

import os
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import blake2b
from itertools import accumulate
from tempfile import TemporaryFile
from typing import IO, Any

from cdrs.fetching.databases.table import CallTable
from cdrs.intake.files.mappings import open_call_file
from cdrs.readers import CallFile
from cdrs.readers.identity import is_of_whole_row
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

    def rows_not_in(self, taken: Counter[bytes]) -> Iterator[tuple[Row, bytes]]:
        """Each with the digests by which a later fetch will know it.

        Where an id is derived from the whole row, a note or a new column gives a taken call another id. So a row that
        bills like a taken one is new only if the table now has more such rows than were taken.
        """
        is_mapped = self.calls.format == "table"
        alike: list[tuple[Row, bytes, bytes]] = []
        met: Counter[bytes] = Counter()
        for row in self.calls.rows:
            if isinstance(row, CallRecord):
                digest = _digest(f"{row.uuid} {row.duration_seconds} {row.destination_number}".encode())
                likeness = _likeness(row) if is_mapped or is_of_whole_row(row.uuid) else b""
            else:
                digest, likeness = _digest(type(row).__name__.encode() + self._line(row.line)), b""
            if digest in taken:
                met[likeness] += 1
            elif likeness in taken:
                alike.append((row, digest, likeness))
            else:
                yield row, digest + likeness
        for row, digest, likeness in alike:
            met[likeness] += 1
            if met[likeness] > taken[likeness]:
                yield row, digest + likeness

    def _line(self, number: int) -> bytes:
        start, end = self._line_ends[number - 1 : number + 1]
        return os.pread(self._file.fileno(), end - start, start)


def _likeness(call: CallRecord) -> bytes:
    parts = (call.started_at.timestamp(), call.caller_number, call.destination_number, call.duration_seconds)
    return _digest(repr(parts).encode())


def _digest(content: bytes) -> bytes:
    digest = _EMPTY_DIGEST.copy()
    digest.update(content)
    return digest.digest()


@contextmanager
def open_piece(table: CallTable, blocks: Iterable[list[bytes]], options: Mapping[str, Any]) -> Iterator[Piece]:
    reading = {**options, "format": table.layout.format, "columns": table.layout.columns, "is_fetched": True}
    with TemporaryFile() as file:
        piece = Piece(file, table.header, blocks)
        with open_call_file(file, reading, name=table.name, remember=False) as piece.calls:
            yield piece
