"""Invoices, payments, receivables and billing runs."""

from invoices.filters import InvoiceFilters
from invoices.models import BillingRun, Invoice
from invoices.receivables import ageing
from invoices.tax import exports as tax
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, named_tenant, sheet_of
from tenants.sellers import named_seller
from tenants.viewer import Viewer

_COLUMNS: Columns = {
    "Number": "number",
    "Kind": "kind",
    "Tenant id": "tenant_id",
    "Tenant": "tenant.name",
    "First day": "first_day",
    "Last day": "last_day",
    "Status": "status_label",
    "Issued": "issued_on",
    "Due": "due_on",
    "Subtotal": "subtotal",
    "Tax": "tax",
    "Total": "total",
    "Amount due": "amount_due",
    "Currency": "currency",
    "Written off": "written_off",
}


def invoices(viewer: Viewer, query: Query) -> Sheet:
    filters = checked(InvoiceFilters(query, viewer))
    visible = Invoice.objects.visible_to(viewer)
    return sheet_of(filters.narrow(visible).without_lines().select_related("tenant").order_by("id"), _COLUMNS)


def payments(viewer: Viewer, query: Query) -> Sheet:
    tenant = named_tenant(viewer, query)
    rows = tenant.payments.select_related("invoice").defer("invoice__stored_lines")
    columns: Columns = {
        "Received": "received_on",
        "Invoice": lambda payment: payment.invoice and payment.invoice.number,
        "Reference": "reference",
        "Amount": "amount",
        "Currency": lambda _: tenant.currency,
        "Reversed": "reversed_on",
        "Amount reversed": "reversed_amount",
    }
    return sheet_of(rows.order_by("id"), columns)


def receivables(viewer: Viewer, query: Query) -> Sheet:
    ages = dict(zip(ageing.AGES, ageing.AGE_COLUMNS, strict=True))
    columns = {"Tenant id": "pk", "Tenant": "name", **ages, "Other": "other", "Owed": "owed", "Currency": "currency"}
    seller = named_seller(viewer, query.get("seller"))
    return sheet_of(ageing.receivables(seller.pk).order_by("-owed", "pk"), columns)


def billing_runs(viewer: Viewer, query: Query) -> Sheet:
    runs = viewer.rows(BillingRun.objects.with_counts()).filter(seller=named_seller(viewer, query.get("seller")))
    columns = {
        "First day": "first_day",
        "Last day": "last_day",
        "Drafts": "drafts",
        "Issued": "issued",
        "Last run": "updated_at",
    }
    return sheet_of(runs.order_by("last_day", "pk"), columns)


LISTS = {
    "invoices": ExportableList("Invoices", invoices, capability=Can.READ_INVOICES),
    "payments": ExportableList("Payments", payments, capability=Can.READ_RECEIVABLES),
    "receivables": ExportableList("Receivables", receivables, capability=Can.READ_RECEIVABLES),
    "tax-report": ExportableList("Tax by rate", tax.by_rate, capability=Can.READ_RECEIVABLES),
    "tax-documents": ExportableList("Tax by document", tax.by_document, capability=Can.READ_RECEIVABLES),
    "billing-runs": ExportableList("Billing runs", billing_runs, capability=Can.READ_RECEIVABLES),
}
