"""The groups of ledger entries that invoicing tells apart. `ledger.models.kinds` decides which kind is in which."""

from ledger.models import CALL_COST_TYPES, METERED_COST_TYPES
from ledger.models.kinds import (
    ALLOWANCE_KINDS,
    DOCUMENT_KINDS,
    MONEY_KINDS,
    NEVER_BILLED_KINDS,
    PADDLE_KINDS,
    TOP_UP_KINDS,
)

__all__ = [
    "ALLOWANCE_KINDS",
    "DOCUMENT_KINDS",
    "MONEY_KINDS",
    "NEVER_BILLED_KINDS",
    "PADDLE_KINDS",
    "TOP_UP_KINDS",
    "USAGE_COST_TYPES",
]

# What a partner's commission is paid on.
USAGE_COST_TYPES = (*CALL_COST_TYPES, *METERED_COST_TYPES)
