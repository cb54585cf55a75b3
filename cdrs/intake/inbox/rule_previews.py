"""A rule made from the inbox: what it would catch, and adding it."""

from collections import Counter
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from cdrs.explorer.finding import time_limit
from cdrs.intake.inbox.retrying import retry_or_queue
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.inbox.waiting import record_of
from cdrs.intake.sources.changing import set_rule
from cdrs.intake.sources.routing import TenantFinder
from cdrs.models import Cdr, Source, WaitingCause
from cdrs.record import CallRecord
from tenants.models import Tenant

MOST_TRIED = 10_000  # of the waiting calls, and of the stored ones
STORED_DAYS = 31

_MOST_LISTED = 50


def preview_rule(source: Source, clue: str, value: str, tenant: Tenant) -> dict[str, Any]:
    """The waiting calls that it would bill, by caller, and whose stored calls it would have taken, had it been there.

    Raises TookTooLong.
    """
    rows = list(_without_tenant(source).rows().order_by("-pk")[:MOST_TRIED])
    since = (max(filter(None, (row.started_at for row in rows)), default=timezone.now())) - timedelta(days=STORED_DAYS)
    with time_limit():
        stored = list(Cdr.objects.filter(source=source, started_at__gte=since).order_by("-started_at")[:MOST_TRIED])
    records = [*map(record_of, rows), *(call.as_record() for call in stored)]
    caught = _caught(source, clue, value, tenant, records)
    waiting = [record for record, is_caught in zip(records[: len(rows)], caught, strict=False) if is_caught]
    callers = Counter((record.caller_number, record.account_code or "") for record in waiting)
    taken = Counter(
        call.tenant_id
        for call, is_caught in zip(stored, caught[len(rows) :], strict=True)
        if is_caught and call.tenant_id != tenant.pk
    )
    names = dict(Tenant.objects.filter(pk__in=taken).values_list("pk", "name"))
    return {
        "waiting_calls": len(waiting),
        "callers": [
            {"caller_number": caller, "account_code": code, "calls": calls}
            for (caller, code), calls in callers.most_common(_MOST_LISTED)
        ],
        "other_tenants": [
            {"tenant_id": tenant_id, "name": names[tenant_id], "calls": calls}
            for tenant_id, calls in taken.most_common(_MOST_LISTED)
        ],
        "is_complete": len(rows) < MOST_TRIED,
    }


def _caught(source: Source, clue: str, value: str, tenant: Tenant, records: Sequence[CallRecord]) -> list[bool]:
    """The real rules are tried with and without it, so that their order counts as it will."""
    before = TenantFinder(source).find(records)
    with transaction.atomic():
        set_rule(source, clue, value, tenant)
        after = TenantFinder(source).find(records)
        transaction.set_rollback(True)
    return [new == tenant != old for old, new in zip(before, after, strict=True)]


def add_rule(source: Source, clue: str, value: str, tenant: Tenant) -> int | None:
    """Also bills the source's waiting calls that now have a tenant. Returns how many, or None if a job does it."""
    set_rule(source, clue, value, tenant)
    return retry_or_queue(_without_tenant(source))


def _without_tenant(source: Source) -> Selection:
    return Selection(cause=WaitingCause.NO_TENANT.value, source_id=source.pk)
