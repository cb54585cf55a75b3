from django.db.models import Q

from billing_portal import filters
from billing_portal.errors import Refusal
from events.models import DeliveryStatus
from events.types import TYPES


def _of_types(text: str) -> Q:
    names = [name.strip() for name in text.split(",")]
    if unknown := [name for name in names if name not in TYPES]:
        raise Refusal(
            f"There is no type {unknown[0][:50]!r}. Write them like tenant.created,invoice.paid.", field="type"
        )
    return Q(type__in=names)


class EventFilters(filters.Filters):
    type = filters.TextFilter(
        method=filters.where(_of_types), max_length=1000, help_text="One, or several with commas."
    )
    tenant_id = filters.IdFilter("data__tenant_id")
    since = filters.MomentFilter("created_at", "gte")


class DeliveryFilters(filters.Filters):
    status = filters.ChoiceFilter(choices=DeliveryStatus.choices)


class DeliveryApiFilters(DeliveryFilters):
    endpoint_id = filters.IdFilter()
