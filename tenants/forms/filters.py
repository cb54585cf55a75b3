"""The filters above each list. A value that is not valid matches nothing, and the form says why."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.text import capfirst

from billing_portal.ui.forms import TenantField
from tenants.models import Partner, Role, Tenant
from tenants.models.audit import audited_kinds


class Filters(forms.Form):
    """Each field but `q` filters the column of its own name, or the one that `lookups` gives."""

    searched: tuple[str, ...] = ()
    lookups: dict[str, str] = {}

    q = forms.CharField(label="Search", required=False, max_length=255, widget=forms.SearchInput)

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        if not self.is_valid():
            return rows.none()
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        if text := chosen.pop("q", None):
            rows = self.search(rows, text)
        return rows.filter(**{self.lookups.get(name, name): getattr(v, "pk", v) for name, v in chosen.items()})

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.filter(Q(*((f"{column}__icontains", text) for column in self.searched), _connector=Q.OR))


class TenantFilters(Filters):
    status = forms.ChoiceField(
        required=False, choices=[("", "Any"), (Tenant.ACTIVE, "Active"), (Tenant.SUSPENDED, "Suspended")]
    )
    partner = forms.ModelChoiceField(Partner.objects.order_by("name"), required=False, empty_label="Any")

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.matching(text)


class ExtensionFilters(Filters):
    searched = ("extension_number", "display_name", "email")


class PartnerFilters(Filters):
    searched = ("name", "email", "auth_id")


class UserFilters(Filters):
    searched = ("email", "name")

    role = forms.ChoiceField(required=False, choices=[("", "Any"), *Role.choices])
    tenant = TenantField(Tenant.objects.all(), required=False)
    email_failed = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return super().narrow(rows.alias(email_failed=Q(is_active=True) & ~Q(email_problem="")))


class KeyFilters(Filters):
    searched = ("name", "token_hint")

    tenant = TenantField(Tenant.objects.all(), required=False)


def _audited_types() -> list[tuple[str, str]]:
    return [("", "Any"), *sorted((kind, capfirst(name)) for kind, name in audited_kinds().items())]


class AuditFilters(Filters):
    searched = ("actor",)
    lookups = {"tenant": "tenant_id"}

    q = forms.CharField(label="Who", required=False, max_length=255, widget=forms.SearchInput)
    tenant = TenantField(Tenant.objects.all(), required=False)
    object_type = forms.ChoiceField(label="What", required=False, choices=_audited_types)
    object_id = forms.IntegerField(label="Its id", required=False, min_value=1, max_value=2**63 - 1)
