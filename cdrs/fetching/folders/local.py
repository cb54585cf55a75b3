"""A folder on this machine, under one that BILLING_FETCH_FOLDERS lists."""

import os
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from django.conf import settings

from billing_portal.errors import Refusal
from cdrs.fetching.folders.folder import PIECE_BYTES, Entry, Folder, UnreadableFile
from cdrs.fetching.interface import FetchFailed

# Passing through a folder then needs no right to list it.
_PASSING = getattr(os, "O_PATH", os.O_RDONLY) | os.O_DIRECTORY | os.O_NOFOLLOW


def allowed_path(path: str) -> Path:
    """Where it really leads. The refusal is the same whether or not anything is there."""
    real = Path(os.path.realpath(path))
    if not any(real.is_relative_to(os.path.realpath(folder)) for folder in settings.FETCH_FOLDERS):
        remedy = "Whoever runs this server can add one there."
        raise Refusal(f"{path} does not lead into a folder of BILLING_FETCH_FOLDERS. {remedy}", field="fetch_url")
    return real


class LocalFolder(Folder):
    def __init__(self, path: str) -> None:
        self._choose(path, is_folder="*" not in os.path.basename(path) and not os.path.isfile(allowed_path(path)))

    def files(self) -> list[Entry]:
        names = []
        try:
            descriptor = _open(self.path)
            try:
                with os.scandir(descriptor) as found:
                    for count, each in enumerate(found, 1):
                        self._check_count(count)
                        names.append(each.name)
            finally:
                os.close(descriptor)
        except OSError as error:
            raise FetchFailed(f"Could not read {self.path}: {error.strerror}.") from None
        return [entry for name in names if self._is_wanted(name) and (entry := self._entry(name))]

    def pieces(self, entry: Entry, size: int) -> Iterator[bytes]:
        try:
            with suppress(FileNotFoundError), open(_open(os.path.join(self.path, entry.name)), "rb") as file:
                while size and (piece := file.read(min(size, PIECE_BYTES))):
                    size -= len(piece)
                    yield piece
        except OSError as error:
            raise UnreadableFile(f"{error.strerror}.") from None

    def look_again(self, entry: Entry) -> Entry | None:
        return self._entry(entry.name)

    def _entry(self, name: str) -> Entry | None:
        """A link that leads out of the listed folders is no file of ours."""
        with suppress(Refusal, OSError):
            status = allowed_path(os.path.join(self.path, name)).stat()
            if stat.S_ISREG(status.st_mode):
                return Entry(name, status.st_size, status.st_mtime)
        return None


def _open(path: str) -> int:
    """Part by part and following no link, so that none can be slipped in after the path was checked."""
    *folders, name = allowed_path(path).parts
    inside = os.open("/", _PASSING)
    try:
        for folder in folders[1:]:
            outside, inside = inside, os.open(folder, _PASSING, dir_fd=inside)
            os.close(outside)
        return os.open(name, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK, dir_fd=inside)
    finally:
        os.close(inside)
