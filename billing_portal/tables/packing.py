"""Reaches the bytes inside a plain file, a gzip file or a zip of one file, within the size limits."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any

from billing_portal.database.outages import is_disk_full
from billing_portal.errors import Refusal
from billing_portal.tables.limits import Limits

ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_GZIP_MAGIC = b"\x1f\x8b"
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError)


class Content:
    """A file's unpacked bytes, which can be read from the start any number of times."""

    def __init__(self, file: IO[bytes], name: str, limits: Limits) -> None:
        self.name = name
        self._file = file
        self._limits = limits
        self._size = file.seek(0, io.SEEK_END)
        limits.check_file(name, self._size)
        with refusing_damage(self.name):
            self._unpack = self._choose_unpacker()

    def open(self) -> io.BufferedReader:
        self._file.seek(0)
        with refusing_damage(self.name):
            stream = self._unpack()
        unpacked = 0

        def read(size: int) -> bytes:
            nonlocal unpacked
            with refusing_damage(self.name):
                data: bytes = stream.read(size)
            unpacked += len(data)
            self._limits.check_unpacked(self.name, packed=self._size, unpacked=unpacked)
            return data

        return io.BufferedReader(_ReadingFrom(read), 64 * 1024)

    def fraction_read(self) -> float:
        return min(1.0, self._file.tell() / max(1, self._size))

    def _choose_unpacker(self) -> Callable[[], Any]:
        self._file.seek(0)
        magic = self._file.read(4)
        if magic.startswith(_GZIP_MAGIC):
            return lambda: gzip.GzipFile(fileobj=self._file, mode="rb")
        if magic not in ZIP_MAGIC:
            return lambda: self._file
        archive = zipfile.ZipFile(self._file)
        members = packed_files(archive, self.name, self._size, self._limits)
        if members is None:
            return lambda: self._file
        if len(members) != 1:
            raise Refusal(f"{self.name} holds {len(members)} files. Unpack it and send one file at a time.")
        return lambda: archive.open(members[0])


def packed_files(archive: zipfile.ZipFile, name: str, size: int, limits: Limits) -> list[zipfile.ZipInfo] | None:
    """The files that someone put in a zip, or None if the zip is a workbook."""
    limits.check_unpacked(name, packed=size, unpacked=sum(member.file_size for member in archive.infolist()))
    if _WORKBOOK_PARTS.intersection(archive.namelist()):
        return None
    members = [member for member in archive.infolist() if not _is_clutter(member.filename)]
    if any(member.flag_bits & 1 for member in members):
        raise Refusal(f"{name} needs a password. Unpack it and send what is inside.")
    # The other methods unpack a whole block at once, however large, before any limit can be checked.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise Refusal(f"{name} uses an unusual kind of compression. Unpack it and send what is inside.")
    return members


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        if is_disk_full(error):
            raise
        raise Refusal(f"{name} is damaged or incomplete. Copy or download it again.") from None


def _is_clutter(member_name: str) -> bool:
    name = PurePosixPath(member_name).name
    return member_name.endswith("/") or member_name.startswith("__MACOSX/") or name[:1] == "." or name == "Thumbs.db"


class _ReadingFrom(io.RawIOBase):
    """A stream over a function. Closing it leaves the file beneath open for the next pass."""

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read = read

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
