"""The kinds of ledger entry, and what each one means. Every list of kinds is drawn from the table here."""

from enum import Enum, auto
from typing import NamedTuple

from django.db import models


class Kind(models.TextChoices):
    CALL = "call", "Call"
    USAGE = "usage", "Usage"
    NUMBER = "number", "Number"
    NUMBER_RENEWAL = "number_renewal", "Number renewal"
    RECURRING = "recurring", "Recurring item"
    PLAN_FEE = "plan_fee", "Plan fee"
    ONE_OFF = "one_off", "One-off charge"
    LEAVING_CHARGE = "leaving_charge", "Charge for leaving early"
    SHORTFALL = "shortfall", "Minimum spend"
    SHORTFALL_REFUND = "shortfall_refund", "Minimum spend revised"
    DISCOUNT = "discount", "Discount"
    DISCOUNT_RETURN = "discount_return", "Discount on a credit note"
    REFUND = "refund", "Refund"
    RERATING = "rerating", "Re-rating"
    REVERSAL = "reversal", "Reversal"
    PRORATION = "proration", "Unused days"
    CREDIT_NOTE = "credit_note", "Credit note"
    CREDIT_ADJUSTMENT = "credit_adjustment", "Credit adjustment"
    TOKEN_ADJUSTMENT = "token_adjustment", "Token adjustment"
    FREE_CREDIT = "free_credit", "Free credit"
    ALLOWANCE = "allowance", "Allowance"
    ALLOWANCE_EXPIRY = "allowance_expiry", "Allowance expired"
    ALLOWANCE_RESTORE = "allowance_restore", "Allowance restored"
    TOP_UP = "top_up", "Top-up"
    PADDLE_PURCHASE = "paddle_purchase", "Paddle purchase"
    PADDLE_SUBSCRIPTION = "paddle_subscription", "Paddle subscription"
    PADDLE_REFUND = "paddle_refund", "Paddle refund"
    OPENING = "opening", "Opening balance"
    TAX = "tax", "Tax"
    ROUNDING = "rounding", "Rounding"
    PAYMENT = "payment", "Payment"
    TOP_UP_REVERSAL = "top_up_reversal", "Top-up reversed"
    WRITE_OFF = "write_off", "Write-off"
    CREDIT_PROMISE = "credit_promise", "Credit note total"


class Role(Enum):
    CHARGE = auto()  # something sold, which has a net
    CORRECTION = auto()  # moves the net of the charge in `corrects`
    ADJUSTMENT = auto()  # billed and taxed, but tied to no charge
    ALLOWANCE = auto()  # a plan's monthly credit and tokens, coming and going
    TOP_UP = auto()  # credit bought, or taken back
    PADDLE = auto()  # the same through Paddle, which has taxed it already
    SETTLEMENT = auto()  # whatever else changes the debt without a document
    DOCUMENT = auto()  # booked by issuing a document, and so already on one


class Revenue(models.TextChoices):
    CALLS = "calls", "Calls"
    RENTALS = "rentals", "Rentals"
    OTHER = "other", "Other"


class Meaning(NamedTuple):
    role: Role
    # The section that bills it: a value of `invoices.documents.lines.Section`. Without one it is a line on no invoice.
    section: str | None = None
    # A correction counts where its charge does.
    revenue: Revenue | None = None
    # For money: the account of the accountant's journal that it comes from.
    journal_account: str | None = None


