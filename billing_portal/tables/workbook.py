"""Reads XLSX, XLS and ODS workbooks.

The spreadsheet library holds a sheet as one full rectangle, so a tiny file with a cell in the far corner can ask for
more memory than the machine has, which ends the process. It therefore runs in a child process with capped memory.
"""

import csv
import errno
import io
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from billing_portal.errors import Refusal
from billing_portal.tables import workbook_child
from billing_portal.tables.limits import Limits
from billing_portal.tables.packing import Content
from billing_portal.tables.table import Row, Table


class WorkbookTable(Table):
    is_workbook = True
    description = "a workbook"

    def __init__(self, content: Content, folder: Path, limits: Limits) -> None:
        self.name = content.name
        with (folder / workbook_child.WORKBOOK_FILE).open("wb") as copy:
            shutil.copyfileobj(content.open(), copy)
        sheets = _convert(self.name, folder, limits)
        for sheet in sheets:
            limits.check_lines(self.name, sheet["last_line"])
        self._files = {sheet["name"]: folder / sheet["file"] for sheet in sheets}
        self.sheet_names = tuple(sheet["name"] for sheet in sorted(sheets, key=lambda sheet: sheet["hidden"]))
        self.hidden_sheet_names = frozenset(sheet["name"] for sheet in sheets if sheet["hidden"])

    def rows(self, sheet: str | None = None) -> Iterator[Row]:
        if sheet is None and not self.sheet_names:
            return
        path = self._files.get(self.sheet_names[0] if sheet is None else sheet)
        if path is None:
            raise Refusal(f'{self.name} has no sheet "{sheet}". Choose from: {", ".join(self.sheet_names)}.')
        size = path.stat().st_size
        with path.open("rb") as file:
            for batch in file:
                self.fraction_read = file.tell() / size
                yield from map(tuple, json.loads(batch))

    def lines(self) -> Iterator[str]:
        """The first sheet as CSV, one item for each of its rows."""
        next_line = 1
        for line, cells in self.rows():
            yield from ["\n"] * (line - next_line)
            text = io.StringIO()
            csv.writer(text).writerow(cells)
            yield text.getvalue()
            next_line = line + 1


def _convert(name: str, folder: Path, limits: Limits) -> list[workbook_child.SheetEntry]:
    arguments = [str(folder), str(limits.workbook_cells), str(limits.workbook_memory_bytes)]
    try:
        child = subprocess.run(
            [sys.executable, "-P", workbook_child.__file__, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=limits.workbook_seconds,
        )
    except subprocess.TimeoutExpired:
        raise Refusal(f"{name} takes over {limits.workbook_seconds} seconds to open. Save it as CSV.") from None
    if child.returncode == workbook_child.DISK_FULL:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if child.returncode == workbook_child.NEEDS_PASSWORD:
        raise Refusal(f"{name} needs a password. Save it without one and try again.")
    if child.returncode == workbook_child.TOO_LARGE or child.returncode < 0:
        raise Refusal(
            f"{name} is too large to open: a workbook's values must lie within {limits.workbook_cells:,} cells. "
            "Delete stray cells far from the table, or save the sheet as CSV."
        )
    if child.returncode:
        raise Refusal(f"{name} is damaged, or is not an XLSX, XLS or ODS workbook. Save it again, or as CSV.")
    sheets: list[workbook_child.SheetEntry] = json.loads(child.stdout)
    return sheets
