"""Turns a number as it was dialled into international digits, by the dialling rules of the caller's country.

The rules come from phonenumbers' metadata. Its parser is too slow to run on every call.
"""

import re
from functools import cache

import phonenumbers
from phonenumbers import PhoneMetadata, shortnumberinfo

from rating.dialling.addresses import user_of
from rating.dialling.privacy_codes import privacy_codes

SHORT_NUMBER_DIGITS = 6
MOST_DIGITS = 15  # E.164
# Dialled with no prefix at all, a number this short is a subscriber in the caller's own town.
_LOCAL_NUMBER_DIGITS = 8
_NORTH_AMERICA = 1

_PUNCTUATION = re.compile(r"\(0\)|[\s\-.()/\u2010-\u2015\u202a-\u202e]")
_NUMBER_TYPES = ("fixed_line", "mobile", "toll_free", "premium_rate", "shared_cost", "personal_number", "voip", "uan")
_SHORTEST_LOCAL_NUMBER = 5
_SHORTEST_SERVICE_NUMBER = 3
_LONGEST_NATIONAL_NUMBER = 11
COUNTRY_CODES = frozenset(map(str, phonenumbers.COUNTRY_CODE_TO_REGION_CODE))
# The first four digits of the numbers that have a zero straight after their country code: a quick way past the rest.
ZERO_AFTER_CODE = frozenset(f"{code}0{digit}"[:4] for code in COUNTRY_CODES if len(code) > 1 for digit in "0123456789")


def without_punctuation(dialled: str) -> str:
    return dialled if dialled.lstrip("+").isdigit() else _PUNCTUATION.sub("", dialled)


def bare_number(dialled: str) -> str:
    """Without an address around it, punctuation, or the # with which a caller ends dialling."""
    if dialled.lstrip("+").isdigit():
        return dialled
    text = _PUNCTUATION.sub("", user_of(dialled))
    return text[:-1] if text.endswith("#") and any(map(is_number, (text[:-1], text[-8:-1]))) else text


def is_number(text: str) -> bool:
    """For text without punctuation: digits, perhaps after a plus."""
    return text.isascii() and (text[1:] if text[:1] == "+" else text).isdigit()


def is_short(text: str) -> bool:
    """For text without punctuation: an extension, a short code, or a dialplan position such as `s` or `*97`."""
    digits = text.removeprefix("+")
    return len(digits) <= SHORT_NUMBER_DIGITS or not (digits.isdigit() and digits.isascii())


def normalise_prefix(prefix: str) -> str:
    """A rate's prefix, in the form that numbers are matched in."""
    text = without_punctuation(prefix)
    return text[1:] if text.startswith("+") else text.removeprefix("00") or text


class DiallingPlan:
    """With no country: `+` and `00` are dropped, and nothing else is guessed."""

    privacy_codes = privacy_codes()

    def international(self, dialled: str) -> str | None:
        """None for what is no number, and for a local number that lacks its area code."""
        text, digits = dialled, dialled.removeprefix("+")
        if not digits.isdigit():
            text = bare_number(dialled)
            digits = text.removeprefix("+")
        if text.startswith(self.privacy_codes):
            text = self.without_privacy_code(text)
            digits = text.removeprefix("+")
        if not (digits.isdigit() and digits.isascii()):
            return None
        number = digits if text[0] == "+" else self._read_digits(digits)
        if number and number[:4] in ZERO_AFTER_CODE and (number != text or len(number) > _LONGEST_NATIONAL_NUMBER):
            return _without_trunk_zero(number)
        return number or None

    def without_privacy_code(self, bare: str) -> str:
        """In Britain 14107700900123 is 141 and a mobile, but 14107700900 is a whole number in Maryland."""
        if bare.startswith(self.privacy_codes):
            rest = next(bare.removeprefix(code) for code in self.privacy_codes if bare.startswith(code))
            may_be_a_number = is_number(bare) and (is_short(bare) or self.is_whole_number(bare))
            if is_number(rest) and len(rest) >= _SHORTEST_SERVICE_NUMBER and not may_be_a_number:
                return rest
        return bare

    def is_whole_number(self, bare: str) -> bool:
        """Whether it can be a full number just as it stands."""
        return is_number(bare) and _could_be_international(bare.removeprefix("+").removeprefix("00"))

    def may_be_local(self, digits: str) -> bool:
        """Whether a short number can be a subscriber in the caller's own town."""
        return False

    def is_service_number(self, digits: str) -> bool:
        """A short number that is too long to be taken for an extension, such as 118118."""
        return len(digits) == SHORT_NUMBER_DIGITS and digits.startswith(("116", "118"))

    def is_outside_number(self, dialled: str) -> bool:
        """Whether a carrier could connect it as it stands: a full number, or a service such as 118118."""
        bare = self.without_privacy_code(bare_number(dialled))
        return self.is_service_number(bare) if is_short(bare) else self.international(bare) is not None

    def is_emergency(self, digits: str) -> bool:
        return False

    def _read_digits(self, digits: str) -> str | None:
        return digits.removeprefix("00")


