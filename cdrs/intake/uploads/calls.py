"""A file of calls that came by page or API, to be imported."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import IO, Any

from procrastinate.contrib.django import app

from cdrs.intake.files.importing import import_file, read_options, set_status
from cdrs.intake.uploads.kept import KeptUploads
from cdrs.models import CallImport, ImportStatus
from cdrs.repairs import undoing

JOB = "cdrs.tasks.read_upload"


class CallUploads(KeptUploads[CallImport]):
    queued_status = ImportStatus.QUEUED
    unanswered_statuses = (ImportStatus.NEEDS_ANSWERS, ImportStatus.PREVIEWING, ImportStatus.PREVIEWED)

    def read_options(self, upload: CallImport) -> Mapping[str, Any]:
        return read_options(upload)

    def queue(self, upload: CallImport, at: datetime) -> None:
        app.configure_task(JOB, lock=f"import:{upload.pk}", schedule_at=at).defer(import_id=upload.pk)

    def is_due(self, upload: CallImport) -> bool:
        return not upload.is_undone and upload.status not in self.unanswered_statuses

    def is_quick(self, upload: CallImport) -> bool:
        return super().is_quick(upload) and all(map(undoing.is_quick, undoing.undos_in_progress()))

    def work_on(self, upload: CallImport, file: IO[bytes]) -> None:
        import_file(upload, file)

    def set_status(self, upload: CallImport, status: str, **changes: Any) -> None:
        set_status(upload, ImportStatus(status), **changes)

    def untouched_since(self, moment: datetime) -> Iterable[CallImport]:
        return CallImport.objects.exclude(file="").filter(updated_at__lt=moment)


call_uploads = CallUploads()
