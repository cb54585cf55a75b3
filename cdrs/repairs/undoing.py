"""Undoing an import: its calls are voided and their charges reversed, and its file can be imported again.

What another standing import also held stays, or is taken again as that import read it.
"""

from collections.abc import Iterable, Iterator

from django.contrib.postgres.fields import ArrayField
from django.db import transaction
from django.db.models import BigIntegerField, F, Func, Q, QuerySet, Value
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.files.announcing import announce_import
from cdrs.intake.files.mappings import doubt_mapping_of
from cdrs.intake.inbox.retrying import take_again
from cdrs.intake.inbox.spare_rows import put_back
from cdrs.intake.inbox.waiting import separate_id
from cdrs.intake.locks import UNDOS, lock_sources, working_on
from cdrs.legs.rejoining import rejoin_survivors
from cdrs.models import AlsoHeld, CallImport, Cdr, ImportStatus, SpareRow, WaitingRow
from cdrs.repairs import backing
from cdrs.repairs.handing_over import UndoReport, hand_over
from cdrs.repairs.recharging import BATCH_CALLS, accounts_of, in_steps, is_small
from cdrs.repairs.voiding import void_batch
from ledger.posting import steps
from tenants.models import AuditEntry

JOB = "cdrs.tasks.finish_undo"


def undo_import(run: CallImport, reason: str = "", *, wait: bool = False) -> None:
    """Safe to repeat. Unless told to `wait`, it leaves a large import to a job."""
    if len(reason) > 200:
        raise Refusal("Give the reason in at most 200 characters.", field="reason")
    with transaction.atomic():
        # This waits for a batch in progress; the importer then finds the new status, and stops.
        is_new = CallImport.objects.standing().filter(pk=run.pk).update(status=ImportStatus.UNDOING, undo_reason=reason)
        run.refresh_from_db()
        if is_new:
            AuditEntry.record("undone", run, after={"file": run.name, "reason": reason})
        if is_new and run.report.get("rows"):
            doubt_mapping_of(run)
        if not (wait or is_quick(run)):
            backing.queue(JOB, import_id=run.pk)
            return
        job_id = backing.stand_by(JOB, import_id=run.pk)
    void_calls(run)
    backing.stand_down(job_id)


def is_quick(run: CallImport) -> bool:
    return is_small(Cdr.objects.of_import(run))


def undos_in_progress() -> QuerySet[CallImport]:
    return CallImport.objects.filter(status=ImportStatus.UNDOING).order_by("pk")


def wait_for_undos() -> None:
    """Calls that are about to be voided would pass for duplicates. An undo that nobody is working on is done here."""
    while run := undos_in_progress().first():
        void_calls(run)


def void_calls(run: CallImport, *, wait: bool = True) -> bool:
    """False if another process is at it, and we were not to `wait` for that."""
    with working_on(UNDOS, run.pk, wait=wait) as is_ours:
        run.refresh_from_db()
        if is_ours and run.status != ImportStatus.UNDONE:
            _undo(run)
    return is_ours


def _undo(run: CallImport) -> None:
    report, returned = UndoReport.of(run), list[int]()
    for batch in _batches_of(run):
        returned += _undo_calls(run, batch, report)
    for batch in _batches_of(run):
        rejoin_survivors(batch, reason=_reason(run), source_id=run.pk)
    while rows := list(run.waiting_rows.all()[:BATCH_CALLS]):
        _undo_rows(run, rows, report)
    for start in range(0, len(returned), BATCH_CALLS):
        rows = list(WaitingRow.objects.filter(pk__in=returned[start : start + BATCH_CALLS]).order_by("pk"))
        report.billed_again += take_again(rows).stored
    report.save(run)
    _forget_overlaps(run)
    run.file.delete(save=False)
    run.status, run.updated_at, run.asked, run.preview = ImportStatus.UNDONE, timezone.now(), None, None
    with transaction.atomic():
        run.save(update_fields=["status", "updated_at", "file", "asked", "preview"])
        announce_import(run)


def _batches_of(run: CallImport) -> Iterator[dict[int, int]]:
    """Each maps calls' ids to their tenants'. Voided calls are among them, as is any that is stored again meanwhile."""
    last_id = 0
    while True:
        run.refresh_from_db(fields=["first_call_id", "last_call_id"])
        calls = Cdr.with_voided.of_import(run).filter(pk__gt=last_id).order_by("pk")
        if not (batch := dict(calls.values_list("pk", "tenant_id")[:BATCH_CALLS])):
            return
        yield from in_steps(batch)
        last_id = max(batch)


def _reason(run: CallImport) -> str:
    return f"Import undone: {run.undo_reason}" if run.undo_reason else "Import undone"


@steps.step()
def _undo_calls(run: CallImport, batch: dict[int, int], report: UndoReport) -> list[int]:
    """Returns the ids of the rows that came back to the inbox and can be billed at once."""
    calls = Cdr.with_voided.filter(pk__in=list(batch))
    source_ids = set(calls.values_list("source_id", flat=True))
    lock_sources(source_ids)
    with accounts_of(batch):
        rows = calls.only("uuid", "voided_at", "leg_of", "call_import_id")
        going = {row.pk: row for row in rows if row.call_import_id == run.pk and not row.voided_at}
        for import_id, kept in hand_over(run, going.values()).items():
            report.kept[str(import_id)] += _count_calls(kept)
            for call in kept:
                going.pop(call.pk, None)
        void_batch({call_id: batch[call_id] for call_id in going}, reason=_reason(run), source_id=run.pk)
        of_these = Q(source_id__in=source_ids) | Q(tenant_id__in=set(batch.values()))
        back = put_back(list(SpareRow.objects.filter(of_these, uuid__in=[row.uuid for row in going.values()])))
        report.voided += _count_calls(going.values())
        report.put_back += len(back)
        report.save(run)
    return [row.pk for row in back if row.tenant_id and not row.dismissed_at]


def _count_calls(rows: Iterable[Cdr]) -> int:
    return sum(row.leg_of is None for row in rows)


@transaction.atomic
def _undo_rows(run: CallImport, rows: list[WaitingRow], report: UndoReport) -> None:
    lock_sources(row.source_id for row in rows)
    own = run.waiting_rows.filter(pk__in=[row.pk for row in rows])
    for row in rows:
        # Its call was handed over, and must still be known under its own id.
        if row.is_separate_call and (call := Cdr.objects.filter(uuid=separate_id(row), tenant=row.tenant_id).first()):
            own.filter(pk=row.pk).update(call_import=call.call_import_id)
    own.delete()
    back = put_back(list(SpareRow.objects.filter(identity__in=[row.identity for row in rows])))
    # A dismissal is of the row, whichever import has it.
    now_back = WaitingRow.objects.filter(pk__in=[row.pk for row in back])
    dismissed = [row.identity for row in rows if row.dismissed_at and not row.is_separate_call]
    now_back.filter(identity__in=dismissed).update(dismissed_at=timezone.now())
    now_back.exclude(identity__in=dismissed).update(dismissed_at=None)
    report.put_back += len(back)
    report.save(run)


@transaction.atomic
def _forget_overlaps(run: CallImport) -> None:
    AlsoHeld.objects.filter(call_import=run).delete()
    SpareRow.objects.filter(import_ids=[run.pk]).delete()
    without = Func(F("import_ids"), Value(run.pk), function="array_remove", output_field=ArrayField(BigIntegerField()))
    SpareRow.objects.filter(import_ids__contains=[run.pk]).update(import_ids=without)
