"""The figures, charts and top lists of an overview, for whoever is looking."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from reports.traffic import tables
from reports.traffic.breakdowns import BREAKDOWNS, Line, top_lines
from reports.traffic.trends import Trends


@dataclass(frozen=True)
class TopList:
    label: str
    lines: list[Line]
    report_url: str


def dashboard_context(trends: Trends) -> dict[str, Any]:
    """For templates/console/dashboard.html."""
    if not trends.by_currency:
        return {"trends": trends}
    selection = trends.selection
    money = [tables.REVENUE, tables.COST, tables.WHOLE_MARGIN] if selection.sees_costs else [tables.REVENUE]
    traffic = [tables.CALLS, tables.MINUTES, tables.ANSWER_RATE, tables.AVERAGE]
    buy_side = [column for column in money[1:] if column.value(trends.priced) is not None]
    charted = traffic if trends.total.calls else []
    ranked_by = ("destination", "extension") if selection.only_tenant else ("tenant", "destination")
    return {
        "trends": trends,
        "revenue_label": tables.revenue_label(selection.viewer),
        "money_headlines": [trends.headline(column) for column in money],
        "traffic_headlines": [trends.headline(column) for column in traffic],
        "money_chart": trends.chart(tables.REVENUE, *buy_side),
        "traffic_charts": [trends.chart(column, kind="bar" if column in traffic[:2] else "line") for column in charted],
        "top_lists": [top for key in ranked_by if (top := _top_list(trends, key)).lines],
        "calls_url": selection.calls_url(currency=trends.currency),
    }


def _top_list(trends: Trends, key: str) -> TopList:
    selection = trends.selection
    query: dict[str, Any] = {"by": key, "from": trends.period.first, "to": trends.period.last}
    if selection.tenant:
        query["tenant"] = selection.tenant.pk
    lines = top_lines(selection.in_currency(trends.currency), key)
    return TopList(BREAKDOWNS[key].label, lines, reverse("reports:index", query=query, fragment="breakdown"))
