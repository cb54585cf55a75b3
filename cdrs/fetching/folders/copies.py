"""Our own copy of a file, which stays as it is while it is read."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO

from cdrs.fetching.folders.folder import Entry, Folder

_LONGEST_LINE = 1024**2
_PACKED = (b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_LINE_ENDS = (b"\n", b"\r", b"\n\0", b"\r\0", b"\x1a")


class Copy:
    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.size = file, file.tell()
        self.is_text = not self._read(0, 4).startswith(_PACKED)

    @property
    def ends_in_mid_line(self) -> bool:
        return self.is_text and not self._read(max(0, self.size - 2), 2).endswith(_LINE_ENDS)

    def drop_unfinished_line(self) -> None:
        start = max(0, self.size - _LONGEST_LINE)
        line_end = b"\n\0" if self._read(0, 2) == b"\xff\xfe" else b"\n"
        at = self._read(start, _LONGEST_LINE).rfind(line_end)
        self.size = self.file.truncate(start + at + len(line_end) if at >= 0 else 0)

    def digest(self) -> str:
        digest = hashlib.sha256()
        self.file.seek(0)
        while piece := self.file.read(_LONGEST_LINE):
            digest.update(piece)
        self.file.seek(0)
        return digest.hexdigest()

    def _read(self, start: int, size: int) -> bytes:
        self.file.flush()
        return os.pread(self.file.fileno(), size, start)


@contextmanager
def copy_of(folder: Folder, entry: Entry, size: int) -> Iterator[Copy]:
    with TemporaryFile() as file:
        file.writelines(folder.pieces(entry, size))
        yield Copy(file)
