"""Keeps the findings: gathers suspect calls into them, forgets what no longer holds, and takes the operator's word."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import product
from typing import Any

from django.db import transaction
from django.db.models import Count, F, Q, QuerySet, Sum
from django.db.models.functions import Coalesce
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from cdrs.repairs.recharging import BATCH_CALLS
from reports.leaks.calls import Suspect
from reports.leaks.examining import PRECEDENCE
from reports.leaks.kinds import LeakKind
from reports.models.leaks import Leak, LeakCall, LeakStatus, LeakWatch
from tenants.models import AuditEntry
from tenants.models.audit import current_actor

# So that a finding is previewed and repaired within a request.
MOST_CALLS_IN_A_FINDING = BATCH_CALLS

_OTHER_IS_FREE_AT_WHOLESALE = Q(other__wholesale_cost=None) | Q(
    other__wholesale_cost=-Coalesce("other__wholesale_correction", Decimal(0))
)
# Something else has voided or re-rated the call, or the one that it was said to repeat.
IS_OUT_OF_DATE = (
    Q(call__voided_at__isnull=False)
    | ~Q(call__net_cost=F("charged"))
    | Q(other__voided_at__isnull=False)
    | Q(_OTHER_IS_FREE_AT_WHOLESALE, kind=LeakKind.BILLED_TWICE, other__net_cost=0)
)


@contextmanager
def changing_findings() -> Iterator[LeakWatch]:
    with transaction.atomic():
        yield LeakWatch.objects.select_for_update().get_or_create(pk=1)[0]


def open_calls() -> QuerySet[LeakCall]:
    return LeakCall.objects.filter(leak__status=LeakStatus.OPEN)


def dealt_with(call_ids: Collection[int]) -> set[tuple[int, str]]:
    """Each call and kind that stays quiet. Only a second record of it is news about a call that was accepted."""
    closed = LeakCall.objects.filter(call_id__in=call_ids).exclude(leak__status=LeakStatus.OPEN)
    rows = list(closed.values_list("call_id", "kind", "leak__status"))
    accepted = (call_id for call_id, _, status in rows if status == LeakStatus.ACCEPTED)
    other_kinds = set(LeakKind.values) - {LeakKind.BILLED_TWICE.value}
    return {(call_id, kind) for call_id, kind, _ in rows} | set(product(accepted, other_kinds))


def record(suspects: Sequence[Suspect], examined: Collection[int]) -> None:
    """Within `changing_findings`. What was open on the `examined` calls, and is not found again, is dropped."""
    found = {each.call.id: each for each in suspects}
    closed = dealt_with(found)
    touched, unwanted, kept = set(), [], []
    for row in open_calls().filter(call_id__in={*examined, *found}):
        suspect = found.get(row.call_id)
        touched.add(row.leak_id)
        if suspect and suspect.kind == row.kind:
            kept.append(_row(found.pop(row.call_id), row.leak_id, row.pk))
        elif row.call_id in examined or (suspect and PRECEDENCE.index(suspect.kind) < PRECEDENCE.index(row.kind)):
            unwanted.append(row.pk)
    LeakCall.objects.filter(pk__in=[*unwanted, *(row.pk for row in kept)]).delete()
    LeakCall.objects.bulk_create(kept)
    groups: dict[tuple[int, str, str], list[Suspect]] = defaultdict(list)
    for suspect in found.values():
        if (suspect.call.id, suspect.kind) not in closed:
            groups[suspect.call.tenant_id, suspect.kind, suspect.group].append(suspect)
    for key, alike in groups.items():
        touched.update(_add(*key, alike))
    add_up(touched)


def _add(tenant_id: int, kind: str, group: str, suspects: list[Suspect]) -> Iterator[int]:
    alike = {"tenant_id": tenant_id, "kind": kind, "group": group, "status": LeakStatus.OPEN}
    leak = Leak.objects.filter(**alike).order_by("pk").last()
    while suspects:
        room = MOST_CALLS_IN_A_FINDING - leak.calls.count() if leak else 0
        if leak is None or room <= 0:
            leak, room = Leak.objects.create(**alike), MOST_CALLS_IN_A_FINDING
        LeakCall.objects.bulk_create(_row(suspect, leak.pk) for suspect in suspects[:room])
        suspects = suspects[room:]
        yield leak.pk


def _row(suspect: Suspect, leak_id: int, pk: int | None = None) -> LeakCall:
    return LeakCall(
        pk=pk,
        leak_id=leak_id,
        kind=suspect.kind,
        call_id=suspect.call.id,
        other_id=suspect.other_id,
        charged=suspect.call.net_cost or Decimal(0),
        difference=suspect.difference,
        true_seconds=suspect.true_seconds,
    )


def add_up(leak_ids: Collection[int]) -> None:
    """A finding that has no call left is gone."""
    sums = (
        LeakCall.objects.filter(leak_id__in=leak_ids)
        .values("leak_id")
        .annotate(
            call_count=Count("*"),
            unvalued_count=Count("pk", filter=Q(difference=None)),
            undercharged=Sum("difference", filter=Q(difference__gt=0), default=0),
            overcharged=-Sum("difference", filter=Q(difference__lt=0), default=0),
        )
    )
    by_leak: dict[Any, dict[str, Any]] = {figures.pop("leak_id"): figures for figures in map(dict, sums)}
    for leak_id, figures in by_leak.items():
        Leak.objects.filter(pk=leak_id).update(**figures)
    Leak.objects.filter(pk__in=set(leak_ids) - by_leak.keys()).delete()


def accept(leak: Leak, note: str = "", *, calls_seen: int | None = None) -> None:
    """Its calls stay quiet from now on. Later ones like them make a new finding. Safe to repeat."""
    if len(note) > 255:
        raise Refusal("Give the note in at most 255 characters.", field="note")
    with changing_findings():
        reload(leak)
        if leak.status == LeakStatus.REPAIRED:
            raise Conflict(f"{leak} is repaired, so there is nothing to accept.")
        if leak.is_open and calls_seen not in (None, leak.call_count):
            raise Conflict(f"{leak} has other calls than when you opened it. Look at it again.")
        if leak.is_open:
            close(leak, LeakStatus.ACCEPTED, note)


def reopen(leak: Leak) -> None:
    with changing_findings():
        reload(leak)
        if leak.status == LeakStatus.REPAIRED:
            raise Conflict(f"{leak} is repaired. Only an accepted finding can be opened again.")
        if not leak.is_open:
            leak.status, leak.closed_at, leak.closed_by, leak.note = LeakStatus.OPEN, None, "", ""
            leak.save()
            AuditEntry.record("reopened", leak, after={"kind": leak.kind})


def close(leak: Leak, status: LeakStatus, note: str) -> None:
    leak.status, leak.note, leak.closed_at, leak.closed_by = status, note, timezone.now(), current_actor.get()
    leak.save()
    figures = {"kind": leak.kind, "calls": leak.call_count, "at_stake": leak.at_stake, "note": note}
    AuditEntry.record(status.value, leak, after=figures)


def reload(leak: Leak) -> None:
    try:
        leak.refresh_from_db()
    except Leak.DoesNotExist:
        raise Conflict(f"{leak} is gone: its calls were put right in another way.") from None
