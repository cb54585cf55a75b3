"""Calls, in the layout that imports again, followed by columns that the importer passes over."""

from collections.abc import Iterator
from decimal import Decimal

from django.db.models import F

from billing_portal.database.replica import report_database
from billing_portal.tables import Cell
from cdrs.explorer.filters import visible_calls
from cdrs.models.calls import CONVERTED_BUY_COST, MARGIN
from cdrs.readers.export import EXPORT_HEADER, export_row
from reports.exports.sheet import Query, Sheet, counter_of
from tenants.viewer import Viewer

_FURTHER = {
    "call_id": F("id"),
    "tenant_name": F("tenant__name"),
    "destination_name": F("rate_destination"),
    "cost_before_corrections": F("cost"),
}
_BUY_SIDE = {"supplier_name": F("supplier__name"), "supplier_cost": CONVERTED_BUY_COST, "margin": MARGIN}


def calls(viewer: Viewer, query: Query) -> Sheet:
    chosen = visible_calls(viewer, query)
    further = _FURTHER | _BUY_SIDE if viewer.sees_buy_side else _FURTHER

    def rows() -> Iterator[list[Cell]]:
        ordered = chosen.using(report_database()).order_by("started_at", "id")
        values = ordered.annotate(currency=F("tenant__currency"), **further)
        for call in values.values_list(*EXPORT_HEADER, "net_cost", *further, named=True).iterator(chunk_size=2000):
            cost: Decimal | None = call.net_cost
            yield [*export_row(call, cost=cost), *call[-len(further) :]]

    return Sheet([*EXPORT_HEADER, *further], rows(), counter_of(chosen))
