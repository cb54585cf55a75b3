"""FreeSWITCH's mod_cdr_csv, in its `example` (default) and `asterisk` templates."""

import re
import sqlite3
from collections.abc import Iterator
from itertools import islice
from operator import itemgetter

from cdrs.causes import cause_named
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.freeswitch_bridges import Step, note_bridge
from cdrs.readers.freeswitch_leg import B_LEG, leg_to_call
from cdrs.readers.layout import Header, Named, data_lines, find_header, most_rows, read_named_rows
from cdrs.readers.lines import Line, split_unescaped
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.scratch import scratch_database
from cdrs.readers.timestamps import looks_like_timestamp
from cdrs.record import Row, SkippedRow

_EXAMPLE = (
    *("calleridname", "calleridnumber", "destinationnumber", "context", "startstamp", "answerstamp", "endstamp"),
    *("duration", "billsec", "hangupcause", "uuid", "bleguuid", "accountcode", "readcodec", "writecodec"),
)
_ASTERISK = (
    *("accountcode", "calleridnumber", "destinationnumber", "context", "callerid", "channelname", "bridgechannel"),
    *("lastapp", "lastarg", "startstamp", "answerstamp", "endstamp", "duration", "billsec", "hangupcause", "amaflags"),
    *("uuid", "userfield"),
)
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)


def is_example_template(part: Part) -> bool:
    return _named_header(part) is not None or most_rows(part, lambda cells: _fits(cells, _EXAMPLE))


def is_asterisk_template(part: Part) -> bool:
    # NO_ANSWER is both a cause and a disposition, so only the UUID tells this template from Asterisk's own file.
    return most_rows(part, lambda cells: _fits(cells, _ASTERISK) and bool(_UUID.fullmatch(cells[16].strip())))


def read_example_template(part: Part, reading: Reading) -> Iterator[Row]:
    header = _named_header(part) or _template_header(part, _EXAMPLE)
    clock = reading.clock(part)
    with scratch_database() as bridges:
        _note_bridges(bridges, _lines(part, header), header)

        def convert(cells: Named) -> Row:
            return SkippedRow(0, B_LEG) if _is_b_leg(bridges, cells) else _to_call(cells, clock)

        yield from read_named_rows(_lines(part, header), header, convert)


def read_asterisk_template(part: Part, reading: Reading) -> Iterator[Row]:
    header = _template_header(part, _ASTERISK)
    clock = reading.clock(part)
    _warn_of_b_legs(part, reading)
    return read_named_rows(_lines(part, header), header, lambda cells: _to_call(cells, clock))


def _warn_of_b_legs(part: Part, reading: Reading) -> None:
    """Two legs of a call name each other's channel, but nothing in this template says which made the call."""
    ends = itemgetter(*map(_ASTERISK.index, ("channelname", "bridgechannel", "endstamp")))
    bridges = {ends(cells) for _, cells, _ in part.head if _fits(cells, _ASTERISK)}
    if any(channel != other and (other, channel, end) in bridges for channel, other, end in bridges):
        reading.warn(
            f"{part.name} seems to hold both legs of its calls, and both are billed, as the asterisk template does not "
            "tell them apart. Set legs to a in cdr_csv.conf.xml, or use the default template."
        )


def _named_header(part: Part) -> Header | None:
    return find_header(part, {"destinationnumber"}, {"startstamp"}, {"billsec"}, {"uuid"})


def _template_header(part: Part, template: tuple[str, ...]) -> Header:
    """Sites add columns at the end, and the built-in template stops two short."""
    width = max((len(cells) for _, cells, _ in part.head if _fits(cells, template)), default=len(template))
    return Header(0, (template + ("",) * width)[: max(width, len(template)) if part.first_line > 1 else width])


def _fits(cells: list[str], template: tuple[str, ...]) -> bool:
    if len(cells) <= template.index("uuid"):
        return False
    return bool(cause_named(cells[template.index("hangupcause")])) and looks_like_timestamp(
        cells[template.index("startstamp")]
    )


def _lines(part: Part, header: Header) -> Iterator[Line]:
    """Nothing is escaped, so a quote or comma in a caller's name misleads a CSV parser."""
    for number, cells, raw in data_lines(part, header):
        if len(cells) != len(header.keys) and len(unescaped := split_unescaped(raw)) == len(header.keys):
            cells = unescaped
        yield number, cells, raw


def _note_bridges(bridges: sqlite3.Connection, lines: Iterator[Line], header: Header) -> None:
    bridges.execute("CREATE TABLE bridge (b_leg TEXT, a_leg TEXT, start TEXT)")
    if "bleguuid" in header.keys:
        b_leg, a_leg, start = (header.keys.index(key) for key in ("bleguuid", "uuid", "startstamp"))
        whole = (cells for _, cells, _ in lines if len(cells) > max(b_leg, a_leg, start))
        pairs = ((cells[b_leg].strip(), cells[a_leg].strip(), cells[start].strip()) for cells in whole)
        bridges.executemany("INSERT INTO bridge VALUES (?, ?, ?)", (pair for pair in pairs if pair[0]))
    bridges.execute("CREATE INDEX by_b_leg ON bridge (b_leg)")


def _is_b_leg(bridges: sqlite3.Connection, cells: Named) -> bool:
    claims = bridges.execute("SELECT start, a_leg FROM bridge WHERE b_leg = ?1 AND a_leg != ?1", [cells["uuid"]])
    # Where two legs name each other, the earlier one is the call.
    return any(
        a_leg != cells["bleguuid"] or (start, a_leg) < (cells["startstamp"], cells["uuid"])
        for start, a_leg in islice(claims, 10)
    )


def _to_call(cells: Named, clock: Clock) -> Row:
    cells["accountcode"] = cells["accountcode"].strip('"')
    cells["calleridname"] = cells["calleridname"] or cells["callerid"].rpartition("<")[0].strip().strip('"')
    cells["bridgeuuid"] = cells["bleguuid"]
    length = values.seconds(cells["duration"], "duration") if cells["duration"] else None
    call = leg_to_call(cells, *clock.call_times(cells["startstamp"], cells["answerstamp"], cells["endstamp"], length))
    note_bridge(call, cells, [Step(call.destination_number, cells["context"])])
    return call
