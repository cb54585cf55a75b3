"""What `payments` adds to documents, reminders and the journal, where a seller has a gateway or a ladder."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from billing_portal.hooks import Hook

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from invoices.documents.periods import Period
    from invoices.models import Invoice
    from tenants.models import Tenant


class Cost(NamedTuple):
    """Money that left the bank and is on no customer's account. Below 0, it came back."""

    on: date
    reference: str
    kind: str
    tenant: "Tenant"
    journal_account: str
    amount: Decimal
    currency: str
    id: int


PAY_LINK: Hook[Callable[["Invoice"], str]] = Hook("pay links")  # empty where there is none
NOT_TO_CHASE: Hook[Callable[[], "QuerySet[Invoice]"]] = Hook("the invoices that get no plain reminder")
STAYS_SUSPENDED: Hook[Callable[["Tenant"], bool]] = Hook("whether a debt still calls for a suspension")
# For a seller's id, and with conditions on their `pk`.
COSTS: Hook[Callable[["Period", int, Sequence[Any]], Iterator[Cost]]] = Hook("the costs of collecting")
