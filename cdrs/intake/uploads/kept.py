"""The steps of any uploaded file of calls: keep it, ask what it leaves open, read it, and forget it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from typing import IO, Any, Generic, Protocol, TypeVar
from uuid import uuid4

from django.core.files import File
from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.intake.files.mappings import open_call_file
from cdrs.intake.uploads.questions import what_is_asked

SMALL_FILE_BYTES = 1024**2
KEPT_UNREAD_FOR = timedelta(days=7)
NEEDS_ANSWERS, FAILED = "needs_answers", "failed"

_TIME_FOR_A_SMALL_FILE = timedelta(minutes=1)


class Upload(Protocol):
    """A model's row that holds the file until it is read. Its statuses include NEEDS_ANSWERS and FAILED."""

    name: Any
    file: Any
    options: Any
    status: Any
    asked: Any

    def save(self, *, update_fields: Iterable[str] | None = None) -> None: ...


Row = TypeVar("Row", bound=Upload)


class KeptUploads(ABC, Generic[Row]):
    """A subclass says what reading a file means, and where its rows are."""

    queued_status: str
    unanswered_statuses: tuple[str, ...] = (NEEDS_ANSWERS,)

    @abstractmethod
    def read_options(self, upload: Row) -> Mapping[str, Any]: ...

    @abstractmethod
    def queue(self, upload: Row, at: datetime) -> None:
        """Defers a job that calls `read`."""

    @abstractmethod
    def is_due(self, upload: Row) -> bool: ...

    @abstractmethod
    def work_on(self, upload: Row, file: IO[bytes]) -> None: ...

    @abstractmethod
    def set_status(self, upload: Row, status: str, **changes: Any) -> None: ...

    @abstractmethod
    def untouched_since(self, moment: datetime) -> Iterable[Row]:
        """Those that still have their file."""

    def is_quick(self, upload: Row) -> bool:
        """Whether it can be read while its sender waits."""
        return bool(upload.file.size <= SMALL_FILE_BYTES)

    def is_finished(self, upload: Row) -> bool:
        """Whether, once it has been read, its file is of no more use."""
        return True

    def check(self, upload: Row, file: "File[bytes]") -> None:
        """Raises what opening it would: a question, or a refusal."""
        with open_call_file(file.file or file, self.read_options(upload), name=upload.name, remember=False):
            pass

    def accept(self, upload: Row, file: "File[bytes]") -> None:
        """A file that cannot be read at all is refused, and leaves no row behind."""
        with suppress(NeedsAnswers):
            self.check(upload, file)
        upload.file.save(uuid4().hex, file, save=False)
        self._start(upload)

    def answer(self, upload: Row, answers: Mapping[str, str]) -> None:
        if upload.status != NEEDS_ANSWERS:
            return
        upload.options |= answers
        with upload.file.open("rb") as file, suppress(NeedsAnswers):
            self.check(upload, file)
        self._start(upload)

    def read(self, upload: Row) -> None:
        """Safe to repeat. How it ended is on the row."""
        if not (upload.file and self.is_due(upload)):
            return
        try:
            with upload.file.storage.open(upload.file.name, "rb") as file:
                self.work_on(upload, file.file or file)
        except NeedsAnswers as needs:
            self.set_status(upload, NEEDS_ANSWERS, asked=what_is_asked(needs), error="")
            return
        except Refusal as refusal:
            self.set_status(upload, FAILED, error=refusal.message)
        if self.is_finished(upload):
            self._forget_file(upload)

    def forget_abandoned(self) -> None:
        for upload in self.untouched_since(timezone.now() - KEPT_UNREAD_FOR):
            if upload.status in self.unanswered_statuses:
                self.set_status(upload, FAILED, asked=None, error="Nobody answered in a week. Upload the file again.")
            if upload.status != self.queued_status:
                self._forget_file(upload)

    def enqueue(self, upload: Row) -> bool:
        """True if the caller is to `read` it, once this is committed. Its job then only matters if the caller dies."""
        upload.status, upload.asked = self.queued_status, None
        is_quick = self.is_quick(upload)
        with transaction.atomic():
            upload.save()
            self.queue(upload, timezone.now() + (_TIME_FOR_A_SMALL_FILE if is_quick else timedelta()))
        return is_quick

    def _start(self, upload: Row) -> None:
        if self.enqueue(upload):
            self.read(upload)

    def _forget_file(self, upload: Row) -> None:
        """It holds personal data, which from now on is only in what was made of it."""
        upload.file.delete(save=False)
        upload.save(update_fields=["file"])
