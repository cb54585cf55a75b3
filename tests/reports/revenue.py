"""A tenant's whole history, as the rollups have it."""

from reports.models.rollups import Grain
from reports.rollups.upkeep import catch_up
from reports.traffic.figures import Figures
from reports.traffic.selection import Selection
from tenants.viewer import Viewer


def revenue_of(tenant):
    catch_up()
    rows = Selection(Viewer(tenant=tenant), with_ledger=True).summed(Grain.TOTAL, "currency")
    return Figures.total([Figures(currency=tenant.currency), *map(Figures.of_row, rows)])
