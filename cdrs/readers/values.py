"""Reads one cell as text, a phone number, a length of time or an amount, within what our columns can hold."""

import re
import unicodedata
from datetime import datetime
from decimal import ROUND_CEILING, Decimal
from typing import cast

from billing_portal.tables import BadCell, decimal_mark, parse_decimal, shown, split_currency
from cdrs.record import MAX_NUMBER_LENGTH, MAX_TEXT_LENGTH, CallDetails

MAX_SECONDS = 366 * 24 * 3600
MAX_AMOUNT = Decimal(10**9)
SPELLED_NULLS = frozenset({"NULL", "\\N"})

_CLOCK_LENGTH = re.compile(r"(?:(\d{1,5}):)?(\d{1,6}):([0-5]\d(?:[.,]\d{1,9})?)")
_SPELLED_LENGTH = re.compile(
    r"(?:(\d{1,5}) ?h[a-z]* ?)?(?:(\d{1,6}) ?m(?:in[a-z]*)? ?)?(?:(\d{1,9}(?:\.\d{1,9})?) ?s[a-z]*)?", re.IGNORECASE
)
_PLAIN_NUMBER = re.compile(r"\d{1,15}(?:[.,]\d{1,20})?(?:[eE][+-]?\d{1,2})?")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_ROUNDED_BY_SPREADSHEET = re.compile(r"\+?\d(?:[.,]\d+)?[eE]\+\d+")
_ACCOUNTANTS_NEGATIVE = re.compile(r"\((.+)\)|(.+)-")
_NO_PRICE = frozenset({"-", "n/a", "#n/a", "nan", "none"})
_EMPTY_WORDS = SPELLED_NULLS | {""}


class Unreadable(Exception):
    """Why a row is refused. The message names the value, the cause and, where there is one, the remedy."""


def is_blank(value: str) -> bool:
    """Database exports spell an absent value out."""
    return value.strip() in _EMPTY_WORDS


def text(value: str, limit: int = MAX_TEXT_LENGTH) -> str | None:
    return value.strip()[:limit] or None


def details(**found: str | float | None) -> CallDetails | None:
    """The details that are really there."""
    present = {key: text(value) if isinstance(value, str) else value for key, value in found.items()}
    return cast(CallDetails, {key: value for key, value in present.items() if value is not None}) or None


def caller_number(value: str) -> str:
    """A caller is never a reason to refuse a call: it may be empty, a name or an address."""
    return _without_decimal_point(value.strip())[:MAX_NUMBER_LENGTH]


def destination_number(value: str) -> str:
    value = value.strip()
    if value.isdigit() and len(value) <= MAX_NUMBER_LENGTH:
        return value
    if _ROUNDED_BY_SPREADSHEET.fullmatch(value):
        raise Unreadable(
            f"The called number {shown(value)} was rounded by a spreadsheet. Import the file as the switch wrote it."
        )
    if len(value) > MAX_NUMBER_LENGTH and not any(character.isalpha() for character in value):
        raise Unreadable(f"The called number {shown(value)} is longer than {MAX_NUMBER_LENGTH} characters.")
    return _without_decimal_point(value)[:MAX_NUMBER_LENGTH]


def _without_decimal_point(number: str) -> str:
    """Data tools write a column of whole numbers as 1001.0."""
    return number.removesuffix(".0") if number[:-2].isdigit() else number


def seconds(value: str, name: str, *, unit: Decimal = Decimal(1)) -> int:
    """Whole seconds, rounded up, from a count of `unit` seconds, `hh:mm:ss`, `mm:ss` or `1m 5s`."""
    if value.isdecimal() and len(value) < 8 and unit == 1:
        return int(value)
    length = _exact_seconds(unicodedata.normalize("NFKC", value).strip(), unit)
    if length is None:
        raise Unreadable(f"The {name} {shown(value)} cannot be read. Write it in seconds, like 95, or like 00:01:35.")
    if length > MAX_SECONDS:
        raise Unreadable(f"The {name} {shown(value)} is longer than a year. Correct it.")
    return int(length.to_integral_value(ROUND_CEILING))


def _exact_seconds(value: str, unit: Decimal) -> Decimal | None:
    if _PLAIN_NUMBER.fullmatch(value):
        # "1,234" is twenty minutes in one country and a second in another.
        if _MAY_BE_THOUSANDS.fullmatch(value):
            return None
        count = Decimal(value.replace(",", "."))
        # Minutes are printed rounded: 0.0167 stands for one second, not for a little over one.
        return (count * unit).to_integral_value() if unit > 1 else count * unit
    match = _CLOCK_LENGTH.fullmatch(value) or _SPELLED_LENGTH.fullmatch(value)
    if not match or not value:
        return None
    hours, minutes, rest = match.groups("0")
    return int(hours) * 3600 + int(minutes) * 60 + Decimal(rest.replace(",", "."))


def ring_between(dialled_at: datetime, until: datetime | None) -> int | None:
    """It never prices a call, so times that make no sense only leave it out."""
    ring = int((until - dialled_at).total_seconds()) if until else -1
    return ring if 0 <= ring <= MAX_SECONDS else None


def amount(value: str, mark: str | None = None) -> Decimal | None:
    """A call's price in another system. Switches do not group thousands, so without `mark` a comma is a decimal."""
    value = unicodedata.normalize("NFKC", value[:100]).strip()
    if is_blank(value) or value.lower() in _NO_PRICE:
        return None
    if negative := _ACCOUNTANTS_NEGATIVE.fullmatch(value):
        value = "-" + (negative[1] or negative[2])
    number, currency = split_currency(value)
    try:
        price = parse_decimal(number, mark or decimal_mark([number]) or ("," if "," in number else "."))
    except BadCell:
        price = MAX_AMOUNT
    if abs(price) >= MAX_AMOUNT:
        raise Unreadable(f"The price {shown(value)} cannot be read. Write it like 0.0125, or leave it empty.")
    return price / 100 if currency in ("p", "c") else price


def measurement(value: str, *, below: int) -> Decimal | None:
    """A figure that describes a call but never prices it, so nonsense such as `nan` is only left out."""
    if not _PLAIN_NUMBER.fullmatch(value):
        return None
    number = round(min(Decimal(value.replace(",", ".")), Decimal(below)), 3)
    return number if number < below else None


def code(value: str, *, below: int) -> int | None:
    value = value.strip().removesuffix(".0")
    return int(value) if value.isdecimal() and len(value) < 10 and int(value) < below else None
