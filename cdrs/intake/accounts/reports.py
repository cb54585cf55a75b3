"""What an account import did, or would do."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from billing_portal.money import MINOR_UNIT_PLACES, amount_text
from ledger.posting.booking import digest_of


@dataclass
class TenantSummary:
    """What the file adds to one tenant."""

    name: str
    currency: str
    is_new: bool
    details: list[str] = field(default_factory=list)
    numbers: int = 0
    items: int = 0
    invoices: int = 0
    unpaid: Decimal = Decimal(0)
    opening_balance: Decimal = Decimal(0)
    charged: Decimal = Decimal(0)  # at once, for plans and items that have begun

    def as_json(self) -> dict[str, Any]:
        places = MINOR_UNIT_PLACES[self.currency]
        return {name: amount_text(it, places) if isinstance(it, Decimal) else it for name, it in vars(self).items()}


@dataclass
class AccountsReport:
    rows: int = 0
    tenants_added: int = 0
    numbers_added: int = 0
    plans_added: int = 0
    subscriptions_added: int = 0
    opening_balances: dict[str, Decimal] = field(default_factory=dict)  # by currency
    ignored_columns: list[str] = field(default_factory=list)
    refused: list[dict[str, Any]] = field(default_factory=list)
    items_added: int = 0
    invoices_added: int = 0
    invoices_overdue: int = 0
    open_invoices: dict[str, Decimal] = field(default_factory=dict)
    charged: dict[str, Decimal] = field(default_factory=dict)
    kept: list[dict[str, Any]] = field(default_factory=list)  # what a tenant has, where its row differs
    overtaken: list[dict[str, Any]] = field(default_factory=list)  # by an edit made during the import
    tenants: list[TenantSummary] = field(default_factory=list)  # those that it changes

    def as_json(self) -> dict[str, Any]:
        totals = {
            name: {currency: amount_text(total, 2) for currency, total in getattr(self, name).items()}
            for name in ("opening_balances", "open_invoices", "charged")
        }
        return vars(self) | totals | {"tenants": [each.as_json() for each in self.tenants]}

    @property
    def digest(self) -> str:
        return digest_of(self.as_json())

    def add_up(self, tenants: list[TenantSummary]) -> None:
        self.tenants = [each for each in tenants if each != TenantSummary(each.name, each.currency, is_new=False)]
        by_currency = {"opening_balance": self.opening_balances, "unpaid": self.open_invoices, "charged": self.charged}
        for each in self.tenants:
            self.tenants_added += each.is_new
            self.numbers_added += each.numbers
            self.items_added += each.items
            self.invoices_added += each.invoices
            for name, totals in by_currency.items():
                if amount := getattr(each, name):
                    totals[each.currency] = totals.get(each.currency, 0) + amount

    def sentences(self) -> Iterator[str]:
        yield (
            f"{self.rows:,} rows: {self.tenants_added:,} new tenants, {self.numbers_added:,} numbers, "
            f"{self.plans_added:,} new plans, {self.subscriptions_added:,} tenants put on a plan."
        )
        if self.items_added or self.invoices_added:
            yield f"Recurring items: {self.items_added:,}. Open invoices: {self.invoices_added:,}."
        yield from self.about_money()

    def about_money(self) -> Iterator[str]:
        for currency, total in self.opening_balances.items():
            amount = f"{amount_text(total, 2)} {currency}"
            yield f"Opening balances add up to {amount}. Below zero means that tenants owe it."
        for currency, total in self.open_invoices.items():
            yield f"Open invoices add up to {amount_text(total, 2)} {currency}."
        if any(each.unpaid and each.opening_balance for each in self.tenants):
            yield "Where a tenant has both, its open invoices are part of its opening balance, and not on top of it."
        if self.invoices_overdue:
            yield f"Overdue already, and so chased as soon as they are loaded: {self.invoices_overdue:,} of them."
        for currency, total in self.charged.items():
            yield f"Plans and items that have begun are charged {amount_text(total, 2)} {currency} at once, before tax."
