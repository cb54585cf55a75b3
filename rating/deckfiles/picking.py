"""Asks which column gives a term, and finds the column that an answer names."""

from billing_portal.tables import normalise_header, shown
from rating.deckfiles.answers import ALL, NONE, Choices, Questionnaire, listed
from rating.deckfiles.grid import Column, Grid


def pick(
    grid: Grid,
    questionnaire: Questionnaire,
    key: str,
    term: str,
    candidates: list[Column],
    *,
    required: bool = False,
    bands: bool = False,
    unsure: bool = False,
    also: Choices = (),
) -> Column | None:
    is_open = unsure or len(candidates) > 1
    answer = questionnaire.answer(key) if is_open else questionnaire.given(key)
    if answer is None and not is_open:
        return candidates[0] if candidates else None
    if answer and answer.lower() == NONE and not required:
        return None
    if answer and (column := find_column(grid, answer)):
        return column
    candidates = candidates or grid.columns
    text = f"Which column gives {term}: {listed(column.label for column in candidates)}?"
    choices = [(answer_for(column, grid), column.title or f"Column {column.letter}") for column in candidates]
    choices += also
    if bands:
        text += " They are time bands, and the file's rows do not give each band's hours."
        choices.append((ALL, "Keep every time band"))
    if not required:
        choices.append((NONE, "None of them"))
    questionnaire.ask(key, f"The file has no column {shown(answer)}. {text}" if answer else text, choices)
    return None


def find_column(grid: Grid, name: str) -> Column | None:
    """By header, else by letter, else by number, else by the start of just one header."""
    words = normalise_header(name)
    for names in (
        lambda column: column.title == name.strip(),
        lambda column: normalise_header(column.title) == words,
        lambda column: words in (column.letter.lower(), str(column.position + 1)),
        lambda column: len(words) > 2 and normalise_header(column.title).startswith(words),
    ):
        matches = list(filter(names, grid.columns))
        if name.strip() and len(matches) == 1:
            return matches[0]
    return None


def answer_for(column: Column, grid: Grid) -> str:
    is_usable = not set(column.title) & set(',+"') and find_column(grid, column.title) is column
    return column.title if is_usable and column.title.lower() not in (ALL, NONE) else column.letter
