"""The report pages."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.languages import say
from billing_portal.ui.paging import paginate
from cdrs.groupings import ANY
from reports.forms import report_table
from reports.traffic import capacity, tables
from reports.traffic.breakdowns import breakdowns_for, lines_of
from reports.traffic.failovers import failovers_by_supplier
from reports.traffic.figures import Figures
from reports.traffic.heading import open_dashboard, open_trends
from reports.traffic.periods import Period
from reports.traffic.tables import REPORTS, ReportTable
from tenants.access import requires
from tenants.capabilities import Can


@requires(Can.READ_CALLS)
def usage(request: HttpRequest) -> HttpResponse:
    return _report_page(request, "usage", [(tables.MINUTES, "bar"), (tables.REVENUE, "bar")])


@requires(Can.READ_MARGIN)
def margin(request: HttpRequest) -> HttpResponse:
    return _report_page(request, "margin", [(tables.MARGIN, "bar"), (tables.COST, "bar")])


@requires(Can.READ_CALLS)
def quality(request: HttpRequest) -> HttpResponse:
    charted = (tables.ANSWER_RATE, tables.AVERAGE, tables.PDD, tables.MOS)
    return _report_page(request, "quality", [(column, "line") for column in charted])


@requires(Can.READ_CALLS)
def peak_capacity(request: HttpRequest) -> HttpResponse:
    selection, context = open_dashboard(request, with_tenant=True)
    trends = open_trends(request, selection)
    peaks = capacity.daily_peaks(selection, for_page=True)
    top = peaks.highest
    context |= {
        "title": say("Capacity"),
        "trends": trends,
        "headlines": [trends.headline(column) for column in (tables.CALLS, tables.MINUTES)],
        "peaks": peaks,
        "peak_url": top and selection.calls_url(during=Period(top.day, top.day), answered="yes"),
        "peak_chart": capacity.peak_chart(selection, peaks),
        "heat_map": capacity.week_heat_map(selection),
    }
    return render(request, "reports/capacity.html", context)


def _report_page(request: HttpRequest, name: str, charted: list[tuple[tables.Column, str]]) -> HttpResponse:
    selection, context = open_dashboard(request, with_tenant=True)
    table = report_table(REPORTS[name], selection, request.GET)
    trends = open_trends(request, selection)
    page = paginate(request, table.rows(), *table.ordering)
    totals = trends.by_currency if table.report.has_money else [trends.total]
    whole = {}
    if table.breakdown.is_partial:
        totals, whole = table.totals(), dict.fromkeys(table.breakdown.columns, ANY)
    context |= {
        "title": say(table.report.title),
        "report_name": name,
        "trends": trends,
        "table": table,
        "breakdowns": breakdowns_for(selection),
        "headings": [(column, column.label_for(selection.viewer)) for column in table.report.columns],
        "charts": [
            trends.chart(column, kind=kind) for column, kind in charted if column.value(trends.priced) is not None
        ],
        "page": page,
        "lines": [
            (line, _cells(table, line.figures, line.filters))
            for line in lines_of(selection, table.breakdown, page.rows)
        ],
        "totals": [(total, _cells(table, total, {"currency": total.currency, **whole})) for total in totals],
    }
    if name == "quality" and table.breakdown.is_buy_side:
        context["failovers"] = failovers_by_supplier(selection)
    return render(request, "reports/report.html", context)


def _cells(table: ReportTable, figures: Figures, filters: dict[str, Any]) -> list[dict[str, Any]]:
    return [
        {
            "label": column.label_for(table.selection.viewer),
            "text": column.text(figures),
            "url": table.selection.calls_url(**filters, **column.narrows_to) if column.value(figures) else "",
            "is_loss": (column.value(figures) or 0) < 0,
            "is_known": column.value(figures) is not None,
            "is_wide_only": column not in table.report.phone_columns,
        }
        for column in table.report.columns
    ]
