"""Takes back a FreeSWITCH b-leg that was billed as a call because its a-leg had not been written yet."""

from collections.abc import Iterator
from datetime import datetime

from django.db import transaction

from cdrs.api.timing import dialled_at
from cdrs.intake.report import Report
from cdrs.models import CallImport, Cdr
from cdrs.repairs.recharging import BATCH_CALLS
from cdrs.repairs.undoing import void_batch
from tenants.models import AuditEntry

FORMAT_WITH_B_LEGS = "freeswitch-csv"

_REASON = "It was the b-leg of another call"
_WARNING = "Some b-legs were billed before their a-legs came. Their charges are reversed; the audit log lists them."
_READ = ("uuid", "tenant_id", "source_id", "started_at", "ring_seconds", "disposition", "details", "is_history")


def void_late_b_legs(run: CallImport, report: Report, *, after_id: int = 0) -> None:
    """Voids the standing calls that this import's calls, of those past `after_id`, name as their b-legs."""
    if report.format != FORMAT_WITH_B_LEGS:
        return
    run.refresh_from_db(fields=["first_call_id", "last_call_id"])
    calls = Cdr.objects.of_import(run).only(*_READ).order_by("pk")
    while batch := list(calls.filter(pk__gt=after_id)[:BATCH_CALLS]):
        after_id = batch[-1].pk
        if b_legs := {leg.pk: leg.tenant_id for leg in _b_legs_of(batch)}:
            with transaction.atomic():
                void_batch(b_legs, reason=_REASON, source_id=run.pk)
                AuditEntry.record("voided", run, after={"reason": _REASON, "calls": sorted(b_legs)})
            report.warn(_WARNING)


def _b_legs_of(calls: list[Cdr]) -> Iterator[Cdr]:
    naming = {named: call for call in calls if (named := _names(call)) and named != call.uuid}
    for leg in Cdr.objects.filter(uuid__in=naming).only(*_READ):
        call = naming[leg.uuid]
        is_from_one_switch = leg.tenant_id == call.tenant_id or (call.source_id and leg.source_id == call.source_id)
        if is_from_one_switch and leg.is_history == call.is_history:
            # Where two legs name each other, the earlier one is the call.
            yield max(leg, call, key=_dialled) if _names(leg) == call.uuid else leg


def _names(call: Cdr) -> str | None:
    return (call.details or {}).get("bridge_uuid")


def _dialled(call: Cdr) -> tuple[datetime, str]:
    return dialled_at(call), call.uuid
