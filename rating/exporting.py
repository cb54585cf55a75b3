"""Rates as a CSV or XLSX file, in the layout that imports without a question."""

from collections.abc import Iterable
from tempfile import TemporaryFile
from typing import IO

from django.http import FileResponse
from django.utils import timezone
from django.utils.text import slugify

from billing_portal.tables import stream_csv, write_xlsx
from billing_portal.tables.writer import CSV_CONTENT_TYPE, XLSX_CONTENT_TYPE
from rating.deckfiles import EXPORT_HEADER, DeckRow, export_row
from rating.models import Owner, Rate
from rating.rows import precedence, read_versions, scope_of, start_of

CONTENT_TYPES = {"csv": CSV_CONTENT_TYPE, "xlsx": XLSX_CONTENT_TYPE}


def rows_to_export(owner: Owner, *, history: bool = False) -> list[DeckRow]:
    """Today's and later rates; with `history`, ended ones too. A hidden rate is left out."""
    rates = Rate.objects.of(owner)
    versions = sorted(read_versions(rates if history else rates.not_ended(timezone.now())), key=precedence)
    winners = {(scope_of(row), start_of(row)): row for _, row in versions}
    return [winners[key] for key in sorted(winners)]


def write_rows(file: IO[bytes], rows: Iterable[DeckRow], currency: str, file_format: str = "csv") -> None:
    cells = (export_row(_without_padding(row), currency) for row in rows)
    if file_format == "xlsx":
        write_xlsx(file, EXPORT_HEADER, cells, sheet_name="Rates")
    else:
        file.writelines(stream_csv(EXPORT_HEADER, cells))


def download(owner: Owner, rows: Iterable[DeckRow], file_format: str) -> FileResponse:
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_rows(file, rows, owner.currency, file_format)
    file.seek(0)
    name = f"{slugify(owner.name) or 'rates'}-{timezone.localdate()}.{file_format}"
    return FileResponse(file, as_attachment=True, filename=name, content_type=CONTENT_TYPES[file_format])


def _without_padding(row: DeckRow) -> DeckRow:
    first = row.first_cost_per_minute
    return row._replace(
        cost_per_minute=row.cost_per_minute.normalize(),
        first_cost_per_minute=None if first is None else first.normalize(),
        connect_fee=row.connect_fee.normalize(),
    )
