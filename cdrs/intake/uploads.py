"""An uploaded file: kept until it has been read, and left to a job unless it is small."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from uuid import uuid4

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.intake.files import import_file, read_options, set_status
from cdrs.intake.mappings import open_call_file
from cdrs.intake.questions import what_is_asked
from cdrs.models import CallImport, ImportStatus

JOB = "cdrs.tasks.read_upload"
SMALL_FILE_BYTES = 1024**2
KEPT_UNREAD_FOR = timedelta(days=7)

_TIME_FOR_A_SMALL_FILE = timedelta(minutes=1)


def check_file(run: CallImport, file: "File[bytes]") -> None:
    """Raises what opening it would: a question, or a refusal."""
    with open_call_file(file.file or file, read_options(run), name=run.name, remember=False):
        pass


def accept_upload(run: CallImport, file: "File[bytes]") -> None:
    """A file that cannot be read at all is refused, and leaves no import behind."""
    with suppress(NeedsAnswers):
        check_file(run, file)
    run.file.save(uuid4().hex, file, save=False)
    _start(run)


def answer(run: CallImport, answers: Mapping[str, str]) -> None:
    if run.status != ImportStatus.NEEDS_ANSWERS:
        return
    run.options |= answers
    with run.file.open("rb") as file, suppress(NeedsAnswers):
        check_file(run, file)
    _start(run)


def _start(run: CallImport) -> None:
    run.status, run.asked = ImportStatus.QUEUED, None
    is_small = run.file.size <= SMALL_FILE_BYTES
    with transaction.atomic():
        run.save()
        # A small file is read at once. Its job only matters if this process dies first.
        delay = _TIME_FOR_A_SMALL_FILE if is_small else timedelta()
        app.configure_task(JOB, lock=f"import:{run.pk}", schedule_at=timezone.now() + delay).defer(import_id=run.pk)
    if is_small:
        read_upload(run)


def read_upload(run: CallImport) -> None:
    """Safe to repeat. How it ended is on the import."""
    if not run.file or run.is_undone or run.status == ImportStatus.NEEDS_ANSWERS:
        return
    try:
        with run.file.storage.open(run.file.name, "rb") as file:
            import_file(run, file.file)
    except NeedsAnswers as needs:
        set_status(run, ImportStatus.NEEDS_ANSWERS, asked=what_is_asked(needs), error="")
        return
    except Refusal as refusal:
        set_status(run, ImportStatus.FAILED, error=refusal.message)
    _forget_file(run)


def forget_abandoned_uploads() -> None:
    for run in CallImport.objects.exclude(file="").filter(updated_at__lt=timezone.now() - KEPT_UNREAD_FOR):
        if run.status == ImportStatus.NEEDS_ANSWERS:
            set_status(run, ImportStatus.FAILED, asked=None, error="Nobody answered in a week. Upload the file again.")
        if run.status != ImportStatus.QUEUED:
            _forget_file(run)


def _forget_file(run: CallImport) -> None:
    """It holds personal data, which from now on is only in the calls."""
    run.file.delete(save=False)
    run.save(update_fields=["file"])
