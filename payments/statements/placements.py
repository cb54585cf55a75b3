"""Where a line's money goes."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from billing_portal.ui.formats import day, money
from invoices.models import Invoice, Payment
from payments.models import BankLine
from tenants.models import Tenant


@dataclass(frozen=True)
class Receipt:
    """Money in: to these invoices in turn or, without any, to the tenant's account."""

    tenant: Tenant
    invoices: Sequence[Invoice] = ()

    def __str__(self) -> str:
        numbers = ", ".join(str(each.number) for each in self.invoices)
        return f"{numbers} ({self.tenant.name})" if numbers else f"{self.tenant.name}, on account"


@dataclass(frozen=True)
class Return:
    """Money out, which takes back what an earlier line brought, or a payment that was typed in."""

    earlier: BankLine | Payment

    def __str__(self) -> str:
        earlier = self.earlier
        if isinstance(earlier, Payment):
            amount, paid_on, payer = (
                money(earlier.left, earlier.tenant.currency),
                earlier.received_on,
                earlier.tenant.name,
            )
        else:
            amount, paid_on, payer = money(earlier.amount, earlier.currency), earlier.day, earlier.payer or earlier.text
        return f"Return of {amount} paid on {day(paid_on)} ({payer[:60]})"


Placement = Receipt | Return


def shares_of(amount: Decimal, invoices: Sequence[Invoice]) -> list[tuple[Invoice, Decimal]]:
    """Each invoice gets what it lacks, for as long as the money lasts. There may be some left."""
    shares = []
    for invoice in invoices:
        if share := min(amount, invoice.amount_due + invoice.written_off):
            shares.append((invoice, share))
            amount -= share
    return shares
