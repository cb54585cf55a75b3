"""Reads the table that `import_accounts` takes."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.money import to_micros
from billing_portal.tables import (
    BadCell,
    date_order,
    decimal_mark,
    needs_date_order,
    normalise_header,
    open_table,
    parse_decimal,
    parse_moment,
    shown,
)
from cdrs.hooks import OpenInvoice

MOST_ROWS = 10_000
# Each number holds a lock until the one transaction ends, and PostgreSQL has room for only so many.
MOST_NUMBERS = 5000

# Each column, with the headers that stand for it besides its own name.
_GROUPS = {
    "Tenant": {
        "name": "tenant customer company",
        "slug": "",
        "email": "",
        "country": "",
        "timezone": "",
        "currency": "",
        "seller": "",
        "partner": "",
        "account_code": "",
    },
    "Billing details": {
        "legal_name": "",
        "address": "billingaddress street address1 addressline1",
        "address_2": "addressline2",
        "city": "town",
        "region": "province county",
        "postcode": "postalcode zip zipcode",
        "tax_id": "taxnumber vatid vatnumber vatno",
        "tax_treatment": "",
        "tax_rates": "",
        "payment_days": "paymentterms daystopay",
        "language": "invoicelanguage",
        "buyer_reference": "",
        "recipients": "invoicerecipients",
        "electronic_address": "peppolid",
        "invoice_format": "",
    },
    "Balance": {"billing_mode": "", "credit_limit": "", "opening_balance": "balance"},
    "Prices": {"deck": "ratedeck", "markup": "markuppercent", "plan": "", "plan_fee": "", "plan_from": ""},
    "Numbers": {"numbers": "number did dids", "chargeable_numbers": "", "numbers_from": "", "number_price": ""},
    "Recurring item": {
        "item": "recurringitem",
        "product": "",
        "item_quantity": "quantity",
        "item_price": "unitprice",
        "item_from": "",
        "item_timing": "",
        "item_minimum_months": "",
    },
    "Open invoice": {
        "invoice_number": "invoice invoiceno",
        "invoice_date": "",
        "invoice_due": "duedate invoiceduedate",
        "invoice_unpaid": "unpaid amountdue outstanding",
    },
}
COLUMN_GROUPS = {label: list(columns) for label, columns in _GROUPS.items()}
_HEADERS = {
    column: f"{normalise_header(column)} {others}" for columns in _GROUPS.values() for column, others in columns.items()
}
# Without one of these, the rest of its group is about something else.
_LEADING_COLUMNS = {"Recurring item": {"item", "product"}, "Open invoice": {"invoice_number"}}
_COLUMNS = {header: column for column, headers in _HEADERS.items() for header in headers.split()}
_AMOUNTS = ("credit_limit", "opening_balance", "plan_fee", "number_price", "item_price", "invoice_unpaid")
_NOT_NAMES = ("total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totale", "totaal")
_LARGEST_AMOUNT = 10**11
_BETWEEN_NUMBERS = re.compile(r"[,;|\n]|\s(?=\+)")
_DATES = ("plan_from", "numbers_from", "item_from", "invoice_date", "invoice_due")
_ADDRESS = ("address", "address_2", "city", "region", "postcode")
_TERMS = re.compile(r"(?:net\s*)?(\d{1,3})(?:[.,]0+)?(?:\s*days?)?(?:\s*net)?", re.IGNORECASE)
_MONTH = re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)")
_MONTH_THEN_YEAR = re.compile(r"(?P<month>\d\d?)[-/.](?P<year>\d{4})")
_NAMED_MONTH = re.compile(r"[^\W\d_]+\.?[ -]\d{4}")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


@dataclass
class AccountRow:
    line: int
    cells: dict[str, str]
    has_extra_cells: bool
    mark: str = "."
    date_order: str | None = None

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "").replace("\N{NO-BREAK SPACE}", " ")

    @property
    def numbers(self) -> list[str]:
        return self.listed("numbers")

    @property
    def address(self) -> str:
        return "\n".join(line.strip() for column in _ADDRESS for line in self[column].splitlines() if line.strip())

    @property
    def address_parts(self) -> dict[str, str]:
        """Without a city or postcode of their own, the address's cells are all of it, as free text."""
        if not (self["city"] or self["postcode"]):
            return {"address": self.address}
        lines = (line.strip() for column in ("address", "address_2") for line in self[column].splitlines())
        parts = {column: " ".join(self[column].split()) for column in ("city", "region", "postcode")}
        return {"street": ", ".join(filter(None, lines)), **parts}

    @property
    def payment_days(self) -> int | None:
        if not (text := self["payment_days"]):
            return None
        if terms := _TERMS.fullmatch(text):
            return int(terms[1])
        raise Refusal(f"payment_days {shown(text)} is not a number of days. Write it like 30, or 0 for at once.")

    @property
    def markup(self) -> Decimal:
        try:
            return parse_decimal(self["markup"].removesuffix("%") or "0", self.mark)
        except BadCell:
            raise Refusal(
                f"markup {shown(self['markup'])} is not a percentage. Write it like 12{self.mark}5."
            ) from None

    @property
    def open_invoice(self) -> OpenInvoice | None:
        if not any(self[column] for column in COLUMN_GROUPS["Open invoice"]):
            return None
        issued_on, due_on, unpaid = self.day("invoice_date"), self.day("invoice_due"), self.amount("invoice_unpaid")
        if self["invoice_number"] and issued_on and due_on and unpaid is not None:
            return OpenInvoice(self["invoice_number"], issued_on, due_on, unpaid)
        missing = [column for column in COLUMN_GROUPS["Open invoice"] if not self[column]]
        raise Refusal(f"An open invoice also needs {' and '.join(missing)}.")

    def listed(self, column: str) -> list[str]:
        return [each.strip() for each in _BETWEEN_NUMBERS.split(self[column]) if each.strip()]

    def count(self, column: str, least: int, most: int) -> int | None:
        if not self[column]:
            return None
        with suppress(BadCell):
            if (count := parse_decimal(self[column], self.mark)) == int(count) and least <= count <= most:
                return int(count)
        raise Refusal(f"{column} {shown(self[column])} is not a whole number from {least} to {most:,}.")

    def check(self) -> None:
        name = normalise_header(self["name"])
        if not self["slug"] and (name in _NOT_NAMES or not any(map(str.isalnum, self["name"]))):
            raise Refusal(f"{shown(self['name'])} looks like no tenant's name. Remove the row, or give it a slug.")
        if self.has_extra_cells:
            raise Refusal("The row has more cells than the header. Put quotes round a cell that holds the separator.")

    def amount(self, column: str) -> Decimal | None:
        if not self[column]:
            return None
        try:
            amount = parse_decimal(self[column], self.mark)
            if abs(amount) < _LARGEST_AMOUNT:
                to_micros(amount)
                return amount
        except BadCell:
            pass
        raise Refusal(f"{column} {shown(self[column])} is not an amount. Write it like -12{self.mark}50.")

    def day(self, column: str) -> date | None:
        """A month stands for its first day."""
        text = self[column]
        if not text:
            return None
        if self.date_order is None and needs_date_order(text):
            raise Refusal(
                f"{column} {shown(text)} may be day first or month first, and no other date settles it. "
                "Answer with --date-order day-first or month-first."
            )
        if month := _MONTH.fullmatch(text) or _MONTH_THEN_YEAR.fullmatch(text):
            text = f"{month['year']}/{month['month']}/1"
        try:
            day = parse_moment(f"1 {text}" if _NAMED_MONTH.fullmatch(text) else text, self.date_order).date()
        except BadCell:
            day = date.min
        if not 1980 <= day.year < 2100:
            raise Refusal(f"{column} {shown(self[column])} is not a date from 1980 to 2099. Write it like 2026-03-01.")
        return day


