"""Judges what a dash means in a column of codes: 7400-7409 is a range, but 33-67 is France's 67."""

import re
from collections.abc import Sequence

from billing_portal.tables import normalise_header
from billing_portal.tables.numbers import PLAIN_CHARACTERS
from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.codes import follows_an_area_code
from rating.deckfiles.countries import codes_named_by
from rating.deckfiles.grid import Column
from rating.dialling.numbers import COUNTRY_CODES

OPTION, RANGES, JOIN = "dashes", "ranges", "join"
_DASHED = re.compile(r"(?:^|[,;:|\n])[\s'(]*([1-9][0-9]*)\)? ?[-–—] ?([0-9]+)(?![0-9])")
_NPA_NXX = re.compile(r"[2-9][0-8][0-9]-[2-9][0-9]{2}")


def dashes_join_parts(column: Column, names: Sequence[str], questionnaire: Questionnaire, *, has_country: bool) -> bool:
    """Whether a dash stands between the parts of one code. `has_country` is false for a column of area codes."""
    pairs = {
        (first, last): name
        for cell, name in zip(column.cells, names, strict=True)
        if not cell.isdigit()
        for first, last in _DASHED.findall(cell.translate(PLAIN_CHARACTERS))
        if not (has_country and follows_an_area_code(first, last))
    }
    # No range starts at 1 and ends in another length, so 1-684 is one code in any column.
    open_pairs = [pair for pair in pairs if not (has_country and pair[0] == "1")]
    if not open_pairs:
        return False
    joins = None
    if questionnaire.is_remembered(OPTION) or not questionnaire.given(OPTION):
        joins = _judge(pairs, column.title, has_country)
    if joins is None:
        first, last = next((pair for pair in open_pairs if _is_range(*pair)), open_pairs[0])
        text = f"Is {first}-{last} in {column.label} the one code {first}{last}, or every code from {first} to {last}?"
        choices = [(JOIN, "One code, written in two parts"), (RANGES, "A range of codes")]
        joins = questionnaire.choose(OPTION, text, choices) == JOIN
        questionnaire.settle()
    if joins:
        first, last = open_pairs[0]
        questionnaire.reading.append(f"A dash joins the parts of one code: {first}-{last} is {first}{last}.")
    return joins


def _judge(names_by_pair: dict[tuple[str, str], str], title: str, has_country: bool) -> bool | None:
    if all(_NPA_NXX.fullmatch("-".join(pair)) for pair in names_by_pair):
        if "npanxx" in normalise_header(title):
            return True
        is_wide = sum(first[0] != last[0] or first > last for first, last in names_by_pair) * 2 > len(names_by_pair)
        if is_wide and not (has_country and all(first in COUNTRY_CODES for first, _ in names_by_pair)):
            return None
    of_countries = [pair for pair in names_by_pair if has_country and pair[0] in COUNTRY_CODES]
    doubtful = [pair for pair in of_countries if pair[0] != "1"]
    if not doubtful:
        return False
    has_sure_ranges = any(first not in COUNTRY_CODES and _is_range(first, last) for first, last in names_by_pair)
    has_sure_codes = any(not _is_range(*pair) for pair in of_countries) or any(
        _is_range(*pair) and codes_named_by(names_by_pair[pair]) == {pair[0]} for pair in doubtful
    )
    if has_sure_codes:
        return None if has_sure_ranges else True
    return False if all(_spans_whole_countries(*pair) for pair in doubtful) else None


def _is_range(first: str, last: str) -> bool:
    return len(first) == len(last) and first <= last


def _spans_whole_countries(first: str, last: str) -> bool:
    return all(str(code) in COUNTRY_CODES for code in range(int(first), int(last) + 1))
