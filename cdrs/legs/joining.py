"""Turns a group of rows into calls. Nothing here reads or writes the database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import NamedTuple

from cdrs.legs.channels import is_extension_number, is_full_number, is_same_number, other_half
from cdrs.legs.crossings import UNKNOWN_NUMBER, Crossing, crossings_of, hides_what_it_dialled
from cdrs.legs.leg import INBOUND_SUFFIX, OUTBOUND_SUFFIX, ROUNDING, Leg
from cdrs.legs.linking import Group
from cdrs.legs.talk import Talk, talk_in
from cdrs.legs.written import keep_as_written
from cdrs.record import ANSWERED, BUSY, INBOUND, OUTBOUND, STAYED_INSIDE, UNKNOWN_ROUTE, CallRecord

_ANSWERED_EARLY = (
    "On some outgoing calls the switch had answered the caller before it dialled, so their time may include ringing "
    "that the carrier does not bill. No file can tell; the dialplan in deploy/asterisk can."
)
_NOT_CONFIRMED = (
    "Some outgoing calls that ask the callee to confirm are marked busy. The carrier bills those that were picked up, "
    "and the rows do not show which; the dialplan in deploy/asterisk does."
)
_NO_NUMBER = (
    "Some calls left by a trunk to a number that their rows do not show. They wait in the inbox, and are priced if a "
    "missing row is imported."
)
_PARTLY_BILLED = "Some rows continue calls that were billed row by row. Only the time that is new was billed."


@dataclass
class Findings:
    """What joining has to tell the operator. Both keep their order."""

    trunks: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)

    def warn(self, warning: str) -> None:
        self.warnings[warning] = None


class Joined(NamedTuple):
    """What to store for a row. A row that is two calls has two of these."""

    leg: Leg
    record: CallRecord


class _Call(NamedTuple):
    crossing: Crossing
    head: Leg  # the row that stands for it
    talk: Talk | None

    @property
    def seconds(self) -> int:
        return self.talk.seconds if self.talk else 0


def join(group: Group, findings: Findings) -> list[Joined]:
    """Each row that is not final, as a call or as a leg of one."""
    final = [leg for leg in group.legs if leg.is_final]
    crossings = crossings_of(group, findings.warn)
    calls = _without_attempts([call for each in crossings if (call := _call_on(each, final))], bool(final))
    for each in crossings:
        line = each.channel.line
        if each.is_sure and line.peer and not (each.direction == INBOUND and line.is_a_number):
            findings.trunks[line.peer] = None
    for call in calls:
        _note_doubts(call, bool(final), findings)
    if any(map(_was_not_confirmed, crossings)):
        findings.warn(_NOT_CONFIRMED)

    joined = list(_call_records(calls)) if calls or final else [_inside_call(group)]
    heads = {leg for leg, _ in joined}
    call_of = {
        leg: record.uuid for call, (_, record) in zip(calls, joined, strict=False) for leg in call.crossing.channel.legs
    }
    main = joined[0].record.uuid if joined else max(final, key=lambda leg: leg.talk).row.uuid
    for leg in group.legs:
        if leg not in heads and not leg.is_final:
            record = leg.row.copy()
            record.leg_of = call_of.get(leg, main)
            is_an_attempt = any(each.direction == OUTBOUND and each.channel.legs[0] is leg for each in crossings)
            record.direction = OUTBOUND if is_an_attempt else leg.given_direction
            joined.append(Joined(leg, record))
    return joined


def _call_on(crossing: Crossing, final: Sequence[Leg]) -> _Call | None:
    legs, is_inbound = crossing.channel.legs, crossing.direction == INBOUND
    if final:
        legs = [leg for leg in legs if not leg.is_final and (is_inbound or not _was_billed(leg, crossing, final))]
        if not any(leg.talk for leg in legs):
            return None
    # A caller who hears a menu has been answered. Where that cannot bear on a price, the row's own word stands.
    switch_answers = is_inbound and (is_full_number(crossing.number) or any(leg.is_answered for leg in legs))
    # So has a callee whom the switch rang first, even if the phone that it rang next was not picked up.
    switch_answers |= not (is_inbound or crossing.channel.was_dialled)
    talk = talk_in(legs, switch_answers=switch_answers)
    if talk and crossing.channel.was_dialled and (before := legs[0].channels.seconds_before).isdecimal():
        skipped = min(talk.seconds, max(0, legs[0].started + int(before) - talk.started))
        talk = talk._replace(started=talk.started + skipped, seconds=talk.seconds - skipped)
    return _Call(crossing, talk.first if talk and is_inbound else legs[0], talk)


def _was_billed(leg: Leg, crossing: Crossing, final: Sequence[Leg]) -> bool:
    return any(
        is_same_number(other.row.destination_number, crossing.number)
        and min(other.ended, leg.ended) - max(other.started, leg.started) >= min(leg.talk, ROUNDING + 1)
        for other in final
        if other.talk
    )


def _without_attempts(calls: list[_Call], has_final_rows: bool) -> list[_Call]:
    """A trunk that was tried in vain is a leg of the call that it was tried for. Inbound calls come first."""
    real = [call for call in calls if call.seconds or call.crossing.direction == INBOUND]
    if real or has_final_rows or not calls:
        return real
    return [max(calls, key=lambda call: (call.talk is not None, call.crossing.is_sure, call.head.order))]


def _call_records(calls: Sequence[_Call]) -> Iterator[Joined]:
    for call in calls:
        crossing, row = call.crossing, call.head.row
        record = _with_talk(call.head, call.talk)
        record.direction, record.route, record.destination_number = crossing.direction, crossing.route, crossing.number
        if crossing.direction == INBOUND and call.head.channels.did:
            record.extension_number = row.destination_number if is_extension_number(row.destination_number) else None
        elif not (crossing.is_sure or crossing.channel.line.is_local or crossing.direction == INBOUND):
            record.direction = call.head.given_direction
        if crossing.direction == INBOUND and "rn=" in call.head.channels.data:
            record.lrn = None
        if crossing.direction == OUTBOUND and not crossing.channel.was_dialled:
            record.trunk = row.incoming_trunk
        sharing = [other for other in calls if other.head is call.head]
        if call is not max(sharing, key=lambda other: other.crossing.number == row.destination_number):
            record.uuid += INBOUND_SUFFIX if crossing.direction == INBOUND else OUTBOUND_SUFFIX
        keep_as_written(record, row)
        yield Joined(call.head, record)


def _inside_call(group: Group) -> Joined:
    """No channel was a trunk's."""
    head = min(group.legs, key=lambda leg: (not leg.talk, leg.line.is_local, leg.order))
    channel = next(each for each in group.channels if each.name == head.channel and head in each.legs)
    record = _with_talk(head, talk_in(channel.legs))
    record.direction = head.given_direction
    # A short number is left to the rates, as a tenant may be charged for a service on the switch itself.
    is_free = is_full_number(record.destination_number) and _shows_no_way_out(head, group)
    record.route = STAYED_INSIDE if is_free else UNKNOWN_ROUTE
    keep_as_written(record, head.row)
    return Joined(head, record)


