"""What a call was really charged: its price, less what an allowance paid and what was given back."""

from decimal import Decimal
from typing import Any

from django.db.models import Case, DecimalField, F, OuterRef, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import IsNull

from cdrs.models.call_queries import WHOLESALE_NET_COST
from ledger.models import Entry, Kind
from ledger.models.entries import IS_RELIEF as IS_RELIEF

_AMOUNT = DecimalField(max_digits=18, decimal_places=6)
_FROM_ALLOWANCE = -Coalesce("allowance_credit", 0)


def _sum(entries: QuerySet[Entry], micros: Any) -> Cast:
    summed = entries.values("call_id").annotate(total=Sum(micros)).values("total")
    return Cast(Coalesce(Subquery(summed), 0) * Value(Decimal("0.000001")), _AMOUNT)


_PAID = -F("credit") - _FROM_ALLOWANCE


def _charged_and_in_plan(price: Any, *, is_wholesale: bool) -> tuple[Case, Cast]:
    """The first is null for an unrated call. History has no entries, and counts at what the old system charged."""
    of_call = Entry.objects.at_level(is_wholesale=is_wholesale).filter(call_id=OuterRef("pk"))
    reliefs, unrelieved = of_call.filter(IS_RELIEF), of_call.filter(kind=Kind.CALL).exclude(IS_RELIEF)
    # Not EXISTS, for which the planner would read every such entry there is, even to show one page.
    has_relief = IsNull(Subquery(reliefs.values("call_id")[:1]), False)
    paid = When(has_relief, then=_sum(reliefs, _PAID) + _sum(unrelieved, _PAID))
    return Case(paid, default=price, output_field=_AMOUNT), _sum(reliefs, F("covered_credit") + _FROM_ALLOWANCE)


CHARGED, IN_PLAN = _charged_and_in_plan(F("net_cost"), is_wholesale=False)
WHOLESALE_CHARGED, WHOLESALE_IN_PLAN = _charged_and_in_plan(WHOLESALE_NET_COST, is_wholesale=True)


def with_charges(calls: QuerySet[Any]) -> QuerySet[Any]:
    """Adds `charged` and `in_plan`. What the two leave of `net_cost` was refunded or credited."""
    return calls.annotate(charged=CHARGED, in_plan=IN_PLAN)


def refunded(call: Any) -> Decimal | None:
    """For a row of `with_charges`."""
    return None if call.charged is None else call.net_cost - call.charged - call.in_plan
