"""A table as a file in the format that its reader chose, and the response that hands it over."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO

from django.http import FileResponse

from billing_portal.tables.writer import CSV_CONTENT_TYPE, XLSX_CONTENT_TYPE, Cell, stream_csv, write_xlsx

CONTENT_TYPES = {"csv": CSV_CONTENT_TYPE, "xlsx": XLSX_CONTENT_TYPE}


def write_table(
    file: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Cell]], title: str, file_format: str
) -> None:
    if file_format == "xlsx":
        write_xlsx(file, header, rows, sheet_name=title)
    else:
        file.writelines(stream_csv(header, rows))


def table_file(header: Sequence[str], rows: Iterable[Sequence[Cell]], title: str, file_format: str) -> IO[bytes]:
    """A temporary file, which closing removes."""
    with ExitStack() as unless_written:
        file = unless_written.enter_context(TemporaryFile())
        write_table(file, header, rows, title, file_format)
        file.seek(0)
        unless_written.pop_all()
    return file


def attachment(file: IO[bytes], stem: str, file_format: str) -> FileResponse:
    """The response closes the file."""
    name = f"{stem}.{file_format}"
    return FileResponse(file, as_attachment=True, filename=name, content_type=CONTENT_TYPES[file_format])
