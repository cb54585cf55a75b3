"""Voiding calls: they leave every list and total, and what they still cost is given back."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Count, F, Q, Sum
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.models import Cdr
from cdrs.repairs.recharging import MOST_CALLS_AT_ONCE, accounts_of
from ledger.corrections import reverse_calls
from tenants.models import AuditEntry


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
    standing = dict(Cdr.objects.filter(pk__in=call_ids).values_list("pk", "tenant_id"))
    if standing:
        void_batch(standing, reason=reason, source_id=None)
        AuditEntry.record("voided", Cdr(), after={"reason": reason, "calls": sorted(standing)})
    return len(standing)
