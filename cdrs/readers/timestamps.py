"""Reads a call's date and time as written, with no knowledge of the file's time zone."""

import re
import unicodedata
from collections.abc import Callable
from datetime import UTC, datetime, timedelta, tzinfo

from billing_portal.tables import DAY_FIRST, BadCell, needs_date_order, parse_moment, shown
from cdrs.readers.values import Unreadable, is_blank
from cdrs.readers.zone_names import split_zone_name

FIRST_YEAR = 1980  # a switch that lost its clock starts again from 1970

_UNIQUEID = re.compile(r"(?:.*-)?(\d{9,10})[.,]\d+")
_EPOCH = re.compile(r"(\d{9,10})(?:\d{3}|\d{6})?(?:[.,]\d+)?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)[ T]?(\d\d)(\d\d)(\d\d)(Z?)")
_SPREADSHEET_SERIAL = re.compile(r"\d{5}[.,]\d+")
_SPREADSHEET_DAY_ZERO = datetime.fromisoformat("1899-12-30")
_TIME_FIRST = re.compile(r"(\d\d?:\d\d:\d\d(?: [A-Z]{2,4})?) (\d{4}-\d\d-\d\d)")
_YEAR_AFTER_TIME = re.compile(r"(.+ \d\d?) +(\d\d?:\d\d:\d\d(?: [A-Z]{2,4})?) (\d{4})")
_TIME_ALONE = re.compile(r"\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]\.?m\.?)?( [A-Z]{3,4})?", re.IGNORECASE)
_ZERO_TIMES = frozenset({"0", "0.0", "-", "0000-00-00 00:00:00", "1970-01-01 00:00:00"})
_TIME_OF_DAY = re.compile(r"\d:\d\d")


def parse_timestamp(
    value: str,
    name: str,
    date_order: Callable[[str], str],
    zone_called: Callable[[str], tzinfo | None] = lambda letters: None,
) -> datetime:
    """To the whole second, and naive unless the text names a zone.

    `date_order` is asked only for 01/02/2025, and `zone_called` for a name such as CDT.
    """
    text, zone_name = split_zone_name(_in_usual_order(unicodedata.normalize("NFKC", value[:100]).strip()))
    try:
        moment = _parse(text, date_order)
    except (BadCell, ValueError):
        moment = None
    if moment is None or not FIRST_YEAR <= moment.year < 2200:
        raise Unreadable(
            f"The {name} {shown(value)} is not a date and time from {FIRST_YEAR} to 2199. "
            "Write it like 2025-09-30 14:05:00."
        )
    return moment.replace(microsecond=0, tzinfo=zone_called(zone_name) if zone_name else moment.tzinfo)


def time_in_uniqueid(uniqueid: str) -> datetime | None:
    """Asterisk's holds the second at which its channel was made."""
    match = _UNIQUEID.fullmatch(uniqueid.strip())
    return datetime.fromtimestamp(int(match[1]), UTC) if match else None


def is_no_time(value: str) -> bool:
    """Databases and switches write the answer time of an unanswered call as their zero."""
    return is_blank(value) or value.strip() in _ZERO_TIMES


def is_time_alone(value: str) -> bool:
    return bool(_TIME_ALONE.fullmatch(value))


def is_date_alone(value: str) -> bool:
    timed = (_COMPACT, _EPOCH, _SPREADSHEET_SERIAL)
    return not (_TIME_OF_DAY.search(value) or is_no_time(value) or any(form.fullmatch(value) for form in timed))


def looks_like_timestamp(value: str) -> bool:
    try:
        parse_timestamp(value, "time", lambda _: DAY_FIRST)
    except Unreadable:
        return False
    return True


def _in_usual_order(value: str) -> str:
    if time_first := _TIME_FIRST.fullmatch(value):
        return f"{time_first[2]} {time_first[1]}"
    if year_last := _YEAR_AFTER_TIME.fullmatch(value):
        return f"{year_last[1]} {year_last[3]} {year_last[2]}"
    return value


def _parse(value: str, date_order: Callable[[str], str]) -> datetime | None:
    if _TIME_OF_DAY.search(value):
        return parse_moment(value, date_order(value) if needs_date_order(value) else None)
    if compact := _COMPACT.fullmatch(value):
        return datetime.fromisoformat("{}-{}-{} {}:{}:{}{}".format(*compact.groups()))
    if epoch := _EPOCH.fullmatch(value):
        return datetime.fromtimestamp(int(epoch[1]), UTC)
    if _SPREADSHEET_SERIAL.fullmatch(value):
        return _SPREADSHEET_DAY_ZERO + timedelta(seconds=round(float(value.replace(",", ".")) * 86400))
    # A workbook gives midnight as a bare date.
    return parse_moment(value, date_order(value) if needs_date_order(value) else None)
