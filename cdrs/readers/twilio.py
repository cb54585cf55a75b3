"""Twilio's call log: as a table, as BulkExport's JSON lines, or as a page of its API."""

import re
from collections.abc import Iterator
from functools import partial

from billing_portal.tables import normalise_header, shown
from cdrs.causes import is_known_disposition, normalise_disposition
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import switch_id
from cdrs.readers.json_records import Record, is_json, read_json_records, scalar
from cdrs.readers.layout import Header, Named, data_lines, find_header, read_named_rows, require_header
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.values import Unreadable
from cdrs.record import ANSWERED, INBOUND, LEFT_BY_TRUNK, OUTBOUND, UNKNOWN_ROUTE, CallRecord, RefusedRow, Row

_CALL_SID = re.compile(r'"(call_)?sid"\s*:\s*"CA')
_UNFINISHED = frozenset({"QUEUED", "INITIATED", "RINGING", "IN_PROGRESS"})
# A trunk's names are seen from the public network: it originates the calls that come in.
_DIRECTIONS = {
    "inbound": INBOUND,
    "incoming": INBOUND,
    "trunkingoriginating": INBOUND,
    "trunkingterminating": OUTBOUND,
}


def is_twilio(part: Part) -> bool:
    return bool(_CALL_SID.search(part.opening)) if is_json(part) else _header(part) is not None


def read_twilio(part: Part, reading: Reading) -> Iterator[Row]:
    clock = reading.clock(part, usual_zone="UTC")
    if is_json(part):
        note_page = partial(_warn_of_next_page, part.name, reading)
        return read_json_records(
            part, lambda record: _to_row(_named(record), clock), list_key="calls", note_page=note_page
        )
    header = require_header(part, _header(part), "a Twilio call log")
    return read_named_rows(data_lines(part, header), header, lambda cells: _to_row(cells, clock))


def _warn_of_next_page(name: str, reading: Reading, page: Record) -> None:
    if scalar(page.get("next_page_uri")):
        reading.warn(
            f"{name} is one page of a longer list: Twilio says that there is a next page. "
            "Import every page, or calls will be missing."
        )


def _header(part: Part) -> Header | None:
    return find_header(part, {"sid", "callsid"}, {"to"}, {"status"}, {"duration"}, {"starttime", "datecreated"})


def _named(record: Record) -> Named:
    return Named(str, {normalise_header(name): scalar(value) for name, value in record.items()})


def _to_row(cells: Named, clock: Clock) -> Row:
    disposition = normalise_disposition(cells["status"])
    if disposition in _UNFINISHED:
        return RefusedRow(0, "The call is still in progress. Import a later export to get it.", "", unfinished=True)
    if not is_known_disposition(disposition):
        raise Unreadable(f"The status {shown(cells['status'])} is not one of Twilio's.")
    answered = disposition == ANSWERED
    talk = values.seconds(cells["duration"] or "0", "duration") if answered else 0
    started_at, _, ended_at = clock.call_times(cells["starttime"] or cells["datecreated"], "", cells["endtime"], talk)
    direction = normalise_header(cells["direction"])
    price = values.amount(cells["price"])
    return CallRecord(
        uuid=switch_id(cells["sid"] or cells["callsid"], "Sid"),
        caller_number=values.caller_number(cells["from"]),
        destination_number=values.destination_number(cells["to"]),
        started_at=started_at,
        duration_seconds=talk,
        disposition=disposition,
        ended_at=ended_at,
        direction=OUTBOUND if direction.startswith(("outbound", "outgoing")) else _DIRECTIONS.get(direction),
        account_code=values.text(cells["accountsid"]),
        trunk=values.text(cells["trunksid"]),
        reported_cost=None if price is None else abs(price),  # Twilio shows a charge as a negative amount
        details=values.details(caller_name=cells["callername"], bridge_uuid=cells["parentcallsid"]),
        route=LEFT_BY_TRUNK if direction == "trunkingterminating" else UNKNOWN_ROUTE,
    )
