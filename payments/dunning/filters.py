from billing_portal import filters
from payments.models import HoldKind, StepKind
from tenants.filters import TenantFilter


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


class HoldApiFilters(filters.Filters):
    tenant_id = filters.IdFilter()
    invoice_id = filters.IdFilter()
    kind = filters.ChoiceFilter(choices=HoldKind.choices)


class ActionApiFilters(filters.Filters):
    tenant_id = filters.IdFilter()
    kind = filters.ChoiceFilter(choices=StepKind.choices)
    since = filters.DayFilter("taken_on", "gte")
    until = filters.DayFilter("taken_on", "lte")