def _shows_no_way_out(head: Leg, group: Group) -> bool:
    """A call that the switch made itself is in no row's dstchannel, so its channel has to be known as a phone's."""
    if any(map(hides_what_it_dialled, group.legs)) or head.stated_direction == INBOUND:
        return False
    if head.line.is_local:
        return head.channel.endswith("2") or any(each.name == other_half(head.channel) for each in group.channels)
    is_a_phone = head.line.looks_like_an_extension or head.line.peer == head.row.caller_number
    return bool(is_a_phone or head.to_channel or head.switch.trunks)


def _with_talk(head: Leg, talk: Talk | None) -> CallRecord:
    record = head.row.copy()
    if talk and not (head.is_answered and talk == (head, head.started, head.talk, head)):
        record.disposition, record.duration_seconds = ANSWERED, talk.seconds
        record.started_at += timedelta(seconds=talk.started - head.started)
        record.ring_seconds = max(0, talk.started - head.dialled)
        record.ended_at = talk.last.row.ended_at
    return record


def _note_doubts(call: _Call, has_final_rows: bool, findings: Findings) -> None:
    crossing, first = call.crossing, call.crossing.channel.legs[0]
    if not call.seconds:
        return
    if crossing.doubt:
        findings.warn(crossing.doubt)
    if has_final_rows:
        findings.warn(_PARTLY_BILLED)
    if crossing.number == UNKNOWN_NUMBER:
        findings.warn(_NO_NUMBER)
    elif crossing.direction == OUTBOUND and _was_answered_early(first):
        findings.warn(_ANSWERED_EARLY)


def _was_answered_early(leg: Leg) -> bool:
    """The first half of a Local channel runs the dialplan only once it is answered, as in click-to-call."""
    is_first_half = leg.line.is_local and leg.channel.endswith("1")
    return leg.is_answered and leg.line.is_asterisks and (leg.row.ring_seconds == 0 or is_first_half)


def _was_not_confirmed(crossing: Crossing) -> bool:
    first = crossing.channel.legs[0]
    options = first.channels.data.partition(",")[2]
    asks = "confirm" in options.lower() or (first.line.is_local and ("U(" in options or "M(" in options))
    return crossing.direction == OUTBOUND and first.row.disposition == BUSY and first.ring > ROUNDING and asks
