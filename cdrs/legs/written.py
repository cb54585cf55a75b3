"""The row that stands for a whole call takes the call's values, and keeps its own so that it can be told again."""

from datetime import datetime
from typing import Any

from cdrs.legs.channels import Channels, peer_of
from cdrs.record import UNKNOWN_ROUTE, CallRecord
from rating.jurisdictions.rules import lrn_in, routing_number

_TIMES = ("started_at", "ended_at")
_FIELDS = ("destination_number", "disposition", "duration_seconds", "ring_seconds", *_TIMES)


def keep_as_written(call: CallRecord, row: CallRecord) -> None:
    own = {name: value for name in _FIELDS if (value := getattr(row, name)) != getattr(call, name)}
    call.as_written = {
        name: value.isoformat() if isinstance(value, datetime) else value for name, value in own.items()
    } or None


def own_values(kept: dict[str, Any]) -> dict[str, Any]:
    return {name: datetime.fromisoformat(value) if value and name in _TIMES else value for name, value in kept.items()}


def as_written(call: CallRecord) -> CallRecord:
    """The row as its reader gave it."""
    if call.channels is None and call.as_written is None:
        return call
    row = call.copy()
    for name, value in own_values(call.as_written or {}).items():
        setattr(row, name, value)
    row.direction, row.route, row.leg_of, row.as_written = None, UNKNOWN_ROUTE, None, None
    if call.channels:
        channels = Channels.unpack(call.channels)
        row.incoming_trunk, row.trunk = (peer_of(name.rpartition("-")[0]) for name in channels[:2])
        row.extension_number, row.extension_id, row.supplier_id = channels.extension or None, None, None
        row.direction, row.lrn = (
            channels.direction or None,
            row.lrn or routing_number(lrn_in(channels.data.partition(",")[0])),
        )
    return row
