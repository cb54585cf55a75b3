"""Setting a program up, and reading its files back as it would, with none of the product's code."""

import csv
import io
import math
import zipfile
from collections import Counter
from fractions import Fraction

from invoices.exports.batches import draft_batch
from invoices.exports.codes import save_setup
from invoices.models import AccountingSetup

DATEV = {"adviser_number": 29098, "client_number": 55003}
ACCOUNTS = {
    "Revenue": "8400",
    "Prepaid credit": "1718",
    "Rounding": "2700",
    "Bad debts": "2400",
    "Bank": "1200",
    "Customer accounts": "1400",
    "Tax": "1776",
    "Opening balances": "9008",
    "Paddle": "1360",
    "Payment fees": "4970",
}


def set_up(program, seller_id=1, **options):
    """With a code for all that is waiting. A tax's code is its percentage."""
    setup = AccountingSetup.objects.filter(seller=seller_id, program=program).first()
    setup = setup or AccountingSetup(seller_id=seller_id, program=program, currency="USD", **DATEV)
    save_setup(setup, **options)
    keys = {(account.partition(":")[0], tax) for account, tax in draft_batch(setup).used}
    codes = [
        {
            "account": account,
            "tax": tax,
            "account_code": ACCOUNTS[account.partition(" in ")[0]],
            "tax_code": "".join(filter(str.isdigit, tax)) or "0",
        }
        for account, tax in keys
    ]
    return save_setup(setup, codes=codes)


def files_in(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def rows_in(files, word):
    rows = []
    for name, content in files.items():
        if word in name and name.startswith("EXTF_"):
            rows += csv.DictReader(content.decode("cp1252").split("\r\n")[1:], delimiter=";")
        elif word in name:
            rows += csv.DictReader(io.StringIO(content.decode()))
    return rows


def half_up(amount, steps=100):
    return Fraction(math.floor(abs(amount) * steps + Fraction(1, 2)), steps) * (1 if amount > 0 else -1)


def xero_books(files):
    """Credits less debits, by currency and account."""
    books = Counter()
    for row in rows_in(files, "sales"):
        net, tax = Fraction(row["*UnitAmount"]) * int(row["*Quantity"]), Fraction(row["TaxAmount"])
        _book(books, row["Currency"], row["*AccountCode"], net, tax)
    for name in files:
        if "-bank-" in name:
            for row in rows_in({name: files[name]}, ""):
                _book(books, name.split("-")[3].upper(), "1200", -Fraction(row["*Amount"]), 0)
    return _without_zeros(books)


def quickbooks_books(files):
    books, entries = Counter(), Counter()
    for row in rows_in(files, "invoices"):
        net, tax = Fraction(row["*ItemAmount"]), Fraction(row["ItemTaxAmount"])
        assert net > 0 <= tax
        _book(books, row["Currency"], row["Item(Product/Service)"], net, tax)
    for row in rows_in(files, "journal"):
        credit = Fraction(row["*Credits"] or 0) - Fraction(row["*Debits"] or 0)
        books[row["Currency"], row["*AccountName"]] += credit
        entries[row["*JournalNo"]] += credit
        assert bool(row["Name"]) == (row["*AccountName"] == "1400")
    assert not any(entries.values())
    return _without_zeros(books)


def datev_books(files, percents):
    """DATEV takes each row's tax out of its gross amount. `percents` is by tax key."""
    books = Counter()
    for row in rows_in(files, "EXTF"):
        gross = Fraction(row["Umsatz (ohne Soll/Haben-Kz)"].replace(",", "."))
        assert gross > 0 and len(row) == 125 and None not in row.values()
        gross *= {"S": 1, "H": -1}[row["Soll/Haben-Kennzeichen"]]
        percent = percents.get(row["BU-Schlüssel"], 0)
        tax = half_up(gross * percent / (100 + percent))
        account = "1400" if len(row["Konto"]) == 5 else row["Konto"]
        _book(books, row["WKZ Umsatz"], row["Gegenkonto (ohne BU-Schlüssel)"], gross - tax, tax, account)
    return _without_zeros(books)


def _book(books, currency, account, net, tax, against="1400"):
    books[currency, account] += net
    books[currency, "1776"] += tax
    books[currency, against] -= net + tax


def _without_zeros(books):
    return {key: amount for key, amount in books.items() if amount}
