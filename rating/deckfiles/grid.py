"""The rows under the header, held column by column so that each distinct cell is read only once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, dropwhile, islice, zip_longest
from typing import TypeVar

from billing_portal.errors import Refusal
from billing_portal.tables import BadCell, Table, shown
from rating.deckfiles.headers import Role, band_of, role_of
from rating.deckfiles.layout import MOST_COLUMNS, Layout
from rating.deckfiles.results import RefusedRow

MOST_CELLS = 15_000_000
_BATCH_ROWS = 500
_SAMPLE_CELLS = 300

Value = TypeVar("Value")


@dataclass(eq=False)
class Column:
    position: int
    title: str
    role: Role
    cells: list[str]
    is_joined: bool = False  # it is known to go on from the country-code column

    @property
    def letter(self) -> str:
        high, low = divmod(self.position, 26)
        return (chr(64 + high) if high else "") + chr(65 + low)

    @property
    def label(self) -> str:
        return shown(self.title) if self.title else f"column {self.letter}"

    @property
    def band(self) -> str:
        return band_of(self.title)

    def sample(self) -> list[str]:
        """Filled cells from the whole height of the column."""
        filled = list(filter(None, self.cells))
        return filled[:: len(filled) // _SAMPLE_CELLS + 1]


class Grid:
    def __init__(self, table: Table, layout: Layout, progress: Callable[[float], object]) -> None:
        self.lines: list[int] = []
        self.widths: list[int] = []
        self.faults: dict[int, str] = {}  # the first thing wrong on each line
        self.columns = [Column(position, title, role_of(title), []) for position, title in enumerate(layout.titles)]
        rows = dropwhile(lambda row: row[0] <= layout.header_line, table.rows(layout.sheet))
        while batch := list(islice(rows, _BATCH_ROWS)):
            lines, cells = zip(*batch, strict=True)
            self._append(lines, cells)
            if len(self.lines) * len(self.columns) > MOST_CELLS:
                raise Refusal(f"{table.name} has more than the limit of {MOST_CELLS:,} cells. Delete unused columns.")
            progress(table.fraction_read)

    def _append(self, lines: Sequence[int], rows: Sequence[list[str]]) -> None:
        self.widths.extend(map(len, rows))
        batch = list(islice(zip_longest(*rows, fillvalue=""), MOST_COLUMNS))
        while len(batch) > len(self.columns) and not any(batch[-1]):
            batch.pop()
        for position in range(len(self.columns), len(batch)):
            self.columns.append(Column(position, "", Role.UNKNOWN, [""] * len(self.lines)))
        for column in self.columns:
            column.cells.extend(batch[column.position] if column.position < len(batch) else [""] * len(lines))
        self.lines.extend(lines)

    def with_role(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def row(self, index: int) -> list[str]:
        return [column.cells[index] for column in self.columns]

    def line_of(self, column: Column, cell: str) -> int:
        return self.lines[column.cells.index(cell)]

    def keep(self, wanted: Sequence[object]) -> None:
        self.lines = list(compress(self.lines, wanted))
        self.widths = list(compress(self.widths, wanted))
        for column in self.columns:
            column.cells = list(compress(column.cells, wanted))

    def refuse(self, index: int, reason: str) -> None:
        self.faults.setdefault(self.lines[index], reason)

    def refused(self) -> list[RefusedRow]:
        return [RefusedRow(line, reason) for line, reason in sorted(self.faults.items())]

    def read(
        self,
        cells: Sequence[str],
        parse: Callable[[str], Value],
        fallback: Value,
        *,
        subject: str,
        excused: Sequence[bool] | None = None,
    ) -> list[Value]:
        """Parse a column. A bad cell gives the fallback and, unless its row is excused, refuses the row."""
        values: dict[str, Value] = {}
        reasons: dict[str, str] = {}
        for cell in set(cells):
            try:
                values[cell] = parse(cell)
            except BadCell as error:
                values[cell], reasons[cell] = fallback, f"{subject} {error}"
        if reasons:
            for index in compress(range(len(cells)), map(reasons.__contains__, cells)):
                if not (excused and excused[index]):
                    self.refuse(index, reasons[cells[index]])
        return list(map(values.__getitem__, cells))
