"""Reads a cell of dialling codes: one code, a list, or ranges."""

import re
from collections.abc import Iterable

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, shown
from billing_portal.tables.numbers import PLAIN_CHARACTERS
from rating.dialling.numbers import COUNTRY_CODES, MOST_DIGITS

MOST_IN_A_RANGE = 10_000
MOST_RATES = 1_000_000

_SCIENTIFIC = re.compile(r"[0-9]+(?:[.,][0-9]+)?[eE]\+?[0-9]+")
_DECORATED = re.compile(r"""[\s'’"=_^]*(\+?[0-9]+)(?:\.0+|,0{1,2}|[*%.]|[xX]+\.?)?[\s"]*""")
_WITH_KEYS = re.compile(r"[0-9]*[*#][0-9*#]*")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[,\s][0-9]{3})+")
_LIST_MARKS = re.compile(r"[,;:|\r\n]")
_RANGE = re.compile(r"(\+?[0-9]+) ?(?:[-–—~]|\.\.|to) ?(\+?[0-9]+)")
_SPACED = re.compile(r"\+?[0-9]+(?:[ -][0-9]+)+")
_DASHED = re.compile(r"\+?[0-9]+ ?[-–—] ?[0-9]+(?:(?: ?[-–—] ?| )[0-9]+)*")
_AFTER_AN_AREA_CODE = re.compile(r"(\+?1[2-9][0-9]{2}) ?[-–—] ?([2-9][0-9]*)")
_AREA_CODES_IN_A_LIST = re.compile(r"\+?1[ -][2-9][0-9]{2}(?:\s*[,;]\s*[2-9][0-9]{2})+")
_TRUNK_ZERO = re.compile(r"(?<=[0-9]) ?\(0\) ?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}.*|[0-9]{1,2}-[A-Za-z]{3}|[A-Za-z]{3}-[0-9]{2}")


class CodeReader:
    """Counts what it expands, so that many ranges together cannot pass the limit."""

    def __init__(self, column: Iterable[str] = (), *, dashes_join: bool = False) -> None:
        self.ranges: dict[str, int] = {}  # those that were expanded, each with its number of codes
        self._dashes_join = dashes_join
        self._expanded = 0
        # "336,337" is a list, unless a cell such as "4,420" shows that a spreadsheet grouped this column's digits.
        self._groups_thousands = any(_has_thousands_mark(cell.strip()) for cell in column if not cell.isdigit())

    def whole(self, cell: str) -> tuple[str, ...]:
        """Codes that start with their country's. A leading + or 00 is kept, for the caller to judge."""
        text = cell.strip()
        codes = self._read(text, has_country=True)
        if len(codes) > 1 and self._groups_thousands and _THOUSANDS.fullmatch(text):
            raise BadCell(f"{shown(cell)} may be a list, or one code with a thousands mark")
        return codes

    def whole_or_keys(self, cell: str) -> tuple[str, ...]:
        return (_checked(cell),) if _WITH_KEYS.fullmatch(cell) else self.whole(cell)

    def parts(self, cell: str) -> tuple[str, ...]:
        """Area codes or callers' codes, where a comma always makes a list."""
        return self._read(cell.strip(), has_country=False)

    def _read(self, text: str, *, has_country: bool) -> tuple[str, ...]:
        if not text.isascii():
            text = text.translate(PLAIN_CHARACTERS)
        if match := _DECORATED.fullmatch(text):
            return (_checked(match[1]),)
        if not text:
            raise BadCell("is empty")
        if _SCIENTIFIC.fullmatch(text):
            raise BadCell(f"{shown(text)} was rounded by a spreadsheet and has lost its digits; use the original file")
        if _DATE.fullmatch(text):
            raise BadCell(f"{shown(text)} was turned into a date by a spreadsheet; use the original file")
        codes: list[str] = []
        start = ""  # in "33-67, 68" the country is written once
        for item in _LIST_MARKS.split(_TRUNK_ZERO.sub(" ", text.lstrip("'"))):
            if item := " ".join(item.replace("(", " ").replace(")", " ").split()).replace("+ ", "+"):
                if has_country and (match := _AFTER_AN_AREA_CODE.fullmatch(item)):
                    start, found = match[1], [_checked(match[1] + match[2])]
                elif self._dashes_join and (parts := _parts_of_one_code(item, has_country)):
                    start = "".join(parts[:-1]) if parts[0].lstrip("+") == "1" else parts[0]
                    found = [_checked("".join(parts))]
                elif has_country and not start and codes and _continues_area_codes(text, item):
                    found = ["1" + item]
                elif start and item.startswith(("+", start)):
                    raise BadCell(f"{shown(item)} may be a whole code, or follow {start}; write it as {start}-…")
                else:
                    found = [_checked(start + code) for code in self._item(item, has_country and not start)]
                codes.extend(found)
                self._expanded += len(found)
                check_rate_count(self._expanded)
        if not codes:
            raise BadCell(f"{shown(text)} is not a dialling code")
        return tuple(codes)

    def _item(self, item: str, has_country: bool) -> list[str]:
        if match := _DECORATED.fullmatch(item):
            return [_checked(match[1])]
        pieces = re.split("[ -]", item)
        if has_country and _SPACED.fullmatch(item) and _is_one_spaced_code(item, pieces):
            return [_checked("".join(pieces))]
        if match := _RANGE.fullmatch(item):
            codes = _expand_range(_checked(match[1]), _checked(match[2]))
            self.ranges[f"{match[1]}-{match[2]}"] = len(codes)
            return codes
        is_list = len(set(map(len, pieces))) == 1 or (has_country and len({piece[:2] for piece in pieces}) == 1)
        if _SPACED.fullmatch(item) and "-" not in item and is_list:
            return list(map(_checked, pieces))
        raise BadCell(f"{shown(item)} is not a dialling code")


