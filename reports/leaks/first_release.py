"""Calls that release 0.1.0 stored, and this one would price differently.

Their rows kept no channels, so they cannot be joined as new rows are. These checks go by the traces that are left.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.db.models import QuerySet

from cdrs.models import Cdr
from cdrs.record import ANSWERED, OUTBOUND
from cdrs.repairs.recharging import Recharger
from reports.leaks.calls import Call, Suspect, billable, full_number_ending, read_calls, seconds_apart, starting_near
from reports.leaks.kinds import LeakKind
from tenants.models import Extension

# An Asterisk row's uuid is its channel's uniqueid, and then a digest.
_CHANNEL = re.compile(r"((?:.*-)?\d{9,10}\.\d+-)[0-9a-f]{16}(?:-\d+)?")
# Talk time is cut to whole seconds, so a row may end a second later than its start and length say.
_SEAM_SECONDS = 2
_MOST_TRANSFERS = 5


def priced_differently(calls: Sequence[Call], recharger: Recharger) -> Iterator[Suspect]:
    """Only where the call is read in another way. A rate that was edited since is no fault in the bill."""
    by_id = {call.id: call for call in calls if call.destination_number}
    for stored, _, charge in recharger.recharge({call.id: call.tenant_id for call in by_id.values()}):
        rating = charge.rating
        is_read_alike = (stored.kind, stored.number, stored.direction) == (rating.kind, rating.number, charge.direction)
        if not is_read_alike and rating.cost != stored.net_cost:
            call = by_id[stored.pk]
            yield Suspect(call, LeakKind.PRICED_DIFFERENTLY, difference=call.if_given_back)


def never_connected(calls: Sequence[Call]) -> Iterator[Suspect]:
    charged = [call for call in _charged_asterisk_rows(calls) if not call.trunk or call.trunk.isdigit()]
    phones = Extension.objects.filter(extension_number__in={call.trunk for call in charged if call.trunk})
    extensions = set(phones.values_list("tenant_id", "extension_number"))
    for call in charged:
        if (call.tenant_id, call.trunk) in extensions or (not call.trunk and _follows_a_failed_attempt(call)):
            yield Suspect(call, LeakKind.NEVER_CONNECTED, true_seconds=0)


def _follows_a_failed_attempt(call: Call) -> bool:
    attempts = _rows_of_channel(call).filter(trunk__isnull=False, number=call.number)
    return attempts.exclude(disposition=ANSWERED).exists() and not _was_carried(call)


def _was_carried(call: Call) -> bool:
    """After a failed trunk, the next try may have gone through a Local channel, whose other half names its trunk."""
    span = (call.started_at - timedelta(seconds=_SEAM_SECONDS), call.ended_at)
    near = billable().filter(tenant_id=call.tenant_id, started_at__range=span)
    return near.filter(number=call.number, trunk__isnull=False).exists()


def billed_short(calls: Sequence[Call]) -> Iterator[Suspect]:
    """After a transfer, the trunk's channel goes on in a row that looks like a free call from outside."""
    carried = {call.id: call for call in _charged_asterisk_rows(calls) if call.trunk}
    free = billable().filter(route=None, net_cost=0, tenant_id__in={call.tenant_id for call in carried.values()})
    chains = {call.id: [call] for call in carried.values()}
    growing, taken = list(chains.values()), set()
    for _ in range(_MOST_TRANSFERS):
        by_second: dict[tuple[int, int], list[Call]] = defaultdict(list)
        for row in starting_near((chain[-1].ended_at for chain in growing), timedelta(seconds=_SEAM_SECONDS), free):
            by_second[row.tenant_id, int(row.started_at.timestamp())].append(row)
        longer = []
        for chain in growing:
            end = int(chain[-1].ended_at.timestamp())
            near = (row for late in range(_SEAM_SECONDS + 1) for row in by_second[chain[0].tenant_id, end + late])
            if sequel := next((row for row in near if row.id not in taken and _goes_on_with(chain[0], row)), None):
                taken.add(sequel.id)
                chain.append(sequel)
                longer.append(chain)
        growing = longer
    for call, *sequels in chains.values():
        if sequels:
            seconds = call.duration_seconds + sum(row.duration_seconds for row in sequels)
            yield Suspect(call, LeakKind.BILLED_SHORT, true_seconds=seconds, other_id=sequels[0].id)


def _goes_on_with(call: Call, row: Call) -> bool:
    if row.direction == OUTBOUND or not row.trunk or not _CHANNEL.fullmatch(row.uuid):
        return False
    # The party that was called is now the caller.
    if row.trunk == call.trunk and call.number.endswith(full_number_ending(row.caller_number) or "-"):
        return True
    # Or an outside caller was held while this call was made, and the two were then joined.
    return any(
        held.started_at < call.started_at and seconds_apart(held.ended_at, call.ended_at) <= _SEAM_SECONDS
        for held in read_calls(_rows_of_channel(row).filter(disposition=ANSWERED))
    )


def _charged_asterisk_rows(calls: Sequence[Call]) -> Iterator[Call]:
    return (call for call in calls if call.net_cost and call.direction == OUTBOUND and _CHANNEL.fullmatch(call.uuid))


def _rows_of_channel(call: Call) -> QuerySet[Cdr]:
    channel = _CHANNEL.sub(r"\1", call.uuid)
    return Cdr.objects.filter(tenant_id=call.tenant_id, uuid__range=(channel, f"{channel}g")).exclude(pk=call.id)
