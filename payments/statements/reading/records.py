"""What every format is read into, and the checks that all of them must pass."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES, amount_text
from billing_portal.tables import shown

MOST_TRANSACTIONS = 50_000
LONGEST_TEXT = 1000
LARGEST_AMOUNT = Decimal(10**14)

IBAN = re.compile(r"\b[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}\b")
# How banks say, where they have no code for it, that a payment went back.
RETURN_WORDS = re.compile(
    r"\b(?:returned|reversal|unpaid (?:dd|direct|cheque|item)|(?:debit|dd|ach|sepa|payment) return|chargeback"
    r"|r(?:ü|ue|u)ck(?:lastschrift|belastung|buchung)|retoure|storno|stornering|terugboeking|impay[ée]|rejet"
    r"|devoluci[oó]n|insoluto)",
    re.IGNORECASE,
)
_PLACEHOLDERS = {"NONREF", "NOTPROVIDED", "NOTAVAILABLE", "NA"}
_ROUNDED_BY_A_SPREADSHEET = re.compile(r"[0-9][.,][0-9]+E\+?[0-9]+", re.IGNORECASE)


@dataclass
class Transaction:
    place: str  # where a message says that it is: "line 12", "entry 3"
    day: date
    amount: Decimal  # positive when money came in
    text: str = ""
    payer: str = ""  # the other party, whichever way the money went
    payer_account: str = ""
    bank_reference: str = ""
    end_to_end_id: str = ""
    is_return: bool = False
    balance: Decimal | None = None  # after it

    def __post_init__(self) -> None:
        self.text, self.payer = _tidy(self.text, LONGEST_TEXT), _tidy(self.payer, 140)
        self.payer_account = account_number(self.payer_account)
        self.bank_reference, self.end_to_end_id = _identifier(self.bank_reference), _identifier(self.end_to_end_id)


@dataclass
class Statement:
    name: str  # for messages
    layout: str  # two statements of one layout spell a transaction alike
    currency: str
    account: str = ""
    opening: Decimal | None = None
    closing: Decimal | None = None
    transactions: list[Transaction] = field(default_factory=list)
    pending: int = 0  # transactions that the bank has not booked, which are left out

    def check(self) -> None:
        """Also gives each transaction its balance, where the statement has an opening one."""
        if not re.fullmatch("[A-Z]{3}", self.currency):
            raise Refusal(f"{self.name}: {shown(self.currency)} is not a currency. Check the file.")
        places = MINOR_UNIT_PLACES.get(self.currency, 2)
        figures = [(each.place, figure) for each in self.transactions for figure in (each.amount, each.balance)]
        for place, figure in [("opening balance", self.opening), ("closing balance", self.closing), *figures]:
            if figure and (abs(figure) >= LARGEST_AMOUNT or figure != round(figure, places)):
                raise Refusal(
                    f"{self.name}, {place}: {figure:f} is not an amount in {self.currency}. "
                    "Check the decimal mark, or download the statement again."
                )
        if self.opening is None or self.closing is None:
            return
        balance = self.opening
        for transaction in self.transactions:
            balance += transaction.amount
            if transaction.balance is None:
                transaction.balance = balance
        if balance != self.closing:
            opening, reached, closing = (amount_text(each, places) for each in (self.opening, balance, self.closing))
            raise Refusal(
                f"{self.name} does not add up: it opens at {opening} and its transactions lead to {reached}, but it "
                f"closes at {closing} {self.currency}. Download the whole statement again."
            )


def account_number(text: str) -> str:
    """Without spaces and punctuation. Empty for a filler, which many payers would share."""
    number = re.sub("[^A-Z0-9]", "", text.upper()).lstrip("0")
    is_real = 5 <= len(number) <= 50 and re.search("[1-9]", number) and not _ROUNDED_BY_A_SPREADSHEET.search(text)
    return number if is_real else ""


def check_count(name: str, count: int) -> None:
    if count > MOST_TRANSACTIONS:
        raise Refusal(f"{name} has more than the limit of {MOST_TRANSACTIONS:,} transactions. Export fewer days.")


def _tidy(text: str, longest: int) -> str:
    text = " ".join(text.split())[:longest]
    return text if text.isprintable() else "".join(filter(str.isprintable, text))


def _identifier(text: str) -> str:
    letters = re.sub(r"[\W_]", "", text.upper())
    is_filler = letters in _PLACEHOLDERS or not letters.strip("0") or _ROUNDED_BY_A_SPREADSHEET.fullmatch(text.strip())
    return "" if is_filler else _tidy(text, 140)
