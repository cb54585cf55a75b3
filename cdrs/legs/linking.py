"""Finds the rows that tell of one channel, and those that belong together.

A channel's name is not enough: its serial number starts again with Asterisk, and a card's lines have none.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cdrs.legs.channels import FREESWITCH, Line, line_of, other_half
from cdrs.legs.leg import ROUNDING, Leg

# A channel can be in no row for a while, as when it is parked.
LONGEST_GAP_SECONDS = 600

_NAMESAKES_TRIED = 5
# These join channels that are already there, and make none.
_JOINING_APPS = frozenset(("appdial", "appqueue", "bridge", "bridgeadd", "confbridge", "parkedcall"))
_SERIAL = re.compile(r".*-[0-9a-f]{8}(?:;[12])?")


class Channel:
    """One channel, from when it was made until it hung up, as the rows that name it."""

    def __init__(self, name: str, first: Leg) -> None:
        self.name, self.legs = name, [first]
        self.ended = first.ended
        self.answered = first.started if first.is_answered else None
        self.own_leg = first if first.channel == name else None  # a row whose uniqueid is this channel's

    @property
    def line(self) -> Line:
        return line_of(self.name)

    @property
    def was_dialled(self) -> bool:
        return self.legs[0].to_channel == self.name

    def add(self, leg: Leg) -> None:
        self.legs.append(leg)
        self.ended = max(self.ended, leg.ended)
        if leg.is_answered and self.answered is None:
            self.answered = leg.started
        if leg.channel == self.name:
            self.own_leg = leg

    def goes_on_in(self, leg: Leg) -> bool:
        gap = leg.dialled - self.ended
        if self.line.technology == FREESWITCH and leg.channel == self.name:
            return True
        if gap > LONGEST_GAP_SECONDS:
            return False
        return self._goes_on_as_caller(leg, gap) if leg.channel == self.name else self._goes_on_as_callee(leg, gap)

    def _goes_on_as_caller(self, leg: Leg, gap: int) -> bool:
        if own := self.own_leg:
            if own.uniqueid and leg.uniqueid:
                return own.uniqueid == leg.uniqueid
            rang_together = abs(leg.dialled - own.dialled) <= ROUNDING and leg.channels.data == own.channels.data
            return rang_together or (abs(gap) <= ROUNDING and self._has_a_serial)
        if not self._is_under_way(leg, gap) or (leg.opens_its_channel and not self._has_a_serial):
            return False
        made = leg.channel_made
        return gap <= ROUNDING or (made is not None and self.legs[0].dialled - ROUNDING <= made <= self.ended)

    def _goes_on_as_callee(self, leg: Leg, gap: int) -> bool:
        """A row's lastdata is its caller's last Dial, which may be an earlier one to someone else."""
        last = self.legs[-1]
        dials_others = bool(leg.targets) and not leg.targets_on(leg.to_line)
        if leg.uniqueid and (leg.uniqueid, leg.channel) == (last.uniqueid, last.channel) and self._has_a_serial:
            return leg.is_immediate and gap <= ROUNDING
        if not self._is_under_way(leg, gap):
            return False
        if leg.channels.app.lower() in _JOINING_APPS and self._has_a_serial:
            return True
        if not leg.is_immediate:
            # It was transferred while it still rang.
            return self.answered is None and dials_others
        if dials_others:
            return True
        return gap <= ROUNDING and leg.channel != last.channel and (gap < -ROUNDING or not leg.opens_its_channel)

    def _is_under_way(self, leg: Leg, gap: int) -> bool:
        """Whether it was there to be handed on when this row began."""
        if self.answered is None:
            return abs(gap) <= ROUNDING
        first = self.legs[0]
        return leg.dialled >= self.answered - ROUNDING and (leg.dialled, leg.ended) != (first.dialled, first.ended)

    @property
    def _has_a_serial(self) -> bool:
        return bool(_SERIAL.fullmatch(self.name))


class Group(NamedTuple):
    """Rows that share channels, directly or through others. No call reaches outside its group."""

    legs: list[Leg]
    channels: list[Channel]


def groups_of(legs: Iterable[Leg]) -> list[Group]:
    """The same groups, whatever the order of `legs`."""
    ordered = sorted(legs, key=lambda leg: leg.order)
    by_name = _channels_by_name(ordered)
    channels = [channel for namesakes in by_name.values() for channel in namesakes]
    leaders = {leg: leg for leg in ordered}

    def leader(leg: Leg) -> Leg:
        while leaders[leg] is not leg:
            leaders[leg] = leaders[leaders[leg]]
            leg = leaders[leg]
        return leg

    for channel in channels:
        first, *others = channel.legs
        for leg in (*others, *(half.legs[0] for half in _other_halves(channel, by_name))):
            leaders[leader(leg)] = leader(first)
    groups: dict[Leg, Group] = {}
    for leg in ordered:
        groups.setdefault(leader(leg), Group([], [])).legs.append(leg)
    for channel in channels:
        groups[leader(channel.legs[0])].channels.append(channel)
    return list(groups.values())


def _channels_by_name(ordered: Iterable[Leg]) -> dict[str, list[Channel]]:
    by_name: dict[str, list[Channel]] = {}
    for leg in ordered:
        for name in dict.fromkeys(filter(None, (leg.channel, leg.to_channel))):
            namesakes = by_name.setdefault(name, [])
            if channel := next(
                (each for each in namesakes[: -_NAMESAKES_TRIED - 1 : -1] if each.goes_on_in(leg)), None
            ):
                channel.add(leg)
            else:
                namesakes.append(Channel(name, leg))
    return by_name


def _other_halves(channel: Channel, by_name: dict[str, list[Channel]]) -> Iterator[Channel]:
    for half in by_name.get(other_half(channel.name) or "", ()):
        if half.legs[0].dialled - ROUNDING <= channel.ended and channel.legs[0].dialled - ROUNDING <= half.ended:
            yield half
