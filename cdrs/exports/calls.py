"""Calls, in the layout that imports again, followed by columns that the importer passes over."""

from collections.abc import Iterator

from django.db.models import F
from django.utils import timezone

from billing_portal.database.replica import report_database
from billing_portal.tables import Cell
from cdrs.charged import refunded, with_charges
from cdrs.explorer.filters import visible_calls
from cdrs.groupings import jurisdiction_of
from cdrs.models.call_queries import CONVERTED_BUY_COST, MARGIN, WHOLESALE_NET_COST
from cdrs.perspectives import RETAIL
from cdrs.readers.export import EXPORT_HEADER, export_row
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from tenants.capabilities import Can
from tenants.contributions import ExportableList
from tenants.exports.sheet import Query, Sheet, counter_of
from tenants.models import Seller
from tenants.viewer import Viewer

_FURTHER = {
    "call_id": F("id"),
    "tenant_name": F("tenant__name"),
    "destination_name": F("rate_destination"),
    "cost_before_corrections": F("cost"),
}
_BUY_SIDE = {"supplier_name": F("supplier__name"), "supplier_cost": CONVERTED_BUY_COST, "margin": MARGIN}
_RESELLERS = {"wholesale_price": WHOLESALE_NET_COST, "margin": RETAIL.margin}
_CHARGES = ("charged", "included_in_plan", "refunded")


def calls(viewer: Viewer, query: Query) -> Sheet:
    chosen = visible_calls(viewer, query)
    further = _FURTHER | _BUY_SIDE if viewer.sees_buy_side else _FURTHER
    if viewer.can(Can.READ_MARGIN) and viewer.rows(Seller.objects.resellers()).exists():
        further = further | (_RESELLERS if viewer.seller else {"wholesale_price": WHOLESALE_NET_COST})
    unlisted = {
        "net_bill_seconds": NET_BILL_SECONDS,
        "jurisdiction": jurisdiction_of(with_buy_side=viewer.sees_buy_side),
    }

    def rows() -> Iterator[list[Cell]]:
        ordered = with_charges(chosen).using(report_database()).order_by("started_at", "id")
        values = ordered.annotate(currency=F("tenant__currency"), **further, **unlisted)
        names = (*EXPORT_HEADER, "net_cost", "charged", "in_plan", *unlisted, "lrn", "leg_of", *further)
        for call in values.values_list(*names, named=True).iterator(chunk_size=2000):
            charges = (None,) * len(_CHARGES) if call.charged is None else (call.charged, call.in_plan, refunded(call))
            own = export_row(call, cost=call.net_cost, bill_seconds=call.net_bill_seconds)
            local_time = call.started_at.astimezone(zone).isoformat(" ", "seconds")
            yield [*own, *call[-len(further) :], *charges, local_time, call.jurisdiction, call.lrn, call.leg_of]

    zone = timezone.get_current_timezone()
    header = [*EXPORT_HEADER, *further, *_CHARGES, "local_time", "jurisdiction", "lrn", "leg_of"]
    return Sheet(header, rows(), counter_of(chosen))


LISTS = {
    "calls": ExportableList("Calls", calls, capability=Can.READ_CALLS),
}
