"""Reads prices that depend on the caller's number."""

import re

from billing_portal.tables import BadCell, Table, normalise_header, shown
from rating.deckfiles.answers import ALL, Questionnaire, listed
from rating.deckfiles.codes import CodeReader, without_exit_code
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.layout import Layout
from rating.deckfiles.shapes import looks_like_codes

LISTED, OTHER = "listed", "other"
_EVERYONE = re.compile(r"|(?:all|any)(?:callers?|origins?|countries)?|default|na|none")
_EVERYONE_ELSE = re.compile(r"non.+|(?:all|any)?others?(?:callers?|origins?|countries)?|row|restof(?:the)?world")
_MOST_CHOICES = 30
_DEFINITION_ROWS = 20_000

Origin = tuple[str, ...]
# Stands for the chosen group until its rows have replaced those for every caller.
CHOSEN: Origin = ("chosen",)


def choose_origins(
    table: Table, layout: Layout, grid: Grid, questionnaire: Questionnaire, *, keep_all: bool
) -> list[Origin]:
    """Drop the rows of origins that are not wanted, and give each remaining row's callers."""
    columns = [column for column in grid.with_role(Role.ORIGIN) if any(map(_names_callers, set(column.cells)))]
    if not columns:
        return [()] * len(grid.lines)
    column = max(columns, key=lambda column: any(map(looks_like_codes, column.sample())))
    groups = {cell: _group_of(cell) for cell in dict.fromkeys(column.cells)}
    answer = ALL if keep_all else _ask(grid, column, groups, questionnaire)
    if answer is None:
        return [()] * len(grid.lines)
    if answer == ALL:
        questionnaire.reading.append(f"Each price holds for the callers in {column.label}.")
        return _callers(table, layout, grid, column, groups, questionnaire)
    questionnaire.reading.append(f"The prices for the origin {shown(answer)} hold for every caller.")
    wanted = {cell for cell, group in groups.items() if normalise_header(group) == normalise_header(answer)}
    grid.keep([cell in wanted or not groups[cell] for cell in column.cells])
    return [CHOSEN if cell in wanted else () for cell in column.cells]


def _names_callers(cell: str) -> bool:
    return bool(_group_of(cell))


def _group_of(cell: str) -> str:
    if looks_like_codes(cell):
        return LISTED
    return "" if _EVERYONE.fullmatch(normalise_header(cell)) else cell.strip()


def _ask(grid: Grid, column: Column, groups: dict[str, str], questionnaire: Questionnaire) -> str | None:
    names = list({normalise_header(group): group for group in groups.values() if group}.values())
    choices = [(name, "Callers with a listed prefix" if name == LISTED else name) for name in names[:_MOST_CHOICES]]
    if "" in groups.values() and not any(_EVERYONE_ELSE.fullmatch(normalise_header(name)) for name in names):
        choices.append((OTHER, "Any other caller"))
    lines = [line for line, cell in zip(grid.lines, column.cells, strict=True) if groups[cell]]
    kinds = "lists callers' prefixes" if names == [LISTED] else f"has the groups {listed(map(shown, names))}"
    text = (
        f"Prices depend on the caller's number: {column.label} {kinds}, on line {listed(lines)}. "
        "Keep them all, or take one origin's prices for every caller?"
    )
    return questionnaire.choose("origin", text, [*choices, (ALL, "Keep every origin's price")])


def _callers(
    table: Table, layout: Layout, grid: Grid, column: Column, groups: dict[str, str], questionnaire: Questionnaire
) -> list[Origin]:
    reader = CodeReader()
    named = {normalise_header(group): group for group in groups.values() if group not in ("", LISTED)}
    definitions = _definitions(table, layout, set(named)) if named else {}
    for item in (questionnaire.answer("origin_groups") or "").split(";") if named else ():
        name, _, codes = item.partition("=")
        if codes:
            definitions[normalise_header(name)] = codes
    missing = [group for key, group in named.items() if key not in definitions and not _EVERYONE_ELSE.fullmatch(key)]
    if missing:
        text = f"The file does not list the callers' prefixes for {listed(map(shown, missing))}."
        questionnaire.ask("origin_groups", f"{text} Give them like this: {missing[0][:40]}=30,31,351-359;Next=1.")

    def parse(cell: str) -> Origin:
        codes = cell if groups[cell] == LISTED else definitions.get(normalise_header(groups[cell]))
        origin = tuple(sorted({without_exit_code(code) for code in reader.parts(codes)})) if codes else ()
        if "" in origin:
            raise BadCell(f"{shown(cell)} is not a dialling code")
        return origin

    everyone: Origin = ()
    return grid.read(column.cells, parse, everyone, subject="origin")


def _definitions(table: Table, layout: Layout, names: set[str]) -> dict[str, str]:
    """Rows elsewhere in the file that give a group's name and then its codes."""
    rows = layout.letterhead
    for sheet in table.sheet_names:
        if sheet != layout.sheet:
            rows += table.head(_DEFINITION_ROWS, sheet)
    found: dict[str, list[str]] = {}
    for _, cells in rows:
        name = next((key for key in map(normalise_header, cells) if key in names), None)
        codes = list(filter(looks_like_codes, cells))
        if name and len(codes) == 1:
            found.setdefault(name, []).append(codes[0])
    return {name: ";".join(codes) for name, codes in found.items()}
