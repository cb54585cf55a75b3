"""The same talk billed twice: by two rows of one file, or through two files, formats or sources."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from operator import attrgetter

from django.db.models import Q, QuerySet

from cdrs.legs.channels import Channels
from cdrs.models.call_queries import WHOLESALE_NET_COST
from reports.leaks.calls import Call, Suspect, billable, full_number_ending, seconds_apart, starting_near
from reports.leaks.kinds import LeakKind
from reports.models.leaks import LeakCall, LeakStatus

# One switch's rows of a call differ by rounding. Two switches' clocks differ too, and one may count from dialling.
_ROUNDING_SECONDS = 2
_CLOCKS_DIFFER = timedelta(seconds=60)

_start = attrgetter("started_at")


def billed_twice(calls: Sequence[Call]) -> Iterator[Suspect]:
    """The copies among these calls and those near them. Of each talk, the best record is left as the true one."""
    for call, others in _other_records([call for call in calls if call.is_charged and call.number]):
        for other in others:
            true, copy = sorted((call, other), key=_doubt)
            origins = f"{true.source_id or ''}/{copy.source_id or ''}"
            yield Suspect(copy, LeakKind.BILLED_TWICE, origins, true_seconds=0, other_id=true.id)


def copies_left_alone(calls: Sequence[Call]) -> Iterator[Suspect]:
    """Copies that were given back, where the record that stood has since been voided and none has taken its place."""
    given_back = [call.id for call in calls if call.corrected_seconds == 0 and call.number]
    in_doubt = set(copies_of_voided_calls().filter(call_id__in=given_back).values_list("call_id", flat=True))
    for call, others in _other_records([call for call in calls if call.id in in_doubt]):
        if others:
            copies_of_voided_calls().filter(call_id=call.id).update(other_id=others[0].id)
        else:
            yield Suspect(call, LeakKind.BILLED_NOWHERE, true_seconds=call.duration_seconds)


def copies_of_voided_calls() -> QuerySet[LeakCall]:
    repaired = LeakCall.objects.filter(kind=LeakKind.BILLED_TWICE, leak__status=LeakStatus.REPAIRED)
    return repaired.filter(other__voided_at__isnull=False, call__voided_at=None, call__net_cost=0)


def _other_records(calls: Sequence[Call]) -> Iterator[tuple[Call, list[Call]]]:
    """Each of these calls, with the charged ones that are the same talk."""
    charged = billable().alias(resold_for=WHOLESALE_NET_COST).filter(Q(net_cost__gt=0) | Q(resold_for__gt=0))
    rivals = charged.filter(number__in={call.number for call in calls})
    by_number: dict[tuple[str, str], list[Call]] = defaultdict(list)
    for call in sorted(starting_near(map(_start, calls), _CLOCKS_DIFFER, rivals), key=_start):
        by_number[call.number, call.direction].append(call)
    for call in calls:
        alike = by_number[call.number, call.direction]
        first = bisect_left(alike, call.started_at - _CLOCKS_DIFFER, key=_start)
        last = bisect_right(alike, call.started_at + _CLOCKS_DIFFER, key=_start)
        yield call, [other for other in alike[first:last] if other.id != call.id and _is_same_talk(call, other)]


def _doubt(call: Call) -> tuple[bool, int]:
    """A record that names its trunk is the one that the carrier saw. Failing that, the first to come stands."""
    return not call.trunk, call.id


def _is_same_talk(one: Call, other: Call) -> bool:
    if one.tenant_id != other.tenant_id:
        return _has_same_times(one, other) and (one.uuid == other.uuid or _has_same_outside_caller(one, other))
    if one.extension_id and other.extension_id and one.extension_id != other.extension_id:
        return False
    if (one.source_id, one.call_import_id) != (other.source_id, other.call_import_id):
        return not _were_told_apart(one, other) and _may_have_same_caller(one, other) and _has_like_times(one, other)
    if one.caller_number != other.caller_number or _were_told_apart(one, other):
        return False
    return _has_same_times(one, other) or _is_local_pair(one, other)


def _were_told_apart(one: Call, other: Call) -> bool:
    """Two channels of one switch are two calls at the carrier."""
    is_one_switch = one.source_id == other.source_id and (one.source_id or one.call_import_id == other.call_import_id)
    if not (is_one_switch and one.channels and other.channels):
        return False
    return Channels.unpack(one.channels)[:2] != Channels.unpack(other.channels)[:2]


def _has_same_times(one: Call, other: Call) -> bool:
    apart, lengths = seconds_apart(one.started_at, other.started_at), (one.duration_seconds, other.duration_seconds)
    return apart <= _ROUNDING_SECONDS and apart < min(lengths) and max(lengths) - min(lengths) <= _ROUNDING_SECONDS


def _has_like_times(one: Call, other: Call) -> bool:
    """A redial begins after the first call has ended, unless it is the first call timed from its dialling."""
    apart = seconds_apart(one.started_at, other.started_at)
    rings = [ring for ring in (one.ring_seconds, other.ring_seconds) if ring]
    longer_by = abs(one.duration_seconds - other.duration_seconds)
    overlaps = apart < min(one.duration_seconds, other.duration_seconds)
    starts_alike = overlaps or any(abs(apart - ring) <= _ROUNDING_SECONDS for ring in rings if len(rings) == 1)
    return starts_alike and any(abs(longer_by - extra) <= _ROUNDING_SECONDS for extra in (0, *rings))


def _is_local_pair(one: Call, other: Call) -> bool:
    """Release 0.1.0 billed both halves. The one without a trunk may have been answered first, but they end together."""
    return (
        one.is_from_first_release
        and one.call_import_id is not None
        and bool(one.trunk) != bool(other.trunk)
        and seconds_apart(one.ended_at, other.ended_at) <= _ROUNDING_SECONDS
    )


def _has_same_outside_caller(one: Call, other: Call) -> bool:
    ending = full_number_ending(one.caller_number)
    return bool(ending) and ending == full_number_ending(other.caller_number)


def _may_have_same_caller(one: Call, other: Call) -> bool:
    """A PBX names the extension, and whatever is behind it the number that was presented."""
    ending, other_ending = full_number_ending(one.caller_number), full_number_ending(other.caller_number)
    if ending or other_ending:
        return ending == other_ending or not (ending and other_ending)
    return one.caller_number == other.caller_number or not (one.caller_number and other.caller_number)
