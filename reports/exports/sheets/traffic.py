"""The reports, with each figure as a number."""

from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from functools import partial

from django.utils import timezone

from billing_portal.tables import Cell
from reports.filters import SelectionFilters
from reports.forms import report_table
from reports.traffic.capacity import daily_peaks, week_heat_map
from reports.traffic.figures import Figures
from reports.traffic.selection import Selection
from reports.traffic.tables import ANSWER_RATE, AVERAGE, PRICE, REPORTS, Column
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Query, Sheet, checked, counter_of
from tenants.viewer import Viewer

_HEADINGS = {AVERAGE.figure: "Average length (s)", ANSWER_RATE.figure: "Answer rate %", PRICE.figure: "Revenue"}


def _report(name: str, viewer: Viewer, query: Query) -> Sheet:
    table = report_table(REPORTS[name], _selection(viewer, query), query)
    columns, has_money = table.report.columns, table.report.has_money
    labels = [_HEADINGS.get(column.figure) or column.label_for(viewer) for column in columns]

    def rows() -> Iterator[list[Cell]]:
        for line in table.all_lines():
            figures = (_figure(column, line.figures) for column in columns)
            yield [line.name, line.detail, *figures, *([line.figures.currency] if has_money else [])]

    header = [table.breakdown.label, "Detail", *labels, *(["Currency"] if has_money else [])]
    return Sheet(header, rows(), counter_of(table.rows()))


usage, margin, quality = (partial(_report, name) for name in ("usage", "margin", "quality"))


def peaks(viewer: Viewer, query: Query) -> Sheet:
    selection = _selection(viewer, query)

    def rows() -> Iterator[list[Cell]]:
        for peak in reversed(daily_peaks(selection).days):
            reached_at = peak.reached_at and timezone.localtime(peak.reached_at).isoformat(" ", "seconds")
            yield [peak.day, peak.calls, reached_at]

    def is_slow() -> bool:
        return daily_peaks(selection, for_page=True).is_pending

    return Sheet(["Day", "Peak simultaneous calls", "Reached at"], rows(), lambda _: len(selection.by_day()), is_slow)


def busy_hours(viewer: Viewer, query: Query) -> Sheet:
    week = week_heat_map(_selection(viewer, query))
    rows: list[list[Cell]] = [[day, *calls] for day, calls in zip(week.rows, week.values, strict=True)]
    return Sheet(["Weekday", *week.columns], rows, lambda _: len(rows))


def _selection(viewer: Viewer, query: Query) -> Selection:
    return checked(SelectionFilters(query, viewer)).selection()


def _figure(column: Column, figures: Figures) -> Cell:
    """Money keeps every digit. A ratio, which has no last digit, gets two places."""
    value: Cell = column.value(figures)
    is_ratio = column.write is not None and isinstance(value, Decimal)
    return Decimal(str(value)).quantize(Decimal("0.01"), ROUND_HALF_UP) if is_ratio else value


LISTS = {
    "usage": ExportableList("Usage", usage, reads_rollups=True, capability=Can.READ_CALLS),
    "margin": ExportableList("Margin", margin, reads_rollups=True, capability=Can.READ_MARGIN),
    "quality": ExportableList("Quality", quality, reads_rollups=True, capability=Can.READ_CALLS),
    "peaks": ExportableList("Daily peaks", peaks, reads_rollups=True, capability=Can.READ_CALLS),
    "busy-hours": ExportableList("Busy hours", busy_hours, reads_rollups=True, capability=Can.READ_CALLS),
}
