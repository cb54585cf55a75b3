"""Totals from the rollups, for the call list where its filters allow."""

from datetime import date
from typing import Any

from reports.models.rollups import Grain
from reports.rollups.upkeep import catch_up_for_page
from reports.traffic.figures import Figures
from reports.traffic.periods import EARLIEST_DAY, LATEST_DAY, Period
from reports.traffic.selection import Selection
from tenants.models import Tenant
from tenants.viewer import Viewer

_FIGURES = ("currency", "calls", "answered", "talk_seconds", "unrated", "revenue", "price", "buy_cost", "margin")


def for_explorer(
    viewer: Viewer, *, tenant: Tenant | None, first_day: date | None, last_day: date | None
) -> list[dict[str, Any]] | None:
    """One dict for each currency, or None while the rollups are behind the calls."""
    if not catch_up_for_page():
        return None
    period = None
    if first_day or last_day:
        period = Period(max(first_day or EARLIEST_DAY, EARLIEST_DAY), min(last_day or LATEST_DAY, LATEST_DAY))
    rows = Selection(viewer, period, tenant).summed(Grain.TOTAL, "currency").order_by("currency")
    return [{name: getattr(figures, name) for name in _FIGURES} for figures in map(Figures.of_row, rows)]
