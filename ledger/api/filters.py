from django import forms
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field


@extend_schema_field(int)
class IdFilter(filters.Filter):
    field_class = forms.IntegerField


class ByTenant(filters.FilterSet):
    tenant_id = IdFilter()
