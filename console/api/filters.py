from django import forms
from django_filters import rest_framework as filters


class IdFilter(filters.NumberFilter):
    field_class = forms.IntegerField


class TenantIdFilters(filters.FilterSet):
    tenant_id = IdFilter(min_value=1, max_value=2**63 - 1)


class PartnerIdFilters(filters.FilterSet):
    partner_id = IdFilter(min_value=1, max_value=2**63 - 1)
