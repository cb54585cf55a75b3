"""Which of a folder's files are new and whole, each taken once."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import IO, Generic, TypeVar

from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.tables.limits import Limits
from cdrs.fetching.folders.copies import Copy, copy_of
from cdrs.fetching.folders.folder import Entry, Folder
from cdrs.fetching.interface import FetchFailed
from cdrs.fetching.running import one_line
from cdrs.models.fetches import SeenFile

FILES_PER_FETCH = 1000
LIMITS = Limits()
REST = timedelta(minutes=1)  # A file that changed more lately is still being written.
LONG_REST = timedelta(minutes=10)
CLOCK_DOUBT = timedelta(days=1)  # how wrong the other machine's clock or zone may be

Seen = TypeVar("Seen", bound=SeenFile)


def files_since(folder: Folder, since: datetime | None) -> list[Entry]:
    """The oldest first."""
    files = (each for each in folder.files() if each.size and not (since and each.modified_at + CLOCK_DOUBT < since))
    return sorted(files, key=lambda entry: (entry.modified, entry.name))


class FolderWalk(ABC, Generic[Seen]):
    takes_growing_files = False  # the whole lines of one that never rests, such as a busy switch's Master.csv

    def __init__(self, folder: Folder, seen: Iterable[Seen], since: datetime | None) -> None:
        self.folder, self.seen = folder, {each.name: each for each in seen}
        self.entries = files_since(folder, since)
        self.warnings: list[str] = []
        self._by_digest = {each.digest: each for each in self.seen.values() if not each.problem}
        self._copies = 0

    @abstractmethod
    def new_note(self, name: str) -> Seen: ...

    @abstractmethod
    def take(self, seen: Seen, file: IO[bytes]) -> None:
        """`seen` is saved afterwards. What must not be made twice saves it too, in the same transaction."""

    @abstractmethod
    def link(self, seen: Seen, twin: Seen) -> None:
        """The file was taken before under another name."""

    @property
    def newest_at(self) -> datetime | None:
        return self.entries[-1].modified_at if self.entries else None

    def run(self) -> None:
        for entry in self.entries:
            seen = self.seen[entry.label] = self.seen.get(entry.label) or self.new_note(entry.label)
            if seen.stamp == entry.stamp:
                continue
            if self._copies >= FILES_PER_FETCH:
                self.warnings.append(f"A fetch takes {FILES_PER_FETCH:,} files. The next one goes on with the rest.")
                break
            try:
                self._look_at(entry, seen)
            except FetchFailed:
                raise
            except Refusal as refusal:
                seen.problem = one_line(refusal.message)
            seen.save()
        if waiting := [each.name for each in self._listed() if each.waiting_since and not each.problem]:
            self.warnings.append(f"{_some(waiting)} may still be written to. A later fetch looks again.")

    def require_all_read(self) -> None:
        if unread := [each for each in self._listed() if each.problem]:
            raise FetchFailed(
                f"{_some([each.name for each in unread])} could not be read: {unread[0].problem} "
                "Other files are still taken. To leave one out, end the address in a pattern such as /*.csv."
            )

    def _listed(self) -> list[Seen]:
        return [self.seen[entry.label] for entry in self.entries if entry.label in self.seen]

    def _look_at(self, entry: Entry, seen: Seen) -> None:
        now = timezone.now()
        if seen.waiting_stamp != entry.stamp or not seen.unchanged_since:
            seen.waiting_stamp, seen.unchanged_since = entry.stamp, now
        seen.waiting_since = seen.waiting_since or now
        has_rested = now - min(entry.modified_at, seen.unchanged_since) >= REST
        # A stalled upload stops in mid-line, where 120 seconds may read as 12. So do some finished files.
        has_rested_long = now - seen.unchanged_since >= LONG_REST or now - entry.modified_at >= CLOCK_DOUBT
        never_rests = self.takes_growing_files and now - seen.waiting_since >= LONG_REST
        if not (has_rested or never_rests):
            return
        LIMITS.check_file("It", entry.size)
        with copy_of(self.folder, entry, entry.size) as copy:
            self._copies += 1
            if copy.size != entry.size:
                return
            is_still = has_rested and self.folder.look_again(entry) == entry
            if is_still and (has_rested_long or not copy.ends_in_mid_line):
                seen.stamp, seen.waiting_stamp, seen.waiting_since = entry.stamp, "", None
            elif never_rests and copy.is_text:
                copy.drop_unfinished_line()
            else:
                return
            if copy.size:
                self._take_once(seen, copy)

    def _take_once(self, seen: Seen, copy: Copy) -> None:
        digest = copy.digest()
        twin = self._by_digest.get(digest)
        is_known = twin is not None and twin.digest == digest
        seen.digest, seen.problem = digest, ""
        if twin and is_known:
            self.link(seen, twin)
        else:
            seen.taken_at = timezone.now()
            self.take(seen, copy.file)
            self._by_digest[digest] = seen


def _some(names: list[str]) -> str:
    return names[0] + (f" and {len(names) - 1:,} more" if names[1:] else "")
