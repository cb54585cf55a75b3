"""Undoing an import: its calls are voided and their charges reversed, and its file can be imported again."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone
from procrastinate.contrib.django import app

from billing_portal.errors import Refusal
from cdrs.models import CallImport, Cdr, ImportStatus
from cdrs.repairs.recharging import BATCH_CALLS, accounts_of, is_small
from ledger.corrections import reverse_calls
from tenants.models import AuditEntry

JOB = "cdrs.tasks.finish_undo"


def undo_import(run: CallImport, reason: str = "", *, wait: bool = False) -> None:
    """Safe to repeat. Unless told to `wait`, it leaves a large import to a job."""
    if len(reason) > 200:
        raise Refusal("Give the reason in at most 200 characters.", field="reason")
    with transaction.atomic():
        # This waits for a batch in progress; the importer then finds the new status, and stops.
        if CallImport.objects.standing().filter(pk=run.pk).update(status=ImportStatus.UNDOING, undo_reason=reason):
            AuditEntry.record("undone", run, after={"file": run.name, "reason": reason})
        run.refresh_from_db()
        if not (wait or is_small(Cdr.objects.of_import(run))):
            app.configure_task(JOB, lock=f"undo:{run.pk}").defer(import_id=run.pk)
            return
    void_calls(run)


def void_calls(run: CallImport) -> None:
    reason = f"Import undone: {run.undo_reason}" if run.undo_reason else "Import undone"
    calls, last_id = Cdr.with_voided.of_import(run).order_by("pk").values_list("pk", "tenant_id"), 0
    while batch := dict(calls.filter(pk__gt=last_id)[:BATCH_CALLS]):
        void_batch(batch, reason=reason, source_id=run.pk)
        last_id = max(batch)
    run.waiting_rows.all().delete()
    run.file.delete(save=False)
    run.status, run.updated_at = ImportStatus.UNDONE, timezone.now()
    run.save(update_fields=["status", "updated_at", "file"])


def void_batch(batch: Mapping[int, int], *, reason: str, source_id: int) -> None:
    """`batch` maps the calls' ids to their tenants'."""
    with accounts_of(batch) as accounts:
        Cdr.objects.filter(pk__in=list(batch)).update(voided_at=timezone.now())
        reverse_calls(accounts, list(batch), reason=reason, source_id=source_id)
