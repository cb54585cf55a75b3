"""Invoices. Their package stands beside this one, so it is named by dotted string."""

from django.apps import apps
from django.utils.module_loading import import_string

from reports.exports.sheet import Columns, Query, Sheet, checked, sheet_of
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
}


def invoices(viewer: Viewer, query: Query) -> Sheet:
    filters = checked(import_string("invoices.forms.InvoiceFilters")(query, viewer))
    visible = apps.get_model("invoices.Invoice").objects.visible_to(viewer)
    return sheet_of(filters.narrow(visible).without_lines().select_related("tenant").order_by("id"), _COLUMNS)
