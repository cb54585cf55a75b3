from typing import Any

from django.db.models import Q

from billing_portal.filters import ChoiceFilter, DayFilter, Filters, IdFilter, SearchFilter
from payments.collecting.concerns import DISPUTED, PAID_TWICE
from payments.gateways.interface import State
from tenants.filters import TenantFilter

_NEEDS = {"unbooked": Q(is_unbooked=True), "twice": PAID_TWICE, "disputed": DISPUTED}


class _AttemptFilters(Filters):
    state = ChoiceFilter(choices=State.choices)
    needs = ChoiceFilter(
        label="Attention",
        choices=[("unbooked", "Not booked"), ("twice", "Paid twice"), ("disputed", "Disputed")],
        method="needing",
    )
    since = DayFilter("created_at", "date__gte", label="From")
    until = DayFilter("created_at", "date__lte", label="To")

    def needing(self, rows: Any, name: str, value: str) -> Any:
        return rows.filter(_NEEDS[value])


class AttemptFilters(_AttemptFilters):
    searched = ("payment_id", "invoice__number")

    q = SearchFilter()
    tenant = TenantFilter()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.filters = {name: self.filters[name] for name in ("q", "tenant", *self.filters)}


class AttemptApiFilters(_AttemptFilters):
    tenant_id = IdFilter()
    invoice_id = IdFilter()
