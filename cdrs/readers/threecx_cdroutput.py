"""The `cdroutput` table of 3CX version 20: a row for each step of a call, from one participant to another.

A participant keeps its id through menus, queues and transfers. So each one on an outside line is one call, as its
carrier sees it: from the first step in which it was answered to its last. A flow with no such participant is internal.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import groupby
from math import ceil

from cdrs.legs.channels import is_full_number
from cdrs.readers import values
from cdrs.readers.clock import Clock
from cdrs.readers.identity import switch_id
from cdrs.readers.layout import CutOff, Header, Named, data_lines, find_header, placed, refuse, require_header
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.scratch import scratch_database
from cdrs.readers.timestamps import is_no_time
from cdrs.readers.values import Unreadable
from cdrs.record import (
    ANSWERED,
    BUSY,
    CANCEL,
    FAILED,
    INBOUND,
    LEFT_BY_TRUNK,
    MAX_RAW_LENGTH,
    NO_ANSWER,
    OUTBOUND,
    STAYED_INSIDE,
    CallRecord,
    RefusedRow,
    Row,
    SkippedRow,
)

STEP = "step of another row's call"

_NEEDED = (
    *("cdrid", "callhistoryid", "cdrstartedat", "cdransweredat", "cdrendedat", "sourceparticipantid"),
    *("destinationparticipantid", "sourceentitytype", "destinationentitytype", "destinationparticipantphonenumber"),
)
_FRACTION = re.compile(r":\d\d\.([0-9]{1,6})")
_SOURCE, _DESTINATION = "source", "destination"
_OTHER = {_SOURCE: _DESTINATION, _DESTINATION: _SOURCE}
_NOT_ENDED = "This call goes on in a row that is not there yet. Import an export that holds all its rows."
_UNANSWERED = (("busy", BUSY), ("no_answer", NO_ANSWER), ("timeout", NO_ANSWER), ("cancel", CANCEL), ("reject", FAILED))


@dataclass(frozen=True)
class _Step:
    line: int
    raw: str
    cells: Named
    started_at: datetime
    answered_at: datetime | None
    ended_at: datetime | None

    def of(self, role: str, key: str) -> str:
        return self.cells[role + key]

    def number(self, role: str) -> str:
        keys = ("participantphonenumber",) if self.is_outside(role) else ("dnnumber", "participantphonenumber")
        return next(filter(None, (self.of(role, key) for key in keys)), "")

    def is_outside(self, role: str) -> bool:
        """A bridge leads to another 3CX, which has its own record of any call to a carrier."""
        return self.of(role, "entitytype").lower() == "external_line" and self.of(role, "dntype") != "bridge"


_Presence = list[tuple[_Step, str]]  # the steps of one participant, each with its role in it


def is_cdroutput(part: Part) -> bool:
    return _header(part) is not None


def read_cdroutput(part: Part, reading: Reading) -> Iterator[Row]:
    """An export may be in any order, so its rows are sorted by flow first."""
    header = require_header(part, _header(part), "3CX's cdroutput table")
    clock = reading.clock(part, usual_zone="UTC")
    with scratch_database() as database:
        database.execute("CREATE TABLE step (flow, line, raw, cells)")
        for number, texts, raw in data_lines(part, header):
            try:
                if header.is_cut_off(texts, raw):
                    raise CutOff
                cells = Named(str, {key: cell for key, cell in header.name(texts).items() if not values.is_blank(cell)})
                flow = cells["maincallhistoryid"] or switch_id(cells["callhistoryid"], "call_history_id")
                _step(number, raw, cells, clock)
            except Unreadable as problem:
                yield refuse(number, texts, raw, problem)
            else:
                entry = (flow, number, raw.rstrip("\r\n")[:MAX_RAW_LENGTH], json.dumps(cells))
                database.execute("INSERT INTO step VALUES (?, ?, ?, ?)", entry)
        entries = database.execute("SELECT * FROM step ORDER BY min(line) OVER (PARTITION BY flow), line")
        for _, flow_entries in groupby(entries, key=lambda entry: entry[0]):
            steps = [_step(line, raw, Named(str, json.loads(cells)), clock) for _, line, raw, cells in flow_entries]
            yield from _read_flow(sorted(steps, key=lambda step: (step.started_at, step.cells["cdrid"])))


def _header(part: Part) -> Header | None:
    return find_header(part, *({key} for key in _NEEDED))


def _step(line: int, raw: str, cells: Named, clock: Clock) -> _Step:
    answered_at, ended_at = (
        None if is_no_time(cells[key]) else _exact(cells[key], name, clock)
        for key, name in (("cdransweredat", "answer time"), ("cdrendedat", "end time"))
    )
    return _Step(line, raw, cells, _exact(cells["cdrstartedat"], "start time", clock), answered_at, ended_at)


def _exact(time: str, name: str, clock: Clock) -> datetime:
    """With its fraction of a second, as nothing but these times gives the talk time."""
    fraction = _FRACTION.search(time)
    return clock.instant(time, name) + timedelta(microseconds=int(fraction[1].ljust(6, "0")) if fraction else 0)


def _read_flow(steps: list[_Step]) -> Iterator[Row]:
    ids = {"", *(step.cells["cdrid"] for step in steps)}
    if any(step.ended_at is None or step.cells["continuedincdrid"] not in ids for step in steps):
        yield from (RefusedRow(step.line, _NOT_ENDED, step.raw, unfinished=True) for step in steps)
        return
    outside: dict[str, _Presence] = {}
    for step in steps:
        for role in filter(step.is_outside, _OTHER):
            outside.setdefault(step.of(role, "participantid") or step.cells["cdrid"] + role, []).append((step, role))
    used = set()
    for uuid, presence in outside.items() or [(steps[0].cells["callhistoryid"], [(step, _SOURCE) for step in steps])]:
        # One row can be two calls, as when a call from outside is forwarded at once.
        step = next((step for step, _ in presence if step.line not in used), presence[0][0])
        used.add(step.line)
        try:
            yield placed(_to_call(uuid, presence, steps), step.line, step.raw)
        except Unreadable as problem:
            yield RefusedRow(step.line, str(problem), step.raw)
    yield from (SkippedRow(step.line, STEP) for step in steps if step.line not in used)


def _to_call(uuid: str, presence: _Presence, flow: list[_Step]) -> CallRecord:
    (first, role), last = presence[0], presence[-1][0]
    answered_at = min((step.answered_at for step, _ in presence if step.answered_at), default=None)
    ended_at = max(step.ended_at or step.started_at for step, _ in presence)
    talk = ceil((ended_at - answered_at).total_seconds()) if answered_at else 0
    if not 0 <= talk <= values.MAX_SECONDS:
        raise Unreadable("The call ends before it is answered, or over a year after. Correct its times.")
    reason = f"{last.cells['terminationreasondetails']} {last.cells['terminationreason']}".strip()
    call = CallRecord(
        uuid=switch_id(uuid, "call_history_id"),
        caller_number=values.caller_number(first.number(_SOURCE)),
        destination_number=values.destination_number(first.number(_DESTINATION)),
        started_at=(answered_at or first.started_at).replace(microsecond=0),
        duration_seconds=talk,
        disposition=ANSWERED if answered_at else next((it for word, it in _UNANSWERED if word in reason), NO_ANSWER),
        ended_at=ended_at.replace(microsecond=0),
        ring_seconds=values.ring_between(first.started_at, answered_at or ended_at),
    )
    # The participants inside, the nearest first. One of them says whose call it is.
    inside = [(step, _OTHER[own]) for step, own in presence] if first.is_outside(role) else presence
    inside = [*inside, *((step, each) for step in flow for each in _OTHER)]
    extension = next(((step, each) for step, each in inside if step.of(each, "entitytype") == "extension"), None)
    if extension:
        call.extension_number = values.caller_number(extension[0].number(extension[1])) or None
    step, own = extension or (first, role)
    call.details = values.details(
        caller_name=first.of(_SOURCE, "participantname"),
        context=step.of(own, "participantgroupname"),  # the department, which is a company where 3CX has several
        hangup_cause_name=reason,
    )
    _note_route(call, first, role)
    return call


def _note_route(call: CallRecord, first: _Step, role: str) -> None:
    trunk = values.text(first.of(role, "dnnumber"))
    if not first.is_outside(role):
        # An export that lacks the trunk's row must not make a call to the outside free.
        call.route = call.route if is_full_number(call.destination_number) else STAYED_INSIDE
    elif role == _DESTINATION and first.of(role, "participantisincoming").lower() not in ("t", "true", "1"):
        call.direction, call.route, call.trunk = OUTBOUND, LEFT_BY_TRUNK, trunk
    elif role == _SOURCE and first.of(role, "participantisincoming").lower() in ("f", "false", "0"):
        # The switch rang it, as for a callback, and then put it through.
        call.direction, call.route, call.trunk = OUTBOUND, LEFT_BY_TRUNK, trunk
        call.caller_number, call.destination_number = call.extension_number or "", call.caller_number
    else:
        call.direction, call.incoming_trunk = INBOUND, trunk
        call.caller_number = values.caller_number(first.number(role))
        call.destination_number = values.destination_number(
            first.of(role, "participanttrunkdid") or first.of(_OTHER[role], "dnnumber")
        )
