"""The geometry of charts. Across is in percent and down in pixels, so a chart fills any width with sharp text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from math import ceil, floor
from typing import Any, ClassVar

from billing_portal.languages import say, style
from billing_portal.ui.formats import UNKNOWN, thousands

Value = Decimal | int | None
MOST_X_LABELS = 8


@dataclass(frozen=True)
class Series:
    name: str
    values: Sequence[Value]  # None leaves a gap
    kind: str = "bar"  # "bar", "line", or "earlier" for the dashed line of the period before


@dataclass(frozen=True)
class Tick:
    at: str
    text: str


def axis_steps(lowest: Decimal | int, highest: Decimal | int) -> list[Decimal]:
    """Round values, about four steps apart in all, that take in zero and both ends."""
    low, high = Decimal(min(lowest, 0)), Decimal(max(highest, 0))
    if low == high:
        return [Decimal(0), Decimal(1)]
    rough = (high - low) / 4
    step = next(size for factor in (1, 2, 5, 10) if (size := Decimal(factor).scaleb(rough.adjusted())) >= rough)
    if isinstance(highest, int):
        step = max(step, Decimal(1))
    return [step * index for index in range(floor(low / step), ceil(high / step) + 1)]


def _short(value: Decimal) -> str:
    for power, suffix in ((9, say("B", meaning="billion")), (6, "M"), (3, "k")):
        if abs(value) >= 10**power:
            return style().number(f"{value.scaleb(-power).normalize():f}") + suffix
    return style().number(f"{value.normalize():f}")


def _x_ticks(labels: Sequence[str]) -> list[Tick]:
    every = ceil(len(labels) / MOST_X_LABELS) or 1
    return [Tick(f"{(index + 0.5) * 100 / len(labels):.3f}", labels[index]) for index in range(0, len(labels), every)]


@dataclass
class Chart:
    """Bars and lines over one axis. `show` writes a value with its unit, and `links` has one address per label."""

    template_name: ClassVar[str] = "components/chart.html"

    title: str
    labels: Sequence[str]
    series: Sequence[Series]
    unit: str
    show: Callable[[Any], str] = thousands
    links: Sequence[str] = ()
    height: int = 200

    def __post_init__(self) -> None:
        known = [value for series in self.series for value in series.values if value is not None]
        self._steps = axis_steps(min(known, default=0), max(known, default=0))
        self._slot = 100 / max(len(self.labels), 1)

    def _y(self, value: Decimal | int) -> Decimal:
        return (self._steps[-1] - value) / (self._steps[-1] - self._steps[0]) * self.height

    def _styled(self) -> list[tuple[Series, str]]:
        return [
            (series, "series-earlier" if series.kind == "earlier" else f"series-{index % 4 + 1}")
            for index, series in enumerate(self.series)
        ]

    def legend(self) -> list[tuple[str, str]]:
        return [(series.name, css_class) for series, css_class in self._styled()]

    def y_ticks(self) -> list[Tick]:
        return [Tick(f"{self._y(step):.1f}", _short(step)) for step in self._steps]

    def x_ticks(self) -> list[Tick]:
        return _x_ticks(self.labels)

    def bars(self) -> list[dict[str, str]]:
        drawn = [(series, css_class) for series, css_class in self._styled() if series.kind == "bar"]
        group_width = min(self._slot * 0.7, 12)
        width = group_width / max(len(drawn), 1)
        return [
            {
                "css_class": css_class,
                "x": f"{(index + 0.5) * self._slot - group_width / 2 + place * width:.3f}",
                "width": f"{width:.3f}",
                "y": f"{self._y(max(value, 0)):.1f}",
                "height": f"{max(abs(self._y(value) - self._y(0)), 1):.1f}",
            }
            for place, (series, css_class) in enumerate(drawn)
            for index, value in enumerate(series.values)
            if value
        ]

    def lines(self) -> list[dict[str, str]]:
        lines = []
        for series, css_class in self._styled():
            if series.kind == "bar":
                continue
            points = [
                "" if value is None else f"{(index + 0.5) * self._slot:.3f} {self._y(value):.1f}"
                for index, value in enumerate(series.values[: len(self.labels)])
            ]
            runs = [list(run) for is_known, run in groupby(points, key=bool) if is_known]
            path = "".join("M" + "L".join(run) for run in runs if len(run) > 1)
            lone_points = "".join(f"M{run[0]}h0" for run in runs if len(run) == 1)
            lines.append({"css_class": css_class, "path": path, "lone_points": lone_points})
        return lines

    def columns(self) -> list[dict[str, str]]:
        return [
            {
                "x": f"{index * self._slot:.3f}",
                "width": f"{self._slot:.3f}",
                "href": self.links[index] if self.links else "",
                "tip": "\n".join([label, *(self._reading(series, index) for series in self.series)]),
            }
            for index, label in enumerate(self.labels)
        ]

    def _reading(self, series: Series, index: int) -> str:
        value = series.values[index] if index < len(series.values) else None
        return f"{series.name}: {UNKNOWN if value is None else self.show(value)}"


@dataclass
class HeatMap:
    """A grid whose colour grows with the value. `values` and `links` hold one list for each row."""

    template_name: ClassVar[str] = "components/heat_map.html"
    cell_height: ClassVar[int] = 28

    title: str
    rows: Sequence[str]
    columns: Sequence[str]
    values: Sequence[Sequence[Decimal | int]]
    unit: str
    show: Callable[[Any], str] = thousands
    links: Sequence[Sequence[str]] = ()

    def _highest(self) -> Decimal | int:
        return max((value for row in self.values for value in row), default=0)

    def highest(self) -> str:
        return self.show(self._highest())

    def height(self) -> int:
        return len(self.rows) * self.cell_height

    def cell_width(self) -> str:
        return f"{100 / len(self.columns):.3f}"

    def y_ticks(self) -> list[Tick]:
        return [Tick(f"{(index + 0.5) * self.cell_height:.0f}", row) for index, row in enumerate(self.rows)]

    def x_ticks(self) -> list[Tick]:
        return _x_ticks(self.columns)

    def cells(self) -> list[dict[str, str]]:
        highest = self._highest() or 1
        return [
            {
                "x": f"{across * 100 / len(self.columns):.3f}",
                "y": str(down * self.cell_height),
                "strength": f"{Decimal('0.12') + Decimal('0.88') * value / highest:.2f}" if value else "0.04",
                "href": self.links[down][across] if self.links else "",
                "tip": f"{self.rows[down]} {self.columns[across]}\n{self.unit}: {self.show(value)}",
            }
            for down, row in enumerate(self.values)
            for across, value in enumerate(row)
        ]
