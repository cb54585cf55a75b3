"""One row, with what joining needs to know of it."""

import re
from functools import cached_property

from cdrs.legs.channels import LOCAL, Channels, Line, Target, line_of, other_half, targets_of
from cdrs.legs.switch import Switch
from cdrs.record import ANSWERED, CallRecord
from tenants.models import Tenant

# Asterisk cuts the fraction off every time and length, so two that mean one moment can differ by this much.
ROUNDING = 2
# A forward is two calls in one row. The one that the row's own destination does not describe has its uuid and one of:
OUTBOUND_SUFFIX, INBOUND_SUFFIX = "-out", "-in"

_UNIQUEID = re.compile(r"((?:.*-)?(\d{9,10})\.\d+)-[0-9a-f]{16}")


def uniqueid_in(uuid: str) -> str | None:
    match = _UNIQUEID.match(uuid)
    return match[1] if match else None


def names_in(packed: str) -> list[str]:
    """The channels by which other rows may belong to the same call."""
    channel, to_channel, *_ = Channels.unpack(packed)
    return [name for name in (channel, to_channel, other_half(channel), other_half(to_channel)) if name]


class Leg:
    """Times are in seconds since 1970. `is_final` marks a row that was billed by itself, which must stay as it is."""

    def __init__(self, tenant: Tenant, row: CallRecord, switch: Switch, *, is_final: bool = False) -> None:
        self.tenant, self.row, self.switch, self.is_final = tenant, row, switch, is_final
        self.channels = Channels.unpack(row.channels or "")
        self.channel, self.to_channel = self.channels[:2]
        self.line, self.to_line = line_of(self.channel), line_of(self.to_channel)
        self.context = row.details.get("context", "") if row.details else ""
        self.is_answered = row.disposition == ANSWERED
        self.talk = row.duration_seconds if self.is_answered else 0
        self.ring = row.ring_seconds or 0
        self.started = int(row.started_at.timestamp())
        self.dialled = self.started - self.ring if self.is_answered else self.started
        self.ended = self.dialled + self.ring + self.talk
        written_end = int(row.ended_at.timestamp()) if row.ended_at else None
        self.exact_end = written_end if written_end and abs(written_end - self.ended) <= ROUNDING else None
        match = _UNIQUEID.match(row.uuid)
        self.uniqueid: str | None = match[1] if match else None
        self.channel_made = int(match[2]) if match else None

    @property
    def order(self) -> tuple[int, bool, int, str]:
        """In time, whatever order the rows came in. Of two that start together, the one that rang comes first."""
        return self.dialled, self.is_immediate, self.ended, self.row.uuid

    @property
    def is_immediate(self) -> bool:
        """Answered from its start, as when two channels that are already up are put together."""
        return self.is_answered and self.ring <= 1

    @property
    def opens_its_channel(self) -> bool:
        """By its uniqueid. Whole quarter hours are left out, as the file may have been read in another zone."""
        return self.channel_made is not None and (self.dialled - self.channel_made + 1) % 900 <= ROUNDING

    @property
    def is_from_an_extension(self) -> bool:
        """A trunk's name may be a few digits too, but its callers do not bear it."""
        line = self.line
        return line.looks_like_an_extension and line.peer == self.row.caller_number and not self.switch.names(line)

    @property
    def given_direction(self) -> str | None:
        """By the switch or for the whole file, as against what its context suggests."""
        return self.row.direction or self.switch.direction

    @property
    def stated_direction(self) -> str | None:
        return self.channels.direction or self.switch.direction_from(self.context, self.line.peer)

    @cached_property
    def targets(self) -> list[Target]:
        return targets_of(self.channels)

    def targets_on(self, line: Line) -> list[Target]:
        """Those that could have made a channel of this line."""
        alike = [target for target in self.targets if target.technology == line.technology]
        named = [target for target in alike if target.peer.partition(":")[0] == line.peer.lower().partition(":")[0]]
        if named or line.technology in ("sip", "pjsip", LOCAL):
            return named
        # A card is dialled by its group, and names the channel after whichever line was free.
        return [target for target in alike if target.number is not None]