class NationalPlan(DiallingPlan):
    def __init__(self, country: str) -> None:
        metadata = _metadata(country)
        self.country = country
        self.code = str(metadata.country_code)
        self.privacy_codes = privacy_codes(self.code)
        self.exit_code = re.compile(metadata.international_prefix or "00")
        self.trunk_prefix = metadata.national_prefix or ""
        # Some countries dial more than the trunk prefix: a carrier's code in Brazil, 15 before a mobile in Argentina.
        self.trunk_dialling = re.compile(metadata.national_prefix_for_parsing or "")
        self.trunk_rewrite = metadata.national_prefix_transform_rule
        # Others need it for only some numbers: China's mobiles, for one, are dialled without.
        self.trunk_free_number = re.compile(_trunk_free_pattern(metadata))
        self.in_north_america = metadata.country_code == _NORTH_AMERICA
        self.lengths = frozenset({10}) if self.in_north_america else _lengths(metadata)
        patterns = (kind.national_number_pattern for name in _NUMBER_TYPES if (kind := getattr(metadata, name)))
        self.home_number = re.compile("|".join(f"(?:{pattern})" for pattern in patterns if pattern))
        self._emergency: dict[str, bool] = {}

    def is_emergency(self, digits: str) -> bool:
        if len(digits) > 5 or not digits.isdigit():
            return False
        if digits not in self._emergency:
            self._emergency[digits] = shortnumberinfo.is_emergency_number(digits, self.country)
        return self._emergency[digits]

    def is_whole_number(self, bare: str) -> bool:
        if not is_number(bare) or bare[0] == "+":
            return super().is_whole_number(bare)
        if exit_code := self.exit_code.match(bare):
            return _could_be_international(bare[exit_code.end() :])
        national = self._after_trunk_prefix(bare) if bare.startswith(self.trunk_prefix) else bare
        return bool(self.home_number.fullmatch(national)) or super().is_whole_number(bare)

    def may_be_local(self, digits: str) -> bool:
        # Service numbers, such as 118118, begin with 1 nearly everywhere.
        return digits.isdigit() and len(digits) >= _SHORTEST_LOCAL_NUMBER and digits[0] != "1"

    def is_service_number(self, digits: str) -> bool:
        if not (digits.isdigit() and _SHORTEST_LOCAL_NUMBER <= len(digits) <= SHORT_NUMBER_DIGITS):
            return False
        number = phonenumbers.PhoneNumber(int(self.code), int(digits))
        return super().is_service_number(digits) or (
            digits[0] == "1" and shortnumberinfo.is_valid_short_number_for_region(number, self.country)
        )

    def _read_digits(self, digits: str) -> str | None:
        if exit_code := self.exit_code.match(digits):
            return digits[exit_code.end() :]
        if digits.startswith("00"):
            return digits[2:]
        if self.trunk_prefix and digits.startswith(self.trunk_prefix):
            national = self._after_trunk_prefix(digits)
            if len(national) in self.lengths:
                return self.code + national
            if digits[0] == "0":
                # No country code starts with 0, so it is national; exchanges ignore digits dialled past the end.
                return self.code + national if len(national) > min(self.lengths) else None
        if self._is_national_without_trunk_prefix(digits):
            return self.code + digits
        return digits if len(digits) > _LOCAL_NUMBER_DIGITS else None

    def _after_trunk_prefix(self, digits: str) -> str:
        dialling = self.trunk_dialling.match(digits)
        if dialling and self.trunk_rewrite and dialling.groups()[-1]:
            return dialling.expand(self.trunk_rewrite) + digits[dialling.end() :]
        plain = digits[len(self.trunk_prefix) :]
        return digits[dialling.end() :] if dialling and not self.home_number.fullmatch(plain) else plain

    def _is_national_without_trunk_prefix(self, digits: str) -> bool:
        """Such digits may as well be an international number without its plus."""
        if len(digits) not in self.lengths:
            return False
        if self.in_north_america or (self.trunk_free_number.fullmatch(digits) and self.home_number.fullmatch(digits)):
            return True
        if self.trunk_prefix and len(digits) <= _LOCAL_NUMBER_DIGITS:
            return False
        # Few international numbers have as few as 10 digits, so up to there a good home number wins.
        return not _could_be_international(digits) or (len(digits) <= 10 and bool(self.home_number.fullmatch(digits)))


