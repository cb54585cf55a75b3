"""Xero's templates for sales invoices and for bank statements.

Xero lets no journal touch a customer's account. So a write-off or an opening balance is a credit note or an invoice,
and money is a statement line, which is matched there.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from invoices.exports.programs.writing import Books, File, Row, as_text, description, figure
from invoices.exports.vouchers import Voucher

SALES_ROWS = 500
STATEMENT_ROWS = 1000
_SALES = (
    *("*ContactName", "EmailAddress", "POAddressLine1", "POAddressLine2", "POAddressLine3", "POAddressLine4"),
    *("POCity", "PORegion", "POPostalCode", "POCountry", "*InvoiceNumber", "Reference", "*InvoiceDate", "*DueDate"),
    *("Total", "InventoryItemCode", "*Description", "*Quantity", "*UnitAmount", "Discount", "*AccountCode"),
    *("*TaxType", "TaxAmount", "TrackingName1", "TrackingOption1", "TrackingName2", "TrackingOption2", "Currency"),
    "BrandingTheme",
)
_STATEMENT = ("*Date", "*Amount", "Payee", "Description", "Reference")


def write(books: Books, vouchers: Sequence[Voucher]) -> Iterator[File]:
    sales, statements = [], defaultdict(list)
    for voucher in vouchers:
        if cash := voucher.cash:
            payee = books.customer(voucher) if voucher.total else ""
            amount, reference = figure(-cash.net, voucher.currency), as_text(voucher.concerns or voucher.number)
            line = [books.day(voucher.on), amount, payee, description(voucher), reference]
            statements[f"{cash.account}-{voucher.currency}".lower()].append([line])
        else:
            sales.append(list(_sale(books, voucher)))
    yield from books.csv_files("sales", _SALES, sales, SALES_ROWS)
    for account, lines in sorted(statements.items()):
        yield from books.csv_files(account, _STATEMENT, lines, STATEMENT_ROWS)


def _sale(books: Books, voucher: Voucher) -> Iterator[Row]:
    """One with a negative total becomes a credit note."""
    currency = voucher.currency
    for part in voucher.parts:
        key = books.key(part, currency)
        cells = {
            "*ContactName": books.customer(voucher),
            "*InvoiceNumber": as_text(voucher.number),
            "Reference": as_text(voucher.concerns),
            "*InvoiceDate": books.day(voucher.on),
            "*DueDate": books.day(voucher.due_on),
            "Total": figure(voucher.total, currency),
            "*Description": as_text(f"{part.account.split(': ', 1)[-1]}. {description(voucher)}"),
            "*Quantity": "1",
            "*UnitAmount": figure(part.net, currency),
            "*AccountCode": books.account_code(key),
            "*TaxType": books.tax_code(key, is_required=True),
            "TaxAmount": figure(part.tax, currency),
            "Currency": currency,
        }
        yield [cells.get(column, "") for column in _SALES]
