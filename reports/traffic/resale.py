"""A reseller's whole margin: all that it charged its customers, less all that its wholesale tenant was charged."""

from decimal import Decimal
from typing import NamedTuple

from reports.models.rollups import Grain
from reports.traffic.figures import Figures
from reports.traffic.periods import Period
from reports.traffic.selection import Selection
from tenants.isolation.contexts import public_context
from tenants.models import Seller
from tenants.viewer import Viewer


class Resale(NamedTuple):
    """Before tax, and after plans, refunds and credit notes."""

    revenue: Decimal
    wholesale: Decimal

    @property
    def margin(self) -> Decimal:
        return self.revenue - self.wholesale


@public_context()
def resale_of(seller: Seller, period: Period | None = None) -> Resale:
    """From the rollups as they stand."""
    return Resale(_charged(Viewer(seller=seller), period), _charged(Viewer(tenant=seller.wholesale_tenant), period))


def _charged(viewer: Viewer, period: Period | None) -> Decimal:
    rows = Selection(viewer, period, with_ledger=True).summed(Grain.TOTAL, "currency")
    return Figures.total(map(Figures.of_row, rows)).revenue or Decimal(0)
