"""What every kind of table file offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import islice

Row = tuple[int, list[str]]  # the line on which the row starts, counted from 1, and its cells


class Table(ABC):
    """An open table file. Each call of `rows` or `lines` starts again from the top; run one pass at a time."""

    name: str
    description: str  # how the file is being read, for a report
    is_workbook: bool = False
    sheet_names: tuple[str, ...] = ()  # a workbook's sheets that hold values
    hidden_sheet_names: frozenset[str] = frozenset()
    separator: str = ","
    fraction_read: float = 0.0  # progress of the current pass, from 0 to 1

    @abstractmethod
    def rows(self, sheet: str | None = None) -> Iterator[Row]:
        """Every row that is not blank. Cells keep their spaces. A workbook defaults to its first visible sheet."""

    @abstractmethod
    def lines(self) -> Iterator[str]:
        """Every decoded line with its line ending, so that a last line that was cut off shows by having none."""

    def head(self, count: int, sheet: str | None = None) -> list[Row]:
        return list(islice(self.rows(sheet), count))
