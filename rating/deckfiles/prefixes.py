"""Turns the code columns into international prefixes."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from phonenumbers import PhoneNumber, ValidationResult, is_possible_number_with_reason

from billing_portal.tables import BadCell, normalise_header, shown
from rating.deckfiles.answers import NONE, Questionnaire, listed
from rating.deckfiles.codes import CodeReader, check_rate_count, has_country_code, without_exit_code
from rating.deckfiles.dashes import dashes_join_parts
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.shapes import share
from rating.dialling.numbers import COUNTRY_CODES, MOST_DIGITS

DROP_011 = "drop-011"
JOIN, COMPLETE = "join", "complete"
_COUNTRIES_BEYOND_CHANCE = 3
_KEEP_THEIR_ZERO = ("39", "378", "225", "229", "241", "242")  # countries where a leading 0 is part of the number
_NPANXX = re.compile(r"[2-9][0-8][0-9][2-9][0-9]{2}")
_DASHED_NPANXX = re.compile(r"\s*[0-9]{3}-[0-9]{3}\s*")
_WHOLE_NUMBER_PATTERN = re.compile(r"([1-9][0-9]{3,})([xX]{2,})")
_PLAIN_COLUMN = re.compile(rf"(?:[1-9][0-9]{{0,{MOST_DIGITS - 1}}}\n)*+")
_SAMPLE_CODES = 500


class Prefixes(NamedTuple):
    codes: list[str]
    row_indexes: list[int] | None  # the row of each code; None when every row has just one


def read_prefixes(
    grid: Grid,
    column: Column,
    questionnaire: Questionnaire,
    short_codes: list[bool],
    *,
    as_written: bool,
    names: Sequence[str] = (),
) -> Prefixes:
    country = _country_column_to_join(grid, column, questionnaire)
    if country:
        questionnaire.reading.append(f"Each prefix is {country.label} followed by {column.label}.")
    else:
        questionnaire.reading.append(f"The prefixes are in {column.label}.")
    prefixes = _codes_as_written(grid, column, country, names or [""] * len(grid.lines), questionnaire, as_written)
    if as_written:
        return prefixes
    addition = _choose_addition(prefixes.codes, grid, column, questionnaire)
    if addition is None and _are_plain(prefixes.codes):
        return prefixes
    convert = _converter(addition)
    codes = prefixes.codes.copy()
    for position, index in enumerate(prefixes.row_indexes or range(len(codes))):
        if codes[position] and not short_codes[index]:
            try:
                codes[position] = convert(codes[position])
            except BadCell as error:
                grid.refuse(index, f"prefix {error}")
    return prefixes._replace(codes=codes)


def _are_plain(cells: list[str]) -> bool:
    """Whether every cell is a ready prefix. One pass in C settles this for most decks."""
    text = "\n".join(cells) + "\n"
    return text.count("\n") == len(cells) and _PLAIN_COLUMN.fullmatch(text) is not None


def _country_column_to_join(grid: Grid, column: Column, questionnaire: Questionnaire) -> Column | None:
    country = next((other for other in grid.with_role(Role.COUNTRY_CODE) if other is not column), None)
    title = normalise_header(column.title)
    if country is None or title == "nxx" or column.is_joined:
        return country
    rows = [
        row for row in zip(grid.lines, country.cells, column.cells, strict=True) if row[1].strip() and row[2].strip()
    ]
    without_country = [
        line for line, head, code in rows if not (code.startswith(head) or _digits(code).startswith(_digits(head)))
    ]
    answer = None if questionnaire.is_remembered("area_codes") else questionnaire.given("area_codes")
    if answer is None:
        if column.role is not Role.AREA_CODE and (not rows or re.search("full|complete|e164|npanxx", title)):
            return None
        if not rows or len(without_country) * 2 > len(rows):
            return country
        if not without_country and _rule_out_chance(set(map(_digits, {head for _, head, _ in rows})), column):
            return None
    exceptions = f" (not on line {listed(without_country)})" if without_country else ""
    text = f"Codes in {column.label} start with the digits in {country.label}{exceptions}, as an area code also can."
    choices = [(COMPLETE, "They are complete prefixes"), (JOIN, "Put the country code before each")]
    if questionnaire.choose("area_codes", text, choices) != COMPLETE:
        return country
    if without_country:
        lines = listed(without_country)
        questionnaire.warnings.append(
            f"Codes that do not start with their country's were taken as written: line {lines}."
        )
    return None


def _rule_out_chance(countries: set[str], column: Column) -> bool:
    """Whether codes that all start with these countries' are surely complete. Kazakhstan's areas start with its 7."""
    return len(countries) >= _COUNTRIES_BEYOND_CHANCE or (column.role is not Role.AREA_CODE and countries != {"7"})


def _digits(cell: str) -> str:
    return re.sub(r"[^0-9,;.]", "", cell).split(".")[0].lstrip("0")


def _codes_as_written(
    grid: Grid,
    column: Column,
    country: Column | None,
    names: Sequence[str],
    questionnaire: Questionnaire,
    keep_keys: bool,
) -> Prefixes:
    """With `keep_keys`, * and # are the keys of a short code. In a carrier's file a closing * is a wildcard."""
    cells = column.cells
    if ends := grid.with_role(Role.RANGE_END):
        cells = [f"{a} to {b}" if b.strip() else a for a, b in zip(cells, ends[0].cells, strict=True)]
    elif country is None and (beside := grid.with_role(Role.COUNTRY_CODE)):
        cells = [cell or whole_country for cell, whole_country in zip(cells, beside[0].cells, strict=True)]
    if country is None and _are_plain(cells):
        return Prefixes(cells, None)
    joins = not ends and dashes_join_parts(column, names, questionnaire, has_country=country is None)
    reader = CodeReader(country.cells if country else cells, dashes_join=joins)
    nothing: tuple[str, ...] = ()
    if country is None:
        lists = grid.read(cells, reader.whole_or_keys if keep_keys else reader.whole, nothing, subject="prefix")
    else:
        of_countries = CodeReader(
            country.cells, dashes_join=dashes_join_parts(country, names, questionnaire, has_country=True)
        )
        of_countries.ranges = reader.ranges
        countries = grid.read(country.cells, of_countries.whole, nothing, subject="country code")
        areas = grid.read(
            cells, lambda cell: reader.parts(cell) if cell.strip(" -") else ("",), nothing, subject="area code"
        )
        check_rate_count(sum(len(heads) * len(tails) for heads, tails in zip(countries, areas, strict=True)))
        lists = [
            tuple(head + tail.lstrip("+") for head in heads for tail in tails)
            for heads, tails in zip(countries, areas, strict=True)
        ]
    check_rate_count(sum(map(len, lists)))
    if ranges := sorted(reader.ranges.items(), key=lambda each: (-each[1], each[0])):
        examples = listed(f"{written} ({count:,} codes)" for written, count in ranges)
        questionnaire.reading.append(f"Ranges were expanded, each to every code from its start to its end: {examples}.")
    if max(map(len, lists), default=0) <= 1:
        return Prefixes([codes[0] if codes else "" for codes in lists], None)
    return Prefixes(
        [code for codes in lists for code in codes], [index for index, codes in enumerate(lists) for _ in codes]
    )


