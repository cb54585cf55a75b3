"""The usage, margin and quality reports: their columns, and their rows in order."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from django.db.models import Case, F, QuerySet, When

from billing_portal.languages import say, translatable
from billing_portal.ui import formats
from reports.traffic.breakdowns import Breakdown, Line, lines_of
from reports.traffic.figures import Figures
from reports.traffic.selection import Selection
from tenants.viewer import Viewer


@dataclass(frozen=True)
class Column:
    label: str
    figure: str  # an attribute of Figures
    write: Callable[[Any], str] | None = None  # None for money
    ordering: tuple[str, ...] = ()
    narrows_to: Mapping[str, Any] = field(default_factory=dict)  # the explorer's filters for just the calls counted

    def value(self, figures: Figures) -> Any:
        return getattr(figures, self.figure)

    def text(self, figures: Figures) -> str:
        value = self.value(figures)
        return self.write(value) if self.write else formats.money(value, figures.currency)

    def label_for(self, viewer: Viewer) -> str:
        return revenue_label(viewer) if self.figure == "revenue" else say(self.label)


def revenue_label(viewer: Viewer) -> str:
    return "Revenue" if viewer.is_staff else say("Spend")


_ONLY_ANSWERED = {"answered": "yes"}
CALLS = Column("Calls", "calls", formats.thousands, ("-sum_calls",))
ANSWERED = Column("Answered", "answered", formats.thousands, ("-sum_answered",), _ONLY_ANSWERED)
UNRATED = Column("Unrated", "unrated", formats.thousands, ("-sum_unrated",), {"unrated": "yes"})
MINUTES = Column("Minutes", "minutes", partial(formats.thousands, places=1), ("-sum_talk_seconds",))
AVERAGE = Column("Average length", "average_seconds", formats.duration, (), _ONLY_ANSWERED)
ANSWER_RATE = Column("Answer rate", "answer_rate", formats.percent)
PDD = Column("PDD (s)", "pdd", partial(formats.thousands, places=2))
MOS = Column("MOS", "mos", partial(formats.thousands, places=2))
REVENUE = Column("Revenue", "revenue", None, ("currency", "-charged"))
PRICE = Column("Price", "price", None, ("currency", "-sum_revenue"))
WHOLE_MARGIN = Column("Margin", "whole_margin")
CALL_CHARGES = Column(translatable("Call charges"), "call_revenue")
CALL_MARGIN = Column("Margin", "call_margin")
COST = Column("Cost", "buy_cost", None, ("currency", "-sum_buy_cost"))
MARGIN = Column("Margin", "margin", None, ("known_margin",))
MARGIN_SHARE = Column("Margin %", "margin_share", formats.percent)
LOSSES = Column("Calls at a loss", "losses", formats.thousands, ("-sum_losses",), {"loss": "yes"})


@dataclass(frozen=True)
class Report:
    title: str
    columns: tuple[Column, ...]
    default_sort: Column
    default_breakdowns: tuple[str, ...]  # the first that the viewer is offered
    phone_columns: tuple[Column, ...] = ()  # on a phone, the others' figures stand under the row's name

    @property
    def has_money(self) -> bool:
        return REVENUE in self.columns or PRICE in self.columns


REPORTS = {
    "usage": Report(
        "Usage",
        (CALLS, ANSWERED, UNRATED, MINUTES, AVERAGE, REVENUE),
        REVENUE,
        ("tenant", "destination"),
        phone_columns=(MINUTES, REVENUE),
    ),
    "margin": Report(
        "Margin",
        (CALLS, MINUTES, PRICE, COST, MARGIN, MARGIN_SHARE, LOSSES),
        MARGIN,
        ("route", "tenant", "destination"),
        phone_columns=(MARGIN, MARGIN_SHARE),
    ),
    "quality": Report(
        "Quality",
        (CALLS, ANSWERED, ANSWER_RATE, AVERAGE, PDD, MOS),
        CALLS,
        ("destination",),
        phone_columns=(CALLS, ANSWER_RATE),
    ),
}


@dataclass(frozen=True)
class ReportTable:
    """A report with money has a row for each currency. Without a sort, days and hours are in their own order."""

    report: Report
    selection: Selection
    breakdown: Breakdown
    sort: Column | None

    @property
    def _grouping(self) -> tuple[str, ...]:
        return (*self.breakdown.columns, "currency") if self.report.has_money else self.breakdown.columns

    @property
    def ordering(self) -> list[str]:
        return list(dict.fromkeys([*(self.sort.ordering if self.sort else ()), *self._grouping]))

    def rows(self) -> QuerySet[Any, dict[str, Any]]:
        rows = self.selection.summed(self.breakdown.grain, *self._grouping)
        if self.sort is MARGIN:
            # Losses come first, and rows with no buy cost last.
            rows = rows.annotate(known_margin=Case(When(sum_margin_calls__gt=0, then=F("sum_margin"))))
        return rows

    def totals(self) -> list[Figures]:
        """Of all its rows, with money by currency."""
        rows = self.selection.summed(self.breakdown.grain, "currency").order_by("-sum_calls")
        by_currency = [Figures.of_row(row) for row in rows]
        return by_currency if self.report.has_money else [Figures.total(by_currency)]

    def all_lines(self) -> Iterator[Line]:
        """Every row, in flat memory."""
        rows = self.rows().order_by(*self.ordering).iterator()
        while chunk := list(islice(rows, 1000)):
            yield from lines_of(self.selection, self.breakdown, chunk)
