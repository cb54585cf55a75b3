"""DATEV's Buchungsstapel. Amounts are gross: DATEV takes the tax out, by the account or by the tax key."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from django.utils import timezone

from billing_portal.money import MINOR_UNIT_PLACES, round_to_minor_unit
from invoices.documents.snapshot import taxes_of
from invoices.exports.codes import Key, debtor_range
from invoices.exports.parts import Part, spread
from invoices.exports.programs.datev_columns import COLUMNS
from invoices.exports.programs.writing import Books, File, Row, as_text, fitted, split
from invoices.exports.vouchers import Voucher
from invoices.tax.categories import TaxCategory
from ledger.months import add_months

ROWS_IN_A_FILE = 99_999
_ENCODING = "cp1252"
_CENT = Decimal("0.01")
_LETTERS = str.maketrans("ŁłĐđı", "LlDdi")  # which have no accent to drop


def write(books: Books, vouchers: Sequence[Voucher]) -> Iterator[File]:
    """A file holds one month, since a booking's date has no year."""
    months = defaultdict(list)
    taken = set(books.setup.debtor_numbers.values())
    for voucher in vouchers:
        months[voucher.on.replace(day=1)].append(list(_bookings(books, voucher, taken)))
    for month, groups in sorted(months.items()):
        for place, rows in enumerate(split(groups, ROWS_IN_A_FILE), 1):
            text = "".join(";".join(row) + "\r\n" for row in (_header(books, month), COLUMNS, *rows))
            yield File(f"EXTF_{books.file_name(f'{month:%Y-%m}-{place}')}", text.encode(_ENCODING))


def _header(books: Books, month: date) -> Row:
    setup, none = books.setup, '""'
    year_start = date(month.year - (month.month < setup.first_month), setup.first_month, 1)
    made_at = timezone.localtime(books.now, timezone.get_default_timezone())
    last_day = add_months(month, 1) - timedelta(days=1)
    return [
        *('"EXTF"', "700", "21", '"Buchungsstapel"', "13", f"{made_at:%Y%m%d%H%M%S}000", "", '"RE"', none, none),
        *(str(setup.adviser_number), str(setup.client_number), f"{year_start:%Y%m%d}", str(setup.account_length)),
        *(f"{month:%Y%m%d}", f"{last_day:%Y%m%d}", f'"Billing Portal {books.number}"', none, "1", "0", "0"),
        *(f'"{setup.currency}"', "", none, "", "", none, "", "", none, none),
    ]


def _bookings(books: Books, voucher: Voucher, taken: set[int]) -> Iterator[Row]:
    parts, home = books.merged(voucher), books.setup.currency
    if voucher.cash and not voucher.total:  # a fee, which is on no customer's account
        bank = books.key(voucher.cash, voucher.currency)
        account, parts = books.account_code(bank), [each for each in parts if each[0] != bank]
    else:
        account = _debtor(books, voucher, taken) if parts else ""
    text = books.customer(voucher) if voucher.document else f"{voucher.kind} {books.customer(voucher)}"
    # An open item is cleared by a booking with the same number.
    number = voucher.number if voucher.document else voucher.concerns or voucher.number
    shared = {
        "Konto": account,
        "Belegdatum": f"{voucher.on:%d%m}",
        "Belegfeld 1": '"' + fitted(re.sub(r"[^A-Za-z0-9$&%*+/-]", "-", number).lstrip("+-"), 36) + '"',
        "Buchungstext": _quoted(text, 60),
        "Festschreibung": "0",
        "Fälligkeit": f"{voucher.due_on:%d%m%Y}" if voucher.document and voucher.document.due_on else "",
    }
    if voucher.document and any(tax.category == TaxCategory.REVERSE_CHARGE for tax in taxes_of(voucher.document)):
        tax_id = re.sub(r"[^A-Z0-9]", "", voucher.document.buyer.get("tax_id", "").upper())
        shared["EU-Land u. UStID (Bestimmung)"] = _quoted(tax_id, 15)
    if voucher.currency == home:
        amounts = [(key, _amount(gross, home)) for key, part in parts for gross in _grosses(part)]
    else:
        amounts = list(_converted(books, voucher, parts)) if parts else []
    for key, amount in amounts:
        cells = shared | amount
        cells["Gegenkonto (ohne BU-Schlüssel)"] = books.account_code(key)
        cells["BU-Schlüssel"] = f'"{books.tax_code(key)}"'
        yield [cells.get(column, "") for column in COLUMNS]


