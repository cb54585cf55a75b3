"""Tells notes, totals and repeated headers from rates, and reads what the prose around the table states."""

import re
from collections import Counter
from datetime import tzinfo
from itertools import compress
from operator import not_

from billing_portal.tables import normalise_header
from billing_portal.tables.dates import parse_zone
from rating.deckfiles.grid import Column, Grid
from rating.deckfiles.headers import Role, currency_in
from rating.deckfiles.layout import Layout, names_a_deck
from rating.deckfiles.shapes import looks_like_amount, looks_like_codes, looks_like_price

_LABEL = re.compile(
    r"\W*(?:(?:sub|grand)?\s*totals?|count|number of|rows|records|sum|summe|gesamt|average|page|tel|phone|fax|notes?"
    r"|generated|exported|printed|issued|end of)\b|.*:\s*$",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"\W*(?:(?:sub|grand)?\W*totals?|sum|summe|gesamt|average)\W*", re.IGNORECASE)
_WHOLE_ROW = re.compile(r"(?:^|[,;\t|\n])\"?\+?\d+\"?[,;\t|](?:[^\n]{0,80}[,;\t|])?\"?\d*[.,]\d+\"?(?:[,;\t|\r\n]|$)")
_ABOUT_CURRENCY = re.compile(
    r"(?:currency|währung|devise|moneda|valuta)\b.{0,25}|\b(?:rates?|prices?|preise|amounts?)\b[^.]{0,40}?\bin\b.{0,16}",
    re.IGNORECASE,
)
_ZONE = re.compile(r"\b(UTC|GMT|CES?T|EES?T|[EP][SD]T)\b(?:\s*([-+]\d{1,2}(?::?\d\d)?))?")
_CHARGES = re.compile(
    r"surcharge|per call|connection (?:fee|charge)|set-?up|increment|minimum|\b\d+/(?:1|6|60)\b(?!/)", re.I
)
_EFFECTIVE = re.compile(r"(?:effective|valid from|gültig ab)\D{0,20}\d[^\n]{0,30}", re.IGNORECASE)
# "Billed per second" is about the increment, and not about the price.
_PRICED_PER_SECOND = re.compile(
    r"\b(?:rates?|prices?)(?: (?:are|is|quoted|shown|given|in \S+))* ?(?:per|/) ?sec(?:ond)?\b(?! billing)", re.I
)
_LONGEST_NOTE = 500
_MOST_NOTES = 1000
_ROWS_OF_TOTALS = 3


def remove_notes(grid: Grid, layout: Layout, codes: list[Column], prices: list[Column]) -> dict[int, str]:
    """Take out the rows that are not rates, and return them by line. A row that may be a rate stays, to be refused."""
    count = len(grid.lines)
    doubtful = set(compress(range(count), map(not_, map(str.isdigit, codes[0].cells))))
    doubtful.update(compress(range(count), map(not_, prices[0].cells)))

    def shape(index: int) -> tuple[bool, bool]:
        return (
            any(looks_like_codes(column.cells[index]) for column in codes),
            any(column.cells[index][:1].isdigit() or looks_like_amount(column.cells[index]) for column in prices),
        )

    last_rate = next((index for index in reversed(range(count)) if all(shape(index))), -1)
    doubtful.update(range(max(0, last_rate - _ROWS_OF_TOTALS), count))
    titles = [normalise_header(title) for title in layout.titles if title]
    wanted, notes = [True] * count, {}
    for index in sorted(doubtful):
        has_code, has_price = shape(index)
        if has_code and has_price and index < last_rate - _ROWS_OF_TOTALS:
            continue
        filled = [cell for cell in grid.row(index) if cell.strip()]
        if not has_code and [normalise_header(cell) for cell in filled] == titles:
            wanted[index] = False
        elif not has_code and names_a_deck(filled) and index < last_rate:
            for below in range(index + 1, count):
                grid.refuse(below, f"the row is in a second table, with other columns, from line {grid.lines[index]}")
            wanted[index:] = [False] * (count - index)
            break
        elif _is_note(filled, has_code=has_code, has_price=has_price, in_footer=index > last_rate):
            wanted[index] = False
            notes[grid.lines[index]] = " ".join(filled)
    if not all(wanted):
        grid.keep(wanted)
    return notes


