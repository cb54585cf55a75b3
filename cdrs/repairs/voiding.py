"""Voiding calls: they leave every list and total, and what they still cost is given back."""

from collections.abc import Collection, Iterator, Mapping
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Count, F, Q, Sum
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from cdrs.repairs.recharging import MOST_CALLS_AT_ONCE, accounts_of
from ledger.corrections import reverse_calls
from tenants.models import AuditEntry

_LONGEST_CALL = timedelta(days=1)


def void_batch(batch: Mapping[int, int], *, reason: str, source_id: int | None) -> None:
    """`batch` maps the calls' ids to their tenants'."""
    with accounts_of(batch) as accounts:
        Cdr.objects.filter(pk__in=list(batch)).update(voided_at=timezone.now())
        reverse_calls(accounts, list(batch), reason=reason, source_id=source_id)


def preview_voiding(call_ids: Collection[int]) -> list[dict[str, Any]]:
    """For each currency: how many of these calls still stand, and their price, which is `given_back`."""
    by_currency = Cdr.objects.filter(pk__in=call_ids).values(currency=F("tenant__currency")).order_by("currency")
    given_back = Sum("net_cost", filter=Q(is_history=False), default=0)
    return [dict(total) for total in by_currency.annotate(calls=Count("*"), given_back=given_back)]


@transaction.atomic
def void_chosen_calls(call_ids: Collection[int], *, reason: str) -> int:
    """All or none, and safe to repeat. Returns how many it voided."""
    if not 0 < len(reason.strip()) <= 200:
        raise Refusal("Give a reason of at most 200 characters. It is shown beside each reversal.", field="reason")
    if len(call_ids) > MOST_CALLS_AT_ONCE:
        raise Refusal(f"Void at most {MOST_CALLS_AT_ONCE:,} calls at a time, or undo their import.")
    chosen = list(Cdr.objects.filter(pk__in=call_ids))
    if chosen:
        rows = {row.pk: row.tenant_id for row in (*chosen, *_legs_of(chosen))}
        void_batch(rows, reason=reason, source_id=None)
        AuditEntry.record("voided", Cdr(), after={"reason": reason, "calls": sorted(rows)})
    return len(chosen)


def _legs_of(calls: list[Cdr]) -> Iterator[Cdr]:
    """Left standing, one of them could take over its call's charge."""
    for call in calls:
        if call.channels and call.leg_of is None:
            of_switch = {"source_id": call.source_id} if call.source_id else {"tenant_id": call.tenant_id}
            around = (call.started_at - _LONGEST_CALL, call.started_at + _LONGEST_CALL)
            yield from Cdr.objects.filter(leg_of=call.uuid, started_at__range=around, **of_switch)
