"""`/api/reports`."""

from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.page_rules import page_query, parameters_of, require_valid
from billing_portal.api.reading import read_query
from billing_portal.errors import Refusal
from reports.filters import SelectionFilters
from reports.forms import report_table
from reports.rollups.upkeep import catch_up_for_page
from reports.traffic import capacity
from reports.traffic import serializers as shapes
from reports.traffic.breakdowns import BREAKDOWNS, breakdowns_for, lines_of
from reports.traffic.failovers import failovers_by_supplier
from reports.traffic.selection import Selection
from reports.traffic.tables import REPORTS
from tenants.capabilities import Can
from tenants.viewer import viewer_of

MOST_ROWS = 10_000
SELECTION = parameters_of(SelectionFilters)
_SORTS = sorted({column.figure for report in REPORTS.values() for column in report.columns if column.ordering})


def open_selection(request: Request, **fixed: Any) -> tuple[Selection, dict[str, Any]]:
    """As a dashboard's page does, with what every reply says of it."""
    filters = SelectionFilters(page_query(request.query_params), viewer_of(request))
    require_valid(filters)
    is_current = catch_up_for_page()
    selection = filters.selection(**fixed)
    if selection.tenant:
        timezone.activate(selection.tenant.zone)
    zone = timezone.get_current_timezone_name()
    return selection, {"period": selection.period, "timezone": zone, "is_current": is_current}


class LayoutQuery(serializers.Serializer[Any]):
    by = serializers.ChoiceField(list(BREAKDOWNS), required=False)
    sort = serializers.ChoiceField(_SORTS, required=False, help_text="One of the report's own figures.")
    limit = serializers.IntegerField(min_value=1, max_value=MOST_ROWS, default=1000, help_text="The most rows.")


class _ReportView(APIView):
    reads = Can.READ_CALLS

    def table(self, request: Request, name: str) -> tuple[Selection, dict[str, Any]]:
        layout, (selection, heading) = read_query(LayoutQuery, request), open_selection(request)
        # A page falls back on its usual rows, where a program would take them for those that it asked for.
        if (by := layout.get("by")) and by not in (offered := breakdowns_for(selection)):
            raise Refusal(f"These calls cannot be split by {by}. Give one of: {', '.join(offered)}.", field="by")
        table = report_table(REPORTS[name], selection, layout)
        found = list(table.rows().order_by(*table.ordering)[: layout["limit"] + 1])
        rows = found[: layout["limit"]]
        lines = zip(rows, lines_of(selection, table.breakdown, rows), strict=True)
        return selection, heading | {
            "by": next(key for key, each in BREAKDOWNS.items() if each is table.breakdown),
            "rows": [shapes.row_of(row, line, table.breakdown) for row, line in lines],
            "has_more": len(found) > len(rows),
            "totals": [{"figures": total} for total in table.totals()],
        }


class UsageView(_ReportView):
    @extend_schema(parameters=[SELECTION, LayoutQuery], responses=shapes.UsageReportSerializer)
    def get(self, request: Request) -> Response:
        """Calls, minutes and revenue, with a row for each currency."""
        return reply("Report loaded successfully.", shapes.UsageReportSerializer(self.table(request, "usage")[1]).data)


class MarginView(_ReportView):
    reads = Can.READ_MARGIN

    @extend_schema(parameters=[SELECTION, LayoutQuery], responses=shapes.MarginReportSerializer)
    def get(self, request: Request) -> Response:
        """What calls were sold and bought for. Losses come first."""
        table = self.table(request, "margin")[1]
        return reply("Report loaded successfully.", shapes.MarginReportSerializer(table).data)


class QualityView(_ReportView):
    @extend_schema(parameters=[SELECTION, LayoutQuery], responses=shapes.QualityReportSerializer)
    def get(self, request: Request) -> Response:
        """Answer rates, lengths, post-dial delay and MOS."""
        selection, table = self.table(request, "quality")
        table["failovers"] = failovers_by_supplier(selection) if BREAKDOWNS[table["by"]].is_buy_side else []
        return reply("Report loaded successfully.", shapes.QualityReportSerializer(table).data)


class CapacityView(APIView):
    reads = Can.READ_CALLS

    @extend_schema(parameters=[SELECTION], responses=shapes.CapacityReportSerializer)
    def get(self, request: Request) -> Response:
        """How many calls were up at once on each day, and when in the week calls are made."""
        selection, heading = open_selection(request)
        peaks = capacity.daily_peaks(selection, for_page=True)
        figures = {
            "is_current": heading["is_current"] and not peaks.is_pending,
            "peaks": peaks.days[::-1],
            "calls_by_weekday_and_hour": capacity.week_heat_map(selection).values,
        }
        return reply("Report loaded successfully.", shapes.CapacityReportSerializer(heading | figures).data)