def read_accounts(
    file: IO[bytes], name: str, mark: str | None, order: str | None, most_rows: int = MOST_ROWS
) -> tuple[list[AccountRow], list[str]]:
    """The rows, and the headers that mean nothing to us."""
    with open_table(file, name=name) as table:
        lines = list(islice(table.rows(), most_rows + 21))
    header_at = next((at for at, (_, cells) in enumerate(lines[:20]) if "name" in map(_column, cells)), None)
    if header_at is None:
        raise Refusal(f"{name} has no column headed name. Its headers can be: {', '.join(_HEADERS)}.")
    header = lines[header_at][1]
    columns = [_column(cell) for cell in header]
    for group, leading in _LEADING_COLUMNS.items():
        if leading.isdisjoint(columns):
            columns = [None if column in COLUMN_GROUPS[group] else column for column in columns]
    if twice := next((column for column in columns if column and columns.count(column) > 1), None):
        raise Refusal(f"{name} has two columns for {twice}. Remove or rename one.")
    rows = [
        AccountRow(
            line,
            {column: cell.strip() for column, cell in zip(columns, cells, strict=False) if column},
            has_extra_cells=any(cell.strip() for cell in cells[len(header) :]),
        )
        for line, cells in lines[header_at + 1 :]
    ]
    numbers = sum(len(row.numbers) + len(row.listed("chargeable_numbers")) for row in rows)
    if len(rows) > most_rows or numbers > MOST_NUMBERS:
        raise Refusal(f"{name} has over {most_rows:,} rows or {MOST_NUMBERS:,} numbers. Split it into several files.")
    figures = (
        row[column].removesuffix("%").strip() for row in rows for column in (*_AMOUNTS, "markup", "item_quantity")
    )
    mark = mark or _mark_of(list(filter(None, figures)), name)
    order = order or date_order(row[column] for row in rows for column in _DATES)
    for row in rows:
        row.mark, row.date_order = mark, order
    return rows, [cell for cell, column in zip(header, columns, strict=True) if cell.strip() and not column]


def _column(header: str) -> str | None:
    return _COLUMNS.get(normalise_header(header))


def _mark_of(amounts: list[str], name: str) -> str:
    mark = decimal_mark(amounts)
    if mark is None and (unclear := next(filter(_MAY_BE_THOUSANDS.fullmatch, amounts), None)):
        raise Refusal(f"In {name}, {shown(unclear)} may hold decimals or thousands. Answer with --decimal-mark . or ,")
    return mark or "."
