from collections.abc import Callable
from decimal import Decimal
from typing import Any

from reports.models import FeedState, Reconciliation, SupplierFeed
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, sheet_of
from tenants.viewer import Viewer


def supplier_bills(viewer: Viewer, query: Query) -> Sheet:
    def reported(key: str, read: Callable[[str], Any]) -> Callable[[Reconciliation], Any]:
        return lambda check: read(check.report[key]) if check.report else None

    columns: Columns = {
        "Number": "pk",
        "File": "name",
        "Supplier": "supplier.name",
        "Status": "status",
        "Checked": "created_at",
        "Charged": reported("charged", Decimal),
        "To dispute": reported("disputed", Decimal),
        "Currency": reported("currency", str),
    }
    return sheet_of(viewer.rows(Reconciliation).select_related("supplier").order_by("id"), columns)


def supplier_feeds(viewer: Viewer, query: Query) -> Sheet:
    columns: Columns = {
        "Number": "pk",
        "Supplier": "supplier.name",
        "Kind": "kind",
        "Fetched from": "fetch_url",
        "Senders": lambda feed: ", ".join(feed.senders),
        "Last fetch": lambda feed: FeedState.of(feed).succeeded_at,
        "Fetch error": lambda feed: FeedState.of(feed).error,
    }
    return sheet_of(viewer.rows(SupplierFeed).select_related("supplier", "state").order_by("id"), columns)


LISTS = {
    "supplier-feeds": ExportableList("Supplier feeds", supplier_feeds, capability=Can.READ_BUY_SIDE),
    "supplier-bills": ExportableList("Supplier bills", supplier_bills, capability=Can.READ_BUY_SIDE),
}
