"""How a report's table is laid out, read from the query string."""

from collections.abc import Mapping
from typing import Any

from reports.traffic.breakdowns import breakdowns_for
from reports.traffic.selection import Selection
from reports.traffic.tables import PRICE, REVENUE, Report, ReportTable


def report_table(report: Report, selection: Selection, query: Mapping[str, Any]) -> ReportTable:
    """The table that `by` and `sort` ask for, or the report's usual one."""
    offered = breakdowns_for(selection)
    breakdown = next(offered[key] for key in (query.get("by"), *report.default_breakdowns) if key in offered)
    sortable = {column.figure: column for column in report.columns if column.ordering}
    if PRICE in report.columns:
        sortable[REVENUE.figure] = PRICE
    usual = None if breakdown.is_chronological else report.default_sort
    return ReportTable(report, selection, breakdown, sortable.get(query.get("sort", ""), usual))
