"""The prefixes that make up a country, which is more than its calling code where several countries share one."""

from collections import Counter
from functools import cache

import phonenumbers
from phonenumbers import PhoneMetadata, PhoneNumber

_NORTH_AMERICA = 1
# Four digits tell Guernsey's 1481 and Jersey's 7797 from the rest of 44.
_DIGITS_TRIED = 4
_ENDINGS = ("23456789012", "55555555555", "70000000000", "98765432109")


def calling_code(country: str) -> str:
    return str(phonenumbers.country_code_for_region(country))


@cache
def countries_by_prefix(code: str) -> dict[str, str]:
    """The code itself for its main country, and the longer prefixes that belong to the others."""
    main, *others = phonenumbers.region_codes_for_country_code(int(code))
    found = {code: main}
    digits = _DIGITS_TRIED - (int(code) == _NORTH_AMERICA)
    for start in map(str, range(10 ** (digits - 1), 10**digits)) if others else ():
        countries = Counter(_country_of(int(code), start + ending, [main, *others]) for ending in _ENDINGS)
        del countries[None]
        if len(countries) == 1 and (country := next(iter(countries))) and country != main:
            found[code + start] = country
    return _merged(found, code)


def _country_of(code: int, digits: str, countries: list[str]) -> str | None:
    lengths = {
        length
        for country in countries
        if (metadata := PhoneMetadata.metadata_for_region(country)) and metadata.general_desc
        for length in metadata.general_desc.possible_length
    }
    numbers = (PhoneNumber(code, int(digits[:length])) for length in sorted(lengths, reverse=True))
    return next(filter(None, map(phonenumbers.region_code_for_number, numbers)), None)


def _merged(found: dict[str, str], code: str) -> dict[str, str]:
    """Ten prefixes of one country that differ in their last digit become one."""
    for length in range(len(code) + _DIGITS_TRIED, len(code) + 1, -1):
        families = Counter((prefix[:-1], country) for prefix, country in found.items() if len(prefix) == length)
        for (parent, country), count in families.items():
            if count == 10:
                found = {prefix: owner for prefix, owner in found.items() if prefix[:-1] != parent} | {parent: country}
    return found
