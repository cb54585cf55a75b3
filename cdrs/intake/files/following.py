"""Imports a growing file for as long as it is written to."""

import logging
from collections import OrderedDict
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from threading import Event
from typing import TypeVar

from django.db import Error, connection

from billing_portal.database.outages import is_outage
from billing_portal.errors import Refusal
from cdrs.intake.files.growing_file import GrowingFile, Piece
from cdrs.intake.files.importing import intake_for, note_reading, read_options, recorded
from cdrs.intake.files.mappings import open_call_file
from cdrs.intake.report import Report
from cdrs.models import CallImport, ImportStatus
from cdrs.readers.freeswitch_leg import B_LEG
from cdrs.record import CallRecord, Row, SkippedRow
from cdrs.repairs.b_legs import FORMAT_WITH_B_LEGS, void_late_b_legs

logger = logging.getLogger(__name__)

POLL_SECONDS = 1.0
FORMATS = ("asterisk-csv", "asterisk-custom", "freeswitch-csv", "freeswitch-csv-asterisk", "3cx")

_B_LEGS_REMEMBERED = 100_000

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
    """A b-leg is known only by its a-leg's row, which is usually written just before or after its own.

    So a piece of a format with b-legs is held until the next comes, or until a look finds nothing new. A b-leg whose
    a-leg comes later still is billed, and then taken back.
    """

    def __init__(self, run: CallImport, report: Report, stop: Event, after_piece: Callable[[Report], None]) -> None:
        self.run, self.report, self.stop, self.after_piece = run, report, stop, after_piece
        self._held: list[Row] = []
        self._b_legs: OrderedDict[str, None] = OrderedDict()

    def take(self, piece: Piece) -> None:
        rows = self._read(piece)
        if self.report.format == FORMAT_WITH_B_LEGS:
            self._note_b_legs(rows)
            self.store_held_piece()
            self._held = rows
        else:
            self._store(rows)

    def store_held_piece(self) -> None:
        if self._held:
            self._store([SkippedRow(row.line, B_LEG) if self._is_b_leg(row) else row for row in self._held])
        self._held = []

    def _is_b_leg(self, row: Row) -> bool:
        return isinstance(row, CallRecord) and row.uuid in self._b_legs

    def _note_b_legs(self, rows: list[Row]) -> None:
        for row in rows:
            # Where two legs name each other, the first that is written is the call.
            if isinstance(row, CallRecord) and not self._is_b_leg(row):
                b_leg = (row.details or {}).get("bridge_uuid")
                if b_leg and b_leg != row.uuid:
                    self._b_legs[b_leg] = None
        while len(self._b_legs) > _B_LEGS_REMEMBERED:
            self._b_legs.popitem(last=False)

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
        last_id_before = run.last_call_id or 0

        def store_the_rest() -> None:
            # Only the counts that were committed say how far an interrupted try got.
            run.refresh_from_db()
            reading = {"format": report.format, "timezone": report.timezone, "warnings": report.warnings}
            vars(report).update(vars(Report.from_json(run.report)), **reading)
            intake_for(run, report).take(rows[report.rows - rows_before :])
            void_late_b_legs(run, report, after_id=last_id_before)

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
