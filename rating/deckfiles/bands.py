"""Reads a column that puts each row in a time band."""

from billing_portal.tables import normalise_header, shown
from rating.deckfiles.answers import ALL, Questionnaire, listed
from rating.deckfiles.grid import Grid
from rating.deckfiles.headers import Role

_ALWAYS = {"", "all", "any", "anytime", "always", "flat", "allday", "247"}
_MOST_CHOICES = 30


def choose_bands(grid: Grid, questionnaire: Questionnaire, *, keep_all: bool) -> bool:
    """Drop the rows of bands that are not wanted. Says whether the rows that stay keep their band."""
    columns = grid.with_role(Role.TIME_BAND)
    if not columns or keep_all:
        return bool(columns)
    column = columns[0]
    keys = {cell: normalise_header(cell) for cell in dict.fromkeys(column.cells)}
    names = {key: cell.strip() for cell, key in keys.items() if key not in _ALWAYS}
    if not names:
        return False
    text = (
        f"Prices depend on the time of day: {column.label} has the bands {listed(map(shown, names.values()))}, "
        "without their hours. Keep them all, or take one band's prices for all hours?"
    )
    choices = [(name, name) for name in list(names.values())[:_MOST_CHOICES]]
    answer = questionnaire.choose("time_band", text, [*choices, (ALL, "Keep every time band")])
    if answer == ALL:
        column.cells = [names.get(keys[cell], "") for cell in column.cells]
    elif answer:
        questionnaire.reading.append(f"The prices of the band {shown(answer)} hold at all hours.")
        grid.keep([keys[cell] in _ALWAYS or names[keys[cell]] == answer for cell in column.cells])
    return answer == ALL
