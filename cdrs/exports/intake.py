"""How calls came in and were priced again: imports, sources, re-ratings, and what waits in the inbox."""

from itertools import chain

from cdrs.fetching.status import fetch_status
from cdrs.intake.filters import ByTenantFilters, SourceFilters
from cdrs.intake.inbox.selection import Selection
from cdrs.models import CallImport, FetchState, Rerate, Source
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Columns, Query, Sheet, checked, sheet_of
from tenants.viewer import Viewer


def imports(viewer: Viewer, query: Query) -> Sheet:
    runs = checked(ByTenantFilters(query, viewer=viewer)).narrow(
        viewer.rows(CallImport).select_related("tenant", "source").defer("preview")
    )
    columns: Columns = {
        "Number": "pk",
        "File": "name",
        "Started": "created_at",
        "By": "created_by",
        "Tenant": lambda run: run.tenant and run.tenant.name,
        "Source": lambda run: run.source and run.source.name,
        "Status": "status",
        "Rows": lambda run: run.report.get("rows", 0),
        "Stored": lambda run: run.report.get("stored", 0),
        "Duplicates": lambda run: run.report.get("duplicates", 0),
        "Skipped": lambda run: run.report.get("skipped", 0),
        "Waiting": lambda run: run.report.get("waiting", 0),
        "Refused": lambda run: run.report.get("refused_rows", 0),
        "Column mapping": "columns",
    }
    return sheet_of(runs.order_by("id"), columns)


def sources(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(SourceFilters(query, viewer=viewer)).narrow(
        viewer.rows(Source).select_related("tenant", "fetch_state")
    )
    columns: Columns = {
        "Name": "name",
        "Default tenant": lambda source: source.tenant and source.tenant.name,
        "Format": "format",
        "Time zone": "timezone",
        "Last new call came": "last_heard_at",
    }
    if rows.exclude(fetch_url="").exists():
        columns = {
            **columns,
            "Fetched from": "fetch_url",
            "Table": "fetch_table",
            "Last fetch": lambda source: FetchState.of(source).succeeded_at,
            "Fetch error": lambda source: status.error if (status := fetch_status(source)) else None,
        }
    return sheet_of(rows.order_by("name"), columns)


def rerates(viewer: Viewer, query: Query) -> Sheet:
    rows = checked(ByTenantFilters(query, viewer=viewer)).narrow(viewer.rows(Rerate).select_related("tenant"))
    columns: Columns = {
        "Number": "pk",
        "Reason": "reason",
        "Tenant": lambda rerate: rerate.tenant and rerate.tenant.name,
        "Calls from": "started_from",
        "Calls before": "started_before",
        "Prefix": "prefix",
        "Status": "status",
        "Calls checked": "calls_checked",
        "Started": "created_at",
        "By": "created_by",
    }
    return sheet_of(rows.order_by("id"), columns)


def dismissed(viewer: Viewer, query: Query) -> Sheet:
    return inbox(viewer, query, is_dismissed=True)


def inbox(viewer: Viewer, query: Query, *, is_dismissed: bool = False) -> Sheet:
    """Every call and row behind the page's groups, as the page itself stops at the largest groups."""
    tenant = checked(ByTenantFilters(query, viewer=viewer)).chosen
    selection = Selection(tenant_id=tenant.pk if tenant else None, dismissed=is_dismissed)
    shared: Columns = {
        "Cause": "cause",
        "Tenant": lambda each: each.tenant and each.tenant.name,
        "Source": lambda each: each.source and each.source.name,
        "Started": "started_at",
    }
    calls = sheet_of(
        selection.calls().select_related("tenant", "source").order_by("id"),
        {**shared, "Seconds": "duration_seconds", "Number or clue": "destination_number"},
    )
    held = sheet_of(
        selection.rows().select_related("tenant", "source").order_by("id"),
        {**shared, "Seconds": "talk_seconds", "Number or clue": "clue_value"},
    )
    return Sheet(calls.header, chain(calls.rows, held.rows), lambda limit: calls.count(limit) + held.count(limit))


LISTS = {
    "imports": ExportableList("Imports", imports, capability=Can.READ_IMPORTS),
    "sources": ExportableList("Sources", sources, capability=Can.READ_INTAKE),
    "inbox": ExportableList("Inbox", inbox, capability=Can.READ_INTAKE),
    "dismissed": ExportableList("Dismissed", dismissed, capability=Can.READ_INTAKE),
    "re-ratings": ExportableList("Re-ratings", rerates, capability=Can.READ_RERATES),
}
