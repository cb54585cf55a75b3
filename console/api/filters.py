from django_filters.rest_framework import FilterSet

from billing_portal.api.filters import IdFilter


class TenantIdFilters(FilterSet):
    tenant_id = IdFilter()


class PartnerIdFilters(FilterSet):
    partner_id = IdFilter()
