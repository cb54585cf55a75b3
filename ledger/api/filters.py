from django_filters import rest_framework as filters

from billing_portal.api.filters import IdFilter


class ByTenant(filters.FilterSet):
    tenant_id = IdFilter()
