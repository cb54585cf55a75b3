"""Kamailio's `acc` table (a row for each SIP transaction) and `acc_cdrs` table (a row for each call)."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers, Question
from billing_portal.tables import shown
from cdrs.causes import cause_for_sip_code
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import derived_id, switch_id
from cdrs.readers.layout import (
    CutOff,
    Header,
    Named,
    data_lines,
    find_header,
    placed,
    read_named_rows,
    refuse,
    require_header,
)
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.scratch import scratch_database
from cdrs.readers.values import Unreadable
from cdrs.record import ANSWERED, FAILED, NO_ANSWER, CallRecord, RefusedRow, Row, SkippedRow

_CALLER_COLUMNS = ("srcuser", "srcusername", "fromuser", "caller", "src")
_DESTINATION_COLUMNS = ("dstuser", "dstusername", "dstouser", "touser", "callee", "dst")
_AUTHENTICATION_CHALLENGES = (401, 407)


def is_acc(part: Part) -> bool:
    return _acc_header(part) is not None


def is_acc_cdrs(part: Part) -> bool:
    header = _acc_cdrs_header(part)
    return header is not None and (len(header.keys) == 4 or any(key in header.keys for key in _DESTINATION_COLUMNS))


def _acc_header(part: Part) -> Header | None:
    return find_header(part, {"method"}, {"fromtag"}, {"totag"}, {"callid"}, {"sipcode"}, {"time"})


def _acc_cdrs_header(part: Part) -> Header | None:
    return find_header(part, {"id"}, {"starttime"}, {"endtime"}, {"duration"})


def _require_numbers(part: Part, header: Header, parameter: str) -> None:
    if not any(key in header.keys for key in _DESTINATION_COLUMNS):
        raise Refusal(
            f"{part.name} has no column for the called number. Add src_user and dst_user to the acc module's "
            f"{parameter}, or name the columns that hold the numbers dst_user and src_user."
        )


@dataclass(frozen=True)
class _Transaction:
    line: int
    raw: str
    cells: Named
    method: str
    sip_code: int


def read_acc(part: Part, reading: Reading) -> Iterator[Row]:
    """An export may be in any order, so its rows are sorted by dialog first. They come out dialog by dialog."""
    header = require_header(part, _acc_header(part), "Kamailio's acc table")
    _require_numbers(part, header, "db_extra")
    clock = reading.clock(part)
    with scratch_database() as database:
        database.execute("CREATE TABLE acc (dialog, time, line, raw, cells, sip_code)")
        for number, cells, raw in data_lines(part, header):
            try:
                if header.is_cut_off(cells, raw):
                    raise CutOff
                named = header.name(cells)
                time = clock.instant(named["time"], "time").timestamp()
                entry = (_dialog_id(named), time, number, raw, json.dumps(named), _sip_code(named))
            except Unreadable as problem:
                yield refuse(number, cells, raw, problem)
            else:
                database.execute("INSERT INTO acc VALUES (?, ?, ?, ?, ?, ?)", entry)
        entries = database.execute(
            "SELECT dialog, line, raw, cells, sip_code FROM acc "
            "ORDER BY min(line) OVER (PARTITION BY dialog), time, line"
        )
        for dialog, group in groupby(entries, key=lambda entry: entry[0]):
            yield from _read_dialog(dialog, [_transaction(*entry[1:]) for entry in group], clock)


def _transaction(line: int, raw: str, cells: str, sip_code: int) -> _Transaction:
    named = Named(str, json.loads(cells))
    return _Transaction(line, raw, named, named["method"].upper(), sip_code)


def _dialog_id(cells: Named) -> str:
    """A BYE from the callee has the two tags the other way round."""
    call_id = switch_id(cells["callid"], "callid")
    return derived_id(call_id, [call_id, *sorted((cells["fromtag"], cells["totag"]))])


def _sip_code(cells: Named) -> int:
    sip_code = values.code(cells["sipcode"], below=700)
    if sip_code is None and cells["method"].upper() == "INVITE":
        raise Unreadable(f"The sip_code {shown(cells['sipcode'])} cannot be read. Write it like 200.")
    return sip_code or 0


def _read_dialog(dialog: str, transactions: list[_Transaction], clock: Clock) -> Iterator[Row]:
    invites = [each for each in transactions if each.method == "INVITE"]
    bye = next((each for each in transactions if each.method == "BYE"), None)
    answer = next((each for each in invites if 200 <= each.sip_code < 300), None)
    failures = [each for each in invites if each.sip_code >= 300 and each.sip_code not in _AUTHENTICATION_CHALLENGES]
    # A failed INVITE in a dialog that has a BYE was a re-INVITE: the call itself began before this file.
    main = answer or bye or next(iter(failures), None)
    for each in transactions:
        if each is not main:
            yield SkippedRow(each.line, _skipping_rule(each))
        elif each is bye or (each is answer and bye is None):
            missing = "This BYE's INVITE is not in the file." if each is bye else "This call has no BYE yet."
            reason = f"{missing} Import an export that holds both ends of the call."
            yield placed(RefusedRow(0, reason, "", unfinished=True), each.line, each.raw)
        else:
            try:
                yield placed(_dialog_to_call(dialog, each, bye, clock), each.line, each.raw)
            except Unreadable as problem:
                yield refuse(each.line, (), each.raw, problem)


def _skipping_rule(transaction: _Transaction) -> str:
    if transaction.method != "INVITE":
        return "BYE of a call" if transaction.method == "BYE" else "SIP request that starts no call"
    if transaction.sip_code in _AUTHENTICATION_CHALLENGES:
        return "authentication challenge"
    return "provisional reply" if transaction.sip_code < 200 else "re-INVITE within a call"


def _dialog_to_call(dialog: str, invite: _Transaction, bye: _Transaction | None, clock: Clock) -> CallRecord:
    started_at, _, ended_at = clock.call_times(invite.cells["time"], "", bye.cells["time"] if bye else "", None)
    talk = int((ended_at - started_at).total_seconds()) if ended_at else 0
    if not 0 <= talk <= values.MAX_SECONDS:
        raise Unreadable("The BYE comes before its INVITE, or over a year after it. Check the time zone and the clock.")
    call = _to_call(dialog, invite.cells, started_at, talk, ended_at)
    if bye:
        call.disposition = ANSWERED
        source = "Caller" if bye.cells["fromtag"] == invite.cells["fromtag"] else "Callee"
        extra = values.details(hangup_source=source)
    else:
        cause = cause_for_sip_code(invite.sip_code)
        call.disposition = cause.disposition if cause else FAILED
        call.hangup_cause, call.q850_cause = (cause.name, cause.q850) if cause else (None, None)
        extra = values.details(failure_code=str(invite.sip_code), failure_reason=invite.cells["sipreason"])
    call.details = (call.details or {}) | (extra or {})
    return call


def read_acc_cdrs(part: Part, reading: Reading) -> Iterator[Row]:
    header = require_header(part, _acc_cdrs_header(part), "Kamailio's acc_cdrs table")
    _require_numbers(part, header, "cdr_extra")
    _require_talk_time(part, reading)
    clock = reading.clock(part)

    def convert(cells: Named) -> Row:
        talk = values.seconds(cells["duration"], "duration")
        started_at, _, ended_at = clock.call_times(cells["starttime"], "", cells["endtime"], talk)
        row_id = cells["id"].removesuffix(".0")  # as data tools write whole numbers
        if values.is_blank(cells["callid"]):
            start = clock.as_written(cells["starttime"], "start time")
            uuid = derived_id(start.replace(" ", "T"), [row_id, start, str(talk), *_numbers(cells)])
        else:
            uuid = switch_id(cells["callid"], "callid")
            # A failed attempt, such as a challenge or a first trunk, has the Call-ID of the call that follows it.
            uuid = uuid if talk else derived_id(uuid, [uuid, row_id])
        return _to_call(uuid, cells, started_at, talk, ended_at)

    return read_named_rows(data_lines(part, header), header, convert)


def _require_talk_time(part: Part, reading: Reading) -> None:
    if reading.options.duration_includes_ringing is None:
        text = (
            f"Does the duration in {part.name} include ringing? In Kamailio's acc_cdrs it does, unless "
            "cdr_start_on_confirmed is 1."
        )
        choices = (("no", "No, it is talk time"), ("yes", "Yes, it includes ringing"))
        raise NeedsAnswers([Question("duration_includes_ringing", text, choices)])
    if reading.options.duration_includes_ringing:
        raise Refusal(
            f"{part.name} has no answer time, so ringing cannot be taken off its durations. Import the acc table "
            "instead, or set cdr_start_on_confirmed to 1."
        )


def _numbers(cells: Named) -> tuple[str, str]:
    caller, destination = (
        next((cells[key] for key in keys if not values.is_blank(cells[key])), "")
        for keys in (_CALLER_COLUMNS, _DESTINATION_COLUMNS)
    )
    return values.caller_number(caller), values.destination_number(destination)


def _to_call(uuid: str, cells: Named, started_at: datetime, talk: int, ended_at: datetime | None) -> CallRecord:
    caller, destination = _numbers(cells)
    if talk and not destination:
        raise Unreadable("The called number is empty. Check what the acc module stores in dst_user.")
    return CallRecord(
        uuid=uuid,
        caller_number=caller,
        destination_number=destination,
        started_at=started_at,
        duration_seconds=talk,
        disposition=ANSWERED if talk else NO_ANSWER,
        ended_at=ended_at,
        account_code=values.text(cells["accountcode"]),
        trunk=values.text(cells["dstdomain"]),
        details=values.details(domain=cells["srcdomain"], network_address=cells["srcip"], sip_call_id=cells["callid"]),
    )
