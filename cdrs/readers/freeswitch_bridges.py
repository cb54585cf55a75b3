"""What a FreeSWITCH leg shows of the call that it made through a gateway, in the form that cdrs.legs joins."""

import re
from typing import NamedTuple

from cdrs.legs.channels import FREESWITCH, Channels, channel_named, is_full_number, is_same_number
from cdrs.readers.layout import Named
from cdrs.record import INBOUND, OUTBOUND, STAYED_INSIDE, TRUNK_CONTEXTS, CallRecord

_GATEWAY_TARGET = re.compile(r"sofia/gateway/([^/,|&]{1,255})/(\+?[0-9#*]{1,50})(?![\w.-])")
# With no gateway: by a loopback, whose own records are passed over, or straight to a carrier's address.
_OTHER_TARGET = re.compile(r"(?:loopback|sofia/external[^/,|]{0,50})/(\+?[0-9]{7,50})(?:@([\w.-]{1,255}))?(?![\w.-])")
_OPTIONS = re.compile(r"\{[^}]{0,2000}\}|\[[^]]{0,2000}\]|<[^>]{0,2000}>")
_FAILED_BRIDGES = frozenset(
    """USER_BUSY NO_ANSWER NO_USER_RESPONSE ORIGINATOR_CANCEL CALL_REJECTED UNALLOCATED_NUMBER NO_ROUTE_DESTINATION
    NORMAL_TEMPORARY_FAILURE NORMAL_CIRCUIT_CONGESTION GATEWAY_DOWN INVALID_GATEWAY DESTINATION_OUT_OF_ORDER
    INVALID_NUMBER_FORMAT RECOVERY_ON_TIMER_EXPIRE""".split()  # noqa: SIM905
)


class Step(NamedTuple):
    """One entry of a leg's callflow. Each transfer adds one."""

    destination: str
    context: str
    began: int = 0  # in seconds since 1970, or 0
    bridged: int = 0
    far_uuid: str = ""  # of the leg that it dialled
    far_number: str = ""


def dialled_outside(leg: Named) -> bool:
    """Whether this leg's own dialplan bridged it to an outside number."""
    has_bridged = leg["lastapp"] == "bridge" and is_full_number(leg["destinationnumber"])
    return has_bridged or bool(_GATEWAY_TARGET.search(leg["lastarg"]))


def note_bridge(call: CallRecord, leg: Named, steps: list[Step], *, own_gateway: str = "") -> None:
    """`steps` are in the order in which they happened. `own_gateway` is for a leg that was itself dialled outside."""
    first = steps[0]
    came_in = call.direction == INBOUND or (call.direction is None and first.context.startswith(TRUNK_CONTEXTS))
    has_far_end = leg["bridgeuuid"] or any(step.far_uuid for step in steps)
    if call.duration_seconds and not (has_far_end or came_in) and leg["originatedisposition"] in _FAILED_BRIDGES:
        # The switch answered with a message of its own.
        call.route = STAYED_INSIDE if is_full_number(call.destination_number) else call.route
        return
    channels = Channels(channel_named(FREESWITCH, own_gateway or call.incoming_trunk, call.uuid), "", "", "")
    if target := _answering_target(leg["lastarg"], steps):
        gateway, number = target
        step = next((each for each in steps if is_same_number(each.far_number, number)), None)
        far_uuid = (step or steps[-1]).far_uuid or leg["bridgeuuid"] or f"{call.uuid} callee"
        # The caller may have heard a menu, or talked to someone else, before the carrier answered.
        connected = (step.bridged or step.began) if step else steps[-1].began if len(steps) > 1 else 0
        wait = connected - int(call.started_at.timestamp())
        channels = channels._replace(
            to_channel=channel_named(FREESWITCH, gateway, far_uuid),
            app="Dial",
            data=f"{FREESWITCH}/{gateway}/{number},",
            seconds_before=str(wait) if wait > 1 and call.duration_seconds else "",
        )
    elif not own_gateway:
        return
    if own_gateway:
        channels = channels._replace(did=first.destination, direction=OUTBOUND)
    elif came_in:
        channels = channels._replace(did=first.destination, direction=INBOUND)
    call.channels = channels._replace(direction=channels.direction or call.direction or "").packed()


def _answering_target(argument: str, steps: list[Step]) -> tuple[str, str] | None:
    """The gateway and number that took the call. The number is empty where the record does not say which of several."""
    dialled = _OPTIONS.sub("", argument[:8000])
    targets = _GATEWAY_TARGET.findall(dialled) + [
        (host or "loopback", number)
        for number, host in _OTHER_TARGET.findall(dialled)
        if not is_same_number(number, steps[-1].destination)
    ]
    if not targets:
        return None
    is_alone = len(targets) == len(re.split(r"[,|]|:_:", dialled))
    if is_alone and all(is_same_number(number, targets[0][1]) for _, number in targets):
        return targets[0]
    if far_number := steps[-1].far_number:
        return next((target for target in targets if is_same_number(target[1], far_number)), None)
    return next((target for target in targets if is_same_number(target[1], steps[-1].destination)), (targets[0][0], ""))
