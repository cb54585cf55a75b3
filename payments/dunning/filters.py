from billing_portal import filters
from payments.models import HoldKind, StepKind
from tenants.filters import TenantFilter, TenantIdFilters


class HoldFilters(filters.Filters):
    tenant = TenantFilter()
    kind = filters.ChoiceFilter(choices=HoldKind.choices)


class ActionFilters(filters.Filters):
    tenant = TenantFilter()
    kind = filters.ChoiceFilter(label="Step", choices=StepKind.choices)
    since = filters.DayFilter("taken_on", "gte", label="From")
    until = filters.DayFilter("taken_on", "lte", label="To")


class StepApiFilters(filters.Filters):
    seller_id = filters.IdFilter()


class HoldApiFilters(TenantIdFilters):
    invoice_id = filters.IdFilter()
    kind = HoldFilters.for_api("kind")


class ActionApiFilters(TenantIdFilters):
    kind = ActionFilters.for_api("kind")
    since = ActionFilters.for_api("since")
    until = ActionFilters.for_api("until")
