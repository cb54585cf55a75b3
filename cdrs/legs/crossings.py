"""Which of a group's channels were calls with a carrier, and to what number.

Only the group's own rows and the operator's settings are used, never the rest of the file. A file that comes row by
row must be billed as if it had come whole.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from cdrs.legs.channels import is_extension_number, is_full_number, is_same_number, other_half
from cdrs.legs.leg import ROUNDING, Leg
from cdrs.legs.linking import Channel, Group
from cdrs.legs.originating import TAKEN_AS_ORIGINATED, doubt_about, was_originated
from cdrs.record import FORWARDED, INBOUND, LEFT_BY_TRUNK, MAX_NUMBER_LENGTH, OUTBOUND, UNKNOWN_ROUTE

# It is no number, so the call waits in the inbox.
UNKNOWN_NUMBER = "unknown"
_WITHHELD = ("anonymous", "private", "restricted", "unavailable", "unknown", "withheld")

Warn = Callable[[str], None]


class Crossing(NamedTuple):
    """A channel that is a call."""

    channel: Channel
    direction: str
    number: str
    route: str = UNKNOWN_ROUTE
    is_sure: bool = True  # that the channel is a trunk's
    doubt: str = ""  # for the operator, if the call turns out to have talk time


def crossings_of(group: Group, warn: Warn) -> list[Crossing]:
    arrivals = {
        leg: crossing
        for channel in group.channels
        if not channel.was_dialled and (crossing := _arrival(channel))
        for leg in channel.legs
    }
    departures = list(_departures(group, arrivals, warn))
    # What came in only to be dialled on under the same number is a customer's outgoing call.
    return [
        *(
            arrival
            for arrival in dict.fromkeys(arrivals.values())
            if arrival.channel.legs[0].stated_direction == INBOUND
            or not any(_is_dialled_on(arrival, departure) for departure in departures)
        ),
        *departures,
    ]


def _is_dialled_on(arrival: Crossing, departure: Crossing) -> bool:
    first = arrival.channel.legs[0]
    if arrival.number == UNKNOWN_NUMBER and was_originated(arrival.channel):
        return False
    return not first.channels.did and is_same_number(first.row.destination_number, departure.number)


def _arrival(channel: Channel) -> Crossing | None:
    """For a channel that no row dialled: it called the switch, or the switch itself made the call."""
    leg, line = channel.legs[0], channel.line
    if line.is_local or leg.is_from_an_extension:
        return None
    row, switch, stated = leg.row, leg.switch, leg.stated_direction
    number, is_named = row.destination_number, switch.names(line)
    is_inbound = stated == INBOUND or bool(leg.channels.did)
    may_be_a_trunk = not (switch.trunks or line.looks_like_an_extension)
    if leg.channels.app.lower() == "appdial":
        return _originated(channel, UNKNOWN_NUMBER) if is_named or is_inbound else None
    if leg.channels.did and leg.channels.direction == OUTBOUND:
        return _originated(channel, leg.channels.did[:MAX_NUMBER_LENGTH])
    is_its_own_caller = is_extension_number(row.caller_number) or stated == OUTBOUND
    if was_originated(channel):
        is_told = is_named and is_its_own_caller and is_full_number(number) and not leg.to_channel
        crossing = _originated(channel, number if is_told else UNKNOWN_NUMBER)
        return crossing if is_told else crossing._replace(doubt=TAKEN_AS_ORIGINATED)
    if is_inbound:
        return Crossing(channel, INBOUND, leg.channels.did[:MAX_NUMBER_LENGTH] or number)
    if is_its_own_caller:
        rings_the_caller = row.caller_number == number == leg.to_line.peer != line.peer
        if (is_named and (stated is None or not leg.to_channel)) or (may_be_a_trunk and rings_the_caller):
            return _originated(channel, number if is_full_number(number) and not leg.to_channel else UNKNOWN_NUMBER)
        return None
    if is_named:
        return Crossing(channel, INBOUND, number, doubt=doubt_about(leg))
    if may_be_a_trunk and _has_an_outside_caller(leg) and not hides_what_it_dialled(leg):
        doubt = (
            f"Calls from {line.peer} that the switch answered itself were taken to be inbound. Name the switch's "
            f"trunks, or list {leg.context or 'their context'} among the source's inbound or outbound contexts."
        )
        is_doubtful = is_full_number(number) and not any(each.to_channel for each in channel.legs)
        return Crossing(channel, INBOUND, number, is_sure=False, doubt=doubt if is_doubtful else doubt_about(leg))
    return None


def _has_an_outside_caller(leg: Leg) -> bool:
    """With no number at all, only going out again by the peer that it came from shows that."""
    caller = leg.row.caller_number
    return is_full_number(caller) or caller.lower() in _WITHHELD or (not caller and leg.line == leg.to_line)


def hides_what_it_dialled(leg: Leg) -> bool:
    return leg.is_answered and not leg.to_channel and leg.channels.app.lower() in ("dial", "")


def _originated(channel: Channel, number: str) -> Crossing:
    return Crossing(channel, OUTBOUND, number, LEFT_BY_TRUNK)


def _departures(group: Group, arrivals: dict[Leg, Crossing], warn: Warn) -> Iterator[Crossing]:
    names = {channel.name for channel in group.channels}
    for channel in group.channels:
        if channel.was_dialled:
            arrival = arrivals.get(channel.legs[0])
            if arrival and arrival.direction != INBOUND:
                arrival = None
            if not channel.line.is_local:
                crossing = _departure(channel, _number_sent(channel, group), arrival, warn)
            else:
                crossing = None if other_half(channel.name) in names else _lone_half(channel, arrival)
            if crossing:
                yield crossing


def _number_sent(channel: Channel, group: Group) -> str | None:
    """None where the Dial sent no number to this peer, and empty where we cannot tell which it sent."""
    leg = channel.legs[0]
    targets = leg.targets_on(channel.line)
    if len({target.number for target in targets}) <= 1:
        return targets[0].number if targets else None
    # Dial makes its channels in the order of its targets, and their serial numbers show that order.
    rang_together = {
        other.to_channel
        for other in group.legs
        if (other.channel, other.channels.data, other.to_line) == (leg.channel, leg.channels.data, leg.to_line)
        and abs(other.dialled - leg.dialled) <= ROUNDING
    }
    if len(rang_together) != len(targets):
        return ""
    return targets[sorted(rang_together, key=lambda name: (len(name), name)).index(channel.name)].number


def _departure(channel: Channel, sent: str | None, arrival: Crossing | None, warn: Warn) -> Crossing | None:
    leg, line = channel.legs[0], channel.line
    dialled, switch = leg.row.destination_number, leg.switch
    is_trunk = switch.names(line) or bool(arrival and arrival.channel.line == line and not switch.trunks)
    # There the row's destination is the number that the caller rang, and says nothing of where the call went on to.
    is_inbound = bool(arrival and (dialled == arrival.number or leg.stated_direction == INBOUND))
    doubt = ""
    if switch.trunks and not is_trunk:
        doubt = f"Calls to outside numbers left by {line.peer}, which is not a named trunk. They were billed."

    if leg.is_from_an_extension and switch.says_inbound(leg.context) and (sent or is_trunk):
        warn(
            f"Calls from extensions left by {line.peer} and were not billed, as the settings say that they are inbound."
        )
        return None
    if sent is None:
        if not is_trunk:
            return _unexplained(channel, doubt) if not (is_inbound and arrival and arrival.is_sure) else None
        is_told = not is_inbound and (is_full_number(dialled) or (dialled.isdigit() and not leg.is_immediate))
        return Crossing(channel, OUTBOUND, dialled if is_told else UNKNOWN_NUMBER, LEFT_BY_TRUNK)
    if not sent:
        return Crossing(channel, OUTBOUND, UNKNOWN_NUMBER, LEFT_BY_TRUNK)
    if doubt and not is_full_number(sent):
        return None
    if is_same_number(dialled, sent):
        if arrival and arrival.is_sure and not is_trunk and is_same_number(arrival.number, sent):
            if not switch.trunks:
                warn(
                    f"Inbound calls were passed to {line.peer} under the same number, and not billed as outgoing "
                    f"calls. If {line.peer} is a carrier, name it as a trunk."
                )
            return None
    elif is_inbound or not is_full_number(dialled) or len(leg.targets) > 1:
        return Crossing(channel, OUTBOUND, sent[:MAX_NUMBER_LENGTH], FORWARDED, doubt=doubt)
    # What was sent may carry a tech prefix.
    return Crossing(channel, OUTBOUND, dialled, LEFT_BY_TRUNK, doubt=doubt)


def _unexplained(channel: Channel, doubt: str) -> Crossing | None:
    """An outside number was dialled, and the row does not show it being sent. Only a phone makes that free."""
    leg, line = channel.legs[0], channel.line
    dialled = leg.row.destination_number
    if not is_full_number(dialled):
        return None
    if not leg.targets_on(line) and any(is_same_number(dialled, target.peer) for target in leg.targets):
        return Crossing(channel, OUTBOUND, dialled, LEFT_BY_TRUNK, doubt=doubt)
    rang_a_phone = leg.targets_on(line) or leg.channels.app.lower() == "queue"
    if line.looks_like_an_extension or (rang_a_phone and (leg.switch.trunks or is_full_number(leg.row.caller_number))):
        return None
    if rang_a_phone:
        doubt = f"Calls that {line.peer} answered were billed as outside calls. If it is a phone, name the trunks."
    return Crossing(channel, OUTBOUND, dialled, is_sure=False, doubt=doubt)


def _lone_half(channel: Channel, arrival: Crossing | None) -> Crossing | None:
    """A Local channel whose other half has no row, so far. Nothing shows that its call is billed elsewhere."""
    leg = channel.legs[0]
    number, dialled = channel.line.peer.rstrip("#").rpartition("-")[2], leg.row.destination_number
    if arrival and arrival.is_sure and is_same_number(arrival.number, number):
        return None
    if is_full_number(dialled) and (arrival is None or is_same_number(dialled, number)):
        number = dialled
    if not is_full_number(number) or not any(each.targets_on(channel.line) for each in channel.legs):
        return None
    doubt = (
        "Some calls went into a Local channel whose other half had no row. They were billed as they were dialled, "
        "and are corrected when that row is imported."
    )
    route = UNKNOWN_ROUTE if number == dialled else FORWARDED
    return Crossing(channel, OUTBOUND, number[:MAX_NUMBER_LENGTH], route, is_sure=False, doubt=doubt)
