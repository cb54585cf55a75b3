"""A bill that came by the page: kept until it has been read, and left to a job unless it is small."""

from collections.abc import Mapping
from contextlib import suppress
from uuid import uuid4

from django.core.files import File
from django.db import transaction
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.intake.mappings import open_call_file
from cdrs.intake.questions import what_is_asked
from cdrs.intake.uploads import SMALL_FILE_BYTES
from reports.models import Reconciliation
from reports.reconciliation.checking import check_bill, reading_options

Status = Reconciliation.Status


def accept_upload(check: Reconciliation, file: "File[bytes]") -> None:
    _refuse_if_unreadable(check, file)
    check.file.save(uuid4().hex, file, save=False)
    _start(check)


def answer(check: Reconciliation, answers: Mapping[str, str]) -> None:
    if check.status == Status.NEEDS_ANSWERS:
        check.options |= answers
        with check.file.open("rb") as file:
            _refuse_if_unreadable(check, file)
        _start(check)


def delete_check(check: Reconciliation) -> None:
    check.file.delete(save=False)
    check.delete()


@app.task
def read_upload(reconciliation_id: int) -> None:
    check = Reconciliation.objects.filter(pk=reconciliation_id, status=Status.RUNNING).first()
    if check is None or not check.file.name:
        return
    try:
        with check.file.storage.open(check.file.name, "rb") as file:
            check_bill(check, file.file or file)
    except NeedsAnswers as needs:
        check.status, check.asked = Status.NEEDS_ANSWERS, what_is_asked(needs)
        check.save()
        return
    except Refusal as refusal:
        check.status, check.error = Status.FAILED, refusal.message
    check.file.delete(save=False)
    check.save()


def _refuse_if_unreadable(check: Reconciliation, file: "File[bytes]") -> None:
    with (
        suppress(NeedsAnswers),
        open_call_file(file.file or file, reading_options(check), name=check.name, remember=False),
    ):
        pass


def _start(check: Reconciliation) -> None:
    check.status = Status.RUNNING
    is_small = check.file.size <= SMALL_FILE_BYTES
    with transaction.atomic():
        check.save()
        if not is_small:
            read_upload.configure(lock=f"reconciliation:{check.pk}").defer(reconciliation_id=check.pk)
    if is_small:
        read_upload(check.pk)
