"""A file that came by the page is rehearsed first, and booked only when someone has seen the result."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import IO, Any

from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from billing_portal.money import amount_text
from billing_portal.questions import NeedsAnswers, Question
from cdrs.intake.files.importing import import_file, read_options
from cdrs.intake.files.mappings import CAN_BE_ASKED, ZONE_WARNING, columns_by_field, guesses_zone, open_call_file
from cdrs.intake.pricing import Call
from cdrs.intake.uploads.calls import CallUploads, call_uploads
from cdrs.intake.uploads.questions import what_is_asked
from cdrs.models import CallImport, ImportStatus
from cdrs.readers import NeedsMapping, open_calls
from cdrs.repairs.undoing import wait_for_undos
from tenants.models import Tenant

JOB = "cdrs.tasks.preview_upload"
MOST_TENANTS = 100

_ZONE_QUESTION = Question(
    "timezone", "In which time zone does this switch write? Its source names none, and has no default tenant."
)
_UNBOOKED = (ImportStatus.PREVIEWING, ImportStatus.PREVIEWED, ImportStatus.NEEDS_ANSWERS)


@dataclass
class _Share:
    tenant: Tenant
    calls: int = 0
    cost: Decimal = Decimal(0)

    def as_json(self) -> dict[str, Any]:
        tenant = {"tenant_id": self.tenant.pk, "name": self.tenant.name, "currency": self.tenant.currency}
        return tenant | {"calls": self.calls, "cost": amount_text(self.cost)}


class CallPreviews(CallUploads):
    queued_status = ImportStatus.PREVIEWING

    def queue(self, upload: CallImport, at: datetime) -> None:
        app.configure_task(JOB, schedule_at=at).defer(import_id=upload.pk)

    def is_due(self, upload: CallImport) -> bool:
        return upload.status == ImportStatus.PREVIEWING

    def is_finished(self, upload: CallImport) -> bool:
        return upload.status in (ImportStatus.FAILED, ImportStatus.UNDONE)

    def set_status(self, upload: CallImport, status: str, **changes: Any) -> None:
        """A second try that ends late must not disturb an import that was booked meanwhile."""
        previewing = CallImport.objects.filter(pk=upload.pk, status=ImportStatus.PREVIEWING)
        if previewing.update(status=status, updated_at=timezone.now(), **changes):
            upload.refresh_from_db()

    def work_on(self, upload: CallImport, file: IO[bytes]) -> None:
        options = read_options(upload) | {CAN_BE_ASKED: True}
        with open_call_file(file, options, name=upload.name, remember=False) as calls:
            if guesses_zone(calls, options):
                raise NeedsAnswers([_ZONE_QUESTION])
        wait_for_undos()
        shares: dict[int, _Share] = {}

        def count(calls: Sequence[Call], costs: Sequence[Decimal | None], sign: int) -> None:
            for (tenant, _), cost in zip(calls, costs, strict=True):
                share = shares.get(tenant.pk) or shares.setdefault(tenant.pk, _Share(tenant))
                share.calls += sign
                share.cost += sign * (cost or 0)

        report = import_file(upload, file, dry_run=True, on_rehearsed=count)
        if ZONE_WARNING in report.warnings:  # Its first row had no time that could be read.
            raise NeedsAnswers([_ZONE_QUESTION])
        largest = sorted(shares.values(), key=lambda share: -share.calls)[:MOST_TENANTS]
        by_tenant = {"by_tenant": [share.as_json() for share in largest], "tenant_count": len(shares)}
        self.set_status(upload, ImportStatus.PREVIEWED, preview=report.as_json() | by_tenant)


call_previews = CallPreviews()


def book(run: CallImport) -> None:
    """Safe to repeat."""
    with transaction.atomic():
        if not _take_up(run, ImportStatus.PREVIEWED):
            return
        run.preview = None
        is_read_here = call_uploads.enqueue(run)
    if is_read_here:
        call_uploads.read(run)


def preview_again(run: CallImport, options: dict[str, str]) -> None:
    with transaction.atomic():
        if not _take_up(run, ImportStatus.PREVIEWED):
            return
        run.options |= options
        with run.file.open("rb") as file, suppress(NeedsAnswers):
            call_previews.check(run, file)  # A mistake would otherwise fail the import, and cost its file.
        is_read_here = call_previews.enqueue(run)
    if is_read_here:
        call_previews.read(run)


@transaction.atomic
def ask_for_columns(run: CallImport) -> None:
    if not (_take_up(run, ImportStatus.PREVIEWED) and run.columns):
        return
    options = read_options(run) | {"columns": None, "format": "table"}
    try:
        with run.file.open("rb") as file, open_calls(file.file or file, options, name=run.name):
            pass
    except NeedsMapping as needs:
        asked = what_is_asked(needs) | {"proposal": columns_by_field(run.columns)}
        call_uploads.set_status(run, ImportStatus.NEEDS_ANSWERS, asked=asked, preview=None)


def can_be_discarded(run: CallImport) -> bool:
    return run.status in _UNBOOKED and not run.report.get("rows")


@transaction.atomic
def discard(run: CallImport) -> None:
    if not (_take_up(run, *_UNBOOKED) and can_be_discarded(run)):
        raise Refusal(f"{run} has already begun. Undo it instead.")
    run.file.delete(save=False)
    run.delete()


def _take_up(run: CallImport, *statuses: ImportStatus) -> bool:
    """Locks it until the transaction ends, and says whether it still has one of these statuses."""
    run.refresh_from_db(from_queryset=CallImport.objects.select_for_update(no_key=True))
    return run.status in statuses
