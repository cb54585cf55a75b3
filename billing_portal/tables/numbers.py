"""Reads amounts exactly, with either decimal mark and with currency signs."""

import re
from collections.abc import Iterable
from decimal import Decimal

from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.tables.cells import BadCell, shown

# "$" names no one currency, and "p" and "c" are hundredths of one, so they are passed on as they are.
WRITTEN_WITH_A_DOLLAR = {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"}
_SIGNS = {
    "US$": "USD", "U$S": "USD", "$US": "USD", "A$": "AUD", "AU$": "AUD", "C$": "CAD", "CA$": "CAD", "NZ$": "NZD",
    "HK$": "HKD", "S$": "SGD", "R$": "BRL", "€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "₹": "INR",
    "₽": "RUB", "ZŁ": "PLN", "$": "$", "P": "p", "PPM": "p", "PENCE": "p", "C": "c", "¢": "c", "CT": "c",
    "CENT": "c", "CENTS": "c",
}  # fmt: skip
_LONGEST_NUMBER = 60
_LARGEST_EXPONENT = 30
_AROUND_A_NUMBER = re.compile(r"([-+]?)([^-+0-9.,]*)([-+]?[.,]?[0-9](?:.*[0-9])?)([^0-9]*)")
_NOTATIONS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{other} '][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
        r"(?:[eE][-+]?[0-9]{1,3})?"
    )
    for mark, other in (".,", ",.")
}
PLAIN_CHARACTERS = str.maketrans("\u00a0\u202f\u2009’\u2212０１２３４５６７８９．＋", "   '-0123456789.+")


def currency_of(sign: str) -> str | None:
    sign = sign.strip().upper()
    bare = sign.strip("$€£ ")
    return bare if bare in MINOR_UNIT_PLACES else _SIGNS.get(sign)


def split_currency(text: str) -> tuple[str, str | None]:
    """Part "US$ 0.02" into "0.02" and "USD". The currency may also be a bare "$", "p" for pence or "c" for cents."""
    text = text.strip()
    match = _AROUND_A_NUMBER.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    if match is None:
        return text, None
    minus, before, number, after = match.groups()
    currency = currency_of(before + after) if before or after else None
    return (minus + number, currency) if currency else (text, None)


def possible_marks(text: str) -> str:
    """The decimal marks with which this is a number: both for "1,245" and for "12", only the comma for "0,245"."""
    text = text.strip().translate(PLAIN_CHARACTERS)
    return "".join(mark for mark, notation in _NOTATIONS.items() if notation.fullmatch(text))


def decimal_mark(column: Iterable[str]) -> str | None:
    """The mark that most of a column's cells show, or None if it has only cells like "1,245" to go by."""
    votes = {".": 0, ",": 0}
    in_doubt = False
    for cell in column:
        number, _ = split_currency(cell)
        marks = possible_marks(number)
        if marks in votes:
            votes[marks] += 1
        elif marks and ("," in number or "." in number):
            in_doubt = True
    if votes["."] == votes[","]:
        return None if in_doubt else "."
    return max(votes, key=votes.__getitem__)


def parse_decimal(text: str, mark: str = ".") -> Decimal:
    """Read a number that has no currency sign. The other mark, a space or an apostrophe may group its thousands."""
    number = text.strip().translate(PLAIN_CHARACTERS)
    if len(number) > _LONGEST_NUMBER or not _NOTATIONS[mark].fullmatch(number):
        raise BadCell(f"{shown(text)} is not a number")
    grouping = "," if mark == "." else "."
    value = Decimal(number.replace(grouping, "").replace(" ", "").replace("'", "").replace(",", "."))
    if abs(value.adjusted()) > _LARGEST_EXPONENT:
        raise BadCell(f"{shown(text)} is out of range")
    return value