def _parts_of_one_code(item: str, has_country: bool) -> list[str] | None:
    if not _DASHED.fullmatch(item):
        return None
    parts = re.split(" ?[-–—] ?| ", item)
    if has_country and without_exit_code(parts[0]) not in COUNTRY_CODES and len(parts[0]) != 3:
        return None
    if len(parts) == 3 and parts[0].lstrip("+") != "1" and len(parts[1]) == len(parts[2]) and parts[1] < parts[2]:
        raise BadCell(f"{shown(item)} may be one code, or a range after {parts[0]}; write each code in full")
    return parts


def _continues_area_codes(cell: str, item: str) -> bool:
    """In "1-809, 829" both are North American, whatever the column's other dashes mean. Alone, 829 is in Korea."""
    if not (_AREA_CODES_IN_A_LIST.fullmatch(cell) and item.isdigit()):
        return False
    if item in COUNTRY_CODES:
        raise BadCell(f"{shown(item)} may be a country, or follow 1; write it as +{item} or 1-{item}")
    return True


def _expand_range(first: str, last: str) -> list[str]:
    sign = "+" if first.startswith("+") else ""
    first, last = first.lstrip("+"), last.lstrip("+")
    if len(first) != len(last):
        raise BadCell(f"range {first}-{last} has ends that differ in length")
    if first > last:
        raise BadCell(f"range {first}-{last} runs backwards")
    if int(last) - int(first) >= MOST_IN_A_RANGE:
        raise BadCell(f"range {first}-{last} covers more than the limit of {MOST_IN_A_RANGE:,} codes")
    return [sign + str(code).zfill(len(first)) for code in range(int(first), int(last) + 1)]


def follows_an_area_code(first: str, last: str) -> bool:
    """True of 1876-2100, which is in Jamaica. As a range it would run on from North America into Egypt."""
    return _AFTER_AN_AREA_CODE.fullmatch(f"{first}-{last}") is not None


def check_rate_count(count: int) -> None:
    if count > MOST_RATES:
        raise Refusal(f"The file expands to more than the limit of {MOST_RATES:,} rates. Split it up.")


def without_exit_code(code: str) -> str:
    return code[1:] if code.startswith("+") else code.removeprefix("00")


def has_country_code(code: str) -> bool:
    return code[:1] in COUNTRY_CODES or code[:2] in COUNTRY_CODES or code[:3] in COUNTRY_CODES


def _has_thousands_mark(text: str) -> bool:
    return bool(_THOUSANDS.fullmatch(text)) and not all(part.startswith(text[:2]) for part in re.split(r"[,\s]", text))


def _is_one_spaced_code(item: str, pieces: list[str]) -> bool:
    """True of "44 20", "+44-20" and "1-684"; not of the list "9370 9371" or the range "44-46"."""
    country = without_exit_code(pieces[0])
    if country not in COUNTRY_CODES or not all(pieces):
        return False
    if country == "1" or country != pieces[0]:
        return len(pieces[1]) > 1 or country != "1"
    return "-" not in item and not all(piece.startswith(country[:2]) for piece in pieces)


def _checked(code: str) -> str:
    if len(without_exit_code(code)) > MOST_DIGITS:
        raise BadCell(f"{shown(code)} has more than {MOST_DIGITS} digits")
    return code
