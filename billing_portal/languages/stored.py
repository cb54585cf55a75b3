"""Translating a sentence of ours that was stored in English, with its figures and days written into it."""

import re
from collections.abc import Callable
from datetime import datetime
from functools import cache

from billing_portal.languages import say, style
from billing_portal.ui import formats

_LONGEST = 600
_DAY = r"\d{1,2} [A-Z][a-z]{2} \d{4}"


def _read(text: str, pattern: str) -> datetime:
    return datetime.strptime(f"{text}Z", f"{pattern}%z")


def _day(text: str) -> str:
    day, comma, time = text.partition(",")
    return formats.day(_read(day, "%d %b %Y").date()) + comma + time


def _figure(text: str) -> str:
    return style().number(text).replace("%", f"{style().before_percent}%")


# A placeholder's name says what it holds. A second of one kind ends in a digit.
_KINDS: dict[str, tuple[str, Callable[[str], str]]] = {
    "day": (_DAY, _day),
    "moment": (rf"{_DAY}, [\d:]+ [^\s.]+", _day),
    "long_day": (r"\d{1,2} [A-Z][a-z]+ \d{4}", lambda text: formats.long_day(_read(text, "%d %B %Y"))),
    "day_of_year": (r"\d{1,2} [A-Z][a-z]{2}", lambda text: formats.day_of_year(_read(f"{text} 2000", "%d %b %Y"))),
    "month": (r"[A-Z][a-z]+ \d{4}", lambda text: formats.month(_read(text, "%B %Y"))),
    "amount": (r"[-\d,.]+ [A-Z]{3}", _figure),
    "figure": (r"[\d,.]+%?", _figure),
    "number": (r"(?=\S*\d)[^\s,:]+", str),
    "name": (r"[^:]+", str),
    "tenant": (r".+", str),
}


def recognised(text: str, sentences: tuple[str, ...]) -> str | None:
    """The translation of whichever of these sentences the text is, if any."""
    for sentence in sentences if len(text) <= _LONGEST else ():
        if found := _pattern(sentence).fullmatch(text):
            try:
                return say(sentence, **{name: _kind(name)[1](value) for name, value in found.groupdict().items()})
            except ValueError:  # Someone's own words may look like a day and be none.
                return None
    return None


def _kind(name: str) -> tuple[str, Callable[[str], str]]:
    return _KINDS[name.rstrip("0123456789")]


@cache
def _pattern(sentence: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\\{(\w+)\\\}", lambda name: f"(?P<{name[1]}>{_kind(name[1])[0]})", re.escape(sentence)))
