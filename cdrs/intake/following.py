"""Imports a growing file for as long as it is written to."""

import logging
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from threading import Event
from typing import TypeVar

from django.db import Error, connection

from billing_portal.database.outages import is_outage
from billing_portal.errors import Refusal
from cdrs.intake.files import intake_for, note_reading, read_options, recorded
from cdrs.intake.growing_file import GrowingFile, Piece
from cdrs.intake.mappings import open_call_file
from cdrs.intake.report import Report
from cdrs.models import CallImport, ImportStatus
from cdrs.readers.freeswitch_leg import B_LEG
from cdrs.record import CallRecord, Row, SkippedRow

logger = logging.getLogger(__name__)

POLL_SECONDS = 1.0
FORMATS = ("asterisk-csv", "asterisk-custom", "freeswitch-csv", "freeswitch-csv-asterisk", "3cx")

_FORMAT_WITH_B_LEGS = "freeswitch-csv"

Result = TypeVar("Result")


def follow_file(run: CallImport, path: Path, stop: Event, after_piece: Callable[[Report], None]) -> Report:
    """Starts at the top of the file: calls that are already stored count as duplicates."""
    report, growing = Report(), GrowingFile(path)
    follower = _Follower(run, report, stop, after_piece)
    try:
        with recorded(run, report, ImportStatus.FOLLOWING):
            is_last_look = False
            while not is_last_look:
                is_last_look, has_grown = stop.is_set(), False
                for piece in growing.new_lines():
                    follower.take(piece)
                    has_grown = True
                if is_last_look or not has_grown:
                    follower.store_held_piece()
                stop.wait(POLL_SECONDS)
            for line, _ in growing.unfinished_line():
                report.rows += 1
                report.refuse(line, "The line is not finished. The next run takes it.")
    finally:
        growing.file.close()
    return report


class _Follower:
    """A b-leg is known only by its a-leg's row, which may be in the piece before its own or in the one after.

    So a piece of a format with b-legs is held until the next comes, or until a look finds nothing new.
    """

    def __init__(self, run: CallImport, report: Report, stop: Event, after_piece: Callable[[Report], None]) -> None:
        self.run, self.report, self.stop, self.after_piece = run, report, stop, after_piece
        self._held: tuple[Piece, list[Row]] | None = None
        self._lines_before = b""

    def take(self, piece: Piece) -> None:
        rows = self._read(piece)
        if self.report.format == _FORMAT_WITH_B_LEGS:
            self.store_held_piece(lines_after=piece[1])
            self._held = piece, rows
        else:
            self._store(rows)

    def store_held_piece(self, lines_after: bytes = b"") -> None:
        if self._held is None:
            return
        (first_line, lines), rows = self._held
        if neighbours := self._lines_before + lines_after:
            together = self._read((first_line, b"\n".join([self._lines_before, lines, lines_after])))
            calls = {row.uuid for row in together if isinstance(row, CallRecord)}
            for place, row in enumerate(rows):
                if isinstance(row, CallRecord) and row.uuid not in calls and row.uuid.encode() in neighbours:
                    rows[place] = SkippedRow(row.line, B_LEG)
        self._store(rows)
        self._held, self._lines_before = None, lines

    def _read(self, piece: Piece) -> list[Row]:
        run, (first_line, lines) = self.run, piece

        def read() -> list[Row]:
            # Read again each time, as a run lasts for weeks and rates, rules and tenants change.
            run.refresh_from_db()
            options = {"format": self.report.format, **read_options(run)}
            with open_call_file(BytesIO(lines), options, name=run.name, first_line=first_line) as calls:
                if calls.format not in (*FORMATS, None):
                    raise Refusal(f"{run.name} is a {calls.format} file, which cannot be followed. Import it whole.")
                note_reading(self.report, calls)
                return list(calls.rows)

        return self._despite_outages(read)

    def _store(self, rows: list[Row]) -> None:
        run, report, rows_before = self.run, self.report, self.report.rows

        def store_the_rest() -> None:
            # Only the counts that were committed say how far an interrupted try got.
            run.refresh_from_db()
            reading = {"format": report.format, "timezone": report.timezone, "warnings": report.warnings}
            vars(report).update(vars(Report.from_json(run.report)), **reading)
            intake_for(run, report).take(rows[report.rows - rows_before :])

        self._despite_outages(store_the_rest)
        self.after_piece(report)

    def _despite_outages(self, work: Callable[[], Result]) -> Result:
        """Ending instead would lose the rest of a file that is rotated before the next run starts."""
        while True:
            try:
                return work()
            except Error as error:
                if not is_outage(error) or self.stop.is_set():
                    raise
                logger.warning("Waiting for the database: %s", str(error).partition("\n")[0])
            if not connection.is_usable():
                connection.close()
            self.stop.wait(POLL_SECONDS)
