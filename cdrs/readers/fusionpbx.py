"""FusionPBX's `v_xml_cdr` table: a row for each FreeSWITCH leg that it logs. Columns are matched by name."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import compress

from cdrs.legs.channels import is_full_number
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.freeswitch_bridges import Step, note_bridge
from cdrs.readers.freeswitch_leg import B_LEG, leg_to_call
from cdrs.readers.layout import Header, Named, data_lines, find_header, read_named_rows, require_header
from cdrs.readers.lines import Line
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.scratch import scratch_database
from cdrs.readers.timestamps import is_no_time
from cdrs.record import INBOUND, OUTBOUND, CallRecord, Row, SkippedRow

LEFT_OUT = ("xml", "json", "callflow", "pinnumber")  # whole documents, and a secret

_THROUGH_A_GATEWAY = "sofia/gateway/"
_SHOWS_A_CALL = ("xmlcdruuid", "uuid", "leg", "originatingleguuid", "direction", "lastarg", "destinationnumber")

Convert = Callable[[Named], Row]


def is_fusionpbx(part: Part) -> bool:
    return _header(part) is not None


def read_fusionpbx(part: Part, reading: Reading) -> Iterator[Row]:
    header = require_header(part, _header(part), "FusionPBX's v_xml_cdr table")
    clock = reading.clock(part, usual_zone="UTC" if "startepoch" in header.keys else None)
    with calls_only(part, lambda cells: _to_call(cells, clock)) as convert:
        yield from read_named_rows(_lines(part, header), header, convert)


@contextmanager
def calls_only(part: Part, convert: Convert) -> Iterator[Convert]:
    """`convert`, but for b-legs, and with the domain. For any other table it is unchanged.

    A b-leg is a call of its own only where it went out and its a-leg does not show that, as after a ring group.
    """
    if (header := _header(part)) is None:
        yield convert
        return
    with scratch_database() as legs:
        _note_silent_legs(legs, part, header)

        def convert_a_call(row: Named) -> Row:
            cells = _filled(row)
            if _is_b_leg(cells) and not _is_the_only_sign(legs, cells):
                return SkippedRow(0, B_LEG)
            call = convert(row)
            if isinstance(call, CallRecord) and (domain := values.details(domain=cells["domainname"])):
                call.details = (call.details or {}) | domain
            return call

        yield convert_a_call


def _header(part: Part) -> Header | None:
    # Older versions call the id `uuid`.
    header = find_header(part, {"xmlcdruuid", "uuid"}, {"destinationnumber"}, {"startstamp", "startepoch"}, {"billsec"})
    # FreeSWITCH's own file may have such a header too, and means something else by `direction`.
    return header if header and ("xmlcdruuid" in header.keys or {"leg", "domainuuid"} <= set(header.keys)) else None


def _lines(part: Part, header: Header) -> Iterator[Line]:
    if "xml" not in header.keys and "json" not in header.keys:
        yield from data_lines(part, header)
        return
    # A document may run over hundreds of lines, and is not worth keeping with the call.
    is_kept = [key not in LEFT_OUT for key in header.keys]
    billsec = header.keys.index("billsec")
    for number, cells in part.table.rows(part.sheet):
        if number > header.line and cells[billsec : billsec + 1] != ["billsec"]:
            yield number, cells, ",".join(compress(cells, is_kept)) + ("\n" if len(cells) >= len(is_kept) else "")


def _filled(row: Named) -> Named:
    cells = Named(str, {key: cell for key, cell in row.items() if not values.is_blank(cell)})
    cells["uuid"] = cells["xmlcdruuid"] or cells["uuid"]
    return cells


def _is_b_leg(cells: Named) -> bool:
    return cells["leg"].lower() == "b" or (not cells["leg"] and bool(cells["originatingleguuid"]))


def _note_silent_legs(legs: sqlite3.Connection, part: Part, header: Header) -> None:
    """The a-legs that show no call to the outside."""
    legs.execute("CREATE TABLE silent (uuid TEXT PRIMARY KEY)")
    if "originatingleguuid" in header.keys:
        places = {key: header.keys.index(key) for key in _SHOWS_A_CALL if key in header.keys}
        whole = (cells for _, cells, _ in _lines(part, header) if len(cells) >= len(header.keys))
        rows = (_filled(Named(str, {key: cells[at].strip() for key, at in places.items()})) for cells in whole)
        silent = ([row["uuid"]] for row in rows if not (_is_b_leg(row) or _went_out(row)))
        legs.executemany("INSERT OR IGNORE INTO silent VALUES (?)", silent)


def _went_out(cells: Named) -> bool:
    is_billed_as_dialled = cells["direction"] != INBOUND and is_full_number(cells["destinationnumber"])
    return is_billed_as_dialled or _THROUGH_A_GATEWAY in cells["lastarg"]


def _is_the_only_sign(legs: sqlite3.Connection, b_leg: Named) -> bool:
    if b_leg["direction"] != OUTBOUND or not is_full_number(b_leg["destinationnumber"]):
        return False
    return legs.execute("SELECT 1 FROM silent WHERE uuid = ?", [b_leg["originatingleguuid"]]).fetchone() is not None


def _to_call(row: Named, clock: Clock) -> CallRecord:
    cells = _filled(row)
    # This `direction` is the call's. FreeSWITCH's own variable of that name is the channel's.
    cells["calldirection"] = cells.pop("direction", "")
    if cells["calldirection"] == INBOUND and cells["xmlcdruuid"]:
        # By then `destination_number` may be the extension that answered.
        cells["destinationnumber"] = cells["callerdestination"] or cells["destinationnumber"]
    length = values.seconds(cells["duration"], "duration") if cells["duration"] else None
    start, answer, end = (_time(cells, event) for event in ("start", "answer", "end"))
    call = leg_to_call(cells, *clock.call_times(start, answer, end, length))
    # A loopback has a row of its own, which is billed.
    if _THROUGH_A_GATEWAY in cells["lastarg"] and "loopback/" not in cells["lastarg"]:
        note_bridge(call, cells, [Step(call.destination_number, cells["context"])])
    return call


def _time(cells: Named, event: str) -> str:
    """The answer stamp of an unanswered call is the start of 1970, in whatever zone."""
    time = cells[f"{event}epoch"] or cells[f"{event}stamp"]
    return "" if is_no_time(time) or time.startswith(("1970-01-01", "1969-12-31")) else time
