"""Finds a table's data rows, under a header or without one, and gives each exactly one outcome."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import dropwhile

from billing_portal.errors import Refusal
from billing_portal.tables import normalise_header
from cdrs.readers.lines import Line
from cdrs.readers.parts import Part
from cdrs.readers.values import Unreadable
from cdrs.record import MAX_RAW_LENGTH, RefusedRow, Row

Named = defaultdict[str, str]  # a row's cells by column key; a column that the file lacks is empty

_TOTALS = re.compile(r"\W{0,9}(grand |sub-?)?(totals?|totale|totaal|summe|sum|gesamt)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    line: int  # 0 for the known order of a file that has no header
    keys: tuple[str, ...]

    def name(self, cells: Sequence[str]) -> Named:
        if not cells or (len(cells) > len(self.keys) and any(cell.strip() for cell in cells[len(self.keys) :])):
            raise Unreadable(wrong_width(cells, len(self.keys)))
        return defaultdict(str, zip(self.keys, map(str.strip, cells), strict=False))

    def is_cut_off(self, cells: Sequence[str], raw: str) -> bool:
        return len(cells) < len(self.keys) and not raw.endswith(("\n", "\r"))


def find_header(part: Part, *needed: Collection[str]) -> Header | None:
    """The first row that has, for each collection of column keys, one of them."""
    for number, cells, _ in part.head:
        keys = tuple(map(normalise_header, cells))
        if all(any(key in keys for key in choices) for choices in needed):
            return Header(number, keys)
    return None


def require_header(part: Part, header: Header | None, label: str) -> Header:
    if header is None:
        raise Refusal(f"{part.name} lacks the header of {label}. Choose another format, or let it be detected.")
    return header


def data_lines(part: Part, header: Header | None = None) -> Iterator[Line]:
    """Leaves out titles and headers, also where files were joined and the header comes again."""
    if header is None or not header.line:
        return dropwhile(_is_title, part.rows()) if part.first_line == 1 else part.rows()
    last = max(index for index, key in enumerate(header.keys) if key)
    return (
        line
        for line in part.rows()
        if line[0] > header.line and not (len(line[1]) > last and _repeats(header, line[1], last))
    )


def _repeats(header: Header, cells: list[str], last: int) -> bool:
    if not cells[last] or (cells[last].isdigit() and not header.keys[last].isdigit()):
        return False
    return normalise_header(cells[last]) == header.keys[last] and tuple(map(normalise_header, cells)) == header.keys


def _is_title(line: Line) -> bool:
    _, cells, raw = line
    return 0 < sum(1 for cell in cells if cell.strip()) <= 2 or not any(character.isdigit() for character in raw)


def read_named_rows(lines: Iterable[Line], header: Header, convert: Callable[[Named], Row]) -> Iterator[Row]:
    width = 0
    for number, cells, raw in lines:
        try:
            if len(cells) < (width or len(header.keys)) and not raw.endswith(("\n", "\r")):
                raise CutOff
            row = convert(header.name(cells))
            width = len(cells)
        except Unreadable as problem:
            yield refuse(number, cells, raw, problem)
        else:
            yield placed(row, number, raw)


def placed(row: Row, number: int, raw: str) -> Row:
    """The row, told where in the file it came from."""
    row.line = number
    if hasattr(row, "raw"):
        row.raw = raw.rstrip("\r\n")[:MAX_RAW_LENGTH]
    return row


class CutOff(Unreadable):
    def __init__(self) -> None:
        super().__init__("The last line is cut off. Import the file again when the switch has finished writing it.")


def refuse(number: int, cells: Sequence[str], raw: str, problem: Unreadable) -> RefusedRow:
    raw = raw.rstrip("\r\n")[:MAX_RAW_LENGTH]
    filled = [cell for cell in cells if cell.strip()]
    if any(map(_TOTALS.match, filled if len(filled) * 2 <= len(cells) else filled[:1])):
        return RefusedRow(number, "This is a totals line, not a call.", raw)
    return RefusedRow(number, str(problem), raw, unfinished=isinstance(problem, CutOff))


def wrong_width(cells: Sequence[str], expected: int | str) -> str:
    if not cells:
        return "The line has a quote that is not closed or not doubled. Correct it, or export the file again."
    return f"The line has {len(cells)} columns where {expected} are expected. Correct it, or export the file again."


def most_rows(part: Part, fits: Callable[[list[str]], bool]) -> bool:
    """Whether a layout fits the start of a file, allowing for titles and damaged lines."""
    wide = [cells for _, cells, _ in part.head if len(cells) > 5]
    fitting = sum(map(fits, wide))
    return fitting > 0 and fitting * 3 >= len(wide)
