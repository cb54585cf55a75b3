"""Cisco Unified Communications Manager's CDR files. Releases add columns, so they are matched by name."""

import re
from collections.abc import Iterator

from cdrs.causes import complete_cause, disposition_for
from cdrs.legs.channels import CUCM, Channels, channel_named, is_full_number
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import switch_id
from cdrs.readers.layout import Header, Named, data_lines, find_header, read_named_rows, require_header
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.record import LEFT_BY_TRUNK, UNKNOWN_ROUTE, CallRecord, Row, SkippedRow

_PHONE_DEVICE_PREFIXES = ("SEP", "CSF", "TCT", "BOT", "TAB", "ATA")
# Voicemail, conference bridges, analogue phones, parking and contact-centre ports lead to no carrier.
_OWN_DEVICE = re.compile(r"CiscoUM|b\d{8}|AN[0-9A-F]{13}|Parking|CTI|.*(unity|cuc|voicemail|uccx)", re.IGNORECASE)
_NOT_A_CALL = "call quality record (CMR)"


def is_cucm(part: Part) -> bool:
    return _header(part) is not None


def read_cucm(part: Part, reading: Reading) -> Iterator[Row]:
    header = require_header(part, _header(part), "a CUCM file")
    clock = reading.clock(part, usual_zone="UTC")
    lines = (line for line in data_lines(part, header) if not _lists_sql_types(line[1]))
    if "datetimeorigination" not in header.keys:
        reading.warn("CUCM's cmr files hold call quality, not calls. Import the cdr files.")
        return (SkippedRow(number, _NOT_A_CALL) for number, _, _ in lines)
    return read_named_rows(lines, header, lambda cells: _to_call(cells, clock))


def _header(part: Part) -> Header | None:
    calls = find_header(part, {"datetimeorigination"}, {"finalcalledpartynumber"}, {"duration"}, {"pkid"})
    return calls or find_header(part, {"cdrrecordtype"}, {"numberpacketssent"})


def _lists_sql_types(cells: list[str]) -> bool:
    first = next((cell for cell in cells if cell.strip()), "")
    return first.strip().upper().startswith(("INTEGER", "VARCHAR", "UNIQUEIDENTIFIER"))


def _to_call(cells: Named, clock: Clock) -> CallRecord:
    talk = values.seconds(cells["duration"], "duration")
    dialled_at, answered_at, ended_at = clock.call_times(
        cells["datetimeorigination"], cells["datetimeconnect"], cells["datetimedisconnect"], None
    )
    rang_until = answered_at or (None if talk else ended_at)
    # Only the side that ended the call has a cause. Values above 127 are Cisco's own, not Q.850.
    by_caller, by_callee = (values.code(cells[key], below=128) for key in ("origcausevalue", "destcausevalue"))
    cause, q850 = complete_cause(None, by_callee or by_caller or None)
    call = CallRecord(
        uuid=switch_id(cells["pkid"].lower(), "pkid"),
        caller_number=values.caller_number(cells["callingpartynumber"]),
        destination_number=values.destination_number(
            cells["finalcalledpartynumber"] or cells["originalcalledpartynumber"]
        ),
        started_at=answered_at or dialled_at,
        duration_seconds=talk,
        disposition=disposition_for(answered=talk > 0 or answered_at is not None, hangup_cause=cause),
        ended_at=ended_at,
        ring_seconds=values.ring_between(dialled_at, rang_until),
        hangup_cause=cause,
        q850_cause=q850,
        account_code=values.text(cells["clientmattercode"]),
        trunk=_trunk(cells["destdevicename"]),
        incoming_trunk=_trunk(cells["origdevicename"]),
        route=LEFT_BY_TRUNK if _leads_outside(cells["destdevicename"]) else UNKNOWN_ROUTE,
        details=values.details(
            context=cells["callingpartynumberpartition"],
            network_address=cells["origipv4v6addr"],
            carrier_address=cells["destipv4v6addr"] if _trunk(cells["destdevicename"]) else None,
            hangup_source="Callee" if by_callee else "Caller" if by_caller else None,
        ),
    )
    call.channels = _channels(cells, call)
    return call


def _channels(cells: Named, call: CallRecord) -> str | None:
    """A transfer ends a record and begins another, in which the leg that stayed has the same identifier."""
    caller_id, callee_id = cells["origlegcallidentifier"], cells["destlegidentifier"]
    comes_in, goes_out = _leads_outside(cells["origdevicename"]), _leads_outside(cells["destdevicename"])
    if not ((comes_in or goes_out) and caller_id.strip("0") and callee_id.strip("0")):
        return None
    first_called = values.caller_number(cells["originalcalledpartynumber"])
    was_forwarded = comes_in and goes_out and first_called != call.destination_number
    return Channels(
        channel_named(CUCM, call.incoming_trunk, caller_id),
        channel_named(CUCM, call.trunk, callee_id),
        "Dial",
        f"{CUCM}/{call.trunk}/{call.destination_number}," if goes_out else f"{CUCM}/{call.trunk or ''},",
        did=first_called if was_forwarded and is_full_number(call.caller_number) else "",
    ).packed()


def _trunk(device: str) -> str | None:
    is_phone = device.startswith(_PHONE_DEVICE_PREFIXES) and device.isalnum()
    return None if is_phone else values.text(device)


def _leads_outside(device: str) -> bool:
    return bool(_trunk(device)) and not _OWN_DEVICE.match(device)
