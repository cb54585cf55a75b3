"""Tells which of a table's unnamed columns of digits make up the prefix."""

import re
from itertools import pairwise

from rating.deckfiles.codes import COUNTRY_CODES
from rating.deckfiles.grid import Column
from rating.deckfiles.headers import Role
from rating.deckfiles.shapes import share

_NPA_WITH_COUNTRY = re.compile(r"\s*1[2-9][0-8][0-9]\s*")
_NXX = re.compile(r"\s*[2-9][0-9]{2}\s*")


def code_beside_its_start(candidates: list[Column]) -> Column | None:
    """Of two columns, the full code beside its country's, or the exchange beside its area code. Sets both roles."""
    if len(candidates) != 2:
        return None
    for start, code in (candidates, candidates[::-1]):
        rows = [
            (head.strip(), cell.strip()) for head, cell in zip(start.cells, code.cells, strict=True) if head.strip()
        ]
        if rows and all(head in COUNTRY_CODES and cell.startswith(head) for head, cell in rows):
            start.role, code.role = Role.IGNORED, Role.PREFIX
            return code
    area, exchange = candidates
    is_npa_nxx = share(area.sample(), _NPA_WITH_COUNTRY.fullmatch) == share(exchange.sample(), _NXX.fullmatch) == 1
    return join_columns(area, exchange) if is_npa_nxx and exchange.position == area.position + 1 else None


def join_columns(start: Column, rest: Column) -> Column:
    start.role, rest.role = Role.COUNTRY_CODE, Role.AREA_CODE
    rest.is_joined = True
    return rest


def neighbours(candidates: list[Column]) -> list[tuple[Column, Column]]:
    return [(left, right) for left, right in pairwise(candidates) if right.position == left.position + 1]
