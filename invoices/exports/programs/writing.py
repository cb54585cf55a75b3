"""What the programs' writers share: codes, names, text and the splitting of files."""

import csv
import hashlib
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache, cached_property
from typing import NamedTuple

from billing_portal.money import round_to_minor_unit
from billing_portal.ui import formats
from invoices.documents.snapshot import snapshot_of
from invoices.documents.terms import tax_day
from invoices.exports.codes import Key, is_revenue, name_of
from invoices.exports.parts import CASH_ACCOUNTS, CUSTOMERS, REVENUE, Part
from invoices.exports.vouchers import Voucher
from invoices.models import AccountingSetup
from invoices.tax.own_currency import find_exchange
from tenants.models import Tenant

Row = Sequence[str]


class File(NamedTuple):
    name: str
    content: bytes


class Books:
    """One batch's view of a setup. It notes what is missing and goes on, so that all of it is said at once."""

    def __init__(self, setup: AccountingSetup, number: int, now: datetime) -> None:
        self.setup, self.number, self.now = setup, number, now
        self.used: set[Key] = set()
        self._problems: set[str] = set()
        self._days_without_a_rate: dict[str, date] = {}
        self._find_exchange = cache(find_exchange)
        self._codes = {(row["account"], row["tax"]): row for row in setup.codes}

    @property
    def problems(self) -> list[str]:
        return sorted(self._problems) + [
            f"There is no exchange rate from {currency} to {self.setup.currency} on {formats.day(first_day)}."
            for currency, first_day in sorted(self._days_without_a_rate.items())
        ]

    def note(self, problem: str) -> None:
        self._problems.add(problem)

    def account_code(self, key: Key) -> str:
        return self._code(key, "account_code", is_required=True)

    def tax_code(self, key: Key, *, is_required: bool = False) -> str:
        return self._code(key, "tax_code", is_required)

    def key(self, part: Part, currency: str) -> Key:
        """An account that holds money has one currency and no tax."""
        if part.account in (*CASH_ACCOUNTS, CUSTOMERS):
            return part.account if currency == self.setup.currency else f"{part.account} in {currency}", ""
        return part.account, part.tax_label

    def merged(self, voucher: Voucher) -> list[tuple[Key, Part]]:
        """One part for those that have the same codes and tax."""
        parts: dict[tuple[str, str, str], tuple[Key, Part]] = {}
        for part in voucher.parts:
            key = self.key(part, voucher.currency)
            codes = (self.account_code(key) or part.account, self.tax_code(key), part.tax_label)
            if codes in parts:
                key, earlier = parts[codes]
                part = earlier._replace(net=earlier.net + part.net, tax=earlier.tax + part.tax)
            parts[codes] = key, part
        return [(key, part) for key, part in parts.values() if part.net or part.tax]

    def exchange_rate(self, voucher: Voucher) -> Decimal:
        """Into the books' currency: the one that the document states, or else that of its day."""
        home, stated = self.setup.currency, voucher.document and snapshot_of(voucher.document).exchange
        if stated and stated.currency == home:
            return stated.rate
        day = tax_day(voucher.document) if voucher.document else voucher.on
        if found := self._find_exchange(voucher.currency, home, day):
            return found.rate
        self._days_without_a_rate[voucher.currency] = min(day, self._days_without_a_rate.get(voucher.currency, day))
        return Decimal(1)

    def day(self, day: date) -> str:
        return f"{day:%d/%m/%Y}" if self.setup.date_order == AccountingSetup.DateOrder.DAY_FIRST else f"{day:%m/%d/%Y}"

    def customer(self, voucher: Voucher) -> str:
        return self._customers[voucher.tenant.pk]

    def file_name(self, what: str) -> str:
        return f"{self.setup.program}-{self.number:04}-{what}.csv"

    def csv_files(self, what: str, header: Row, groups: Iterable[Sequence[Row]], *limits: int) -> Iterator[File]:
        for place, rows in enumerate(split(groups, *limits), 1):
            buffer = io.StringIO()
            csv.writer(buffer).writerows([header, *rows])
            yield File(self.file_name(f"{what}-{place}"), buffer.getvalue().encode(errors="replace"))

    def _code(self, key: Key, field: str, is_required: bool) -> str:
        self.used.add(key)
        keys = [key, (REVENUE, key[1])] if is_revenue(key[0]) else [key]
        code = next(filter(None, (self._codes.get(each, {}).get(field) for each in keys)), "")
        if is_required and not code:
            self.note(f"{name_of(keys[-1])} has no {field.replace('_', ' ')}.")
        return str(code)

    @cached_property
    def _customers(self) -> dict[int, str]:
        """Today's names, as a payment must meet its invoice. The programs know a customer by name alone."""
        tenants = Tenant.objects.filter(seller=self.setup.seller_id).order_by("pk")
        names, taken = {}, set()
        for pk, name, legal_name in tenants.values_list("pk", "name", "billing_profile__legal_name"):
            # To QuickBooks, a colon makes a sub-customer.
            name = as_text((legal_name or name).replace(":", " "), 80)
            names[pk] = f"{name} ({pk})" if name.casefold() in taken else name
            taken.add(name.casefold())
        return names


Writer = Callable[[Books, Sequence[Voucher]], Iterator[File]]


def split(groups: Iterable[Sequence[Row]], most_rows: int, most_groups: int | None = None) -> Iterator[list[Row]]:
    """A group is one document's rows, which stay in one file."""
    rows: list[Row] = []
    count = 0
    for group in filter(None, groups):
        if rows and (len(rows) + len(group) > most_rows or count == most_groups):
            yield rows
            rows, count = [], 0
        rows += group
        count += 1
    if rows:
        yield rows


def as_text(text: str, longest: int = 255) -> str:
    """On one line, and no formula to a spreadsheet. Digits get no guard, which the program would take for a name."""
    line = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    return (f"'{line}" if line.startswith(tuple("=+-@")) else line)[:longest]


def fitted(number: str, longest: int) -> str:
    """A number that is too long keeps its end, after a digest that keeps it apart from the others."""
    if len(number) <= longest:
        return number
    return f"{hashlib.sha256(number.encode()).hexdigest()[:6]}-{number[7 - longest :]}"


def figure(amount: Decimal, currency: str) -> str:
    return f"{round_to_minor_unit(amount or Decimal(0), currency):f}"


def description(voucher: Voucher) -> str:
    what = f"{voucher.kind} {voucher.number}" if voucher.document else voucher.kind
    return as_text(f"{what}: {voucher.text}" if voucher.text else what)
