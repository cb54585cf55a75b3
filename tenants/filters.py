"""Filters for tenants, people and keys, and for any list of what belongs to tenants."""

from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.text import capfirst
from django_filters import Filter, ModelChoiceFilter

from billing_portal import filters
from billing_portal.ui.forms import TenantField
from tenants.models import Partner, Role, Seller, Tenant
from tenants.models.audit import audited_kinds
from tenants.models.users import SELLER_ROLES
from tenants.sellers import has_several_sellers

ONLY_MARKED_CLOSED = "marked_closed"
EMAIL_FAILED = Q(is_active=True) & ~Q(email_problem="")


class TenantFilter(Filter):
    """A picker of the tenants that its set's viewer may see."""

    def field_class(self, **options: Any) -> TenantField:
        viewer = self.parent.viewer
        return TenantField(viewer.tenants() if viewer else Tenant.objects.all(), **options)

    def filter(self, rows: Any, tenant: Tenant | None) -> Any:
        return super().filter(rows, tenant and tenant.pk)


class SellerFilter(ModelChoiceFilter):
    """Its set takes it out unless `has_several_sellers`."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"queryset": Seller.objects.order_by("pk"), "empty_label": "Any", **kwargs})


class TenantIdFilters(filters.Filters):
    tenant_id = filters.IdFilter()


class PartnerIdFilters(filters.Filters):
    partner_id = filters.IdFilter()


class TenantApiFilters(PartnerIdFilters):
    seller_id = filters.IdFilter()
    closed = filters.YesNoFilter(
        method=filters.keep_all, help_text="Closed tenants are listed only with true, external_id or updated_since."
    )

    def filter_queryset(self, queryset: Any) -> Any:
        if self.value("closed") is None and (self.data.get("external_id") or self.data.get("updated_since")):
            return super().filter_queryset(queryset)
        return super().filter_queryset(queryset.closed() if self.value("closed") else queryset.not_closed())


class _Searched(filters.Filters):
    q = filters.SearchFilter()


class TenantFilters(_Searched):
    status = filters.ChoiceFilter(
        choices=[
            *((Tenant.ACTIVE, "Active"), (Tenant.SUSPENDED, "Suspended"), (Tenant.CLOSED, "Closed")),
            (ONLY_MARKED_CLOSED, "Only marked as closed"),
        ],
        empty_label="Any but closed",
        method="with_status",
    )
    partner = ModelChoiceFilter(queryset=Partner.objects.order_by("name"), empty_label="Any")
    seller = SellerFilter()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not has_several_sellers(self.viewer):
            del self.filters["seller"]
        if self.viewer and not self.viewer.is_operator:
            del self.filters["partner"]
        if not self.visible(Tenant.objects.only_marked_closed()).exists():
            self.withhold("status", [ONLY_MARKED_CLOSED])

    def narrow(self, rows: Any) -> Any:
        return super().narrow(rows.closed() if self.value("status") == Tenant.CLOSED else rows.not_closed())

    def with_status(self, rows: Any, name: str, status: str) -> Any:
        if status == ONLY_MARKED_CLOSED:
            return rows.only_marked_closed()
        return rows if status == Tenant.CLOSED else rows.filter(status=status)

    def search(self, rows: Any, text: str) -> QuerySet[Any]:
        return rows.matching(text)


class ExtensionFilters(_Searched):
    searched = ("extension_number", "display_name", "email")


class PartnerFilters(_Searched):
    searched = ("name", "email", "auth_id")


class UserFilters(_Searched):
    searched = ("email", "name")

    role = filters.ChoiceFilter(choices=Role.choices)
    tenant = TenantFilter()
    email_failed = filters.FlagFilter(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not Seller.objects.resellers().exists():
            self.withhold("role", SELLER_ROLES)

    def filter_queryset(self, queryset: QuerySet[Any]) -> Any:
        return super().filter_queryset(queryset.alias(email_failed=EMAIL_FAILED))


class KeyFilters(_Searched):
    searched = ("name", "token_hint")

    tenant = TenantFilter()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.viewer and not self.viewer.is_operator:
            del self.filters["tenant"]


def _audited_types() -> list[tuple[str, str]]:
    return sorted((kind, capfirst(name)) for kind, name in audited_kinds().items())


class AuditFilters(filters.Filters):
    searched = ("actor",)
    lookups = {"tenant": "tenant_id"}  # an entry outlives its tenant, so it has no foreign key

    q = filters.SearchFilter(label="Who")
    tenant = TenantFilter(lookups["tenant"])
    object_type = filters.ChoiceFilter(label="What", choices=_audited_types)
    object_id = filters.IdFilter(label="Its id")
