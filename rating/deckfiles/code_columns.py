"""Decides which column, or which two, make up the prefix."""

import re
from itertools import pairwise

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header
from rating.deckfiles import shapes
from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.codes import without_exit_code
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.picking import answer_for, find_column, pick
from rating.deckfiles.shapes import share
from rating.dialling.numbers import COUNTRY_CODES

_NPA_WITH_COUNTRY = re.compile(r"\s*1[2-9][0-8][0-9]\s*")
_NXX = re.compile(r"\s*[2-9][0-9]{2}\s*")


def choose_code_column(grid: Grid, questionnaire: Questionnaire) -> Column:
    candidates = grid.with_role(Role.PREFIX) or grid.with_role(Role.AREA_CODE) or grid.with_role(Role.COUNTRY_CODE)
    full = [column for column in candidates if re.search("full|complete|e164", normalise_header(column.title))]
    if not candidates:
        candidates = [column for column in grid.with_role(Role.UNKNOWN, Role.NAME) if _may_hold_prefixes(column)]
        varied = [column for column in candidates if not set(column.sample()) <= shapes.USUAL_INCREMENTS | {"0"}]
        candidates = varied or candidates
        if not questionnaire.given("prefix_column") and (code := _code_beside_its_start(candidates)):
            return code
    if pair := _columns_to_join(grid, questionnaire, full or candidates):
        return _join_columns(*pair)
    if not candidates and not questionnaire.answer("prefix_column"):
        raise Refusal("No column holds prefixes. Give that column the header Prefix, or name it with --prefix-column.")
    joined = [
        (f"{answer_for(left, grid)}+{answer_for(right, grid)}", f"First {left.label}, then {right.label}")
        for left, right in _neighbours(full or candidates)
    ]
    chosen = pick(grid, questionnaire, "prefix_column", "the prefix", full or candidates, required=True, also=joined)
    questionnaire.settle()
    assert chosen is not None
    if chosen.role not in (Role.AREA_CODE, Role.COUNTRY_CODE):
        chosen.role = Role.PREFIX
    return chosen


def _columns_to_join(
    grid: Grid, questionnaire: Questionnaire, candidates: list[Column]
) -> tuple[Column, Column] | None:
    answer = questionnaire.answer("prefix_column") if len(candidates) > 1 else questionnaire.given("prefix_column")
    if not answer or find_column(grid, answer) or answer.count("+") != 1:
        return None
    start, rest = (find_column(grid, name) for name in answer.split("+"))
    if not (start and rest) or start is rest:
        return None
    for other in grid.with_role(Role.COUNTRY_CODE):
        other.role = Role.IGNORED
    return start, rest


def _may_hold_prefixes(column: Column) -> bool:
    cells = column.sample()
    counts_rows = len(column.cells) > 2 and column.cells[:3] in (["1", "2", "3"], ["0", "1", "2"])
    is_other = share(cells, shapes.looks_like_date) > 0.5 or counts_rows
    return share(cells, shapes.looks_like_codes) > 0.5 and not is_other and not _is_mostly_below_one(cells)


def _is_mostly_below_one(cells: list[str]) -> bool:
    return share(cells, re.compile(r"\s*0[.,]").match) > 0.2


def _code_beside_its_start(candidates: list[Column]) -> Column | None:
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
    return _join_columns(area, exchange) if is_npa_nxx and exchange.position == area.position + 1 else None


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


def _join_columns(start: Column, rest: Column) -> Column:
    start.role, rest.role = Role.COUNTRY_CODE, Role.AREA_CODE
    rest.is_joined = True
    return rest


def _neighbours(candidates: list[Column]) -> list[tuple[Column, Column]]:
    return [(left, right) for left, right in pairwise(candidates) if right.position == left.position + 1]
