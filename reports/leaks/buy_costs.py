"""A buy cost is for the talk that happened, so it follows a corrected talk time."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal

from cdrs.models import Cdr
from cdrs.repairs.recharging import accounts_of
from rating.pricing import price_call


def correct_buy_costs(talk_seconds: Mapping[int, int]) -> None:
    """By call id, and by each call's own buy terms. The database allows it only while a call has a CorrectedTalk."""
    calls = list(Cdr.objects.filter(pk__in=list(talk_seconds), buy_cost__isnull=False).only("tenant_id", "buy_terms"))
    by_cost: dict[Decimal, list[int]] = defaultdict(list)
    for call in calls:
        if terms := call.supplier_terms:
            by_cost[price_call(terms.tariff, talk_seconds[call.pk], terms.rounding).cost].append(call.pk)
    with accounts_of({call.pk: call.tenant_id for call in calls}):
        for cost, call_ids in by_cost.items():
            Cdr.with_voided.filter(pk__in=call_ids).update(buy_cost=cost)
