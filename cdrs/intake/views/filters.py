from typing import Any

from django import forms
from django.db.models import Q, QuerySet

from billing_portal.ui.forms import TenantField
from tenants.models import Tenant


class TenantFilter(forms.Form):
    tenant = TenantField(Tenant.objects.all(), required=False)

    @property
    def chosen(self) -> Tenant | None:
        return self.cleaned_data["tenant"] if self.is_valid() else None

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return rows.filter(tenant=self.chosen) if self.chosen else rows


class SourceFilter(TenantFilter):
    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        """A source is a tenant's if that is its default tenant, or if one of its rules names it."""
        tenant = self.chosen
        return rows.filter(Q(tenant=tenant) | Q(pk__in=tenant.source_rules.values("source_id"))) if tenant else rows
