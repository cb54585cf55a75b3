"""The net under every layout: a row named France whose prefix is Aruba's has been misread, by us or by its writer."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from itertools import dropwhile

from phonenumbers import country_code_for_region

from rating.deckfiles.answers import Questionnaire, listed
from rating.deckfiles.results import DeckRow

OPTION, KEEP = "names", "keep"
# Where carriers spell a country otherwise than the time-zone database does.
_OTHER_NAMES = {
    "AE": "uae", "AG": "antigua", "AS": "american samoa", "BA": "bosnia", "CD": "congo|dr congo|drc|zaire",
    "CF": "central african republic", "CG": "congo", "CI": "ivory coast", "CZ": "czechia",
    "GB": "united kingdom|uk|great britain|britain|england|scotland|wales|northern ireland", "KP": "north korea|korea",
    "KR": "south korea|korea", "MK": "macedonia", "MM": "myanmar|burma", "MO": "macao", "NL": "holland",
    "RU": "russian federation", "SZ": "eswatini|swaziland", "TR": "turkiye|turkey", "TT": "trinidad",
    "SS": "sudan south", "US": "usa|us|georgia|new jersey|new mexico|virgin islands|jersey city|panama city",
    "VN": "viet nam", "WS": "samoa|western samoa",
    # Territories that are reached through a neighbour's code as well as their own.
    "IT": "vatican|san marino", "FR": "monaco", "RS": "kosovo", "IL": "palestine", "AN": "netherlands antilles",
}  # fmt: skip
_KINDS_OF_LINE = {"mobile", "mob", "cellular", "cell", "fixed", "fix", "landline", "premium", "special", "proper"}
_WORD_COUNTS = range(1, 5)
_FEWEST_ROWS = 3
_ENOUGH_IN_A_LARGE_DECK = 20


def codes_named_by(name: str) -> frozenset[str]:
    """The dialling codes of the countries in a destination's name, if it starts with one, as "Mobile - France" does."""
    words, countries = list(dropwhile(_KINDS_OF_LINE.__contains__, _words(name))), _countries()
    if not words or words[0] not in _first_words():
        return frozenset()
    spans = [(start, " ".join(words[start : start + count])) for start in range(len(words)) for count in _WORD_COUNTS]
    found = [(start, countries[span]) for start, span in spans if span in countries]
    return frozenset().union(*(codes for _, codes in found)) if found and found[0][0] == 0 else frozenset()


def check_names(rows: Sequence[DeckRow], questionnaire: Questionnaire, *, may_ask: bool) -> None:
    # A destination counts once, however many prefixes it has.
    examples = {(row.destination, row.prefix[:3]): row for row in rows if row.destination and not row.is_short_code}
    named = {name: codes_named_by(name) for name in {name for name, _ in examples}}
    apart = {
        (name, start)
        for name, start in examples
        if named[name] and not any(start.startswith(code) or code.startswith(start) for code in named[name])
    }
    strays = {key[0]: row for key, row in examples.items() if key in apart}
    if not strays:
        return
    described = listed(f'"{row.destination}" has {row.prefix} on line {row.line}' for row in strays.values())
    stray_rows = sum((row.destination, row.prefix[:3]) in apart for row in rows)
    is_many = len(strays) * 5 >= len(named) and stray_rows >= min(_FEWEST_ROWS, max(2, len(rows)))
    agreeing = sum(map(bool, named.values())) - len(strays)
    if may_ask and (is_many or _ENOUGH_IN_A_LARGE_DECK <= len(strays) <= agreeing):
        # An answer for last week's file says nothing of other rows.
        digest = hashlib.sha256("\n".join(sorted(strays)).encode(errors="replace")).hexdigest()[:16]
        is_new = questionnaire.note("names_apart", digest) != digest
        text = (
            f"Many prefixes are not of the country that their row names: {described}. Check the prefix column, and "
            "whether the prefixes lack a country code. Keep them only if the file is right."
        )
        choices = [(KEEP, "The prefixes are right: keep them")]
        if is_new and questionnaire.is_remembered(OPTION):
            questionnaire.ask(OPTION, text, choices)
        else:
            questionnaire.choose(OPTION, text, choices)
    questionnaire.warnings.append(f"Some prefixes are not of the country that their row names: {described}.")


def _words(name: str) -> list[str]:
    plain = name.lower() if name.isascii() else unicodedata.normalize("NFKD", name.lower().replace("’", " "))
    return re.findall("[a-z]+", plain.encode("ascii", "ignore").decode())[:12]


@cache
def _countries() -> dict[str, frozenset[str]]:
    table = files("tzdata.zoneinfo").joinpath("iso3166.tab").read_text(encoding="utf-8")
    names = [line.split("\t") for line in table.splitlines() if line and not line.startswith("#")]
    names += [[region, name] for region, others in _OTHER_NAMES.items() for name in others.split("|")]
    codes: dict[str, frozenset[str]] = {}
    for region, name in names:
        if code := 599 if region == "AN" else country_code_for_region(region):
            spelling = " ".join(_words(name))
            codes[spelling] = codes.get(spelling, frozenset()) | {str(code)}
    return codes


@cache
def _first_words() -> frozenset[str]:
    return frozenset(name.partition(" ")[0] for name in _countries())
