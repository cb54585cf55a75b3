"""One fetch's way through a table: from a day before the newest row that it knows, in pieces, to the end.

Rows that an earlier fetch took are left out before intake. As duplicates they would make an import of every fetch,
and each of those would keep the calls billed when the first was undone.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from datetime import datetime, timedelta
from itertools import chain, islice, pairwise
from typing import Any

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.fetching.databases.earlier_calls import require_same_ids
from cdrs.fetching.databases.pieces import DIGEST_BYTES, Piece, open_piece
from cdrs.fetching.databases.table import EARLIEST, LATEST, SECOND, CallTable
from cdrs.fetching.fetch import Fetch
from cdrs.intake.batch import LONGEST_CALL_SECONDS
from cdrs.intake.bulk import Intake
from cdrs.intake.files.importing import intake_for, note_reading, recorded
from cdrs.intake.files.mappings import warn_of_guessed_zone
from cdrs.intake.report import Report
from cdrs.intake.working_ahead import collecting_seldom
from cdrs.models import CallImport, FetchedRows
from cdrs.record import CallRecord, RefusedRow, Row

# A call's row is written when it ends, with the time at which it began, by a clock that may have been put back.
OVERLAP = timedelta(seconds=LONGEST_CALL_SECONDS, hours=2)
PIECE_ROWS = 100_000
NEWEST = "newest"  # in a position: the mark up to which every row has been read


def warnings_about(table: CallTable) -> Iterator[str]:
    if table.layout.warning:
        yield table.layout.warning
    if not table.is_indexed:
        yield f"{table.name} shows no index on {table.time_column}. Add one, or each fetch reads it several times over."
    if table.has_rows_without_a_time():
        yield f"{table.name} has rows with no time in {table.time_column}. They are not fetched: give them one."


class TableWalk:
    def __init__(self, fetch: Fetch, table: CallTable, options: Mapping[str, Any]) -> None:
        self._fetch, self._table, self._options = fetch, table, options
        self._taken = FetchedRows.objects.filter(fetched_import__source=fetch.source)
        self._recording = ExitStack()
        self._intake: Intake | None = None
        self._unfinished = 0

    def run(self) -> None:
        fetch, table = self._fetch, self._table
        fetch.notes.format = table.layout.format
        fetch.notes.warn(*warnings_about(table))
        since = max(EARLIEST, table.mark_at(fetch.source.fetch_since or EARLIEST))
        if known := fetch.position.get(NEWEST):
            since = max(since, datetime.fromisoformat(known) - OVERLAP)
        else:
            require_same_ids(fetch.source, table, since, self._options)
        failure = None
        with self._recording, collecting_seldom():
            try:
                self._walk(since)
            except Refusal as refusal:
                # What was taken is a whole import all the same, and the next fetch makes another.
                failure = refusal
                if self._intake:
                    self._intake.report.warn(f"The fetch stopped early. {refusal.message}")
        if failure:
            raise failure
        if self._unfinished:
            fetch.notes.warn(f"Rows of calls that have not ended yet are left for a later fetch: {self._unfinished:,}.")

    def _walk(self, since: datetime) -> None:
        table = self._table
        # A row from a clock that ran ahead must not carry the position past calls that are yet to be made.
        newest = table.mark(since, table.mark_at(timezone.now()) + SECOND, newest=True)
        since = table.clear_of_repeats(since, -1)
        settled = max(since, table.clear_of_repeats(newest - OVERLAP, 1)) if newest else since
        edges = (since, settled, table.clear_of_repeats(newest + SECOND, 1) if newest else since, LATEST)
        for start, end in chain.from_iterable(self._pieces(*stretch) for stretch in pairwise(edges)):
            self._take(start, end, is_last_look=end <= settled)
            if newest and start <= newest:
                self._advance(min(end, newest))
        if newest:
            self._advance(newest)

    def _pieces(self, since: datetime, before: datetime) -> Iterator[tuple[datetime, datetime]]:
        """The rows of one second are never parted, however many they are."""
        table = self._table
        while since < before and (first := table.mark(since, before)):
            start = max(since, table.clear_of_repeats(first, -1))
            cut = table.mark(start, before, skipping=PIECE_ROWS)
            last = cut - SECOND if cut else table.mark(start, before, newest=True)
            since = min(before, table.clear_of_repeats(max(start, first, last or start) + SECOND, 1))
            yield start, since

    def _take(self, since: datetime, before: datetime, *, is_last_look: bool) -> None:
        digests = bytearray()
        with open_piece(self._table, self._table.lines(since, before), self._options) as piece:
            rows = self._new_rows(piece, self._digests_near(since, before), digests, is_last_look)
            if first := list(islice(rows, 1)):
                self._begun(piece).take(chain(first, rows), read_ahead=True)
            warn_of_guessed_zone(piece.calls, self._options)
            note_reading(self._fetch.notes, piece.calls)
        if self._intake and digests:
            self._intake.report.warn(*self._fetch.notes.warnings)
            run = self._fetch.imports[-1]
            FetchedRows.objects.create(fetched_import_id=run.pk, since=since, before=before, digests=digests)

    def _new_rows(self, piece: Piece, known: Counter[bytes], digests: bytearray, is_last_look: bool) -> Iterator[Row]:
        # A call that began before `fetch_since` is not ours to bill, though its last row is later.
        earliest = self._fetch.source.fetch_since if self._table.has_fellows else None
        for row, digest in piece.rows_not_in(known):
            if isinstance(row, CallRecord):
                if earliest and row.started_at < earliest:
                    continue
            elif isinstance(row, RefusedRow) and row.unfinished:
                if not is_last_look:
                    self._unfinished += 1
                    continue
                row.unfinished = False  # so that it waits in the inbox
            digests += digest
            yield row

    def _digests_near(self, since: datetime, before: datetime) -> Counter[bytes]:
        reach = OVERLAP if self._table.has_fellows else timedelta()
        near = self._taken.filter(before__gt=since - reach, since__lt=before + reach)
        stored = map(bytes, near.values_list("digests", flat=True))
        return Counter(each[at : at + DIGEST_BYTES] for each in stored for at in range(0, len(each), DIGEST_BYTES))

    def _begun(self, piece: Piece) -> Intake:
        if self._intake is None:
            source = self._fetch.source
            run = self._fetch.begin_import(f"{source.fetch_table} on {self._fetch.address.host}")
            CallImport.objects.filter(pk=run.pk).update(columns=piece.calls.columns or "")
            report = Report.from_json(run.report)
            note_reading(report, piece.calls)
            self._recording.enter_context(recorded(run, report))
            self._intake = intake_for(run, report)
        return self._intake

    @transaction.atomic
    def _advance(self, mark: datetime) -> None:
        if mark.isoformat() > self._fetch.position.get(NEWEST, ""):
            self._fetch.advance({NEWEST: mark.isoformat()}, self._table.moment_of(mark))
            self._taken.filter(before__lt=mark - 2 * OVERLAP).delete()
