"""Passes over the rows that are a whole call as they stand, which most are. An import asks this of every row.

It must agree with `joining`, which is many times slower.
"""

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from cdrs.legs.channels import SEPARATOR, Channels, Line
from cdrs.legs.joining import Findings
from cdrs.legs.switch import Switch
from cdrs.record import INBOUND, LEFT_BY_TRUNK, CallRecord
from rating.dialling.numbers import SHORT_NUMBER_DIGITS

# A name that more rows than this have is a placeholder, and no one channel.
MOST_ROWS_OF_A_CHANNEL = 2000


class _Shape(Enum):
    """What a row's two peers and its context suggest."""

    OUTGOING = auto()
    OUTGOING_IF_FROM_AN_EXTENSION = auto()
    TO_A_PHONE = auto()
    OTHER = auto()


class OrdinaryRows:
    def __init__(self, switch: Switch, findings: Findings) -> None:
        self._switch, self._findings = switch, findings
        self._shape_of = lru_cache(maxsize=16_384)(self._shape)

    def others_among(self, records: Sequence[CallRecord]) -> list[int]:
        """The places of the rows that need joining. The rest are given their route."""
        shape_of, carriers = self._shape_of, set()
        outgoing, if_from_an_extension, to_a_phone, _ = _Shape
        others: list[int] = []
        names: list[str] = []
        for place, record in enumerate(records):
            if not (packed := record.channels):
                continue
            channel, to_channel, rest = packed.split(SEPARATOR, 2)
            names += channel, to_channel
            details, dialled = record.details, record.destination_number
            shape = shape_of(record.incoming_trunk, record.trunk, details and details.get("context"))
            if shape is outgoing or (shape is if_from_an_extension and len(record.caller_number) <= 6):
                if (
                    (record.ring_seconds or not record.duration_seconds)
                    and len(dialled) > 7
                    and dialled[-8:] in rest
                    and rest.startswith("Dial")
                    and "&" not in rest
                    and (rest.count(SEPARATOR) == 1 or not Channels.unpack(packed).did)
                ):
                    record.route = LEFT_BY_TRUNK
                    carriers.add(record.trunk)
                    continue
            elif shape is to_a_phone and _rings_only(to_channel, rest, dialled):
                continue
            others.append(place)
        self._findings.trunks.update((name.partition("/")[0], None) for name in carriers if name)
        return sorted({*others, *_sharing_a_channel(records, names)})

    def _shape(self, from_peer: str | None, to_peer: str | None, context: str | None) -> _Shape:
        if not (from_peer and to_peer):
            return _Shape.OTHER
        switch, caller, callee = self._switch, Line("", from_peer), Line("", to_peer)
        is_inbound = switch.direction_from(context or "", from_peer) == INBOUND
        if switch.names(caller) and not is_inbound:
            return _Shape.OTHER
        if callee.looks_like_an_extension and not switch.names(callee):
            if is_inbound and not caller.is_a_number:
                self._findings.trunks[from_peer.partition("/")[0]] = None
            return _Shape.TO_A_PHONE if is_inbound or caller.looks_like_an_extension else _Shape.OTHER
        if is_inbound or (switch.trunks and not switch.names(callee)):
            return _Shape.OTHER
        is_a_phone = caller.looks_like_an_extension or switch.trunks
        return _Shape.OUTGOING if is_a_phone else _Shape.OUTGOING_IF_FROM_AN_EXTENSION


def _rings_only(to_channel: str, rest: str, dialled: str) -> bool:
    _, data, *more = rest.split(SEPARATOR)
    return not more and len(dialled) <= SHORT_NUMBER_DIGITS and data.partition(",")[0] == to_channel.rpartition("-")[0]


def _sharing_a_channel(records: Sequence[CallRecord], names: list[str]) -> list[int]:
    if len(set(names)) == len(names):
        return []
    shared = {name for name, count in Counter(names).items() if name and 1 < count <= MOST_ROWS_OF_A_CHANNEL}
    places = (place for place, record in enumerate(records) if record.channels)
    return [
        place
        for place, one, other in zip(places, names[::2], names[1::2], strict=True)
        if one in shared or other in shared
    ]
