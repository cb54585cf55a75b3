"""Last month's files from a customer's switches, with rows that this release reads otherwise than the old one."""

import csv
import json
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from io import StringIO
from pathlib import Path

NUMBER, MOBILE = "+14085550199", "+14085550198"
LARGE_FILE_CALLS = 12_000  # over one batch, and 90 seconds each
_FIRST = (datetime.now(UTC).replace(day=1) - timedelta(days=1)).replace(
    day=2, hour=9, minute=0, second=0, microsecond=0
)


def write_call_files(folder: Path) -> None:
    """Those in `imported` are imported in full, and the others are left as work in hand."""
    tables = {
        "imported/Master.csv": _table(_month_of_asterisk(), quoting=csv.QUOTE_NONNUMERIC),
        "imported/freepbx.csv": _freepbx(_month_of_asterisk(seconds=2_000)),
        "imported/freeswitch.csv": _table(_freeswitch(), quoting=csv.QUOTE_ALL),
        "imported/freeswitch.cdr.json": _freeswitch_json(),
        "imported/fusionpbx.csv": _table(_fusionpbx()),
        "imported/3cx-cdroutput.csv": _table(_cdroutput()),
        "imported/kamailio.csv": _table(_kamailio()),
        "imported/twilio.csv": _table(_twilio()),
        "imported/carrier.csv": _table([("When", "To", "Secs"), (_at(40_000), NUMBER, 61), (_at(40_100), "311", 20)]),
        "large.csv": _table(_asterisk(50_000 + 100 * n) for n in range(LARGE_FILE_CALLS)),
        "undone.csv": _table([_asterisk(45_000)]),
        "unmapped.csv": _table([("Call time", "Called number", "Duration", "Note"), (_at(46_000), NUMBER, 90, "")]),
    }
    (folder / "imported").mkdir(parents=True)
    for name, text in tables.items():
        (folder / name).write_text(text, encoding="utf-8")


def _at(seconds: int) -> str:
    return f"{_FIRST + timedelta(seconds=seconds):%Y-%m-%d %H:%M:%S}"


def _epoch(seconds: int) -> int:
    return int(_FIRST.timestamp()) + seconds


def _table(rows: Iterable[Iterable[object]], **dialect: int) -> str:
    text = StringIO()
    csv.writer(text, lineterminator="\n", **dialect).writerows(rows)
    return text.getvalue()


def _asterisk(start: int, to: str = NUMBER, *, caller="310", channel="", far="", talk=90, ring=10) -> list[object]:
    channel, far = channel or f"PJSIP/310-{start:08x}", far or f"PJSIP/main-{start + 1:08x}"
    times = (_at(start), _at(start + ring) if talk else "", _at(start + ring + talk), ring + talk, talk)
    ending = ("ANSWERED" if talk else "NO ANSWER", "DOCUMENTATION", f"{_epoch(start)}.{start}", "")
    return ["", caller, to, "office", f'"Zoë" <{caller}>', channel, far, "Dial", f"PJSIP/{to}@main", *times, *ending]


def _month_of_asterisk(seconds: int = 0) -> Iterable[list[object]]:
    for day in range(26):
        start = seconds + day * 86_400
        local, outside = f"Local/{NUMBER}@office-{start:08x}", f"PJSIP/main-{start + 500:08x}"
        yield _asterisk(start)
        yield _asterisk(start + 100, talk=0)
        # A Local pair, a forward from outside, and a transfer.
        yield _asterisk(start + 200, far=f"{local};1")
        yield _asterisk(start + 201, channel=f"{local};2", ring=9)
        yield _asterisk(start + 400, MOBILE, caller="+12025550101", channel=f"PJSIP/main-{start + 400:08x}")
        yield _asterisk(start + 600, far=outside)
        yield _asterisk(start + 700, "311", caller=NUMBER, channel=outside, far=f"PJSIP/311-{start:08x}", ring=0)
        for place, to in enumerate(("118118", "sip:sales@example.com", "+61255501234", f"1010288{NUMBER[1:]}")):
            yield _asterisk(start + 900 + 100 * place, to)


