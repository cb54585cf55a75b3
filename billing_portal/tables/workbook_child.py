"""The child process that turns a workbook's sheets into files of text rows. It imports nothing from the project."""

import errno
import json
import resource
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TypedDict

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

WORKBOOK_FILE = "workbook"
TOO_LARGE = 3
NEEDS_PASSWORD = 4
DISK_FULL = 5
_BATCH_ROWS = 1000
_TEXT_CHARACTERS_PER_CELL = 50  # one long shared string, used by every cell, would otherwise fill the disk


class SheetEntry(TypedDict):
    name: str
    file: str
    hidden: bool
    last_line: int


@lru_cache(maxsize=65536)
def _number_text(number: float) -> str:
    # A spreadsheet keeps 15 digits; any beyond are binary noise. A longer whole number has lost digits, and stays in
    # scientific notation to show it.
    text = f"{number:.15g}"
    return f"{Decimal(text):f}" if "e-" in text else text


def _cell_text(value: object) -> str:
    if isinstance(value, str):
        return value.replace("\0", "\ufffd")
    if isinstance(value, float):
        return _number_text(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _rows(sheet: CalamineSheet) -> Iterator[tuple[int, list[str]]]:
    for line, values in enumerate(sheet.iter_rows(), 1):
        cells = list(map(_cell_text, values))
        if any(map(str.strip, cells)):
            yield line, cells


def _convert(folder: Path, cells_left: int) -> list[SheetEntry]:
    characters_left = cells_left * _TEXT_CHARACTERS_PER_CELL
    with (folder / WORKBOOK_FILE).open("rb") as source:
        workbook = CalamineWorkbook.from_filelike(source)
    entries = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_index(index)
        if sheet.end is None:
            continue
        last_line = sheet.end[0] + 1
        cells_left -= last_line * sheet.width
        if cells_left < 0:
            raise MemoryError
        rows = _rows(sheet)
        with (folder / f"{index}.jsonl").open("w") as file:
            while batch := list(islice(rows, _BATCH_ROWS)):
                characters_left -= file.write(json.dumps(batch) + "\n")
                if characters_left < 0:
                    raise MemoryError
        hidden = about.visible != SheetVisibleEnum.Visible
        entries.append(SheetEntry(name=about.name, file=f"{index}.jsonl", hidden=hidden, last_line=last_line))
    return entries


def main(folder: str, cells: str, memory_bytes: str) -> int:
    with suppress(ValueError, OSError):  # a lower cap is already set, or the system has none
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (int(memory_bytes), int(memory_bytes)))
    try:
        json.dump(_convert(Path(folder), int(cells)), sys.stdout)
    except MemoryError:
        return TOO_LARGE
    except PasswordError:
        return NEEDS_PASSWORD
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return DISK_FULL
        raise
    except CalamineError as error:
        if "limit exceeded" in str(error):
            return TOO_LARGE
        raise
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
