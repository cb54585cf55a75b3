"""QuickBooks Online's imports of invoices and of journal entries.

Its invoices take no negative line, and it imports neither credit notes nor payments. All of those are journal entries.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from invoices.exports.codes import Key
from invoices.exports.parts import CUSTOMERS, TAX, Part
from invoices.exports.programs.writing import Books, File, Row, as_text, description, figure, fitted
from invoices.exports.vouchers import Voucher

INVOICES_IN_A_FILE = 100
ROWS_IN_A_FILE = 999  # 1,000 with the header
_LONGEST_NUMBER = 21
_INVOICES = (
    *("*InvoiceNo", "*Customer", "*InvoiceDate", "*DueDate", "Memo", "Item(Product/Service)", "ItemDescription"),
    *("ItemQuantity", "ItemRate", "*ItemAmount", "*ItemTaxCode", "ItemTaxAmount", "Currency"),
)
_JOURNAL = (
    "*JournalNo",
    "*JournalDate",
    "*AccountName",
    "*Debits",
    "*Credits",
    "Description",
    "Name",
    "Currency",
    "TaxCodeForReference",
)

Parts = list[tuple[Key, Part]]


def write(books: Books, vouchers: Sequence[Voucher]) -> Iterator[File]:
    invoices, journal = [], []
    for voucher in vouchers:
        parts = books.merged(voucher)
        lines = _positive_lines(parts) if voucher.document and voucher.document.total > 0 else []
        invoices.append(list(_invoice(books, voucher, lines)))
        journal.append(list(_journal_entry(books, voucher, parts, lines)))
    yield from books.csv_files("invoices", _INVOICES, invoices, ROWS_IN_A_FILE, INVOICES_IN_A_FILE)
    yield from books.csv_files("journal", _JOURNAL, journal, ROWS_IN_A_FILE)


def _positive_lines(parts: Parts) -> Parts:
    """A deduction comes off the largest lines of its tax, so that the invoice keeps its total and its tax."""
    by_tax: dict[str, Parts] = defaultdict(list)
    for key, part in parts:
        by_tax[part.tax_label].append((key, part))
    lines = []
    for group in by_tax.values():
        net = sum((part.net for _, part in group), Decimal(0))
        tax = sum((part.tax for _, part in group), Decimal(0))
        for key, part in sorted(group, key=lambda each: each[1].net):
            if part.net > 0 and net > 0:
                if part.net >= net:
                    part = part._replace(net=net, tax=tax)
                elif part.tax > tax:
                    part = part._replace(tax=tax)
                lines.append((key, part))
                net, tax = net - part.net, tax - part.tax
    return lines


def _invoice(books: Books, voucher: Voucher, lines: Parts) -> Iterator[Row]:
    text, currency = description(voucher), voucher.currency
    for key, part in lines:
        net = figure(part.net, currency)
        yield [
            *(_number(voucher), books.customer(voucher), books.day(voucher.on), books.day(voucher.due_on), text),
            *(books.account_code(key), text, "1", net, net, books.tax_code(key), figure(part.tax, currency), currency),
        ]


def _journal_entry(books: Books, voucher: Voucher, parts: Parts, invoiced: Parts) -> Iterator[Row]:
    """All that the invoice leaves unbooked."""
    credits: dict[Key, Decimal] = defaultdict(Decimal)
    customers = books.key(Part(CUSTOMERS, Decimal(0)), voucher.currency)
    tax_codes = {key: books.tax_code(key) for key, _ in parts}
    for sign, some in ((1, parts), (-1, invoiced)):
        for key, part in some:
            credits[customers] -= sign * part.gross
            credits[key] += sign * part.net
            credits[TAX, part.tax_label] += sign * part.tax
    for key, credit in credits.items():
        if credit:
            amount = figure(abs(credit), voucher.currency)
            yield [
                *(_number(voucher), books.day(voucher.on), books.account_code(key)),
                *(("", amount) if credit > 0 else (amount, "")),
                *(description(voucher), books.customer(voucher) if key == customers else "", voucher.currency),
                tax_codes.get(key, ""),
            ]


def _number(voucher: Voucher) -> str:
    return fitted(as_text(voucher.number), _LONGEST_NUMBER)