def _freepbx(rows: Iterable[list[object]]) -> str:
    header = "calldate,clid,src,dst,dcontext,channel,dstchannel,lastapp,lastdata,duration,billsec,disposition,amaflags"
    exported = ([row[9], row[4], *row[1:4], *row[5:9], *row[12:15], 3, row[0], *row[16:18]] for row in rows)
    return f"{header},accountcode,uniqueid,userfield\n{_table(exported)}"


def _freeswitch() -> Iterable[tuple[object, ...]]:
    call = ("Stores", "310", NUMBER, "default", _at(10_000), _at(10_010), _at(10_060), 60, 50, "NORMAL_CLEARING")
    yield (*call, "csv-b", "", "", "PCMA", "PCMA")
    yield (*call, "csv-a", "csv-b", "", "PCMA", "PCMA")


def _freeswitch_json() -> str:
    times = {"start_epoch": _epoch(11_000), "answer_epoch": _epoch(11_010), "end_epoch": _epoch(11_060)}
    variables = {"uuid": "json-a", "direction": "inbound", "billsec": 50, "hangup_cause": "NORMAL_CLEARING", **times}
    profile = {"caller_id_number": "310", "destination_number": NUMBER}
    variables = {name: str(value) for name, value in variables.items()}
    return json.dumps({"variables": variables, "callflow": [{"caller_profile": profile}]})


def _fusionpbx() -> Iterable[Iterable[object]]:
    yield (
        *("xml_cdr_uuid", "domain_name", "direction", "caller_id_number", "destination_number", "start_epoch"),
        *("start_stamp", "answer_stamp", "duration", "billsec", "leg", "originating_leg_uuid", "hangup_cause"),
    )
    for uuid, direction, caller, to, start, leg, origin in (
        ("out-a", "outbound", "310", NUMBER, 12_000, "a", ""),
        ("out-b", "outbound", "310", NUMBER, 12_001, "b", "out-a"),
        ("group-a", "inbound", "+12025550101", "600", 13_000, "a", ""),
        ("group-b", "outbound", "+12025550101", MOBILE, 13_005, "b", "group-a"),
    ):
        times = (_epoch(start), f"{_at(start)}+00", f"{_at(start + 10)}+00", 100, 90)
        yield (uuid, "pbx.example.com", direction, caller, to, *times, leg, origin, "NORMAL_CLEARING")


def _cdroutput() -> Iterable[Iterable[object]]:
    yield (
        *("cdr_id", "call_history_id", "source_participant_id", "source_entity_type", "source_dn_number"),
        *("source_participant_phone_number", "destination_participant_id", "destination_entity_type"),
        *("destination_dn_number", "destination_participant_phone_number", "cdr_started_at", "cdr_answered_at"),
        *("cdr_ended_at", "continued_in_cdr_id", "termination_reason", "duration"),
    )
    times = (f"{_at(14_000 + seconds)}+00" for seconds in (0, 10, 100))
    parties = ("desk", "extension", "310", "", "line", "external_line", "10001", NUMBER)
    yield ("step-1", "call-1", *parties, *times, "", "src_participant_terminated", 90)


def _kamailio() -> Iterable[Iterable[object]]:
    yield ("id", "method", "from_tag", "to_tag", "callid", "sip_code", "sip_reason", "time", "src_user", "dst_user")
    yield (1, "INVITE", "a", "b", "one", 200, "OK", _at(15_000), "310", NUMBER)
    yield (2, "INVITE", "c", "d", "two", 486, "Busy Here", _at(15_030), "311", MOBILE)
    yield (3, "BYE", "b", "a", "one", 200, "OK", _at(15_125), NUMBER, "310")


def _twilio() -> Iterable[Iterable[object]]:
    yield ("Call Sid", "From", "To", "Status", "Start Time", "Duration", "Direction")
    yield ("CA1", "+12025550101", NUMBER, "completed", f"{_at(16_000)}Z", 61, "outbound-dial")
    yield ("CA2", "+12025550101", "client:stores", "completed", f"{_at(16_100)}Z", 30, "outbound-dial")
