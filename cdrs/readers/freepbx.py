"""FreePBX's CDR export, and any other copy of Asterisk's `cdr` table. Columns are matched by name."""

from collections.abc import Iterator
from operator import itemgetter

from cdrs.causes import is_known_disposition, normalise_disposition
from cdrs.legs.channels import Channels
from cdrs.readers import asterisk, values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import Twins
from cdrs.readers.layout import Header, Named, data_lines, find_header, most_rows, read_named_rows, require_header
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.timestamps import looks_like_timestamp
from cdrs.record import CallRecord, Row

_DEFAULT_RESULT_LIMIT = 100
_TABLE_ORDER = (
    *("calldate", "clid", "src", "dst", "dcontext", "channel", "dstchannel", "lastapp", "lastdata", "duration"),
    *("billsec", "disposition", "amaflags", "accountcode", "uniqueid", "userfield", "did", "cnum", "cnam"),
    *("outboundcnum", "outboundcnam", "dstcnam", "recordingfile", "linkedid", "peeraccount", "sequence"),
)
_CDR_CSV_ORDER = (
    *("accountcode", "src", "dst", "dcontext", "clid", "channel", "dstchannel", "lastapp", "lastdata", "start"),
    *("answer", "end", "duration", "billsec", "disposition", "amaflags", "uniqueid", "userfield", "peeraccount"),
    *("linkedid", "sequence"),
)
_cdr_csv_cells = itemgetter(*_CDR_CSV_ORDER)


def is_freepbx(part: Part) -> bool:
    return _header(part) is not None


def read_freepbx(part: Part, reading: Reading) -> Iterator[Row]:
    header = require_header(part, _header(part), "a FreePBX export")
    clock = reading.clock(part)
    sample = (Named(str, zip(header.keys, map(str.strip, cells), strict=False)) for _, cells, _ in part.head)
    asterisk.check_uniqueids(map(_in_cdr_csv_order, sample), clock, reading)
    rows, twins = 0, Twins()
    for row in read_named_rows(data_lines(part, header), header, lambda cells: _to_call(cells, clock, twins)):
        rows += 1
        yield row
    if rows == _DEFAULT_RESULT_LIMIT and not reading.options.is_fetched:
        reading.warn(
            f"{part.name} has exactly {rows} rows, which is FreePBX's default result limit, so calls may be missing. "
            "Raise the limit on the CDR Reports page and export again."
        )


def _header(part: Part) -> Header | None:
    if header := find_header(part, {"calldate", "start"}, {"dst"}, {"billsec"}, {"disposition"}):
        return header
    return Header(0, _TABLE_ORDER) if most_rows(part, _is_in_table_order) else None


def _is_in_table_order(cells: list[str]) -> bool:
    return (
        len(cells) >= 14 and is_known_disposition(normalise_disposition(cells[11])) and looks_like_timestamp(cells[0])
    )


def _in_cdr_csv_order(cells: Named) -> list[str]:
    cells["start"] = cells["start"] or cells["calldate"]
    cells["duration"] = cells["duration"] or cells["billsec"]
    ordered = _cdr_csv_cells(cells)
    if not values.SPELLED_NULLS.isdisjoint(ordered):
        return ["" if values.is_blank(cell) else cell for cell in ordered]
    return list(ordered)


def _to_call(cells: Named, clock: Clock, twins: Twins) -> CallRecord:
    has_ring_time = bool(cells["duration"])
    call = asterisk.to_call(_in_cdr_csv_order(cells), clock, twins)
    if not has_ring_time:
        call.ring_seconds = None
    # On an outgoing call src is the trunk's caller ID, and the extension is in cnum.
    if cells["outboundcnum"] or (cells["cnum"] != cells["src"] and not cells["did"]):
        call.extension_number = values.caller_number(cells["cnum"]) or None
    did = "" if values.is_blank(cells["did"]) else values.caller_number(cells["did"])
    if call.channels and (did or call.extension_number):
        call.channels = Channels.unpack(call.channels)._replace(did=did, extension=call.extension_number or "").packed()
    return call
