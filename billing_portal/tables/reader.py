"""Opens a table file by what it holds, whatever its name says."""

import os
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.tables.limits import MEGABYTE, Limits
from billing_portal.tables.packing import ZIP_MAGIC, Content, packed_files, refusing_damage
from billing_portal.tables.table import Table
from billing_portal.tables.text import TextTable
from billing_portal.tables.workbook import WorkbookTable

Source = str | os.PathLike[str] | IO[bytes]

_XLS_MAGIC = b"\xd0\xcf\x11\xe0"


@contextmanager
def open_table(source: Source, *, name: str | None = None, limits: Limits | None = None) -> Iterator[Table]:
    """Open a path, or a binary file that the caller goes on owning. `name` is what messages call the file."""
    limits = limits or Limits()
    with _seekable_file(source, name, limits) as (file, name):
        content = Content(file, name, limits)
        if content.open().read(4) in (*ZIP_MAGIC, _XLS_MAGIC):
            with tempfile.TemporaryDirectory() as folder:
                yield WorkbookTable(content, Path(folder), limits)
        else:
            yield TextTable(content, limits)


def each_table(source: Source, *, name: str | None = None, limits: Limits | None = None) -> Iterator[Table]:
    """Like `open_table`, but a zip may hold many files. Each table is closed when the next is asked for."""
    limits = limits or Limits()
    with _seekable_file(source, name, limits) as (file, name):
        size = file.seek(0, os.SEEK_END)
        limits.check_file(name, size)
        file.seek(0)
        with refusing_damage(name):
            archive = zipfile.ZipFile(file) if file.read(4) in ZIP_MAGIC else None
        members = packed_files(archive, name, size, limits) if archive else None
        if archive is None or not members:
            with open_table(file, name=name, limits=limits) as table:
                yield table
            return
        # Packed files inside the zip share one allowance, or nesting would multiply it.
        growth = limits.most_unpacked_bytes(size) / max(1, sum(member.file_size for member in members))
        for member in members:
            with tempfile.SpooledTemporaryFile(MEGABYTE) as copy:
                with refusing_damage(name):
                    shutil.copyfileobj(archive.open(member), copy)
                share = replace(limits, unpacked_bytes=int(member.file_size * growth))
                with open_table(copy, name=f"{name}/{member.filename}", limits=share) as table:
                    yield table


@contextmanager
def _seekable_file(source: Source, name: str | None, limits: Limits) -> Iterator[tuple[IO[bytes], str]]:
    with ExitStack() as stack:
        if isinstance(source, str | os.PathLike):
            name = name or Path(source).name
            try:
                file: IO[bytes] = stack.enter_context(open(source, "rb"))
            except OSError as error:
                raise Refusal(f"Cannot open {source}: {error.strerror}. Check the path.") from None
        else:
            name = name or Path(str(getattr(source, "name", None) or "The file")).name
            file = source
        if not file.seekable():
            copy = stack.enter_context(tempfile.TemporaryFile())
            while block := file.read(MEGABYTE):
                copy.write(block)
                limits.check_file(name, copy.tell())
            file = copy
        yield file, name
