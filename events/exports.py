import json

from events.filters import DeliveryApiFilters, EventFilters
from events.models import Event, WebhookDelivery
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer

_DELIVERY_COLUMNS: Columns = {
    "Created": "created_at",
    "Endpoint id": "endpoint_id",
    "Endpoint": "endpoint.host",
    "Event id": lambda delivery: str(delivery.event.uuid) if delivery.event else None,
    "Type": "type",
    "Status": "status",
    "Attempts": "attempts",
    "Last attempt": "tried_at",
    "Answer": "response_status",
    "Problem": "problem",
}


def events(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "Id": lambda event: str(event.uuid),
        "Created": "created_at",
        "Type": "type",
        "Tenant id": lambda event: event.data["tenant_id"],
        "Data": lambda event: json.dumps(event.data_for(is_staff=viewer.is_staff), ensure_ascii=False),
    }
    return sheet_of(checked(EventFilters(query, viewer=viewer)).narrow(viewer.rows(Event)).order_by("id"), columns)


def deliveries(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(DeliveryApiFilters(query, viewer=viewer)).narrow(viewer.rows(WebhookDelivery))
    return sheet_of(rows.select_related("endpoint", "event").order_by("id"), _DELIVERY_COLUMNS)


LISTS = {
    "events": ExportableList("Events", events, capability=Can.READ_EVENTS),
    "webhook-deliveries": ExportableList("Webhook deliveries", deliveries, capability=Can.READ_EVENTS),
}
