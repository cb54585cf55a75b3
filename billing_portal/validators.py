"""Checks on codes and days that several apps store."""

from datetime import date
from functools import cache
from zoneinfo import available_timezones

import phonenumbers
from django.core.exceptions import ValidationError

from billing_portal.languages import say
from billing_portal.money import MINOR_UNIT_PLACES

EARLIEST_YEAR = 1970
LATEST_YEAR = 2100
USUAL_MOST_ITEMS = 1000  # of a list that names no limit of its own


@cache
def time_zone_names() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zone_names():
        raise ValidationError(f'"{name}" is not a time zone. Use an IANA name such as Europe/London.')


def validate_country(code: str) -> None:
    if code not in phonenumbers.SUPPORTED_REGIONS:
        raise ValidationError(f'"{code}" is not a country code. Use two ISO letters, such as GB or US.')


def validate_currency(code: str) -> None:
    if code not in MINOR_UNIT_PLACES:
        raise ValidationError(f'"{code}" is not a currency code. Use three ISO letters, such as EUR or USD.')


def validate_year(day: date) -> None:
    if not EARLIEST_YEAR <= day.year <= LATEST_YEAR:
        raise ValidationError(
            say("Give a date between the years {first} and {last}.", first=EARLIEST_YEAR, last=LATEST_YEAR)
        )
