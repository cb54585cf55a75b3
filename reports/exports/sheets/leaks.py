from reports.leaks.filters import LeakFilters
from reports.models.leaks import LeakCall
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_COLUMNS = {
    "Finding": "leak_id",
    "Kind": "kind",
    "Status": "leak.status",
    "Tenant id": "leak.tenant_id",
    "Tenant": "leak.tenant.name",
    "Call id": "call_id",
    "Started": "call.started_at",
    "Caller": "call.caller_number",
    "Destination": "call.destination_number",
    "Talk seconds": "call.duration_seconds",
    "Other call id": "other_id",
    "Currency": "leak.tenant.currency",
    "Charged": "charged",
    "Difference": "difference",
    "Note": "leak.note",
}


def leaks(viewer: Viewer, query: Query) -> Sheet:
    """A row for each call of each finding."""
    calls = viewer.rows(LeakCall).filter(leak__in=checked(LeakFilters(query, viewer=viewer)).leaks())
    return sheet_of(calls.select_related("leak__tenant", "call").order_by("leak_id", "id"), _COLUMNS)


LISTS = {
    "leaks": ExportableList("Leak check", leaks, capability=Can.READ_INTAKE),
}
