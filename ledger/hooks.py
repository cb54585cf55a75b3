"""What `ledger` needs from the apps above it, which register here."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from billing_portal.hooks import Hook

if TYPE_CHECKING:
    from ledger.models import Entry

# Called in the transaction that booked the entry.
AfterMoneyMoved = Callable[["Entry"], None]
AFTER_MONEY_MOVED: Hook[AfterMoneyMoved] = Hook("what follows when money moves")
# For a prepaid tenant's id: what staff should know about the tax receipt of a top-up.
ReceiptWarnings = Callable[[int], list[str]]
RECEIPT_WARNINGS: Hook[ReceiptWarnings] = Hook("the warnings about a top-up's receipt")
