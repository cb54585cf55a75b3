"""Billing what waited in the inbox, once its cause is mended or allowed."""

from collections.abc import Collection
from itertools import groupby
from typing import Any

from django.utils import timezone
from procrastinate.contrib.django import app

from cdrs.intake.bulk import BATCH_ROWS, Intake
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.inbox.waiting import record_of
from cdrs.intake.repeats import first_of, known_calls
from cdrs.intake.report import Report
from cdrs.models import CallImport, WaitingCause, WaitingRow
from cdrs.repairs.b_legs import void_late_b_legs
from cdrs.repairs.first_pricing import price_waiting_calls
from cdrs.repairs.recharging import is_small
from tenants.models import Tenant

JOB = "cdrs.tasks.retry_inbox"

_CAN_BE_RETRIED = (WaitingCause.NO_TENANT, WaitingCause.IN_THE_FUTURE, WaitingCause.TOO_LONG, WaitingCause.CONFLICT)


def retry_or_queue(selection: Selection, **fix: Any) -> int | None:
    """None if there is so much that a job does it."""
    if selection.has_few_calls and is_small(selection.rows()):
        return retry(selection, **fix)
    app.configure_task(JOB, lock="inbox").defer(selection=selection.given, fix=fix)
    return None


def retry(selection: Selection, *, area_code: str = "", give_to: int | None = None, allow: Collection[str] = ()) -> int:
    """Bill what can now be billed, and return how many calls left the inbox with a price.

    `give_to` is a tenant's id for calls that have none. `allow` names causes for which a call is billed all the same:
    for a conflict, that is as a call of its own.
    """
    levels = (selection.calls(), selection.resold_calls())
    priced = sum(price_waiting_calls(calls, area_code=area_code) for calls in levels if calls.exists())
    chosen = Tenant.objects.get(pk=give_to) if give_to else None
    rows, last_id = selection.rows().filter(cause__in=_CAN_BE_RETRIED).order_by("pk"), 0
    while batch := list(rows.filter(pk__gt=last_id)[:BATCH_ROWS]):
        last_id = batch[-1].pk
        report = take_again(batch, chosen, allow)
        priced += report.stored - report.unrated
    return priced


def take_again(rows: list[WaitingRow], chosen: Tenant | None = None, allow: Collection[str] = ()) -> Report:
    """Counts only the calls that were `stored`, and those of them that are `unrated`."""
    reports = [_take_alike(list(alike), chosen, allow) for _, alike in groupby(sorted(rows, key=_origin), _origin)]
    return Report(stored=sum(each.stored for each in reports), unrated=sum(each.unrated for each in reports))


def _origin(row: WaitingRow) -> tuple[int, int, int, bool]:
    return row.source_id or 0, row.tenant_id or 0, row.call_import_id or 0, row.from_switch


def _take_alike(rows: list[WaitingRow], chosen: Tenant | None, allow: Collection[str]) -> Report:
    first = rows[0]
    run: CallImport | None = first.call_import
    if run and run.is_undone:
        return Report()
    tenant = first.tenant or chosen
    intake = Intake(tenant=tenant, source=first.source, call_import=run, from_switch=first.from_switch, allow=allow)
    conflicts = [row for row in rows if row.cause == WaitingCause.CONFLICT and row.cause in allow]
    separate = WaitingRow.objects.filter(pk__in=_different_calls(conflicts) if conflicts else ())
    separate.update(is_separate_call=True)
    last_id_before = run.last_call_id if run else None
    report = intake.take(map(record_of, rows))
    if run:
        void_late_b_legs(run, Report.from_json(run.report), after_id=last_id_before or 0)
    separate.update(dismissed_at=timezone.now())
    return report


def _different_calls(conflicts: list[WaitingRow]) -> list[int]:
    """A row that is only the stored call read another way, as in another time zone, would be billed twice."""
    records = {row: record_of(row) for row in conflicts}
    known = known_calls(record.uuid for record in records.values())
    return [
        row.pk
        for row, record in records.items()
        if (first := first_of(known.get(record.uuid, ()), row.tenant_id, row.source_id))
        and not first.is_another_reading(record)
    ]
