"""Tells a call that Asterisk itself made on a trunk, for a call file or an AMI originate, from one that rang in.

Both have the trunk in `channel`. The caller is whatever the originate set, and the number rung is in no column.
"""

from cdrs.legs.channels import is_extension_number, is_full_number
from cdrs.legs.leg import Leg
from cdrs.legs.linking import Channel
from cdrs.record import INBOUND, OUTBOUND

TAKEN_AS_ORIGINATED = (
    "Some rows look like calls that the switch made itself, as for a call file. If they came in instead, list their "
    "context among the source's inbound contexts, or among its outbound ones if they are a customer's calls."
)

_EXTENSIONS_CONTEXT = "from-internal"
# Where FreePBX sends a call that has come in.
_INBOUND_DESTINATIONS = ("ext-", "ivr-", "app-", "macro-", "followme-", "timeconditions")
_NO_DESTINATION = ("", "s")
# They take over from ringing, so they answer late. With Dial or no application, the row hides its other channel.
_ANSWER_LATE = ("voicemail", "dial", "")


def was_originated(channel: Channel) -> bool:
    """For a channel that no row dialled."""
    leg = channel.legs[0]
    switch, stated, is_named = leg.switch, leg.stated_direction, leg.switch.names(leg.line)
    if not leg.line.is_asterisks or leg.channels.did or not (leg.is_answered or leg.channels.seconds_up):
        return False
    if not leg.row.destination_number and (is_named or stated == INBOUND):
        return True
    if not rang_first(leg) or switch.says_inbound(leg.context) or leg.line.peer.lower() in switch.inbound_trunks:
        return False
    if not any(each.to_channel for each in channel.legs):
        return _rang_with_nobody_to_ring(leg) and (is_named or _may_be_a_trunk(leg))
    if stated == OUTBOUND:
        # A proxy may carry both a customer's calls and the carrier's, and is then named as a trunk.
        return is_named and leg.to_line.looks_like_an_extension
    return is_named and leg.context.startswith(_EXTENSIONS_CONTEXT)


def rang_first(leg: Leg) -> bool:
    """Over a second, which a dialplan may wait before it answers."""
    up = leg.channels.seconds_up
    return leg.ring - (int(up) if up.isdecimal() else 0) > 1


def doubt_about(leg: Leg) -> str:
    """For a call that is taken to have rung in, where an originate would have left the same row."""
    if not (leg.line.is_asterisks and leg.to_channel and rang_first(leg)) or is_full_number(leg.row.destination_number):
        return ""
    taken = (
        f"Calls from {leg.line.peer} in {leg.context} were taken to be inbound, but a call file leaves the same row."
    )
    if not leg.switch.names(leg.line):
        is_doubtful = leg.context.startswith(_EXTENSIONS_CONTEXT)
        return f"{taken} Name the switch's trunks." if is_doubtful else ""
    if leg.context and not leg.context.startswith(_INBOUND_DESTINATIONS):
        return f"{taken} List {leg.context} among the source's inbound or outbound contexts."
    return ""


def _rang_with_nobody_to_ring(leg: Leg) -> bool:
    """A dialplan answers at once, so the ringing was at the far end."""
    if leg.channels.app.lower() in _ANSWER_LATE:
        return False
    # An originate that names an application stays in its trunk's own context.
    return leg.stated_direction != INBOUND or leg.row.destination_number in _NO_DESTINATION


def _may_be_a_trunk(leg: Leg) -> bool:
    line, row = leg.line, leg.row
    if leg.switch.trunks or line.looks_like_an_extension or line.peer == row.caller_number:
        return False
    return row.destination_number in _NO_DESTINATION or not is_extension_number(row.caller_number)
