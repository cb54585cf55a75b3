"""The ways to split calls into rows: what each groups by, how a row is named, and which calls are behind it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.db.models import Q

from billing_portal.languages import ENGLISH, say, spoken
from billing_portal.ui import formats
from cdrs.groupings import NONE, REGISTERED_EXTENSION, country_name
from rating.models import Supplier
from reports.models.rollups import Grain
from reports.traffic.figures import Figures
from reports.traffic.selection import Selection
from tenants.chosen_zone import KEEP_OPERATORS_DAYS
from tenants.models import Extension, Tenant

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Breakdown:
    label: str
    grain: Grain
    columns: tuple[str, ...]
    is_buy_side: bool = False
    is_chronological: bool = False
    is_partial: bool = False  # most calls are in none of its rows, so it is offered only where some are


BREAKDOWNS = {
    "tenant": Breakdown("Tenant", Grain.TOTAL, ("tenant_id",)),
    "destination": Breakdown("Destination", Grain.ROUTE, ("destination",)),
    "country": Breakdown("Country", Grain.ROUTE, ("country",)),
    "supplier": Breakdown("Supplier", Grain.ROUTE, ("supplier_id",), is_buy_side=True),
    "route": Breakdown("Route", Grain.ROUTE, ("destination", "supplier_id"), is_buy_side=True),
    "jurisdiction": Breakdown("Jurisdiction", Grain.JURISDICTION, ("jurisdiction",), is_partial=True),
    "extension": Breakdown("Extension", Grain.EXTENSION, ("extension", "tenant_id")),
    "direction": Breakdown("Direction", Grain.OUTCOME, ("direction",)),
    "cause": Breakdown("Hangup cause", Grain.OUTCOME, ("hangup_cause",)),
    "day": Breakdown("Day", Grain.TOTAL, ("local_day",), is_chronological=True),
    "hour": Breakdown("Hour", Grain.HOUR, ("local_hour",), is_chronological=True),
}


@dataclass(frozen=True)
class Line:
    name: str
    detail: str
    figures: Figures
    filters: dict[str, Any]  # the call explorer's, for the calls behind the figures
    url: str


def breakdowns_for(selection: Selection) -> dict[str, Breakdown]:
    return {
        key: breakdown
        for key, breakdown in BREAKDOWNS.items()
        if (selection.viewer.sees_buy_side or not breakdown.is_buy_side)
        and not (key == "tenant" and selection.only_tenant)
        and (not breakdown.is_partial or selection.rows(breakdown.grain).exists())
    }


def lines_of(selection: Selection, breakdown: Breakdown, rows: Sequence[Row]) -> list[Line]:
    def names(model: type[Tenant | Supplier], column: str) -> dict[int, str]:
        ids = {row[column] for row in rows if row.get(column)}
        return dict(model.objects.filter(pk__in=ids).values_list("pk", "name"))

    tenants, suppliers = names(Tenant, "tenant_id"), names(Supplier, "supplier_id")
    extensions = _extension_names(rows)
    # Across tenants the days are the operator's, and a row's calls must be listed by the same.
    elsewhere = Tenant.objects.filter(pk__in=[] if selection.only_tenant else tenants).exclude(
        timezone=settings.TIME_ZONE
    )
    on_other_clocks = set(elsewhere.values_list("pk", flat=True))
    naming: dict[str, Callable[[Any], str]] = {
        "tenant_id": lambda pk: "" if selection.only_tenant else tenants[pk],
        "supplier_id": lambda pk: suppliers.get(pk, f"Supplier {pk}") if pk else "No supplier",
        "destination": lambda name: name or say("Internal, inbound or unrated"),
        "country": country_name,
        "extension": lambda key: (
            extensions.get(key) or key.replace(REGISTERED_EXTENSION, say("Deleted #")) or say("No extension")
        ),
        "direction": lambda direction: say(direction.capitalize()),
        "jurisdiction": lambda name: say(name.capitalize()),
        "hangup_cause": lambda cause: _cause_name(cause) or say("Not reported"),
        "local_day": lambda day: f"{formats.short_weekdays()[day.weekday()]} {formats.day(day)}",
        "local_hour": lambda hour: say("{hour}:00 to {hour}:59", hour=f"{hour:02}"),
    }
    lines = []
    for row in rows:
        name, *details = (naming[column](row[column]) for column in breakdown.columns)
        filters = _explorer_filters(breakdown, row)
        if row.get("tenant_id") in on_other_clocks:
            filters[KEEP_OPERATORS_DAYS] = "yes"
        lines.append(Line(name, "".join(details), Figures.of_row(row), filters, selection.calls_url(**filters)))
    return lines


def _cause_name(cause: str) -> str:
    """In another language it stays the switch's code, as on the call's page."""
    return cause.replace("_", " ").capitalize() if spoken() == ENGLISH else cause


def _extension_names(rows: Sequence[Row]) -> dict[str, str]:
    ids = [pk for row in rows if (pk := row.get("extension", "").partition(REGISTERED_EXTENSION)[2])]
    return {f"{REGISTERED_EXTENSION}{found.pk}": str(found) for found in Extension.objects.filter(pk__in=ids)}


def _explorer_filters(breakdown: Breakdown, row: Row) -> dict[str, Any]:
    filters = {"currency": row["currency"]} if "currency" in row else {}
    for column in breakdown.columns:
        if column == "local_day":
            filters |= {"from": row[column], "to": row[column]}
        elif column == "local_hour":
            filters["hour"] = row[column]
        else:
            filters[column.removesuffix("_id")] = row[column] or NONE
    return filters


def top_lines(selection: Selection, key: str, count: int = 6) -> list[Line]:
    """The rows with the most revenue. The selection must be of one currency."""
    breakdown = BREAKDOWNS[key]
    money = ("revenue", "relief", "call_discounts", "rentals", "other_revenue")
    measures = ("calls", "answered", "unrated", "talk_seconds", *money)
    rows = selection.summed(breakdown.grain, *breakdown.columns, measures=measures)
    top = rows.filter(~Q(charged=0) | Q(sum_calls__gt=0)).order_by("-charged", "-sum_calls", *breakdown.columns)[:count]
    return lines_of(selection, breakdown, [{**row, "currency": selection.currency} for row in top])
