"""The part of EN 16931 that our documents use. "BT-1" and the like are the standard's names for its terms."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

PIECE = "C62"  # the unit "one"
OUTSIDE_THE_SCOPE = "O"


class Specification(NamedTuple):
    identifier: str  # BT-24
    process: str = ""  # BT-23


_PEPPOL_BILLING = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
EN_16931 = Specification("urn:cen.eu:en16931:2017")
XRECHNUNG = Specification(f"{EN_16931.identifier}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0", _PEPPOL_BILLING)
PEPPOL = Specification(f"{EN_16931.identifier}#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0", _PEPPOL_BILLING)


class Identifier(NamedTuple):
    value: str = ""
    scheme: str = ""


_NONE = Identifier()


@dataclass(frozen=True)
class Party:
    name: str
    street: tuple[str, ...]  # two lines at most
    city: str
    postcode: str
    region: str
    country: str
    vat_id: str = ""  # BT-31, BT-48
    tax_number: str = ""  # BT-32: a seller's, where it is no VAT ID
    identifier: str = ""  # BT-29
    registration: Identifier = _NONE  # BT-30, BT-47
    electronic_address: Identifier = _NONE  # BT-34, BT-49
    contact: str = ""
    phone: str = ""
    email: str = ""


class Category(NamedTuple):
    code: str
    percent: Decimal = Decimal(0)

    @property
    def line_percent(self) -> Decimal | None:
        """A line that is outside the scope must state no rate, though its breakdown states 0."""
        return None if self.code == OUTSIDE_THE_SCOPE else self.percent


class Breakdown(NamedTuple):
    category: Category
    base: Decimal
    tax: Decimal
    reason: str = ""
    reason_code: str = ""


class Item(NamedTuple):
    name: str
    description: str
    quantity: int
    price: Decimal  # never negative: the quantity has the sign
    category: Category

    @property
    def amount(self) -> Decimal:
        return self.quantity * self.price


class Adjustment(NamedTuple):
    """A charge on the whole document or, below zero, an allowance."""

    amount: Decimal
    reason: str
    category: Category


class Payment(NamedTuple):
    means: str  # BT-81
    iban: str
    terms: str  # BT-20


@dataclass(frozen=True)
class EInvoice:
    """A credit note's amounts are positive where the buyer gets money back."""

    specification: Specification
    is_credit_note: bool
    number: str
    issued_on: date
    due_on: date | None
    first_day: date
    last_day: date
    currency: str
    note: str
    buyer_reference: str
    corrects: tuple[str, date] | None
    seller: Party
    buyer: Party
    payment: Payment
    items: list[Item]
    adjustments: list[Adjustment]
    breakdowns: list[Breakdown]
    paid: Decimal
    tax_in_own_currency: tuple[Decimal, str] | None  # BT-111, BT-6

    @property
    def type_code(self) -> str:
        return "381" if self.is_credit_note else "380"

    @property
    def items_total(self) -> Decimal:
        return sum((item.amount for item in self.items), Decimal(0))

    @property
    def charges(self) -> Decimal:
        return sum((each.amount for each in self.adjustments if each.amount > 0), Decimal(0))

    @property
    def allowances(self) -> Decimal:
        return sum((-each.amount for each in self.adjustments if each.amount < 0), Decimal(0))

    @property
    def net(self) -> Decimal:
        return self.items_total + self.charges - self.allowances

    @property
    def tax(self) -> Decimal:
        return sum((each.tax for each in self.breakdowns), Decimal(0))

    @property
    def gross(self) -> Decimal:
        return self.net + self.tax

    @property
    def due(self) -> Decimal:
        return self.gross - self.paid
