"""Reads dates and times, and never guesses whether the day or the month comes first."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone

from billing_portal.tables.cells import BadCell, normalise_header, shown

DAY_FIRST = "day-first"
MONTH_FIRST = "month-first"
FIRST_YEAR, LAST_YEAR = 1970, 2199

_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro",
    "february februar fevrier febrero febbraio fevereiro",
    "march marz mrz mars marzo marco",
    "april avril abril aprile",
    "may mai mayo maggio maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_ZONE_HOURS = {"CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "EST": -5, "EDT": -4, "PST": -8, "PDT": -7}
_LONGEST_MOMENT = 64
_TIME = re.compile(
    r"(?:[T\s,]+|:)(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"\s*(?:(?P<half>[AP])\.?M\.?)?\s*\(?(?P<zone>[A-Z]{1,4})?\s*(?P<offset>[-+]\d{1,2}(?::?\d\d)?)?\)?$",
    re.IGNORECASE | re.ASCII,
)
_YEAR_LAST = re.compile(r"\s*(\d{1,2})[-/. ] ?(\d{1,2})[-/. ] ?(\d{4}|\d\d)(?!\d)", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d{1,2})[-/. ](\d{1,2})|(\d{4})(\d\d)(\d\d)", re.ASCII)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.IGNORECASE)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b", re.IGNORECASE)


def needs_date_order(text: str) -> bool:
    """Whether this is a different date day first than month first."""
    match = _YEAR_LAST.match(text)
    return match is not None and int(match[1]) != int(match[2]) and max(int(match[1]), int(match[2])) <= 12


def date_order(column: Iterable[str], header: str = "") -> str | None:
    """The order that a column's dates or its header settle, or None if they leave it open or disagree."""
    orders = set()
    for cell in column:
        match = _YEAR_LAST.match(cell)
        if match and min(int(match[1]), int(match[2])) <= 12 < max(int(match[1]), int(match[2])) <= 31:
            orders.add(DAY_FIRST if int(match[1]) > 12 else MONTH_FIRST)
    pattern = normalise_header(header)
    if re.search("ddmmyy|ttmmjj|jjmmaa|ddmmaa|ggmmaa", pattern):
        orders.add(DAY_FIRST)
    elif "mmddyy" in pattern:
        orders.add(MONTH_FIRST)
    return orders.pop() if len(orders) == 1 else None


def parse_moment(text: str, order: str | None = None) -> datetime:
    """A date, with its time if it has one. The result has a zone only if the text names one."""
    text = text.strip()
    try:
        if len(text) > _LONGEST_MOMENT:
            raise ValueError
        # Both colons are looked for, as "2026-03-16 10:05 PM" has the same length.
        is_iso = len(text) in (10, 19) and text[4] == "-" == text[7] and text[13:17:3] in ("", "::")
        moment = datetime.fromisoformat(text) if is_iso else _parse_spelled(text, order)
    except BadCell:
        raise
    except ValueError:
        raise BadCell(f"{shown(text)} is not a date; write it like 2026-03-16") from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise BadCell(f"{shown(text)} is not between the years {FIRST_YEAR} and {LAST_YEAR}")
    return moment


def _parse_spelled(text: str, order: str | None) -> datetime:
    text = " ".join(text.split())
    time = _TIME.search(text)
    year, month, day = _parse_day(_WEEKDAY.sub("", text[: time.start()] if time else text), order)
    if time is None:
        return datetime(year, month, day)  # noqa: DTZ001
    hour = int(time["hour"])
    if time["half"]:
        if hour > 12:
            raise ValueError
        hour = hour % 12 + (12 if time["half"] in "Pp" else 0)
    microsecond = int((time["fraction"] or "")[:6].ljust(6, "0"))
    zone = parse_zone(time["zone"] or "", time["offset"] or "")
    return datetime(year, month, day, hour, int(time["minute"]), int(time["second"] or 0), microsecond, zone)


def parse_zone(name: str, offset: str) -> timezone | None:
    """The fixed zone that a name such as "GMT", an offset such as "+01:00", or both together stand for."""
    name = name.upper()
    if name in _ZONE_HOURS and not offset:
        return timezone(timedelta(hours=_ZONE_HOURS[name]))
    if name not in ("", "Z", "UTC", "GMT"):
        raise ValueError(name)
    if not offset:
        return UTC if name else None
    digits = offset[1:].replace(":", "")
    hours, minutes = (digits, "0") if len(digits) <= 2 else (digits[:-2], digits[-2:])
    if int(minutes) > 59:
        raise ValueError(offset)
    distance = timedelta(hours=int(hours), minutes=int(minutes))
    return timezone(-distance if offset[0] == "-" else distance)


def _parse_day(text: str, order: str | None) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
        return year, month, day
    if match := _YEAR_LAST.fullmatch(text):
        if order is None and needs_date_order(text):
            raise BadCell(f"{shown(text)} may be day first or month first")
        first, second = int(match[1]), int(match[2])
        day_first = order == DAY_FIRST if order else first > 12
        return (_full_year(match[3]), second, first) if day_first else (_full_year(match[3]), first, second)
    text = _ORDINAL.sub("", text)
    (name,) = (word for word in re.findall(r"[^\W\d_]+", text) if word.lower() not in ("of", "de"))
    one, other = re.findall(r"[0-9]+", text)
    year_text, day_text = (one, other) if len(one) == 4 else (other, one)
    if len(day_text) > 2:
        raise ValueError
    return _full_year(year_text), _month_number(name), int(day_text)


def _full_year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _month_number(name: str) -> int:
    start = normalise_header(name)
    (month,) = (number for number, names in enumerate(_MONTH_NAMES, 1) if len(start) > 2 and f" {start}" in f" {names}")
    return month
