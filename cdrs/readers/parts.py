"""The tables inside an upload: the file itself, each sheet of a workbook, or each file in a zip."""

import zipfile
import zlib
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import PurePosixPath
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.tables import Limits, Table, open_table
from cdrs.readers.lines import Line, split_lines

MAX_DOCUMENT_CHARACTERS = 16 * 1024 * 1024
MAX_ZIP_MEMBERS = 200_000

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


class Upload:
    """Opens one part at a time. A file in a zip that cannot be opened is given as its Refusal."""

    def __init__(self, file: IO[bytes], name: str, first_line: int) -> None:
        self._file, self._name, self._first_line = file, name, first_line
        self._limits = Limits()
        self._table: Table | None = None
        self._members_done, self._members = 0, 1
        self.has_many_files = False

    @property
    def fraction_read(self) -> float:
        return min(1.0, (self._members_done + (self._table.fraction_read if self._table else 0)) / self._members)

    def parts(self) -> Generator[Part | Refusal]:
        archive, members = self._open_zip_of_many()
        if archive is None:
            with open_table(self._file, name=self._name) as self._table:
                yield from self._sheets(self._table)
            return
        self.has_many_files, self._members = True, len(members)
        for self._members_done, member in enumerate(members):
            with ExitStack() as stack:
                try:
                    self._table = self._open_member(archive, member, stack)
                except Refusal as refusal:
                    yield refusal
                else:
                    yield from self._sheets(self._table)

    def _sheets(self, table: Table) -> Iterator[Part]:
        sheets = [sheet for sheet in table.sheet_names if sheet not in table.hidden_sheet_names]
        if len(sheets) < 2:
            yield Part(table, table.name, self._first_line)
        else:
            yield from (Part(table, f"{table.name}, sheet {sheet}", sheet=sheet) for sheet in sheets)

    def _open_zip_of_many(self) -> tuple[zipfile.ZipFile | None, list[zipfile.ZipInfo]]:
        """Workbooks, zips of one file and damaged zips are left to the table reader."""
        size = self._file.seek(0, 2)
        self._file.seek(0)
        if self._file.read(2) != b"PK":
            return None, []
        self._limits.check_file(self._name, size)
        try:
            archive = zipfile.ZipFile(self._file)
        except (zipfile.BadZipFile, ValueError, OSError, NotImplementedError):
            return None, []
        members = sorted(filter(_is_content, archive.infolist()), key=lambda member: member.filename)
        if len(members) < 2 or {"[Content_Types].xml", "xl/workbook.xml", "content.xml"} & set(archive.namelist()):
            return None, []
        if len(members) > MAX_ZIP_MEMBERS:
            raise Refusal(f"{self._name} holds more than the limit of {MAX_ZIP_MEMBERS:,} files. Split it up.")
        self._limits.check_unpacked(self._name, packed=size, unpacked=sum(member.file_size for member in members))
        return archive, members

    def _open_member(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, stack: ExitStack) -> Table:
        name = member.filename[-200:]
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Refusal(f"{name} needs a password or uses an unusual kind of compression. Unpack it and send it.")
        # A gzip file inside the zip may not multiply the two expansions.
        limits = Limits(unpacked_bytes=max(member.file_size, member.compress_size * self._limits.expansion))
        try:
            return stack.enter_context(open_table(stack.enter_context(archive.open(member)), name=name, limits=limits))
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError):
            raise Refusal(f"{name} is damaged or incomplete. Make the zip again.") from None


def _is_content(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    return not (member.filename.endswith("/") or "__MACOSX" in path.parts or path.name.startswith((".", "Thumbs.db")))
