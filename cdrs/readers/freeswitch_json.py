"""FreeSWITCH's mod_json_cdr. mod_xml_cdr's records are brought into the same shape and end here too."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any
from urllib.parse import unquote

from billing_portal.tables import DAY_FIRST, normalise_header, shown
from cdrs.legs.channels import is_full_number
from cdrs.readers import values
from cdrs.readers.freeswitch_bridges import Step, dialled_outside, note_bridge
from cdrs.readers.freeswitch_leg import B_LEG, leg_to_call
from cdrs.readers.json_records import Record, is_json, read_json_records, scalar
from cdrs.readers.layout import Named
from cdrs.readers.parts import Part
from cdrs.readers.reading import Reading
from cdrs.readers.timestamps import parse_timestamp
from cdrs.readers.values import Unreadable
from cdrs.record import MAX_NUMBER_LENGTH, OUTBOUND, CallRecord, Row, SkippedRow

LOOPBACK_LEG = "loopback leg of another call"

_MARKS = re.compile(r'"(core-uuid|channel_data|variables|callflow|callStats)"')
_PROFILE_FIELDS = ("caller_id_name", "caller_id_number", "destination_number", "context", "network_addr")
_key = lru_cache(maxsize=2048)(normalise_header)


def is_freeswitch_json(part: Part) -> bool:
    return is_json(part) and bool(_MARKS.search(part.opening))


def read_freeswitch_json(part: Part, reading: Reading) -> Iterator[Row]:
    return read_json_records(part, record_to_row)


def record_to_row(record: Record) -> Row:
    variables = _first(record.get("variables"))
    if not variables:
        raise Unreadable("This is not a FreeSWITCH call record: it has no variables.")
    leg = Named(str, {_key(name[:200]): scalar(unquote(scalar(value))) for name, value in variables.items()})
    # Each transfer puts a new entry in front, so the first says where the call ended and the last how it began.
    flows = _each(record.get("callflow")) or [{}]
    profile = _first(flows[0].get("caller_profile"))
    was_originated = leg["originatingleguuid"] or _first(flows[-1].get("caller_profile")).get("originator")
    leg.update({_key(name): value for name in _PROFILE_FIELDS if (value := scalar(profile.get(name)))})
    steps = [_step(flow) for flow in reversed(flows)]
    is_callee = bool(was_originated) and leg["direction"] != "inbound"
    # Once a callee is transferred, its caller's record ends and only its own tells of the rest.
    # So too where the switch itself rang an outside number, and then sent it to a phone.
    was_dialled = is_callee or (leg["direction"] == OUTBOUND and len(steps) > 1)
    own_gateway = leg["sipgatewayname"] if was_dialled and is_full_number(steps[0].destination) else ""
    if is_callee and not (len(steps) > 1 and (own_gateway or dialled_outside(leg))):
        return SkippedRow(0, B_LEG)
    if _is_inner_loopback(profile):
        return SkippedRow(0, LOOPBACK_LEG)

    if not leg["destinationnumber"] and not profile:
        raise Unreadable("The record has no callflow, so its destination is not known.")
    leg["carrieraddress"] = scalar(_far_profile(profile).get("network_addr"))
    audio = _first(_first(_first(record.get("callStats")).get("audio")).get("inbound"))
    leg["rtpaudioinmos"] = leg["rtpaudioinmos"] or scalar(audio.get("mos"))

    times = _first(flows[-1].get("times"))
    progress = min(
        filter(None, (_microseconds(times, "progress_time"), _microseconds(times, "progress_media_time"))), default=0
    )
    created = _microseconds(times, "created_time")
    pdd = values.measurement(f"{Decimal(progress - created) / 10**6:f}", below=1000) if created and progress else None
    if pdd is not None and (progress_at := _epoch(str(progress), "progress_time")):
        leg["progressat"] = progress_at.isoformat()

    dialled_at = _epoch(leg["startepoch"], "start_epoch")
    if dialled_at is None:
        raise Unreadable("The record has no start_epoch.")
    call = leg_to_call(
        leg, dialled_at, _epoch(leg["answerepoch"], "answer_epoch"), _epoch(leg["endepoch"], "end_epoch")
    )
    call.pdd = pdd
    if is_callee:
        _leave_out_what_its_caller_shows(call, steps[1].began)
    note_bridge(call, leg, steps, own_gateway=own_gateway)
    return call


def _leave_out_what_its_caller_shows(call: CallRecord, transferred: int) -> None:
    before = transferred - int(call.started_at.timestamp())
    if 0 < before <= call.duration_seconds:
        call.started_at += timedelta(seconds=before)
        call.duration_seconds -= before
    call.ring_seconds, call.direction, call.pdd = 0, OUTBOUND, None


def _step(flow: Record) -> Step:
    profile, times = _first(flow.get("caller_profile")), _first(flow.get("times"))
    far_profile = _far_profile(profile)
    return Step(
        scalar(profile.get("destination_number")).strip()[:MAX_NUMBER_LENGTH],
        scalar(profile.get("context")),
        _microseconds(times, "profile_created_time") // 10**6,
        _microseconds(times, "bridged_time") // 10**6,
        scalar(far_profile.get("uuid")),
        scalar(far_profile.get("destination_number")),
    )


def _far_profile(profile: Record) -> Record:
    far_end = _first(profile.get("originatee"))
    return _first(far_end.get("originatee_caller_profiles") or far_end.get("originatee_caller_profile"))


def _is_inner_loopback(profile: Record) -> bool:
    """The half of a loopback that runs the dialplan is inbound and has no originator, just like a new call.

    Only the profile's channel name is proof: a loopback that bows out copies its variables to the real channel.
    """
    channel = scalar(profile.get("chan_name"))
    return channel.startswith("loopback/") and channel.endswith("-b")


def _each(value: Any) -> list[Record]:
    return [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, dict)]


def _first(value: Any) -> Record:
    return next(iter(_each(value)), {})


def _microseconds(times: Record, name: str) -> int:
    value = scalar(times.get(name))
    return int(value) if value.isdecimal() and len(value) == 16 else 0


def _epoch(value: str, name: str) -> datetime | None:
    if value in ("", "0"):
        return None
    moment = parse_timestamp(value, name, lambda _: DAY_FIRST) if value.isdecimal() else None
    if moment is None or moment.tzinfo is None:
        raise Unreadable(f"The {name} {shown(value)} is not a count of seconds since 1970.")
    return moment
