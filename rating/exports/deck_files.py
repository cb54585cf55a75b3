"""Rates as a CSV or XLSX file, in the layout that imports without a question."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import IO

from django.http import FileResponse
from django.utils import timezone
from django.utils.text import slugify

from billing_portal.tables import Cell
from billing_portal.tables.downloads import attachment, table_file, write_table
from rating.deckfiles import EXPORT_HEADER, DeckRow, export_row
from rating.deckfiles.export import FURTHER_COLUMNS, further_terms_of
from rating.decks.rows import precedence, read_versions, scope_of, start_of, with_amounts
from rating.models import Owner, Rate

_TITLE = "Rates"


def rows_to_export(owner: Owner, *, history: bool = False) -> list[DeckRow]:
    """Today's and later rates; with `history`, ended ones too. A hidden rate is left out."""
    rates = Rate.objects.of(owner)
    versions = sorted(read_versions(rates if history else rates.not_ended(timezone.now())), key=precedence)
    winners = {(scope_of(row), start_of(row)): row for _, row in versions}
    return [winners[key] for key in sorted(winners)]


def write_rows(file: IO[bytes], rows: Iterable[DeckRow], currency: str, file_format: str = "csv") -> None:
    write_table(file, *_table(list(rows), currency), _TITLE, file_format)


def download(owner: Owner, rows: Iterable[DeckRow], file_format: str) -> FileResponse:
    file = table_file(*_table(list(rows), owner.currency), _TITLE, file_format)
    return attachment(file, f"{slugify(owner.name) or 'rates'}-{timezone.localdate()}", file_format)


def _table(rows: list[DeckRow], currency: str) -> tuple[list[str], Iterator[list[Cell]]]:
    terms = further_terms_of(rows)
    header = [*EXPORT_HEADER, *(FURTHER_COLUMNS[term] for term in terms)]
    return header, (export_row(with_amounts(row, Decimal.normalize), currency, terms) for row in rows)
