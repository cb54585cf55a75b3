"""What a call was really charged: its price, less what an allowance paid and what was given back."""

from decimal import Decimal
from typing import Any

from django.db.models import Case, DecimalField, F, OuterRef, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import IsNull

from ledger.models import Entry, Kind
from ledger.models.entries import IS_RELIEF as IS_RELIEF

_AMOUNT = DecimalField(max_digits=18, decimal_places=6)
_OF_CALL = Entry.objects.at_level(is_wholesale=False).filter(call_id=OuterRef("pk"))
_RELIEFS = _OF_CALL.filter(IS_RELIEF)
_FROM_ALLOWANCE = -Coalesce("allowance_credit", 0)


def _sum(entries: QuerySet[Entry], micros: Any) -> Cast:
    summed = entries.values("call_id").annotate(total=Sum(micros)).values("total")
    return Cast(Coalesce(Subquery(summed), 0) * Value(Decimal("0.000001")), _AMOUNT)


_PAID = -F("credit") - _FROM_ALLOWANCE
# Not EXISTS, for which the planner would read every such entry there is, even to show one page.
_HAS_RELIEF = IsNull(Subquery(_RELIEFS.values("call_id")[:1]), False)
_UNRELIEVED_CHARGE = _OF_CALL.filter(kind=Kind.CALL).exclude(IS_RELIEF)

# Null for an unrated call. History has no entries, and counts at what the old system charged.
CHARGED = Case(
    When(_HAS_RELIEF, then=_sum(_RELIEFS, _PAID) + _sum(_UNRELIEVED_CHARGE, _PAID)),
    default=F("net_cost"),
    output_field=_AMOUNT,
)
IN_PLAN = _sum(_RELIEFS, F("covered_credit") + _FROM_ALLOWANCE)


def with_charges(calls: QuerySet[Any]) -> QuerySet[Any]:
    """Adds `charged` and `in_plan`. What the two leave of `net_cost` was refunded or credited."""
    return calls.annotate(charged=CHARGED, in_plan=IN_PLAN)


def refunded(call: Any) -> Decimal | None:
    """For a row of `with_charges`."""
    return None if call.charged is None else call.net_cost - call.charged - call.in_plan
