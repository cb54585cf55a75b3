"""The legs on a call's page."""

from datetime import timedelta
from typing import NamedTuple

from django.db.models import Q

from cdrs.legs.channels import Channels
from cdrs.legs.leg import INBOUND_SUFFIX, OUTBOUND_SUFFIX
from cdrs.legs.stored import REACH, row_uuid
from cdrs.legs.written import as_written
from cdrs.models import Cdr
from cdrs.record import CallRecord
from tenants.viewer import Viewer

MOST_SHOWN = 100


class ShownLeg(NamedTuple):
    call: Cdr
    row: CallRecord  # as the switch wrote it
    channel: str  # these two name carriers, so they are the operator's alone
    to_channel: str


class ShownLegs(NamedTuple):
    legs: list[ShownLeg]
    billed_with: Cdr | None = None  # for a leg
    forward: Cdr | None = None  # the other call of a row that is two
    stored_again: Cdr | None = None  # for a call that was voided when more of its legs came
    has_more: bool = False


def legs_shown(call: Cdr, viewer: Viewer) -> ShownLegs:
    if not (call.channels or call.leg_of or call.as_written):
        return ShownLegs([])
    visible = viewer.visible(Cdr.objects.all())
    of_its_switch = visible.filter(Q(tenant_id=call.tenant_id) | Q(source_id=call.source_id or 0))
    if call.voided_at:
        return ShownLegs([], stored_again=of_its_switch.filter(uuid=call.uuid).first())
    head = of_its_switch.filter(uuid=call.leg_of).first() if call.leg_of else call
    if head is None:
        return ShownLegs([])
    span = timedelta(seconds=head.duration_seconds + (head.ring_seconds or 0)) + REACH
    nearby = of_its_switch.filter(started_at__range=(head.started_at - span, head.started_at + span))
    legs = list(nearby.filter(leg_of=head.uuid).order_by("started_at", "pk")[: MOST_SHOWN + 1])
    uuid = row_uuid(head)
    forward = of_its_switch.filter(uuid__in={uuid, uuid + OUTBOUND_SUFFIX, uuid + INBOUND_SUFFIX} - {head.uuid}).first()
    shown = sorted((_shown(each, viewer) for each in (head, *legs[:MOST_SHOWN])), key=lambda leg: leg.row.started_at)
    return ShownLegs(shown if legs else [], head if call.leg_of else None, forward, has_more=len(legs) > MOST_SHOWN)


def _shown(call: Cdr, viewer: Viewer) -> ShownLeg:
    channels = Channels.unpack(call.channels or "" if viewer.sees_buy_side else "")
    return ShownLeg(call, as_written(call.as_record()), channels.channel, channels.to_channel)
