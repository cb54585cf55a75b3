"""Removes what repeats old calls' personal data outside the calls table."""

from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet

from cdrs.models import CallImport, ImportStatus, SpareRow, WaitingRow
from operations.retention.calls import BATCH
from reports.models import Difference, Reconciliation

BLANKED = "The text was blanked with old calls' personal data."


def remove_waiting_rows(before: datetime) -> int:
    """An old call that came in lately may still be billed, so it stays until it is dismissed or has waited as long."""
    dismissed = Q(dismissed_at__isnull=False, started_at__lt=before)
    old = WaitingRow.objects.filter(dismissed | Q(created_at__lt=before))
    return _remove(old) + _remove(SpareRow.objects.filter(created_at__lt=before))


def _remove(rows: QuerySet[Any]) -> int:
    count = 0
    while batch := list(rows.values_list("pk", flat=True)[:BATCH]):
        count += rows.filter(pk__in=batch).delete()[0]
    return count


def blank_imports(before: datetime) -> int:
    old = CallImport.objects.filter(updated_at__lt=before)
    unread = [ImportStatus.NEEDS_ANSWERS, ImportStatus.PREVIEWING, ImportStatus.PREVIEWED, ImportStatus.QUEUED]
    old.filter(status__in=unread).update(status=ImportStatus.FAILED, error=BLANKED)
    old.filter(preview__isnull=False).update(preview=None)
    return _blank_readings(old)


def blank_supplier_bills(before: datetime) -> int:
    old = Reconciliation.objects.filter(created_at__lt=before)
    old.filter(status=Reconciliation.Status.NEEDS_ANSWERS).update(status=Reconciliation.Status.FAILED, error=BLANKED)
    return _blank_readings(old)


def blank_differences(before: datetime) -> int:
    old = Difference.objects.filter(started_at__lt=before).exclude(caller_number="", destination_number="")
    count = 0
    while batch := list(old.values_list("pk", flat=True)[:BATCH]):
        count += Difference.objects.filter(pk__in=batch).update(caller_number="", destination_number="")
    return count


def _blank_readings(readings: QuerySet[Any]) -> int:
    """The record of reading a file may keep the file, rows to ask about, and refusals that quote a cell."""
    count = 0
    for reading in readings.iterator(chunk_size=20):
        report = dict(reading.report)
        if refused := report.get("refused"):
            report["refused"] = [{"line": row["line"], "reason": BLANKED} for row in refused]
        error = reading.error and BLANKED
        if reading.file or reading.asked or (report, error) != (reading.report, reading.error):
            reading.file.delete(save=False)
            readings.filter(pk=reading.pk).update(file="", asked=None, report=report, error=error)
            count += 1
    return count