MEANINGS: dict[str, Meaning] = {
    Kind.CALL: Meaning(Role.CHARGE, "calls", Revenue.CALLS),
    Kind.USAGE: Meaning(Role.CHARGE, "usage", Revenue.OTHER),
    Kind.NUMBER: Meaning(Role.CHARGE, "numbers", Revenue.RENTALS),
    Kind.NUMBER_RENEWAL: Meaning(Role.CHARGE, "numbers", Revenue.RENTALS),
    Kind.RECURRING: Meaning(Role.CHARGE, "plan", Revenue.RENTALS),
    Kind.PLAN_FEE: Meaning(Role.CHARGE, "plan", Revenue.RENTALS),
    Kind.ONE_OFF: Meaning(Role.CHARGE, "one_off", Revenue.OTHER),
    Kind.LEAVING_CHARGE: Meaning(Role.CHARGE, "commitments", Revenue.OTHER),
    Kind.SHORTFALL: Meaning(Role.CHARGE, "commitments", Revenue.OTHER),
    Kind.SHORTFALL_REFUND: Meaning(Role.CORRECTION, "commitments"),
    Kind.DISCOUNT: Meaning(Role.ADJUSTMENT, "discounts", Revenue.OTHER),
    Kind.DISCOUNT_RETURN: Meaning(Role.DOCUMENT, revenue=Revenue.OTHER),
    Kind.REFUND: Meaning(Role.CORRECTION, "adjustments"),
    Kind.RERATING: Meaning(Role.CORRECTION, "adjustments"),
    Kind.REVERSAL: Meaning(Role.CORRECTION, "adjustments"),
    Kind.PRORATION: Meaning(Role.CORRECTION, "plan"),
    Kind.CREDIT_NOTE: Meaning(Role.CORRECTION),
    Kind.CREDIT_ADJUSTMENT: Meaning(Role.ADJUSTMENT, "adjustments", Revenue.OTHER),
    Kind.TOKEN_ADJUSTMENT: Meaning(Role.ADJUSTMENT, "adjustments"),
    Kind.FREE_CREDIT: Meaning(Role.ADJUSTMENT, "adjustments", Revenue.OTHER),
    Kind.ALLOWANCE: Meaning(Role.ALLOWANCE, "allowance"),
    Kind.ALLOWANCE_EXPIRY: Meaning(Role.ALLOWANCE, "allowance"),
    Kind.ALLOWANCE_RESTORE: Meaning(Role.ALLOWANCE, "allowance"),
    Kind.TOP_UP: Meaning(Role.TOP_UP, journal_account="Bank"),
    Kind.TOP_UP_REVERSAL: Meaning(Role.TOP_UP, journal_account="Bank"),
    Kind.PADDLE_PURCHASE: Meaning(Role.PADDLE, journal_account="Paddle"),
    Kind.PADDLE_SUBSCRIPTION: Meaning(Role.PADDLE, journal_account="Paddle"),
    Kind.PADDLE_REFUND: Meaning(Role.PADDLE, journal_account="Paddle"),
    Kind.PAYMENT: Meaning(Role.SETTLEMENT, journal_account="Bank"),
    Kind.OPENING: Meaning(Role.SETTLEMENT, journal_account="Opening balances"),
    Kind.WRITE_OFF: Meaning(Role.SETTLEMENT, journal_account="Bad debts"),
    Kind.TAX: Meaning(Role.DOCUMENT),
    Kind.ROUNDING: Meaning(Role.DOCUMENT),
    Kind.CREDIT_PROMISE: Meaning(Role.DOCUMENT, revenue=Revenue.OTHER),  # see `ledger.posting.promises`
}


def kinds_in(*roles: Role) -> tuple[Kind, ...]:
    return tuple(kind for kind in Kind if MEANINGS[kind].role in roles)


CHARGE_KINDS = kinds_in(Role.CHARGE)
# An adjustment that took credit away is billed like a charge, so a credit note can give it back.
CREDITABLE_KINDS = (*CHARGE_KINDS, Kind.CREDIT_ADJUSTMENT)
CORRECTION_KINDS = kinds_in(Role.CORRECTION)
ALLOWANCE_KINDS = kinds_in(Role.ALLOWANCE)
PADDLE_KINDS = kinds_in(Role.PADDLE)
TOP_UP_KINDS = kinds_in(Role.TOP_UP, Role.PADDLE)
# What changes a tenant's debt without a document.
MONEY_KINDS = kinds_in(Role.TOP_UP, Role.PADDLE, Role.SETTLEMENT)
# The part of that which is real money, coming in or going back.
CASH_KINDS = tuple(kind for kind in Kind if MEANINGS[kind].journal_account in ("Bank", "Paddle"))
NEVER_BILLED_KINDS = tuple(kind for kind in Kind if MEANINGS[kind].section is None)
DOCUMENT_KINDS = tuple(kind for kind in NEVER_BILLED_KINDS if kind not in MONEY_KINDS)


def earned_at_sql(entry: str) -> str:
    """Its `started_at`, moved into its own month if it was dated just before that to be billed ahead."""
    return f"({entry}.started_at + CASE WHEN {entry}.facts ? 'is_ahead' THEN interval '1 second' ELSE '0' END)"


def revenue_sql(entry: str) -> str:
    """The `Revenue` that the row of `ledger_entry` with this alias counts in, or null.

    It counts as `coalesce(allowance_credit, 0) - credit`: what an allowance paid was never the tenant's money.
    """
    cases = " ".join(f"WHEN '{kind}' THEN '{each.revenue}'" for kind, each in MEANINGS.items() if each.revenue)
    corrections = ", ".join(f"'{kind}'" for kind in CORRECTION_KINDS)
    # A credit note that names no charge either gives back what no charge had left, or takes back a top-up.
    return f"""CASE
        WHEN {entry}.kind IN ('{Kind.DISCOUNT}', '{Kind.DISCOUNT_RETURN}')
            AND {entry}.facts->>'part' IN ('{Revenue.CALLS}', '{Revenue.RENTALS}') THEN {entry}.facts->>'part'
        WHEN {entry}.kind NOT IN ({corrections}) THEN CASE {entry}.kind {cases} END
        WHEN {entry}.call_id IS NOT NULL THEN '{Revenue.CALLS}'
        WHEN {entry}.corrects_id IS NOT NULL THEN (
            SELECT CASE corrected.kind {cases} END FROM ledger_entry AS corrected
            WHERE corrected.id = {entry}.corrects_id)
        WHEN {entry}.credit > 0 THEN '{Revenue.OTHER}'
    END"""
