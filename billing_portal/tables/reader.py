"""Opens a table file by what it holds, whatever its name says."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.tables.limits import Limits
from billing_portal.tables.packing import ZIP_MAGIC, Content
from billing_portal.tables.table import Table
from billing_portal.tables.text import TextTable
from billing_portal.tables.workbook import WorkbookTable

Source = str | os.PathLike[str] | IO[bytes]

_XLS_MAGIC = b"\xd0\xcf\x11\xe0"


@contextmanager
def open_table(source: Source, *, name: str | None = None, limits: Limits | None = None) -> Iterator[Table]:
    """Open a path, or a binary file that the caller goes on owning. `name` is what messages call the file."""
    limits = limits or Limits()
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
            shutil.copyfileobj(file, copy)
            file = copy
        content = Content(file, name, limits)
        if content.open().read(4) in (*ZIP_MAGIC, _XLS_MAGIC):
            yield WorkbookTable(content, Path(stack.enter_context(tempfile.TemporaryDirectory())), limits)
        else:
            yield TextTable(content, limits)
