"""What both kinds of folder offer, and which of their files are ours to read."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from posixpath import split

from billing_portal.errors import Refusal
from cdrs.fetching.interface import FetchFailed

MAX_ENTRIES = 100_000
PIECE_BYTES = 4 * 1024**2

_HIDDEN = (".", "~$")
_HALF_WRITTEN = (".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".uploading", ".lock", "~")
_LAST_SECOND = 2**32


class UnreadableFile(Refusal):
    """The folder's other files may be fine."""


@dataclass(frozen=True)
class Entry:
    name: str
    size: int
    modified: float

    @property
    def label(self) -> str:
        """Its name, fit to be stored and shown."""
        return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in self.name)[-255:]

    @property
    def stamp(self) -> str:
        return f"{self.size} {self.modified}"

    @property
    def modified_at(self) -> datetime:
        return datetime.fromtimestamp(min(max(self.modified, 0), _LAST_SECOND), UTC)


class Folder(ABC):
    """An address names a folder, a file, or files by a pattern in its last part. Subfolders are not entered."""

    path: str
    pattern: str

    @abstractmethod
    def files(self) -> list[Entry]:
        """The ordinary files among the `_wanted` names."""

    @abstractmethod
    def pieces(self, entry: Entry, size: int) -> Iterator[bytes]:
        """Its first `size` bytes, or fewer if it has shrunk or gone."""

    @abstractmethod
    def look_again(self, entry: Entry) -> Entry | None: ...

    def _choose(self, path: str, *, is_folder: bool) -> None:
        self.path, self.pattern = (path, "*") if is_folder else split(path)

    def _is_wanted(self, name: str) -> bool:
        is_finished = not (name.startswith(_HIDDEN) or name.lower().endswith(_HALF_WRITTEN))
        return is_finished and "/" not in name and fnmatchcase(name.lower(), self.pattern.lower().replace("[", "[[]"))

    def _check_count(self, count: int) -> None:
        if count > MAX_ENTRIES:
            raise FetchFailed(f"{self.path} holds over {MAX_ENTRIES:,} files, which is the limit. Move old ones away.")