@cache
def dialling_plan(country: str | None) -> DiallingPlan:
    return NationalPlan(country) if country else DiallingPlan()


def _metadata(country: str) -> PhoneMetadata:
    metadata = PhoneMetadata.metadata_for_region(country)
    if metadata is None:
        raise ValueError(f"{country!r} is not a country with dialling rules.")
    return metadata


def _trunk_free_pattern(metadata: PhoneMetadata) -> str:
    if not metadata.national_prefix or not metadata.number_format:
        return r"\d+"
    return "|".join(
        f"(?={form.leading_digits_pattern[-1] if form.leading_digits_pattern else ''}){form.pattern}"
        for form in metadata.number_format
        if form.national_prefix_optional_when_formatting
        or metadata.national_prefix not in (form.national_prefix_formatting_rule or "")
    )


def _lengths(metadata: PhoneMetadata) -> frozenset[int]:
    return frozenset(metadata.general_desc.possible_length if metadata.general_desc else ())


def split_country_code(number: str) -> tuple[str, str, str]:
    """The country code, the rest, and that country's trunk prefix. The code is empty where no country has it."""
    code = next((number[:size] for size in (1, 2, 3) if number[:size] in COUNTRY_CODES), "")
    metadata = _metadata_behind_code(code)
    return code, number[len(code) :], (metadata and metadata.national_prefix) or ""


def has_impossible_length(number: str) -> bool:
    """For a number in international form: its country has no numbers with that many digits."""
    code, national, _ = split_country_code(number)
    return bool(code) and len(national) not in _lengths_behind_code(code)


def _without_trunk_zero(number: str) -> str:
    """People write +44 07700…, but in Italy the zero is part of the number."""
    code, national, trunk_prefix = split_country_code(number)
    metadata, rest = _metadata_behind_code(code), national.removeprefix(trunk_prefix)
    if not (metadata and metadata.general_desc and trunk_prefix.startswith("0")):
        return number
    keeps_it = re.fullmatch(metadata.general_desc.national_number_pattern or "", national)
    return code + rest if len(rest) in _lengths_behind_code(code) and not keeps_it else number


@cache
def _metadata_behind_code(code: str) -> PhoneMetadata | None:
    if code not in COUNTRY_CODES:
        return None
    main_region = phonenumbers.COUNTRY_CODE_TO_REGION_CODE[int(code)][0]
    return PhoneMetadata.metadata_for_region_or_calling_code(int(code), main_region)


@cache
def _lengths_behind_code(code: str) -> frozenset[int]:
    metadata = _metadata_behind_code(code)
    return _lengths(metadata) if metadata else frozenset()


def _could_be_international(digits: str) -> bool:
    return len(digits) > _LOCAL_NUMBER_DIGITS and any(
        len(digits) - size in _lengths_behind_code(digits[:size]) for size in (1, 2, 3)
    )
