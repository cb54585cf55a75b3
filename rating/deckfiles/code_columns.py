"""Tells which of a table's unnamed columns of digits make up the prefix."""

import re
from itertools import pairwise

from rating.deckfiles.codes import COUNTRY_CODES, without_exit_code
from rating.deckfiles.grid import Column
from rating.deckfiles.headers import Role
from rating.deckfiles.shapes import share

_NPA_WITH_COUNTRY = re.compile(r"\s*1[2-9][0-8][0-9]\s*")
_NXX = re.compile(r"\s*[2-9][0-9]{2}\s*")


def code_beside_its_start(candidates: list[Column]) -> Column | None:
    """The full code beside its country's or its two parts, or the exchange beside its area code. Sets their roles."""
    if len(candidates) == 3:
        return _code_beside_its_parts(candidates)
    if len(candidates) != 2:
        return None
    for start, code in (candidates, candidates[::-1]):
        rows = [(head, cell) for head, cell in zip(_bare(start), _bare(code), strict=True) if head]
        if rows and all(_is_a_country(head) and cell.startswith(head) for head, cell in rows):
            start.role, code.role = Role.IGNORED, Role.PREFIX
            return code
    area, exchange = candidates
    is_npa_nxx = share(area.sample(), _NPA_WITH_COUNTRY.fullmatch) == share(exchange.sample(), _NXX.fullmatch) == 1
    return join_columns(area, exchange) if is_npa_nxx and exchange.position == area.position + 1 else None


def _code_beside_its_parts(candidates: list[Column]) -> Column | None:
    for code in candidates:
        country, area = (column for column in candidates if column is not code)
        rows = zip(_bare(country), area.cells, _bare(code), strict=True)
        if all(_is_a_country(head) and head + tail.strip() == whole for head, tail, whole in rows):
            country.role, area.role, code.role = Role.IGNORED, Role.IGNORED, Role.PREFIX
            return code
    return None


def _bare(column: Column) -> list[str]:
    return [without_exit_code(cell.strip().removesuffix(".0")) for cell in column.cells]


def _is_a_country(code: str) -> bool:
    """Carriers give Jamaica, for one, as 1876."""
    return code in COUNTRY_CODES or _NPA_WITH_COUNTRY.fullmatch(code) is not None


def join_columns(start: Column, rest: Column) -> Column:
    start.role, rest.role = Role.COUNTRY_CODE, Role.AREA_CODE
    rest.is_joined = True
    return rest


def neighbours(candidates: list[Column]) -> list[tuple[Column, Column]]:
    return [(left, right) for left, right in pairwise(candidates) if right.position == left.position + 1]
