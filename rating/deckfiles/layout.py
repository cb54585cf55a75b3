"""Finds the sheet that holds the rates, and the header under its letterhead."""

from dataclasses import dataclass
from itertools import pairwise, zip_longest

from billing_portal.errors import Refusal
from billing_portal.tables import Row, Table, shown
from rating.deckfiles.answers import Questionnaire, listed
from rating.deckfiles.headers import Role, role_of
from rating.deckfiles.results import Preview
from rating.deckfiles.shapes import looks_like_amount, looks_like_codes, looks_like_date, looks_like_price

SEARCHED_ROWS = 200
MOST_COLUMNS = 200
PREVIEW_ROWS = 8
_ROWS_TO_CONFIRM_A_HEADER = 20
_CODE_ROLES = {Role.PREFIX, Role.COUNTRY_CODE, Role.AREA_CODE}


@dataclass(frozen=True)
class Layout:
    sheet: str | None
    titles: list[str]  # empty for a table with no header
    header_line: int  # the last line above the rates
    is_named: bool  # the header names the codes and the price, so the table is surely a deck
    head: list[Row]

    @property
    def letterhead(self) -> list[Row]:
        return [row for row in self.head if row[0] < self.header_line + (not self.titles)]

    @property
    def width(self) -> int:
        return next((len(cells) for line, cells in self.head if line > self.header_line), 0)

    def preview(self) -> Preview:
        return Preview(self.titles, [row for row in self.head if row[0] > self.header_line][:PREVIEW_ROWS])


def choose_layout(table: Table, questionnaire: Questionnaire) -> Layout:
    sheets: tuple[str | None, ...] = table.sheet_names or (None,)
    layouts = [layout for sheet in sheets if (layout := _find_layout(sheet, table.head(SEARCHED_ROWS, sheet)))]
    if not layouts and questionnaire.answer("prefix_column") and questionnaire.answer("price_column"):
        layouts = [layout for sheet in sheets if (layout := _find_numbers(sheet, table.head(SEARCHED_ROWS, sheet)))]
    if not layouts:
        raise Refusal(
            f"{table.name}: found no rates. A deck needs a column of prefixes and a column of prices, starting within "
            f"its first {SEARCHED_ROWS} rows. Check that this is the right file, and that it has rows under its "
            "header. If its prices are whole numbers, name the columns with --prefix-column and --price-column."
        )
    likely = [layout for layout in layouts if layout.sheet not in table.hidden_sheet_names] or layouts
    likely = [layout for layout in likely if layout.is_named] or likely
    chosen = likely[0]
    questionnaire.preview = chosen.preview()
    if table.is_workbook and (len(likely) > 1 or questionnaire.given("sheet")):
        names = [str(layout.sheet) for layout in layouts]
        text = f"These sheets hold prices: {listed(map(shown, names))}. Which is the deck?"
        sheet = questionnaire.choose("sheet", text, [(name, name) for name in names])
        questionnaire.settle()
        chosen = layouts[names.index(str(sheet))]
        questionnaire.preview = chosen.preview()
    return chosen


def names_a_deck(titles: list[str]) -> bool:
    roles = set(map(role_of, titles[:MOST_COLUMNS]))
    return bool(roles & _CODE_ROLES and roles & {Role.PRICE, Role.FIRST_PRICE}) and not _has_numbers(titles)


def _find_layout(sheet: str | None, head: list[Row]) -> Layout | None:
    head = [(line, cells[:MOST_COLUMNS]) for line, cells in head]
    for index, (line, _) in enumerate(head):
        titles = _titles(head, index)
        if names_a_deck(titles) and _has_rates_below(titles, head, index):
            above = [row for row in head[:index] if _is_rate(row[1], titles)]
            if len(above) < 2:
                return Layout(sheet, titles, line, True, head)
    return _find_by_content(sheet, head) or _find_whole_numbers(sheet, head)


def _titles(head: list[Row], index: int) -> list[str]:
    """The row's cells, joined to the row above where a header takes two rows."""
    titles = [" ".join(cell.split()) for cell in head[index][1]]
    if index == 0 or head[index - 1][0] != head[index][0] - 1 or _has_numbers(head[index - 1][1]):
        return titles
    upper = [" ".join(cell.split()) for cell in head[index - 1][1]]
    if _known(upper) < 2 or _filled(titles) < 2 or (names_a_deck(titles) and _filled(titles) >= _filled(upper) + 1):
        return titles
    joined, spanning = [], ""
    for top, bottom in zip_longest(upper, titles, fillvalue=""):
        spanning = top or spanning
        joined.append(f"{spanning} {bottom}".strip() if bottom else top)
    return joined if _known(joined) > _known(titles) or not names_a_deck(titles) else titles


