"""A period's figures over time, and beside those of the period before."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from billing_portal.languages import say
from billing_portal.ui import formats
from billing_portal.ui.changes import Change, change_between
from billing_portal.ui.charts import Chart, Series
from reports.models.rollups import Grain
from reports.traffic import tables
from reports.traffic.figures import Figures
from reports.traffic.periods import Period
from reports.traffic.selection import Selection
from reports.traffic.tables import Column


@dataclass(frozen=True)
class Headline:
    label: str
    text: str
    url: str
    change: Change | None
    note: str


@dataclass(frozen=True)
class _Step:
    label: str
    filters: dict[str, Any]
    figures: list[Figures]  # one for each currency


class Trends:
    """Counts take in every call. Money is that of one currency: the one asked for, or else the most used."""

    def __init__(self, selection: Selection, currency: str = "") -> None:
        assert selection.period
        self.selection = selection
        self.period = selection.period
        self._days = selection.during(Period(self.period.before().first, self.period.last)).by_day()
        parts = self._within(self.period)
        totals = [_total(parts, code) for code in sorted({part.currency for part in parts})]
        self.by_currency = sorted(totals, key=lambda total: -total.calls)
        offered = [total.currency for total in self.by_currency]
        self.currency = currency if currency in offered else next(iter(offered), "")
        self.total = _total(parts)

    def _within(self, period: Period) -> list[Figures]:
        return [part for day in period.days() for part in self._days.get(day, ())]

    def _currency_of(self, column: Column) -> str:
        return self.currency if column.write is None or column is tables.LOSSES else ""

    @cached_property
    def priced(self) -> Figures:
        return _total(self._within(self.period), self.currency)

    @cached_property
    def priced_before(self) -> Figures:
        return _total(self._within(self.period.before()), self.currency)

    def headline(self, column: Column) -> Headline:
        currency = self._currency_of(column)
        now = self.priced if currency else self.total
        before = _total(self._within(self.period.before()), currency)
        better = "" if column in (tables.COST, tables.AVERAGE, tables.PDD) else "up"
        if not self.selection.viewer.is_staff and column is tables.REVENUE:
            better = ""
        in_points = column is tables.ANSWER_RATE
        # The calls alone would not add up to it.
        has_more = now.revenue != now.call_revenue or bool(now.call_discounts)
        is_whole = column in (tables.REVENUE, tables.WHOLE_MARGIN) and has_more
        return Headline(
            column.label_for(self.selection.viewer),
            column.text(now),
            "" if is_whole else self.selection.calls_url(currency=currency, **column.narrows_to),
            change_between(column.value(now), column.value(before), better=better, in_points=in_points),
            _note(column, now),
        )

    @property
    def step_name(self) -> str:
        return "hour" if self.period.length == 1 else "day" if self.period.is_charted_by_day else "month"

    @cached_property
    def _steps(self) -> list[_Step]:
        return self._steps_of(self.period)

    @cached_property
    def _earlier_steps(self) -> list[_Step]:
        before = self.period.before()
        return self._steps_of(before) if self.step_name != "month" and before.is_charted_by_day else []

    def _steps_of(self, period: Period) -> list[_Step]:
        if period.length > 1:
            return [_Step(label, {"during": step}, self._within(step)) for label, step in period.steps()]
        hours = [_Step(f"{hour:02}:00", {"hour": hour}, []) for hour in range(24)]
        for row in self.selection.during(period).summed(Grain.HOUR, "local_hour", "currency"):
            hours[row["local_hour"]].figures.append(Figures.of_row(row))
        return hours

    def chart(self, column: Column, *beside: Column, kind: str = "bar") -> Chart:
        """One figure over time, with the others as lines, or else with the period before."""
        currency = self._currency_of(column)
        label = column.label_for(self.selection.viewer)

        def series(name: str, shown: Column, steps: list[_Step], kind: str) -> Series:
            return Series(name, [shown.value(_total(step.figures, currency)) for step in steps], kind)

        lines = [series(other.label, other, self._steps, "line") for other in beside]
        if not lines and any(step.figures for step in self._earlier_steps):
            lines = [series(say("Previous period"), column, self._earlier_steps, "earlier")]
        write: Callable[[Any], str] = column.write or partial(formats.money, currency=currency)
        step_names = {"hour": say("hour"), "day": say("day"), "month": say("month")}
        return Chart(
            say("{figure} by {part}", figure=label, part=step_names[self.step_name]),
            [step.label for step in self._steps],
            [series(label, column, self._steps, kind), *lines],
            unit=currency
            or {"answer_rate": say("Percent"), "average_seconds": say("Seconds")}.get(column.figure, label),
            show=write,
            links=[self.selection.calls_url(currency=currency, **step.filters) for step in self._steps],
        )


def _total(parts: list[Figures], currency: str = "") -> Figures:
    if currency:
        parts = [part for part in parts if part.currency == currency] or [Figures(currency=currency)]
    return parts[0] if len(parts) == 1 else Figures.total(parts)


def _note(column: Column, figures: Figures) -> str:
    if column is tables.REVENUE and figures.revenue and formats.rate(figures.revenue)[-2:] != "00":
        return say("Exactly {amount}", amount=formats.rate(figures.revenue))
    if column is tables.CALLS:
        return say("{count} answered", count=formats.thousands(figures.answered))
    if column is tables.MINUTES:
        return say("{seconds} s of talk", seconds=formats.thousands(figures.talk_seconds))
    if column is tables.COST:
        if not figures.margin_calls:
            return "No buy rate matched" if figures.answered else "No answered calls"
        return f"Known for {figures.margin_calls:,} of {figures.answered:,} calls"
    if column is tables.WHOLE_MARGIN and figures.whole_margin_share is not None:
        return f"{formats.percent(figures.whole_margin_share)} of revenue"
    return ""
