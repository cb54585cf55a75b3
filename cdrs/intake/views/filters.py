from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest

from billing_portal.ui.forms import TenantField
from tenants.models import Tenant


class TenantFilter(forms.Form):
    tenant = TenantField(Tenant.objects.all(), required=False)

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.GET)

    @property
    def chosen(self) -> Tenant | None:
        return self.cleaned_data["tenant"] if self.is_valid() else None

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return rows.filter(tenant=self.chosen) if self.chosen else rows