def _debtor(books: Books, voucher: Voucher, taken: set[int]) -> str:
    allowed, tenant = debtor_range(books.setup), voucher.tenant
    if chosen := books.setup.debtor_numbers.get(str(tenant.pk)):
        return str(chosen)
    number = allowed[0] + tenant.pk
    if number in taken or number not in allowed:
        books.note(f"{tenant.name} cannot be debtor {number}. Give tenant {tenant.pk} a number in the options.")
    return str(number)


def _grosses(part: Part) -> list[Decimal]:
    """DATEV rounds each row's tax. Where that would miss the document's by a cent, a few cents get their own row."""

    def tax_in(gross: Decimal) -> Decimal:
        return (gross * part.percent / (100 + part.percent)).quantize(_CENT, ROUND_HALF_UP)

    for cents in range(100):
        piece = (cents * _CENT).copy_sign(part.gross)
        if tax_in(part.gross - piece) + tax_in(piece) == part.tax:
            return [gross for gross in (part.gross - piece, piece) if gross]
    return [part.gross] if part.gross else []


def _converted(
    books: Books, voucher: Voucher, parts: Sequence[tuple[Key, Part]]
) -> Iterator[tuple[Key, dict[str, str]]]:
    home, currency = books.setup.currency, voucher.currency
    rate = books.exchange_rate(voucher)

    def at_home(amounts: list[Decimal]) -> list[Decimal]:
        total = round_to_minor_unit(sum(amounts) * rate, home)
        return spread(total, [Fraction(amount * rate) for amount in amounts], home)

    # Net and tax apart, as the document and the tax report convert them.
    nets, taxes = at_home([part.net for _, part in parts]), at_home([part.tax for _, part in parts])
    for (key, part), net, tax in zip(parts, nets, taxes, strict=True):
        grosses = _grosses(part._replace(net=net, tax=tax))
        foreign = spread(part.gross, [Fraction(gross / rate) for gross in grosses], currency)
        # DATEV has no room for a third decimal place, nor for a rate of five digits, nor for an amount of zero.
        fits = MINOR_UNIT_PLACES[currency] <= 2 and 1 / rate < 10_000
        for gross, amount in zip(grosses, foreign, strict=True):
            base = {"Kurs": _comma(1 / rate, 6), "Basis-Umsatz": _comma(gross), "WKZ Basis-Umsatz": f'"{home}"'}
            yield key, _amount(amount, currency) | base if fits and amount * gross > 0 else _amount(gross, home)


def _amount(debit: Decimal, currency: str) -> dict[str, str]:
    return {
        "Umsatz (ohne Soll/Haben-Kz)": _comma(debit),
        "Soll/Haben-Kennzeichen": '"S"' if debit > 0 else '"H"',
        "WKZ Umsatz": f'"{currency}"',
    }


def _comma(amount: Decimal, places: int = 2) -> str:
    return f"{abs(amount):.{places}f}".replace(".", ",")


def _quoted(text: str, longest: int) -> str:
    """In Windows-1252. A letter that it lacks loses its accent, or becomes a question mark."""
    letters = (
        letter.encode(_ENCODING, "ignore") or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore") or b"?"
        for letter in unicodedata.normalize("NFC", text).translate(_LETTERS)
    )
    return '"' + as_text(b"".join(letters).decode(_ENCODING), longest).replace('"', '""') + '"'
