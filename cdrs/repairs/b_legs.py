"""Takes back a FreeSWITCH b-leg that was billed as a call because its a-leg was not read with it."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import chain

from django.db import transaction
from django.db.models import Exists, Max, Min, OuterRef, QuerySet
from django.db.models.fields.json import KT

from cdrs.api.timing import dialled_at
from cdrs.intake.batch import LONGEST_CALL_SECONDS
from cdrs.intake.report import Report
from cdrs.intake.working_ahead import in_batches
from cdrs.models import CallImport, Cdr, ImportStatus
from cdrs.repairs.recharging import BATCH_CALLS
from cdrs.repairs.voiding import void_batch
from tenants.models import AuditEntry

FORMAT_WITH_B_LEGS = "freeswitch-csv"

_REASON = "It was the b-leg of another call"
_WARNING = "Some b-legs came apart from their a-legs. Their charges are reversed; the audit log lists them."
_LONGEST_CALL = timedelta(seconds=LONGEST_CALL_SECONDS)
_SLACK = timedelta(minutes=1)  # for clocks that differ, and an a-leg that is answered just after its b-leg
_READ = ("uuid", "tenant_id", "source_id", "started_at", "ring_seconds", "disposition", "details", "is_history")


def void_late_b_legs(run: CallImport, report: Report, *, after_id: int = 0) -> None:
    """Of each pair of legs that this import's calls, of those past `after_id`, have completed."""
    if report.format == FORMAT_WITH_B_LEGS:
        run.refresh_from_db(fields=["first_call_id", "last_call_id"])
        _void_b_legs(run, report, after_id)


def void_b_legs_left_by_earlier_runs(run: CallImport, report: Report) -> None:
    """A run that was cut short never looked for them, and to this one its calls are only duplicates."""
    earlier = CallImport.objects.standing().filter(
        tenant=run.tenant, source=run.source, report__format=FORMAT_WITH_B_LEGS, pk__lt=run.pk
    )
    last_done = earlier.filter(status=ImportStatus.DONE).aggregate(id=Max("pk", default=0))["id"]
    for cut_short in earlier.filter(pk__gt=last_done):
        _void_b_legs(cut_short, report, after_id=0)


def _void_b_legs(run: CallImport, report: Report, after_id: int) -> None:
    calls = Cdr.objects.of_import(run).filter(pk__gt=after_id)
    for batch in chain(_by_id(calls), _naming_from_other_imports(run, calls)):
        if b_legs := {leg.pk: leg.tenant_id for leg in _b_legs_of(batch)}:
            with transaction.atomic():
                void_batch(b_legs, reason=_REASON, source_id=run.pk)
                AuditEntry.record("voided", run, after={"reason": _REASON, "calls": sorted(b_legs)})
            report.warn(_WARNING)


def _by_id(calls: QuerySet[Cdr]) -> Iterator[list[Cdr]]:
    calls, last_id = calls.only(*_READ).order_by("pk"), 0
    while batch := list(calls.filter(pk__gt=last_id)[:BATCH_CALLS]):
        last_id = batch[-1].pk
        yield batch


def _naming_from_other_imports(run: CallImport, calls: QuerySet[Cdr]) -> Iterator[list[Cdr]]:
    """No index leads from a b-leg to its a-leg, so they are looked for among the calls of the same time."""
    # An a-leg that was stored before the run began had ended by then, so following a live file needs no search.
    calls = calls.filter(started_at__lt=run.created_at + _SLACK)
    first, last = calls.aggregate(first=Min("started_at"), last=Max("started_at")).values()
    if first is None:
        return
    others = Cdr.objects.filter(started_at__range=(first - _LONGEST_CALL, last + _SLACK)).exclude(call_import=run)
    if not run.source_id:
        others = others.filter(tenant_id=run.tenant_id)
    names_one = Exists(Cdr.objects.filter(uuid=OuterRef("named"), call_import=run))
    naming = others.annotate(named=KT("details__bridge_uuid")).filter(names_one, named__isnull=False)
    yield from in_batches(list(naming.only(*_READ)), BATCH_CALLS, None)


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
