"""Reads the new lines of a file that a switch appends to and that is rotated, as Asterisk's Master.csv is."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from billing_portal.errors import Refusal
from cdrs.intake.files.flags import open_named_file

_PIECE_BYTES = 4 * 1024**2
_OPENING_BYTES = 512

Piece = tuple[int, bytes]  # whole lines, and the number of the first


class GrowingFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.file: IO[bytes] = open_named_file(path)
        self._offset, self._line, self._opening = 0, 1, b""

    def new_lines(self) -> Iterator[Piece]:
        """All that was written since the last call, but for a line that is not finished."""
        # Looked at first, so that the old file is read to its end after the switch has left it.
        was_replaced = self._was_replaced()
        if not os.pread(self.file.fileno(), _OPENING_BYTES, 0).startswith(self._opening) or self._size() < self._offset:
            self._start_over()
        yield from self._whole_lines()
        if was_replaced:
            yield from self.unfinished_line()
            self.file.close()
            self.file = open_named_file(self.path)
            self._start_over()
            yield from self._whole_lines()

    def unfinished_line(self) -> Iterator[Piece]:
        rest = os.pread(self.file.fileno(), _PIECE_BYTES, self._offset)
        if rest.strip() and b"\n" not in rest:
            yield self._line, rest

    def _whole_lines(self) -> Iterator[Piece]:
        while data := os.pread(self.file.fileno(), _PIECE_BYTES, self._offset):
            lines = data[: data.rfind(b"\n") + 1]
            if not lines:
                if len(data) == _PIECE_BYTES:
                    raise Refusal(f"{self.path}, line {self._line}: the line has no end. Is this a file of calls?")
                return
            if lines.strip():
                yield self._line, lines
            self._opening = self._opening or lines[:_OPENING_BYTES]
            self._offset += len(lines)
            self._line += lines.count(b"\n")

    def _start_over(self) -> None:
        self._offset, self._line, self._opening = 0, 1, b""

    def _size(self) -> int:
        return os.fstat(self.file.fileno()).st_size

    def _was_replaced(self) -> bool:
        try:
            status = self.path.stat()
        except FileNotFoundError:
            return False
        # A switch may go on writing to the old file until it first writes to the new one.
        return status.st_size > 0 and not os.path.samestat(status, os.fstat(self.file.fileno()))
