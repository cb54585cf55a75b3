"""Any other table of calls, such as a carrier's itemised bill, read through a column mapping."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import decimal_mark, normalise_header, split_currency
from billing_portal.tables.cells import unprotect
from cdrs.causes import cause_for_sip_code, cause_named, is_known_disposition, normalise_disposition
from cdrs.readers import values
from cdrs.readers.directions import DirectionColumn
from cdrs.readers.fusionpbx import calls_only
from cdrs.readers.identity import derived_id, switch_id
from cdrs.readers.layout import Header, Named, data_lines, read_named_rows
from cdrs.readers.mapped_times import TimeColumns, talk_between
from cdrs.readers.mapping import LENGTH_FIELDS, PROPOSED, Columns, NeedsMapping, find_columns, mapping_text, resolve
from cdrs.readers.options import DECIMAL_MARKS
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.timestamps import is_no_time
from cdrs.readers.values import Unreadable
from cdrs.record import ANSWERED, LEFT_BY_TRUNK, NO_ANSWER, OUTBOUND, UNKNOWN_ROUTE, CallRecord, Row
from rating.jurisdictions.rules import lrn_in, routing_number

_SECONDS_IN_UNIT = {"duration": Decimal(1), "minutes": Decimal(60), "milliseconds": Decimal("0.001")}
_TIME_FIELDS = ("start", "time", "answer", "end")
_NOT_PLAIN = re.compile(r"[^A-Za-z0-9]+")
_THOUSANDS_OR_FRACTION = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_FRACTION_ZEROS = re.compile(r"(?<=\d)[.,]0*$|(?<=[.,]\d)(\d*?)0+$")


def read_mapped(part: Part, reading: Reading) -> Iterator[Row]:
    columns = find_columns(part)
    text = reading.options.columns or reading.recall_columns(columns.fingerprint)
    if text and not (reading.options.columns or columns.line):
        reading.warn(f"{part.name} has no header. It was read like an earlier file of the same shape: {text}.")
    if not text or text == PROPOSED:
        question = NeedsMapping(part.name, columns)
        if not text or not question.questions[0].choices:
            raise question
        text = mapping_text(question.proposal)
    mapping = resolve(text, columns, part.name)
    reading.columns = mapping_text({field: columns.names[index] for field, index in mapping.items()})
    reading.fingerprint, reading.column_names = columns.fingerprint, columns.names
    if reading.options.duration_includes_ringing and not {"start", "answer"} <= mapping.keys():
        raise Refusal(
            "Ringing can only be taken off a duration when both the start and the answer time have a column.",
            field="columns",
        )
    header = Header(columns.line, tuple(map(normalise_header, columns.names)))
    table = _MappedTable(part, reading, columns, {field: header.keys[index] for field, index in mapping.items()})
    if "direction" in mapping:
        table.directions.ask_about_unknown_words(_direction_cells(part, header, mapping), part.name)
    with calls_only(part, table.to_call) as convert:
        yield from read_named_rows(data_lines(part, header), header, convert)


def _direction_cells(part: Part, header: Header, mapping: dict[str, int]) -> Iterator[str]:
    """A totals line may have anything in the column, and so may a line that is cut off."""
    index, destination = mapping["direction"], mapping["destination"]
    for _, cells, raw in data_lines(part, header):
        is_a_call = len(cells) > max(index, destination) and cells[destination].strip()
        if is_a_call and not header.is_cut_off(cells, raw) and not values.is_blank(cells[index]):
            yield unprotect(cells[index].strip())


class _MappedTable:
    def __init__(self, part: Part, reading: Reading, columns: Columns, keys: dict[str, str]) -> None:
        self._keys, self._warn = keys, reading.warn
        self._includes_ringing = reading.options.duration_includes_ringing
        self._length_field = next((field for field in LENGTH_FIELDS if field in keys), "")
        self._respelled = {keys[field] for field in (*_TIME_FIELDS, self._length_field) if field in keys}
        is_utc = any(keys.get(field, "").endswith(("utc", "gmt")) for field in _TIME_FIELDS)
        self._times = TimeColumns(keys, reading.clock(part, usual_zone="UTC" if is_utc else None), reading.warn)
        self.directions = DirectionColumn(reading.options.direction)
        self._decimal_mark = reading.options.decimal_mark or self._mark_shown_by(part, columns)

    def _mark_shown_by(self, part: Part, columns: Columns) -> str:
        key = self._keys.get("cost") or self._keys.get("cents")
        if key is None:
            return "."
        index = [normalise_header(name) for name in columns.names].index(key)
        sample = columns.cells(index)
        mark = decimal_mark(sample) if any("." in cell or "," in cell for cell in sample) else None
        if mark := mark or decimal_mark(cells[index] for _, cells, _ in part.rows() if index < len(cells)):
            return mark
        text = f"In {part.name}, prices like 1,245 or 1.245 could be about one or over a thousand."
        raise NeedsAnswers([Question("decimal_mark", f"{text} Which is the decimal mark?", DECIMAL_MARKS)])

    def to_call(self, row: Named) -> CallRecord:
        cells = Named(
            str, {field: unprotect(row[key]) for field, key in self._keys.items() if not values.is_blank(row[key])}
        )
        disposition = _disposition(cells["disposition"])
        was_missed = disposition not in (None, ANSWERED) or self._never_answered(cells)
        talk = self._length(cells, was_missed)
        times = self._times.read(cells, talk)
        dialled_at, answered_at, ended_at, start_as_written = times
        if talk is None:
            talk = 0 if was_missed else talk_between(times, cells)
        ring = None
        if answered_at and "start" in self._keys and timedelta() <= answered_at - dialled_at < timedelta(days=1):
            ring = (answered_at - dialled_at).seconds
        written = [start_as_written, str(talk)]
        if self._includes_ringing and self._length_field:
            talk = max(0, talk - (ring or 0)) if answered_at else 0
        if disposition not in (None, ANSWERED):
            talk = 0
        if not cells["destination"]:
            raise Unreadable("The called number is empty. Fill it in, or remove the line if it is not a call.")
        caller, destination = values.caller_number(cells["caller"]), values.destination_number(cells["destination"])
        direction = self.directions.direction(cells["direction"])
        return CallRecord(
            uuid=switch_id(cells["id"], "call id") if cells["id"] else self._row_id(row, [*written, destination]),
            caller_number=caller,
            destination_number=destination,
            started_at=answered_at or dialled_at,
            duration_seconds=talk,
            disposition=disposition or (ANSWERED if talk or answered_at else NO_ANSWER),
            ended_at=ended_at,
            direction=direction,
            ring_seconds=ring,
            account_code=values.text(cells["account_code"]),
            trunk=values.text(cells["trunk"]),
            lrn=values.caller_number(cells["lrn"]) or _lrn_in_address(cells["destination"]),
            reported_cost=self._cost(cells),
            route=LEFT_BY_TRUNK if direction == OUTBOUND and cells["trunk"] else UNKNOWN_ROUTE,
        )

    def _never_answered(self, cells: Named) -> bool:
        return "answer" in self._keys and is_no_time(cells["answer"])

    def _length(self, cells: Named, was_missed: bool) -> int | None:
        if not self._length_field:
            return None
        length = cells[self._length_field] or ("0" if was_missed else "")
        if self._decimal_mark == "," and _THOUSANDS_OR_FRACTION.fullmatch(length):
            self._warn(
                "Prices have a decimal comma, but some lengths are written like 3.600, and were read as 3.6. If the "
                "point marks thousands, undo the import and export the lengths without it."
            )
        return values.seconds(length, "duration", unit=_SECONDS_IN_UNIT[self._length_field])

    def _cost(self, cells: Named) -> Decimal | None:
        cost = values.amount(cells["cost"] or cells["cents"], self._decimal_mark)
        is_bare_cents = not cells["cost"] and split_currency(cells["cents"])[1] is None
        return cost / 100 if cost and is_bare_cents else cost

    def _row_id(self, row: Named, essentials: list[str]) -> str:
        """The whole row, less what a spreadsheet changes: the order of columns and the spelling of numbers."""
        rest = (_FRACTION_ZEROS.sub(r"\1", cell[:255]) for key, cell in row.items() if key not in self._respelled)
        plain = (_NOT_PLAIN.sub("", unicodedata.normalize("NFC", cell)).lower() for cell in rest)
        return derived_id(essentials[0].replace(" ", "T"), [*essentials, *sorted(filter(None, plain))])


def _disposition(value: str) -> str | None:
    """What a status column says, if it says whether the call was answered."""
    if is_known_disposition(disposition := normalise_disposition(value)):
        return disposition
    sip_code = values.code(value, below=700) or 0
    cause = cause_for_sip_code(sip_code) if sip_code >= 400 else cause_named(value)
    return cause.disposition if cause and cause.name in ("USER_BUSY", "ORIGINATOR_CANCEL") else None


def _lrn_in_address(cell: str) -> str | None:
    """From the whole cell, as a long address is stored cut short."""
    return routing_number(lrn_in(cell)) if ";" in cell else None
