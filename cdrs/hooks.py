"""What `cdrs` needs from the apps above it, which register here."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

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

# The idempotency keys of what a tenant moved in with: its whole balance, or else each open invoice, by its id.
OPENING_BALANCE_KEY = "opening-balance"
OPEN_INVOICE_KEY = "open-invoice:"


class OpenInvoice(NamedTuple):
    number: str
    issued_on: date
    due_on: date
    unpaid: Decimal  # with tax


class Invoicing(Protocol):
    def fill_in_details(
        self, tenant: "Tenant", details: Mapping[str, Any], treatment: str, rate_names: Sequence[str], is_new: bool
    ) -> tuple[list[str], list[str]]:
        """Sets those that the tenant lacks. Gives them in words, and the names of those that it has otherwise."""

    def is_new(self, tenant: "Tenant", invoice: OpenInvoice) -> bool: ...

    def unpaid_when_brought_over(self, tenant: "Tenant") -> Decimal: ...

    def bring_over(self, tenant: "Tenant", invoice: OpenInvoice) -> None: ...


INVOICING: Hook[Invoicing] = Hook("invoicing's part in an account import")
