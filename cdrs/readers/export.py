"""Our own export of calls: its columns, how a call is written, and how it is read back."""

from collections.abc import Iterator
from datetime import UTC, datetime

from billing_portal.tables import Cell, normalise_header
from billing_portal.tables.cells import unprotect
from cdrs.causes import normalise_disposition
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.layout import Header, Named, data_lines, find_header, read_named_rows, require_header
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.values import Unreadable
from cdrs.record import ANSWERED, INBOUND, MAX_NUMBER_LENGTH, MAX_TEXT_LENGTH, NO_ANSWER, OUTBOUND, CallRecord, Row

EXPORT_HEADER = (
    *("uuid", "started_at", "ended_at", "direction", "caller_number", "destination_number", "disposition"),
    *("duration_seconds", "ring_seconds", "bill_seconds", "cost", "currency", "hangup_cause", "q850_cause"),
    "account_code",
)


def export_row(call: object, **overrides: Cell) -> list[Cell]:
    """The cells under EXPORT_HEADER, for the table writers: from `overrides`, else the call's own attribute."""
    cells = (overrides[name] if name in overrides else getattr(call, name, None) for name in EXPORT_HEADER)
    return [f"{cell.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}" if isinstance(cell, datetime) else cell for cell in cells]


def is_export(part: Part) -> bool:
    return _header(part) is not None


def read_export(part: Part, reading: Reading) -> Iterator[Row]:
    header = require_header(part, _header(part), "a Billing Portal export")
    clock = reading.clock(part, usual_zone="UTC")
    return read_named_rows(data_lines(part, header), header, lambda cells: _to_call(cells, clock))


def _header(part: Part) -> Header | None:
    needed = ("uuid", "started_at", "destination_number", "duration_seconds")
    return find_header(part, *({normalise_header(name)} for name in needed))


def _to_call(guarded: Named, clock: Clock) -> CallRecord:
    cells = Named(str, {key: unprotect(cell) for key, cell in guarded.items()})
    if not 0 < len(cells["uuid"]) <= MAX_TEXT_LENGTH:
        raise Unreadable(f"The uuid is empty or longer than {MAX_TEXT_LENGTH} characters. Export the calls again.")
    talk = values.seconds(cells["durationseconds"], "duration_seconds")
    started_at, _, ended_at = clock.call_times(cells["startedat"], "", cells["endedat"], talk)
    direction = cells["direction"].lower()
    disposition = normalise_disposition(cells["disposition"])[:MAX_NUMBER_LENGTH]
    return CallRecord(
        uuid=cells["uuid"],
        caller_number=values.caller_number(cells["callernumber"]),
        destination_number=values.destination_number(cells["destinationnumber"]),
        started_at=started_at,
        duration_seconds=talk,
        disposition=disposition or (ANSWERED if talk else NO_ANSWER),
        ended_at=ended_at,
        direction=direction if direction in (INBOUND, OUTBOUND) else None,
        ring_seconds=values.code(cells["ringseconds"], below=values.MAX_SECONDS),
        hangup_cause=values.text(cells["hangupcause"], MAX_NUMBER_LENGTH),
        q850_cause=values.code(cells["q850cause"], below=128),
        account_code=values.text(cells["accountcode"]),
        lrn=values.text(cells["lrn"], MAX_NUMBER_LENGTH),
        leg_of=values.text(cells["legof"]),
        reported_cost=values.amount(cells["cost"]),
    )