def _choose_addition(codes: list[str], grid: Grid, column: Column, questionnaire: Questionnaire) -> str | None:
    sample = [code for code in codes[:: len(codes) // _SAMPLE_CODES + 1] if code]
    doubt = _doubt_about_country(sample, grid, column)
    answer = questionnaire.given("add_prefix")
    lacked_country = questionnaire.note("lacks_country", "yes" if doubt else "no") == "yes"
    if (
        lacked_country
        and not doubt
        and questionnaire.is_remembered("add_prefix")
        and _looks_whole(sample, answer or "")
    ):
        text = f"The last file's prefixes needed {answer} before them, but these, such as {sample[0]}, look complete."
        questionnaire.ask(
            "add_prefix", text, [(NONE, "Take them as written"), (str(answer), f"Put {answer} before each")]
        )
        return NONE
    if answer is None:
        if doubt:
            questionnaire.ask("add_prefix", *doubt)
        return NONE if doubt else None
    addition = answer.lower().lstrip("+")
    if addition == DROP_011:
        questionnaire.reading.append("The exit code 011 was dropped from the prefixes.")
    elif re.fullmatch(r"[1-9][0-9]{0,9}", addition):
        questionnaire.reading.append(f"{addition} was put before each prefix that has no + or 00.")
    elif addition != NONE:
        questionnaire.ask("add_prefix", f"{shown(answer)} is not a country code. Give digits, such as 44, or none.")
        return NONE
    return addition


def _looks_whole(sample: list[str], addition: str) -> bool:
    """Whether codes that raise no doubt would be changed by the addition, with nothing in their shape to ask for it."""
    bare = [code for code in sample if not code.startswith(("+", "0"))]
    if addition.lstrip("+") == "1":
        return any(code[0] != "1" and not _NPANXX.match(code) for code in bare)
    return addition.lstrip("+").isdigit() and bool(bare)


def _doubt_about_country(sample: list[str], grid: Grid, column: Column) -> tuple[str, list[tuple[str, str]]] | None:
    national = [code for code in sample if not code.startswith(("+", "00"))]
    if len(national) * 2 <= len(sample):
        return None
    as_written = (NONE, "Take them as written")
    titles = " ".join(normalise_header(column.title) for column in grid.columns)
    is_us = re.search(r"\bnpa|\binterstate|\bintra|\blata\b", titles) and share(national, re.compile("1").match) < 0.5
    has_us_shape = share(national, _NPANXX.fullmatch) == 1 and len({code[0] for code in national}) > 2
    is_dashed = share(column.sample(), _DASHED_NPANXX.fullmatch) == 1
    # Two columns of three digits may be Morocco's 212 and an area, or New York's 212 and an exchange.
    may_be_npa_nxx = column.is_joined or (is_dashed and any(code[:3] not in COUNTRY_CODES for code in national))
    if is_us or (has_us_shape and len(national) >= 5) or (may_be_npa_nxx and share(national, _NPANXX.fullmatch) == 1):
        text = f"Prefixes such as {national[0]} look North American but lack the country code 1, so they would match "
        return text + "other countries.", [("1", "Put 1 before each"), as_written]
    if share(national, re.compile("011[2-9]").match) > 0.6:
        text = "Most prefixes start with 011, which may be the North American exit code. If they are national numbers, "
        return text + "give their country code.", [(DROP_011, "Drop the 011"), as_written]
    # A lone digit is a catch-all for a world zone.
    strays = [code for code in national if code[0] == "0" or (len(code) > 2 and not has_country_code(code))]
    if len(strays) > 0.3 * len(national) and (len(strays) > 2 or all(code[0] == "0" for code in national)):
        text = f"Prefixes such as {strays[0]} have no country code. Give the code to put before them, such as 44, "
        return text + "or none to take them as written.", []
    patterns = [match for cell in column.sample() if (match := _WHOLE_NUMBER_PATTERN.fullmatch(cell.strip()))]
    misfits = [match[0] for match in patterns if len(match[0]) > 7 and not _has_a_possible_length(*match.groups())]
    # No North American area code starts with 0 or 1.
    impossible = [code for code in national if code.startswith(("10", "11")) and len(code) > 6]
    if (misfits and len(misfits) * 2 >= len(patterns)) or len(impossible) * 2 > len(sample):
        text = f"Numbers such as {(misfits or impossible)[0]} cannot be whole international numbers. Which country are "
        return text + "they in? Give its code, such as 44, or none to take them as written.", []
    return None


def _has_a_possible_length(digits: str, wildcards: str) -> bool:
    code = next((digits[:length] for length in (1, 2, 3) if digits[:length] in COUNTRY_CODES), None)
    number = digits[len(code or "") :] + "5" * len(wildcards)
    if code is None or len(number) > MOST_DIGITS:
        return False
    reason = is_possible_number_with_reason(PhoneNumber(country_code=int(code), national_number=int(number)))
    return reason == ValidationResult.IS_POSSIBLE


def _converter(addition: str | None) -> Callable[[str], str]:
    def convert(code: str) -> str:
        prefix = without_exit_code(code)
        if prefix == code and addition not in (None, NONE):
            if addition == DROP_011:
                prefix = code.removeprefix("011")
            elif addition == "1" and code.startswith("1"):
                prefix = code  # no North American area code starts with 1, so the country code is there already
            elif addition:
                prefix = addition + (code if addition in _KEEP_THEIR_ZERO else code.removeprefix("0"))
        if not prefix or (prefix[0] == "0" and addition != NONE):
            raise BadCell(f"{shown(code)} does not start with a country code")
        if len(prefix) > MOST_DIGITS:
            raise BadCell(f"{shown(prefix)} has more than {MOST_DIGITS} digits")
        return prefix

    return convert
