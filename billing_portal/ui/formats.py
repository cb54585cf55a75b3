"""How figures and times are written on a page. What is not known is a dash, never a zero."""

from datetime import date, datetime, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from zoneinfo import ZoneInfo

from django.utils import timezone

from billing_portal.money import MINOR_UNIT_PLACES, amount_text, from_micros

UNKNOWN = "–"
Number = Decimal | int | float | str | None


def _decimal(value: Number) -> Decimal | None:
    # A template passes "" for a variable that is missing.
    return None if value is None or value == "" else Decimal(str(value))


def _fixed(number: Decimal, places: int) -> str:
    rounded = number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return f"{rounded or abs(rounded):,f}"


def thousands(value: Number, places: int = 0) -> str:
    number = _decimal(value)
    return UNKNOWN if number is None else _fixed(number, places)


def money(value: Number, currency: str) -> str:
    """A total, to the currency's minor unit. One too small to show that way is given in full."""
    amount = _decimal(value)
    if amount is None:
        return UNKNOWN
    places = MINOR_UNIT_PLACES.get(currency, 2)
    if 0 < abs(amount).scaleb(places) < Decimal("0.5"):
        return rate(amount, currency)
    return f"{_fixed(amount, places)} {currency}".rstrip()


def rate(value: Number, currency: str = "") -> str:
    """A price or a call's cost with every digit that it has, and at least four places."""
    amount = _decimal(value)
    return UNKNOWN if amount is None else f"{Decimal(amount_text(amount)):,f} {currency}".rstrip()


def price(value: Number, currency: str) -> str:
    """A list price with every digit that it has, and at least its currency's places."""
    amount = _decimal(value)
    if amount is None:
        return UNKNOWN
    return f"{Decimal(amount_text(amount, MINOR_UNIT_PLACES.get(currency, 2))):,f} {currency}"


def in_column(value: Number, places: int) -> str:
    """As `rate`, with a digit's width of space for each place that it leaves unused, so that the points line up."""
    text = rate(value)
    return text + "\N{FIGURE SPACE}" * (places - len(text.partition(".")[2]))


def micros(value: int | str | None) -> Decimal | None:
    return None if value is None or value == "" else from_micros(int(value))


def percent(value: Number, places: int = 1) -> str:
    number = _decimal(value)
    return UNKNOWN if number is None else f"{_fixed(number, places)}%"


def minutes(seconds: Number, places: int = 1) -> str:
    number = _decimal(seconds)
    return UNKNOWN if number is None else _fixed(number / 60, places)


def duration(seconds: Number) -> str:
    number = _decimal(seconds)
    if number is None:
        return UNKNOWN
    whole_minutes, second = divmod(abs(int(number.to_integral_value(ROUND_HALF_UP))), 60)
    hour, minute = divmod(whole_minutes, 60)
    sign = "-" if number < 0 else ""
    return f"{sign}{hour:,}:{minute:02}:{second:02}" if hour else f"{sign}{minute}:{second:02}"


def _local(value: datetime, zone: tzinfo | str | None) -> datetime:
    return timezone.localtime(value, ZoneInfo(zone) if zone and isinstance(zone, str) else zone or None)


def day(value: date | None, zone: tzinfo | str | None = None) -> str:
    if not value:
        return UNKNOWN
    local = _local(value, zone) if isinstance(value, datetime) else value
    return f"{local.day} {local:%b %Y}"


def moment(value: datetime | None, zone: tzinfo | str | None = None) -> str:
    if not value:
        return UNKNOWN
    local = _local(value, zone)
    return f"{local.day} {local:%b %Y, %H:%M:%S %Z}"
