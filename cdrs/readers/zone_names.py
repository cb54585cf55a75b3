"""Zones that a time names by a few letters, such as CDT. Some names stand for several."""

import re
from datetime import datetime, timedelta, timezone
from functools import cache
from zoneinfo import ZoneInfo

from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import shown

# Those of North America's coasts and of central and eastern Europe are read with the date itself.
_ONE_MEANING = {
    "CDT": -5,
    "MST": -7,
    "MDT": -6,
    "AKST": -9,
    "AKDT": -8,
    "HST": -10,
    "HDT": -9,
    "ADT": -3,
    "NST": -3.5,
    "NDT": -2.5,
    "BRT": -3,
    "ART": -3,
    "COT": -5,
    "BST": 1,
    "WET": 0,
    "WEST": 1,
    "MEZ": 1,
    "MESZ": 2,
    "MET": 1,
    "MEST": 2,
    "MSK": 3,
    "TRT": 3,
    "IDT": 3,
    "WAT": 1,
    "CAT": 2,
    "SAST": 2,
    "EAT": 3,
    "GST": 4,
    "PKT": 5,
    "ICT": 7,
    "WIB": 7,
    "HKT": 8,
    "SGT": 8,
    "MYT": 8,
    "PHT": 8,
    "JST": 9,
    "KST": 9,
    "AWST": 8,
    "ACST": 9.5,
    "ACDT": 10.5,
    "AEST": 10,
    "AEDT": 11,
    "NZST": 12,
    "NZDT": 13,
}
_SEVERAL_MEANINGS: dict[str, dict[str, float]] = {
    "CST": {"America/Chicago": -6, "Asia/Shanghai": 8, "America/Havana": -5},
    "IST": {"Asia/Kolkata": 5.5, "Europe/Dublin": 1, "Asia/Jerusalem": 2},
    "AST": {"America/Halifax": -4, "Asia/Riyadh": 3},
    "SST": {"Asia/Singapore": 8, "Pacific/Pago_Pago": -11},
}
# A name's rarer meaning counts only for a file that is read in that very zone.
_RARE_MEANINGS = {("BST", "Asia/Dhaka"): 6, ("CDT", "America/Havana"): -4, ("MST", "Asia/Kuala_Lumpur"): 8}
_NAMES = "|".join([*_ONE_MEANING, *_SEVERAL_MEANINGS])
_NAMED = re.compile(rf"(.*\d:\d\d(?:[.,]\d+)? ?(?:[AP]\.?M\.?)?) ?\(?({_NAMES})\)?", re.IGNORECASE)


def split_zone_name(value: str) -> tuple[str, str]:
    """The time without its zone's name, and that name, if it is one of these."""
    match = _NAMED.fullmatch(value) if value[-1:].isalpha() or value.endswith(")") else None
    return (match[1], match[2].upper()) if match else (value, "")


def zone_called(name: str, file_zone: ZoneInfo, value: str) -> timezone:
    """The zone that the file is read in settles a name with several meanings. If it does not, we ask for one."""
    hours = _RARE_MEANINGS.get((name, file_zone.key), _ONE_MEANING.get(name))
    if hours is not None:
        return timezone(timedelta(hours=hours))
    meanings = _SEVERAL_MEANINGS[name]
    if file_zone.key in meanings:
        return timezone(timedelta(hours=meanings[file_zone.key]))
    if (offset := _offsets_by_name(file_zone).get(name)) is not None:
        return timezone(offset)
    choices = tuple((zone, f"{zone}, {timezone(timedelta(hours=hours))}") for zone, hours in meanings.items())
    text = f"In {shown(value)}, {name} can stand for several time zones. Which is it?"
    raise NeedsAnswers([Question("timezone", text, choices)])


@cache
def _offsets_by_name(zone: ZoneInfo) -> dict[str | None, timedelta | None]:
    winter_and_summer = (datetime(2025, month, 15, tzinfo=zone) for month in (1, 7))
    return {moment.tzname(): moment.utcoffset() for moment in winter_and_summer}