def _has_rates_below(titles: list[str], head: list[Row], index: int) -> bool:
    codes = [position for position, title in enumerate(titles) if role_of(title) in _CODE_ROLES]
    for below in range(index + 1, min(len(head), index + 1 + _ROWS_TO_CONFIRM_A_HEADER)):
        cells = head[below][1]
        if any(looks_like_codes(cell) for position, cell in enumerate(cells) if position in codes):
            return True
        if names_a_deck(_titles(head, below)):
            return False
    return False


def _is_rate(cells: list[str], titles: list[str]) -> bool:
    pairs = [(role_of(title), cell) for title, cell in zip(titles, cells, strict=False)]
    return any(role in _CODE_ROLES and looks_like_codes(cell) for role, cell in pairs) and any(
        role is Role.PRICE and looks_like_price(cell) for role, cell in pairs
    )


def _find_by_content(sheet: str | None, head: list[Row]) -> Layout | None:
    first = next((index for index, (_, cells) in enumerate(head) if _has_code_and_price(cells)), None)
    if first is None:
        return None
    # Rows just above, with a code or a price, are rates whose other cells are whole or unreadable.
    codes = [position for position, cell in enumerate(head[first][1]) if looks_like_codes(cell)]
    while first and _is_like(head[first - 1][1], head[first][1], codes[0]):
        first -= 1
    for index in range(first - 1, max(-1, first - 3), -1):
        cells = head[index][1]
        if not _has_numbers(cells) and _filled(cells) >= max(2, _filled(head[first][1]) - 1):
            return Layout(sheet, _titles(head, index), head[index][0], False, head)
    return Layout(sheet, [], head[first][0] - 1, False, head)


def _find_whole_numbers(sheet: str | None, head: list[Row]) -> Layout | None:
    """Where prices have no decimals either, only a header can tell them from the codes."""
    for index, ((line, cells), (_, below)) in enumerate(pairwise(head)):
        titles = _titles(head, index)
        roles = [role_of(title) for title, cell in zip(titles, below, strict=False) if looks_like_codes(cell)]
        if not _has_numbers(cells) and len(roles) > 1 and Role.PRICE in roles and {Role.NAME, Role.UNKNOWN} & {*roles}:
            return Layout(sheet, titles, line, False, head)
    return None


def _find_numbers(sheet: str | None, head: list[Row]) -> Layout | None:
    """For a table whose columns the operator has named: it starts at the first row with two numbers."""
    head = [(line, cells[:MOST_COLUMNS]) for line, cells in head]
    for index, (line, cells) in enumerate(head):
        if sum(map(looks_like_codes, cells)) > 1:
            if index and not _has_numbers(above := head[index - 1][1]) and _filled(above) >= max(2, _filled(cells) - 1):
                return Layout(sheet, _titles(head, index - 1), head[index - 1][0], False, head)
            return Layout(sheet, [], line - 1, False, head)
    return None


def _is_like(cells: list[str], rate: list[str], code_position: int) -> bool:
    has_code = code_position < len(cells) and looks_like_codes(cells[code_position])
    has_code = has_code or any(map(looks_like_price, cells))
    is_labelled = any(cell.strip().endswith(":") for cell in cells)
    return has_code and not is_labelled and len(cells) >= len(rate) and _filled(cells) >= max(2, _filled(rate) - 1)


def _has_code_and_price(cells: list[str]) -> bool:
    codes = {position for position, cell in enumerate(cells) if looks_like_codes(cell) and not looks_like_date(cell)}
    prices = {position for position, cell in enumerate(cells) if looks_like_price(cell)}
    return bool(codes and prices and len(codes | prices) > 1)


def _has_numbers(cells: list[str]) -> bool:
    return any(looks_like_amount(cell) or looks_like_codes(cell) for cell in cells[:MOST_COLUMNS])


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _known(titles: list[str]) -> int:
    return sum(role_of(title) is not Role.UNKNOWN for title in titles)
