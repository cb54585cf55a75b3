"""Reading a number that is assigned to a tenant, as someone in the tenant's country would write it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import phonenumbers
from phonenumbers import NumberParseException, PhoneNumber, PhoneNumberFormat

from billing_portal.errors import Refusal

_PUNCTUATION = re.compile(r"\(0\)|[\s().\-/\u2010-\u2015\u202a-\u202e]")
_INTERNATIONAL = re.compile(r"(?:\+|00)?([1-9][0-9]{6,14})")


class ReadNumber(NamedTuple):
    digits: str  # international
    doubts: Sequence[str] = ()


def international_digits(number: str) -> str:
    match = _INTERNATIONAL.fullmatch(_PUNCTUATION.sub("", number))
    if not match:
        raise Refusal(
            f"{number!r} is not an international number. Write it with its country code, like +44 20 7946 0000.",
            field="number",
        )
    return match[1]


def read_number(number: str, country: str | None) -> ReadNumber:
    """Without a plus, it is a number of the country if it can be one, and otherwise starts with a country code."""
    text = _PUNCTUATION.sub("", number)
    at_home = _parsed(text, country) if country and re.fullmatch("[0-9]+", text) else None
    plain = _INTERNATIONAL.fullmatch(text)
    abroad = _parsed(f"+{plain[1]}") if plain else None
    is_valid_abroad = abroad is not None and phonenumbers.is_valid_number(abroad)
    if at_home and phonenumbers.is_valid_number(at_home):
        doubts = []
        if abroad and is_valid_abroad and _digits(abroad) != _digits(at_home):
            doubts = [f"{number} is read as {_written(at_home)}. For {_written(abroad)}, write it with its plus."]
        return ReadNumber(_digits(at_home), doubts)
    # A range that is too new to be known is still a number of the right length.
    if at_home and not is_valid_abroad and _has_a_full_length(at_home) and not (abroad and _has_a_full_length(abroad)):
        return ReadNumber(international_digits(_digits(at_home)), [_doubt(_digits(at_home))])
    digits = international_digits(number)
    # A trunk prefix after the country code, as in +44 020, would keep every call from finding the number.
    is_sound = abroad is not None and is_valid_abroad and _digits(abroad) == digits
    return ReadNumber(digits, [] if is_sound else [_doubt(digits)])


def _doubt(digits: str) -> str:
    return f"+{digits} is no number in any country's numbering plan. Check its digits and its country code."


def _parsed(text: str, country: str | None = None) -> PhoneNumber | None:
    try:
        return phonenumbers.parse(text, country)
    except NumberParseException:
        return None


def _has_a_full_length(number: PhoneNumber) -> bool:
    return phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE


def _digits(number: PhoneNumber) -> str:
    return phonenumbers.format_number(number, PhoneNumberFormat.E164)[1:]


def _written(number: PhoneNumber) -> str:
    return phonenumbers.format_number(number, PhoneNumberFormat.INTERNATIONAL)
