"""What `cdrs` needs from the apps above it, which register here."""

from datetime import date
from typing import TYPE_CHECKING, Any, Protocol

from billing_portal.hooks import Hook

if TYPE_CHECKING:
    from tenants.models import Tenant
    from tenants.viewer import Viewer


class RolledUpTotals(Protocol):
    def __call__(
        self, viewer: "Viewer", *, tenant: "Tenant | None", first_day: date | None, last_day: date | None
    ) -> list[dict[str, Any]] | None:
        """One dict for each currency, or None while the rollups are behind the calls."""


ROLLED_UP_TOTALS: Hook[RolledUpTotals] = Hook("the calls' totals from the rollups")
