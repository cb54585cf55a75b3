from ledger.models.accounts import Account, BillingMode
from ledger.models.agreements import AppliesTo, Discount, MinimumSpend, Tally, TallyRow
from ledger.models.entries import (
    CALL_COST_TYPES,
    METERED_COST_TYPES,
    CostType,
    Entry,
    Status,
)
from ledger.models.kinds import CHARGE_KINDS, CORRECTION_KINDS, Kind
from ledger.models.paddle import PaddleEvent
from ledger.models.plans import Plan, PlanMonth, Subscription, TokenRule
from ledger.models.products import ItemChange, PriceRise, PriceRiseNotice, Product, RentalSettings, Term
from ledger.models.promises import PromisedCredit
from ledger.models.services import NumberAssignment, Price, RecurringItem
from ledger.models.stock import StockedNumber, StockState

__all__ = [
    "CALL_COST_TYPES",
    "CHARGE_KINDS",
    "CORRECTION_KINDS",
    "METERED_COST_TYPES",
    "Account",
    "AppliesTo",
    "BillingMode",
    "CostType",
    "Discount",
    "Entry",
    "ItemChange",
    "Kind",
    "MinimumSpend",
    "NumberAssignment",
    "PaddleEvent",
    "Plan",
    "PlanMonth",
    "Price",
    "PriceRise",
    "PriceRiseNotice",
    "Product",
    "PromisedCredit",
    "RecurringItem",
    "RentalSettings",
    "Status",
    "StockState",
    "StockedNumber",
    "Subscription",
    "Tally",
    "TallyRow",
    "Term",
    "TokenRule",
]
