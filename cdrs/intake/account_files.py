"""Reads the table that `import_accounts` takes."""

import re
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

MOST_ROWS = 10_000
# Each number holds a lock until the one transaction ends, and PostgreSQL has room for only so many.
MOST_NUMBERS = 5000

_HEADERS = {
    "name": "name tenant customer company",
    "slug": "slug",
    "email": "email",
    "country": "country",
    "timezone": "timezone",
    "currency": "currency",
    "billing_mode": "billingmode",
    "credit_limit": "creditlimit",
    "opening_balance": "openingbalance balance",
    "plan": "plan",
    "plan_fee": "planfee",
    "plan_from": "planfrom",
    "numbers": "numbers number did dids",
    "numbers_from": "numbersfrom",
    "number_price": "numberprice",
    "account_code": "accountcode",
}
_COLUMNS = {header: column for column, headers in _HEADERS.items() for header in headers.split()}
_AMOUNTS = ("credit_limit", "opening_balance", "plan_fee", "number_price")
_NOT_NAMES = ("total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "totale", "totaal")
_LARGEST_AMOUNT = 10**11
_BETWEEN_NUMBERS = re.compile(r"[,;|\n]|\s(?=\+)")
_DATES = ("plan_from", "numbers_from")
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
        return self.cells.get(column, "")

    @property
    def numbers(self) -> list[str]:
        return [number.strip() for number in _BETWEEN_NUMBERS.split(self["numbers"]) if number.strip()]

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
    file: IO[bytes], name: str, mark: str | None, order: str | None
) -> tuple[list[AccountRow], list[str]]:
    """The rows, and the headers that mean nothing to us."""
    with open_table(file, name=name) as table:
        lines = list(islice(table.rows(), MOST_ROWS + 21))
    header_at = next((at for at, (_, cells) in enumerate(lines[:20]) if "name" in map(_column, cells)), None)
    if header_at is None:
        raise Refusal(f"{name} has no column headed name. Its headers can be: {', '.join(_HEADERS)}.")
    header = lines[header_at][1]
    columns = [_column(cell) for cell in header]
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
    if len(rows) > MOST_ROWS or sum(len(row.numbers) for row in rows) > MOST_NUMBERS:
        raise Refusal(f"{name} has over {MOST_ROWS:,} rows or {MOST_NUMBERS:,} numbers. Split it into several files.")
    mark = mark or _mark_of([row[column] for row in rows for column in _AMOUNTS if row[column]], name)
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
