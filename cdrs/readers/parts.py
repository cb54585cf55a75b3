"""The tables inside an upload: the file itself, each sheet of a workbook, or each file in a zip."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from billing_portal.errors import Refusal
from billing_portal.tables import Table
from cdrs.readers.lines import Line, split_lines

MAX_DOCUMENT_CHARACTERS = 16 * 1024 * 1024

_HEAD_ROWS = 60
_OPENING_CHARACTERS = 8192


@dataclass
class Part:
    """One table. Each call of `lines` or `rows` starts again from the top, and ends the pass before it."""

    table: Table
    name: str
    first_line: int = 1
    sheet: str | None = None

    def lines(self) -> Iterator[str]:
        return self.table.lines()

    def rows(self) -> Iterator[Line]:
        if self.table.is_workbook:
            return ((number, cells, ",".join(cells) + "\n") for number, cells in self.table.rows(self.sheet))
        return split_lines(self.lines(), self.table.separator, self.first_line)

    @cached_property
    def head(self) -> list[Line]:
        return list(islice(self.rows(), _HEAD_ROWS))

    @cached_property
    def opening(self) -> str:
        return "".join(line[:_OPENING_CHARACTERS] for line in islice(self.lines(), 200))[:_OPENING_CHARACTERS]

    def whole_text(self) -> str:
        lines, size = [], 0
        for line in self.lines():
            size += len(line)
            if size > MAX_DOCUMENT_CHARACTERS:
                raise Refusal(
                    f"{self.name} is one document of over {MAX_DOCUMENT_CHARACTERS // 2**20} MB, which is the limit. "
                    "Send its records as separate files in a zip."
                )
            lines.append(line)
        return "".join(lines)


def parts_of(table: Table, first_line: int) -> list[Part]:
    sheets = [sheet for sheet in table.sheet_names if sheet not in table.hidden_sheet_names]
    if len(sheets) < 2:
        return [Part(table, table.name, first_line)]
    return [Part(table, f"{table.name}, sheet {sheet}", sheet=sheet) for sheet in sheets]
