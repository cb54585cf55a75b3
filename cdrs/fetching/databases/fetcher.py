"""Fetching from a database: its settings, a look at its newest rows, and going back after an undo."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.fetching.addresses import Address
from cdrs.fetching.databases.connection import SSL_MODES, Connection
from cdrs.fetching.databases.pieces import open_piece
from cdrs.fetching.databases.table import EARLIEST, LATEST, CallTable
from cdrs.fetching.databases.walk import NEWEST, TableWalk, warnings_about
from cdrs.fetching.fetch import Fetch
from cdrs.fetching.interface import ANSWER_SECONDS, CONNECT_SECONDS, SAMPLE_ROWS, Sample, asking_for_setting
from cdrs.intake.files.importing import new_import, read_options
from cdrs.intake.files.mappings import warn_of_guessed_zone
from cdrs.models import FetchedImport, Source
from cdrs.readers import READERS


@dataclass(frozen=True)
class DatabaseFetcher:
    connection: type[Connection]

    def check(self, source: Source, address: Address) -> None:
        if not (address.user and address.host and address.path.strip("/")):
            example = f"{address.scheme}://user:password@host/database"
            raise Refusal(f"Name the user, the host and the database, like {example}.", field="fetch_url")
        if address.options not in ({}, *({"sslmode": mode} for mode in SSL_MODES)):
            raise Refusal(f"The address takes only ?sslmode=, with one of {', '.join(SSL_MODES)}.", field="fetch_url")
        if not source.fetch_table or not source.fetch_table.isprintable():
            raise Refusal("Name the table that holds the calls, such as cdr or v_xml_cdr.", field="fetch_table")

    def sample(self, source: Source, address: Address) -> Sample:
        options = _options_of(source)
        with self._table(source, address, options, CONNECT_SECONDS) as table:
            since = table.mark(EARLIEST, LATEST, skipping=SAMPLE_ROWS - 1, newest=True) or EARLIEST
            with open_piece(table, table.lines(since, LATEST, most=5 * SAMPLE_ROWS), options) as piece:
                rows, calls = list(piece.calls.rows), piece.calls
                warn_of_guessed_zone(calls, options)
            summary = (
                f"Connected. {table.name} is read as {table.layout.columns or READERS[table.layout.format].label}, "
                f"by its column {table.time_column}. Times without a zone are read in {calls.timezone}."
            )
            return Sample(summary, rows[-SAMPLE_ROWS:], [*warnings_about(table), *calls.warnings])

    def fetch(self, fetch: Fetch) -> None:
        options = _options_of(fetch.source)
        with self._table(fetch.source, fetch.address, options, ANSWER_SECONDS) as table:
            TableWalk(fetch, table, options).run()

    def rewind(self, fetch: Fetch, undone: Sequence[FetchedImport]) -> None:
        positions = [fetch.position, *map(fetch.position_before, undone)]
        fetch.advance(min(positions, key=lambda position: position.get(NEWEST, "")))

    @contextmanager
    def _table(
        self, source: Source, address: Address, options: Mapping[str, Any], answer_seconds: float
    ) -> Iterator[CallTable]:
        connection = self.connection(address, answer_seconds=answer_seconds)
        with connection.opened(source.fetch_password.reveal(), public_only=not source.fetch_is_trusted):
            try:
                yield CallTable(connection, source.fetch_table, options)
            except NeedsAnswers as needs:
                raise asking_for_setting(needs) from None


def _options_of(source: Source) -> dict[str, Any]:
    return read_options(new_import(source.fetch_table, source=source))
