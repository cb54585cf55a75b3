"""How figures and times are written, in the language being spoken. What is not known is a dash, never a zero."""

from datetime import date, datetime, tzinfo
from decimal import ROUND_HALF_UP, Decimal
from zoneinfo import ZoneInfo

from django.utils import timezone

from billing_portal.languages import say, style
from billing_portal.money import MINOR_UNIT_PLACES, amount_text, from_micros

UNKNOWN = "–"
Number = Decimal | int | float | str | None


def _decimal(value: Number) -> Decimal | None:
    # A template passes "" for a variable that is missing.
    return None if value is None or value == "" else Decimal(str(value))


def _fixed(number: Decimal, places: int) -> str:
    rounded = number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return style().number(f"{rounded or abs(rounded):,f}")


def digits(value: Number) -> str:
    """A figure with the places that it has, and no others."""
    number = _decimal(value)
    return UNKNOWN if number is None else style().number(f"{number:,f}")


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
    return UNKNOWN if amount is None else f"{digits(amount_text(amount))} {currency}".rstrip()


def price(value: Number, currency: str) -> str:
    """A list price with every digit that it has, and at least its currency's places."""
    amount = _decimal(value)
    if amount is None:
        return UNKNOWN
    return f"{digits(amount_text(amount, MINOR_UNIT_PLACES.get(currency, 2)))} {currency}"


def in_column(value: Number, places: int) -> str:
    """As `rate`, with a digit's width of space for each place that it leaves unused, so that the points line up."""
    text = rate(value)
    return text + "\N{FIGURE SPACE}" * (places - len(text.partition(style().number("."))[2]))


def micros(value: int | str | None) -> Decimal | None:
    return None if value is None or value == "" else from_micros(int(value))


def percent(value: Number, places: int = 1) -> str:
    number = _decimal(value)
    return UNKNOWN if number is None else f"{_fixed(number, places)}{style().before_percent}%"


def exact_percent(value: Decimal | int | str) -> str:
    return f"{style().number(amount_text(Decimal(value), 0))}{style().before_percent}%"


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
    return f"{sign}{thousands(hour)}:{minute:02}:{second:02}" if hour else f"{sign}{minute}:{second:02}"


def _local(value: datetime, zone: tzinfo | str | None) -> datetime:
    return timezone.localtime(value, ZoneInfo(zone) if zone and isinstance(zone, str) else zone or None)


def day(value: date | None, zone: tzinfo | str | None = None) -> str:
    if not value:
        return UNKNOWN
    local = _local(value, zone) if isinstance(value, datetime) else value
    return style().written(style().day, local)


def long_day(value: date) -> str:
    return style().written(style().long_day, value)


def day_of_year(value: date) -> str:
    return style().written(style().short_day_of_year, value)


def month(value: date) -> str:
    return style().written(style().month, value)


def short_month(value: date) -> str:
    return style().written("{mon} {year}", value)


def weekday(value: date) -> str:
    return style().weekdays.split()[value.weekday()]


def short_weekdays() -> list[str]:
    """From Monday."""
    return style().short_weekdays.split()


def days(first: date, last: date) -> str:
    return day(first) if first == last else say("{first} to {last}", first=day(first), last=day(last))


def moment(value: datetime | None, zone: tzinfo | str | None = None) -> str:
    if not value:
        return UNKNOWN
    local = _local(value, zone)
    return f"{day(local.date())}, {local:%H:%M:%S %Z}"
