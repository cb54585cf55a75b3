"""Writes tables in flat memory, so that a spreadsheet neither runs nor rounds any text."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import chain
from tempfile import TemporaryDirectory
from typing import IO, Any

from billing_portal.errors import Refusal
from billing_portal.tables.cells import protect

Cell = str | int | Decimal | date | datetime | None  # a phone number is text; an amount is a Decimal

CSV_CONTENT_TYPE = "text/csv; charset=utf-8"
XLSX_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
XLSX_ROWS = 1_048_575  # below the header
_XLSX_CELL_CHARACTERS = 32_767
_XLSX_DIGITS = 15
_CHUNK_CHARACTERS = 64 * 1024


def stream_csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """Chunks of UTF-8, with the byte-order mark that Excel needs to read it as such."""
    buffer = io.StringIO()
    buffer.write("\ufeff")
    writer = csv.writer(buffer)
    for row in chain([header], rows):
        writer.writerow([protect(cell) if isinstance(cell, str) else _as_text(cell) for cell in row])
        if buffer.tell() >= _CHUNK_CHARACTERS:
            yield buffer.getvalue().encode(errors="replace")
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode(errors="replace")


def write_xlsx(
    file: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Cell]], *, sheet_name: str = "Sheet1"
) -> None:
    import xlsxwriter

    with (
        TemporaryDirectory() as folder,
        xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": folder, "use_zip64": True}) as workbook,
    ):
        sheet = workbook.add_worksheet(sheet_name)
        sheet.freeze_panes(1, 0)
        bold = workbook.add_format({"bold": True})
        style = cache(lambda pattern: workbook.add_format({"num_format": pattern}))
        for column, title in enumerate(header):
            sheet.set_column(column, column, max(20, len(title) + 2))
            _write_text(sheet, 0, column, title, bold)
        for index, row in enumerate(rows, 1):
            if index > XLSX_ROWS:
                raise Refusal(f"A workbook holds at most {XLSX_ROWS:,} rows. Export as CSV, or narrow the filters.")
            for column, cell in enumerate(row):
                if cell is None or cell == "":
                    continue
                pattern = _number_format(cell)
                if pattern is None:
                    _write_text(sheet, index, column, _as_text(cell), style("@"))
                else:
                    sheet.write(index, column, cell, style(pattern))


def _write_text(sheet: Any, row: int, column: int, text: str, style: object) -> None:
    if len(text) > _XLSX_CELL_CHARACTERS:
        raise Refusal(f"Row {row} has a cell longer than a workbook can hold. Export as CSV.")
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter takes such a string for its own markup and would write it unescaped.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _number_format(cell: Cell) -> str | None:
    """How to display the cell, or None if only text can hold it exactly."""
    if isinstance(cell, datetime):
        return None if cell.tzinfo or cell.microsecond else "yyyy-mm-dd hh:mm:ss"
    if isinstance(cell, date):
        return "yyyy-mm-dd"
    if not isinstance(cell, int | Decimal) or isinstance(cell, bool):
        return None
    _, digits, exponent = Decimal(cell).as_tuple()
    if len(digits) > _XLSX_DIGITS or not isinstance(exponent, int):
        return None
    return "0." + "0" * -exponent if exponent < 0 else "0"


def _as_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