def _is_note(filled: list[str], *, has_code: bool, has_price: bool, in_footer: bool) -> bool:
    if not filled or any(map(holds_a_whole_row, filled)):
        return False
    if has_code and has_price:
        return any(_TOTAL.fullmatch(cell[:40]) for cell in filled)
    if any(_LABEL.match(cell[:_LONGEST_NOTE]) for cell in (filled if in_footer else filled[:1])):
        return True
    if len(filled) == 1:
        return not (has_code or looks_like_amount(filled[0]))
    if has_code:
        return False
    if any(map(looks_like_price, filled)):
        return False
    return (in_footer or len(filled) == 2) and not (has_price and any(map(looks_like_amount, filled)))


def holds_a_whole_row(cell: str) -> bool:
    """A stray quotation mark, or another separator, can put whole rates inside one cell."""
    return _WHOLE_ROW.search(cell[:_LONGEST_NOTE]) is not None


def refuse_shifted_rows(grid: Grid, layout: Layout, prices: list[Column]) -> None:
    """An unquoted separator inside a cell moves every later cell one column on."""
    reason = "the row has more cells than the table has columns; put quotation marks around a cell that holds a comma"
    usual = max(len(layout.titles), Counter(grid.widths).most_common(1)[0][0])
    if max(grid.widths) > usual:
        last = grid.columns[min(usual, len(grid.columns)) - 1]
        ends_blank = sum(map(bool, last.cells)) * 2 < len(last.cells)
        for index, width in enumerate(grid.widths):
            if width > usual and any(map(str.strip, grid.row(index)[usual - ends_blank :])):
                grid.refuse(index, reason)
    for price in prices:
        for beside in grid.columns[price.position + 1 : price.position + 2]:
            if layout.titles and not beside.title and beside.role is Role.UNKNOWN:
                for index, (whole, fraction) in enumerate(zip(price.cells, beside.cells, strict=True)):
                    if fraction.isdigit() and whole.isdigit():
                        grid.refuse(index, reason)


class Prose:
    """The letterhead, the cover sheet and the footer."""

    def __init__(self, notes: list[str]) -> None:
        self._notes = [" ".join(note[:_LONGEST_NOTE].split()) for note in notes[:_MOST_NOTES]]
        self.text = "\n".join(self._notes)

    def currency(self) -> str | None:
        found = {currency_in(statement) for statement in _ABOUT_CURRENCY.findall(self.text)} - {None}
        return found.pop() if len(found) == 1 else None

    def mentions_hundredths(self) -> bool:
        return re.search(r"\b(?:in (?:\w+ ?)?(?:pence|cents?)|(?:pence|cents) per)\b", self.text, re.I) is not None

    def mentions_price_per_second(self) -> bool:
        return _PRICED_PER_SECOND.search(self.text) is not None

    def mentions_inbound_prices(self) -> bool:
        return re.search(r"\b(?:inbound|incoming) (?:\w+ )?(?:rate|pric|tariff)", self.text, re.I) is not None

    def mentions_amendment(self) -> bool:
        return re.search(r"\b(?:amendment|partial|changes only|only the changes)\b", self.text, re.I) is not None

    def warnings(self, *, has_dates: bool) -> list[str]:
        charges = [note for note in self._notes if _CHARGES.search(note)][:5]
        warnings = [f'A note in the file may affect prices, and was not applied: "{note[:200]}"' for note in charges]
        if not has_dates and (stated := _EFFECTIVE.search(self.text)):
            warnings.append(f'The rows have no dates. A note says "{stated[0]}"; set that date if it should apply.')
        return warnings


def zone_in(text: str) -> tzinfo | None:
    """The time zone that the text names, if it names just one."""
    try:
        zones = {parse_zone(name, offset) for name, offset in _ZONE.findall(text)}
    except ValueError:
        return None
    return zones.pop() if len(zones) == 1 else None
