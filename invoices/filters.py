"""Filters for documents, payments, and the calls that a credit note may name."""

from typing import Any

from django import forms
from django.conf import settings
from django.db.models import Q, QuerySet

from billing_portal import filters
from cdrs.models import Cdr
from invoices.models import DocumentKind, InvoiceQuerySet, InvoiceStatus
from tenants.filters import SellerFilter, TenantFilter, TenantIdFilters
from tenants.sellers import has_several_sellers
from tenants.viewer import Viewer, viewer_of

_UNSENT = "unsent"
HAS_WARNINGS = Q(serial=None) & ~Q(warnings=[])
_EMAIL_FAILED = Q(email_problem__isnull=False)


class _InOperatorsZone(forms.Form):
    zone_name = settings.TIME_ZONE


def _with_status(invoices: InvoiceQuerySet, name: str, status: str) -> InvoiceQuerySet:
    return invoices.filter(_EMAIL_FAILED) if status == _UNSENT else invoices.with_status(status)


class InvoiceFilters(filters.Filters):
    searched = ("number",)

    q = filters.SearchFilter(label="Number", max_length=80)
    tenant = TenantFilter()
    seller = SellerFilter("issuer", empty_label="Your own companies")
    status = filters.ChoiceFilter(method=_with_status)
    kind = filters.ChoiceFilter(choices=DocumentKind.choices)
    since = filters.LocalDayFilter("issued_on", "gte", label="Issued from")
    until = filters.LocalDayFilter("issued_on", "lte", label="Issued to")

    class Meta:
        form = _InOperatorsZone

    def __init__(self, data: Any, viewer: Viewer) -> None:
        super().__init__(data, viewer=viewer)
        statuses = [each for each in InvoiceStatus.choices if viewer.is_staff or each[0] != InvoiceStatus.DRAFT]
        self.filters["status"].extra["choices"] = [*statuses, *[(_UNSENT, "Email failed")] * viewer.is_staff]
        if viewer.tenant:
            del self.filters["tenant"]
        if not has_several_sellers(viewer):
            del self.filters["seller"]

    def narrow(self, invoices: InvoiceQuerySet) -> InvoiceQuerySet:
        narrowed: InvoiceQuerySet = super().narrow(invoices)
        # A reseller's documents are in its books, so the operator sees them only when it asks.
        if "seller" in self.filters and not (self.value("seller") or self.value("tenant")):
            return narrowed.filter(issuer__wholesale_tenant=None)
        return narrowed


class InvoiceApiFilters(TenantIdFilters):
    seller_id = filters.IdFilter("issuer_id")
    kind = InvoiceFilters.for_api("kind")
    status = filters.ChoiceFilter(choices=InvoiceStatus.choices, method="with_status")
    issued_from = InvoiceFilters.for_api("since")
    issued_to = InvoiceFilters.for_api("until")
    billing_run_id = filters.IdFilter("run_id", method="for_staff")
    has_warnings = filters.YesNoFilter(method="for_staff", help_text="Only a draft has any.")
    email_failed = filters.YesNoFilter(method="for_staff")

    def for_staff(self, invoices: InvoiceQuerySet, name: str, value: Any) -> InvoiceQuerySet:
        """A customer or a partner is told nothing of these."""
        if not viewer_of(self.request).is_staff:
            return invoices.none()
        if name == "run_id":
            return invoices.filter(run_id=value)
        holds = HAS_WARNINGS if name == "has_warnings" else _EMAIL_FAILED
        return invoices.filter(holds if value else ~holds)

    def with_status(self, invoices: InvoiceQuerySet, name: str, status: str) -> InvoiceQuerySet:
        return _with_status(invoices, name, status)


class RunApiFilters(filters.Filters):
    seller_id = filters.IdFilter()
    first_day = filters.DayFilter()
    last_day = filters.DayFilter()


class RunInvoiceFilters(filters.Filters):
    ignores_invalid = True

    show = filters.ChoiceFilter(choices=[("warnings", "With warnings")], method=filters.where(lambda _: HAS_WARNINGS))


class PaymentFilters(TenantIdFilters):
    invoice_id = filters.IdFilter()


class CreditedCallFilters(filters.Filters):
    q = filters.SearchFilter(label="Number, destination or call ID")

    def search(self, rows: QuerySet[Cdr], text: str) -> QuerySet[Cdr]:
        digits = text.replace(" ", "").lstrip("+")
        numbers = Q(destination_number__contains=digits) | Q(caller_number__contains=digits)
        return rows.filter(numbers | Q(rate_destination__icontains=text) | Q(uuid=text))
