from payments.filters import AttemptFilters
from payments.models import Attempt
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_COLUMNS: Columns = {
    "Started": "created_at",
    "Tenant id": "tenant_id",
    "Tenant": "tenant.name",
    "For": "purpose",
    "Invoice": lambda attempt: attempt.invoice and attempt.invoice.number,
    "Automatic": "is_automatic",
    "State": "state",
    "Failure": "failure",
    "Amount": "amount",
    "Taken back": "taken_back",
    "Paid twice": "surplus_left",
    "Currency": "currency",
    "Stripe id": "payment_id",
}


def online_payments(viewer: Viewer, query: Query) -> Sheet:
    attempts = checked(AttemptFilters(query, viewer=viewer)).narrow(viewer.rows(Attempt.objects.for_money()))
    rows = attempts.select_related("tenant", "invoice").defer("invoice__stored_lines")
    return sheet_of(rows.order_by("id"), _COLUMNS)


LISTS = {"online-payments": ExportableList("Online payments", online_payments, capability=Can.READ_RECEIVABLES)}
