"""3CX's CDR log: its fields in the default order, or in any order under a header that names them."""

import re
from collections.abc import Iterator

from cdrs.legs.channels import is_same_number
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import switch_id
from cdrs.readers.layout import Header, Named, data_lines, find_header, most_rows, read_named_rows
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.timestamps import looks_like_timestamp
from cdrs.readers.values import Unreadable
from cdrs.record import (
    ANSWERED,
    BUSY,
    CANCEL,
    FAILED,
    INBOUND,
    LEFT_BY_TRUNK,
    NO_ANSWER,
    OUTBOUND,
    UNKNOWN_ROUTE,
    CallRecord,
    Row,
)

_DEFAULT_ORDER = (
    *("historyid", "callid", "duration", "timestart", "timeanswered", "timeend", "reasonterminated", "fromno", "tono"),
    *("fromdn", "todn", "dialno", "reasonchanged", "finalnumber", "finaldn", "billcode", "billrate", "billcost"),
    *("billname", "chain", "fromtype", "totype", "finaltype", "fromdispname", "todispname", "finaldispname"),
    "missedqueuecalls",
)
_HISTORY_ID = re.compile(r"call ?[\w-]+", re.IGNORECASE)
_EXTENSION = re.compile(r"ext\. ?", re.IGNORECASE)
_OUTSIDE_TYPE = re.compile(r"line|provider|gateway|external|trunk", re.IGNORECASE)
_TRANSFERRED = (
    "Some calls were transferred to an outside number. 3CX gives one length for the whole of such a call, so it was "
    "billed to that number, and may be longer than the carrier's."
)
_TWO_OUTSIDE_NUMBERS = (
    "Some calls to one outside number were transferred to another. 3CX writes them as one row, which was billed to "
    "the last number only. Check them against the carrier's bill."
)
_UNANSWERED_REASONS = (("busy", BUSY), ("cancel", CANCEL), ("fail", FAILED))


def is_3cx(part: Part) -> bool:
    return _named_header(part) is not None or most_rows(part, _fits)


def read_3cx(part: Part, reading: Reading) -> Iterator[Row]:
    width = max((len(cells) for _, cells, _ in part.head if _fits(cells)), default=len(_DEFAULT_ORDER))
    # A comma in a display name is not quoted. It adds cells, but only after every field that bills.
    header = _named_header(part) or Header(0, _DEFAULT_ORDER[:width])
    lines = data_lines(part, header)
    if not header.line:
        lines = ((number, cells[: len(header.keys)], raw) for number, cells, raw in lines)
    clock = reading.clock(part, usual_zone="UTC")
    return read_named_rows(lines, header, lambda cells: _to_call(cells, clock, reading))


def _named_header(part: Part) -> Header | None:
    return find_header(part, {"historyid", "callid"}, {"duration"}, {"timestart"}, {"tono"})


def _fits(cells: list[str]) -> bool:
    if len(cells) < 9 or not (looks_like_timestamp(cells[3]) and looks_like_timestamp(cells[5])):
        return False
    return bool(_HISTORY_ID.fullmatch(cells[0].strip())) or "terminated" in cells[6].lower()


def _to_call(cells: Named, clock: Clock, reading: Reading) -> CallRecord:
    if "tono" not in cells:
        raise Unreadable("The line stops before the called number. Correct it, or export the file again.")
    talk = values.seconds(cells["duration"], "duration") if cells["duration"] else 0
    dialled_at, answered_at, ended_at = clock.call_times(
        cells["timestart"], cells["timeanswered"], cells["timeend"], None
    )
    rang_until = answered_at or (None if talk else ended_at)

    # A transfer stays on one row. Of the parties that were called, an outside one is what costs money.
    dialled, final = _Party(cells, "tono", "to"), _Party(cells, "finalnumber", "final")
    caller = _Party(cells, "fromno", "from")
    called = dialled if not final.number or (dialled.is_outside and not final.is_outside) else final
    direction = OUTBOUND if called.is_outside else INBOUND if caller.is_outside else None
    if talk and called is final and final.is_outside and not is_same_number(final.number, dialled.number):
        reading.warn(_TWO_OUTSIDE_NUMBERS if dialled.is_outside else _TRANSFERRED)
    extension = next((party.number for party in (caller, called, dialled) if party.is_extension), None)
    return CallRecord(
        uuid=switch_id(f"{cells['historyid'].lower().removeprefix('call').strip()}:{cells['callid']}".strip(":"), "id"),
        caller_number=values.caller_number(caller.number),
        destination_number=values.destination_number(called.number),
        started_at=answered_at or dialled_at,
        duration_seconds=talk,
        disposition=ANSWERED if talk or answered_at else _unanswered(cells["reasonterminated"].lower()),
        ended_at=ended_at,
        direction=direction,
        ring_seconds=values.ring_between(dialled_at, rang_until),
        extension_number=values.caller_number(extension) if extension else None,
        trunk=called.trunk,
        incoming_trunk=caller.trunk,
        route=LEFT_BY_TRUNK if called.is_outside and cells["totype"] else UNKNOWN_ROUTE,
        reported_cost=values.amount(cells["billcost"]),
        details=values.details(caller_name=cells["fromdispname"], hangup_cause_name=cells["reasonterminated"]),
    )


class _Party:
    def __init__(self, cells: Named, number_key: str, role: str) -> None:
        self.number = _EXTENSION.sub("", cells[number_key], count=1)
        self.is_extension = self.number != cells[number_key]
        self.is_outside = not self.is_extension and bool(self.number)
        if kind := cells[f"{role}type"]:
            self.is_outside = self.is_outside and bool(_OUTSIDE_TYPE.search(kind))
        else:
            self.is_outside = self.is_outside and sum(map(str.isdigit, self.number)) > 6
        self.trunk = values.text(cells[f"{role}dn"]) if self.is_outside else None


def _unanswered(reason: str) -> str:
    return next((disposition for word, disposition in _UNANSWERED_REASONS if word in reason), NO_ANSWER)
