from alerts.filters import AlertFilters
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_COLUMNS = {
    "Raised": "raised_at",
    "Kind": "kind",
    "Tenant id": "tenant_id",
    "Text": "text",
    "Suspended the tenant": "has_suspended",
    "Ended": "ended_at",
    "Dismissed": "dismissed_at",
    "Dismissed by": "dismissed_by",
}


def alerts(viewer: Viewer, query: Query) -> Sheet:
    return sheet_of(checked(AlertFilters(query, viewer=viewer)).alerts().order_by("id"), _COLUMNS)


LISTS = {
    "alerts": ExportableList("Alerts", alerts, capability=Can.READ_ALERTS),
}
