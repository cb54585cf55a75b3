"""The figures, charts and top lists of an overview, for whoever is looking."""

from dataclasses import dataclass, replace
from typing import Any

from django.urls import reverse

from billing_portal.ui import formats
from billing_portal.ui.charts import Chart
from reports.traffic import tables
from reports.traffic.breakdowns import BREAKDOWNS, Line, top_lines
from reports.traffic.resale import resale_of
from reports.traffic.trends import Headline, Trends
from tenants.models import Seller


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
    charted = traffic if trends.total.calls else []
    ranked_by = ("destination", "extension") if selection.only_tenant else ("tenant", "destination")
    money_headlines = [trends.headline(column) for column in money]
    charts_costs = selection.sees_costs
    if selection.viewer.seller and selection.sees_costs and not selection.tenant:
        money_headlines[1:], charts_costs = _resale_headlines(selection.viewer.seller, trends), False
    return {
        "trends": trends,
        "revenue_label": tables.revenue_label(selection.viewer),
        "money_headlines": money_headlines,
        "traffic_headlines": [trends.headline(column) for column in traffic],
        "money_chart": _money_chart(trends, with_costs=charts_costs),
        "traffic_charts": [trends.chart(column, kind="bar" if column in traffic[:2] else "line") for column in charted],
        "top_lists": [top for key in ranked_by if (top := _top_list(trends, key)).lines],
        "calls_url": selection.calls_url(currency=trends.currency),
    }


def _money_chart(trends: Trends, *, with_costs: bool) -> Chart:
    """A month's rentals fall on one day and would dwarf the others, so days and hours show only the calls."""
    sums, revenue, margin = trends.priced, tables.REVENUE, tables.WHOLE_MARGIN
    has_other_charges = any(each.rentals or each.other_revenue for each in (sums, trends.priced_before))
    if has_other_charges and sums.call_revenue and trends.step_name != "month":
        revenue, margin = tables.CALL_CHARGES, tables.CALL_MARGIN
    costs = [column for column in (tables.COST, margin) if with_costs and column.value(sums) is not None]
    chart = trends.chart(revenue, *costs)
    return replace(chart, height=280) if costs else chart  # three series need more room than one


def _resale_headlines(seller: Seller, trends: Trends) -> list[Headline]:
    """A reseller's costs are all known, and not only those of its calls."""
    resale = resale_of(seller, trends.period)
    share = f"{formats.percent(resale.margin * 100 / resale.revenue)} of revenue" if resale.revenue > 0 else ""
    return [
        Headline("Cost", formats.money(resale.wholesale, trends.currency), "", None, "Calls, numbers and fees"),
        Headline("Margin", formats.money(resale.margin, trends.currency), "", None, share),
    ]


def _top_list(trends: Trends, key: str) -> TopList:
    selection = trends.selection
    query: dict[str, Any] = {"by": key, "from": trends.period.first, "to": trends.period.last}
    if selection.tenant:
        query["tenant"] = selection.tenant.pk
    lines = top_lines(selection.in_currency(trends.currency), key)
    return TopList(BREAKDOWNS[key].label, lines, reverse("reports:index", query=query, fragment="breakdown"))
