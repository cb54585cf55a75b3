from billing_portal.tables import Cell
from payments.dunning.debtors import forecast
from payments.dunning.filters import ActionFilters, HoldFilters
from payments.models import DunningAction, DunningHold
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.sellers import named_seller
from tenants.viewer import Viewer

_ACTION_COLUMNS: Columns = {
    "Day": "taken_on",
    "Tenant id": "tenant_id",
    "Tenant": "tenant.name",
    "Step": str,
    "Invoices": lambda action: ", ".join(action.invoice_numbers),
    "Overdue": "overdue",
    "Fee": "fee",
    "Currency": "currency",
    "To": "address",
    "Email": "delivery",
    "Problem": "problem",
}
_HOLD_COLUMNS: Columns = {
    "Since": "created_at",
    "Tenant id": "tenant_id",
    "Tenant": "tenant.name",
    "Hold": str,
    "Invoice": lambda hold: hold.invoice and hold.invoice.number,
    "Until": "until",
    "Note": "note",
}


def coming(viewer: Viewer, query: Query) -> Sheet:
    header = ["Day", "Tenant id", "Tenant", "Step", "Invoices", "Overdue", "Fee", "Currency", "Obstacle"]
    rows: list[list[Cell]] = [
        [
            *(move.day, move.tenant.pk, move.tenant.name, move.step.get_kind_display()),
            *(", ".join(move.invoice_numbers), move.amount, move.fee, move.tenant.currency, move.obstacle),
        ]
        for move in forecast(named_seller(viewer, query.get("seller")).pk)
    ]
    return Sheet(header, rows, lambda limit: len(rows[:limit]))


def history(viewer: Viewer, query: Query) -> Sheet:
    rows = viewer.rows(DunningAction).filter(tenant__seller=named_seller(viewer, query.get("seller")))
    rows = checked(ActionFilters(query, viewer=viewer)).narrow(rows)
    return sheet_of(rows.select_related("tenant").defer("text").order_by("id"), _ACTION_COLUMNS)


def holds(viewer: Viewer, query: Query) -> Sheet:
    rows = viewer.rows(DunningHold).filter(tenant__seller=named_seller(viewer, query.get("seller")))
    rows = checked(HoldFilters(query, viewer=viewer)).narrow(rows)
    return sheet_of(rows.select_related("tenant", "invoice").order_by("id"), _HOLD_COLUMNS)


LISTS = {
    "dunning-forecast": ExportableList("Dunning in the next seven days", coming, capability=Can.READ_RECEIVABLES),
    "dunning-history": ExportableList("Dunning history", history, capability=Can.READ_RECEIVABLES),
    "dunning-holds": ExportableList("Dunning holds", holds, capability=Can.READ_RECEIVABLES),
}
