"""Reads change markers and yes-or-no columns."""

import re

from billing_portal.tables import BadCell, normalise_header, shown
from rating.deckfiles.answers import Questionnaire, listed
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role
from rating.deckfiles.results import ACTIVE, BLOCKED, DELETED, INACTIVE

_ABOUT = r"(?:code|rate|price|prefix|destination|dest|breakout|pending|tobe|willbe|is|future)*"
_MEANINGS = [
    (status, re.compile(f"{_ABOUT}(?:{words}){_ABOUT}"))
    for status, words in (
        (DELETED, "del|delet(?:ed?|ion)|remov(?:ed?|al)|closed?|terminated?|discontinued|withdrawn|expired|geloscht"),
        (BLOCKED, "block(?:ed)?|bar(?:red)?|forbidden|prohibited|restricted|suspended|gesperrt"),
        (INACTIVE, "inactive|disabled"),
        (ACTIVE, "active|enabled|open|ok|current|existing|effective|valid|same|equal|(?:no|not|un)(?:rate)?changed?s?"
                 "|nc|new|add(?:ed)?|incr?(?:eased?)?|decr?(?:eased?)?|up|down|changed?|updated?|modified|reduced"
                 "|reduction|unblock(?:ed)?|moved|none|na|[inuc]|neu|unverandert|erhohung|senkung"),
    )
]  # fmt: skip
_DIFFERENCE = re.compile(r"[-+(]?\s*[$€£]?(?:[0-9]*[.,][0-9]+(?:[eE]-[0-9]+)?\s*%?|[0-9]+\s*%)\)?|[-+=<>↑↓▲▼]*")
_YES = {"1", "y", "yes", "true", "t", "x", "on", "ja"}
_NO = {"0", "n", "no", "false", "f", "off", "nein"}
_STRENGTH = (ACTIVE, INACTIVE, BLOCKED, DELETED)
_MOST_MARKER_CHARACTERS = 60


def is_marker(cell: str) -> bool:
    return len(cell.strip()) > 2 and _meaning(cell) is not None


def read_statuses(grid: Grid, price: Column, questionnaire: Questionnaire) -> list[str]:
    """Where several columns speak, the one that takes most away wins."""
    columns = [_markers(grid, column, questionnaire) for column in grid.with_role(Role.STATUS)]
    for column in [*grid.with_role(Role.COMMENT), price]:
        worded = {cell: _meaning(cell) for cell in set(column.cells) if cell[-1:] > "9"}
        if stopped := {cell: status for cell, status in worded.items() if status in (BLOCKED, DELETED)}:
            columns.append([stopped.get(cell, ACTIVE) for cell in column.cells])
    for role, status in ((Role.ENABLED, INACTIVE), (Role.BARRED, BLOCKED), (Role.REMOVED, DELETED)):
        for column in grid.with_role(role):
            usual = role is Role.ENABLED
            columns.append([ACTIVE if flag == usual else status for flag in read_flags(grid, column, blank=usual)])
    if len(columns) <= 1:
        return columns[0] if columns else [ACTIVE] * len(grid.lines)
    return [max(statuses, key=_STRENGTH.index) for statuses in zip(*columns, strict=True)]


def read_flags(grid: Grid, column: Column, *, blank: bool = False) -> list[bool]:
    def parse(cell: str) -> bool:
        word = cell.strip().lower()
        if word and word not in _YES | _NO:
            raise BadCell(f"has {shown(cell)}, which is neither yes nor no")
        return word in _YES if word else blank

    return grid.read(column.cells, parse, blank, subject=column.label)


def _meaning(cell: str) -> str | None:
    text = cell.strip()
    if len(text) > _MOST_MARKER_CHARACTERS:
        return None
    if _DIFFERENCE.fullmatch(text):
        return ACTIVE
    words = normalise_header(text)
    whole = next((status for status, pattern in _MEANINGS if pattern.fullmatch(words)), None)
    if whole or len(parts := re.split(r"[,;/&+]| - | (?:and|on|with|but|to) |[()]", text, flags=re.IGNORECASE)) == 1:
        return whole
    meanings = list(map(_meaning, parts))
    # "No change on pending delete" does not say whether the row's date is that of the price or of its end.
    if "onpending" in words and len(set(meanings)) > 1:
        return None
    return None if None in meanings else max(filter(None, meanings), key=_STRENGTH.index)


def _markers(grid: Grid, column: Column, questionnaire: Questionnaire) -> list[str]:
    meanings = {cell: _meaning(cell) for cell in dict.fromkeys(column.cells)}
    if "0" in meanings and "status" not in column.title.lower() and "1" not in meanings:
        meanings["0"] = ACTIVE  # a difference of nothing
    # Switches differ on whether 1 is on or off, but nobody sends a list in which every rate is off.
    is_all_on = "status" in column.title.lower() and len(meanings) == 1 and column.cells[0].strip().lower() in _YES
    if is_all_on and not questionnaire.given("markers"):
        meanings = dict.fromkeys(meanings, ACTIVE)
    unknown = [cell for cell, meaning in meanings.items() if meaning is None]
    if unknown:
        told = {}
        for item in (questionnaire.answer("markers") or "").lower().split(","):
            marker, _, status = item.rpartition("=")
            if status.strip() in _STRENGTH:
                told[marker.strip()] = status.strip()
        meanings.update({cell: told.get(cell.strip().lower(), told.get("")) for cell in unknown})
        if unknown := [cell for cell in unknown if meanings[cell] is None]:
            text = (
                f"{column.label} has markers that we do not know: {listed(map(shown, unknown))}, first on line "
                f"{grid.line_of(column, unknown[0])}. Say whether such rows are active, inactive, blocked or deleted"
            )
            if len(unknown) == 1 and not told:
                questionnaire.ask("markers", text + ".", [(status, status.capitalize()) for status in _STRENGTH])
            else:
                questionnaire.ask("markers", f"{text}, like this: A=active,B=deleted.")
    return [meanings[cell] or ACTIVE for cell in column.cells]
