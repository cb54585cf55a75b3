"""What shows in one call by itself: a free call that reached a carrier, a lost hang-up, a number that cannot be."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from cdrs.models import Source
from cdrs.record import FORWARDED, LEFT_BY_TRUNK, OUTBOUND, STAYED_INSIDE
from rating.dialling.numbers import bare_number, dialling_plan, has_impossible_length, is_short, split_country_code
from rating.engine import CallKind
from rating.models import Supplier
from reports.leaks.calls import Call, Suspect
from reports.leaks.kinds import LONGEST_TALK_SECONDS, LeakKind
from reports.models.leaks import LeakCall


class Trunks:
    """Tells a trunk from a phone, where a call's record names only the peer that it went to."""

    def __init__(self) -> None:
        self._of_suppliers = {
            name.lower() for names in Supplier.objects.values_list("trunks", flat=True) for name in names
        }
        self._of_source = {
            pk: {name.lower() for name in names} for pk, names in Source.objects.values_list("pk", "trunks")
        }
        self._of_tenant: dict[int, set[str]] = defaultdict(set)

    def learn_from(self, calls: Sequence[Call]) -> None:
        """A peer that carried a charged call is a trunk. Only release 0.1.0 left that for us to work out."""
        named = [call for call in calls if call.is_from_first_release and call.direction == OUTBOUND and call.trunk]
        found = LeakCall.objects.filter(call_id__in=[call.id for call in named], kind=LeakKind.SOLD_FOR_NOTHING)
        found_before = set(found.values_list("call_id", flat=True))
        for call in named:
            if call.trunk and (call.net_cost or call.id in found_before) and not call.trunk.isdigit():
                self._of_tenant[call.tenant_id].add(call.trunk.lower())

    def carried(self, call: Call) -> bool:
        if call.route in (LEFT_BY_TRUNK, FORWARDED):
            return True
        if call.direction != OUTBOUND or not call.trunk or call.route == STAYED_INSIDE:
            return False
        peer = call.trunk.lower()
        if peer in self._of_suppliers or peer in self._of_source.get(call.source_id or 0, ()):
            return True
        if not call.is_from_first_release or peer.isdigit():
            return False
        return peer in self._of_tenant[call.tenant_id] or _is_for_no_phone(call.destination_number)


def _is_for_no_phone(destination: str) -> bool:
    bare = bare_number(destination)
    return not is_short(bare) or dialling_plan(None).is_service_number(bare)


def sold_for_nothing(calls: Sequence[Call], trunks: Trunks) -> Iterator[Suspect]:
    for call in calls:
        is_free_by_default = call.net_cost == 0 and not (call.rate_prefix or call.correction)
        if is_free_by_default and call.kind != CallKind.EMERGENCY and (call.buy_cost or trunks.carried(call)):
            yield Suspect(call, LeakKind.SOLD_FOR_NOTHING, call.direction, call.converted_buy_cost or None)


def long_calls(calls: Sequence[Call]) -> Iterator[Suspect]:
    """Each is a finding of its own, as each has its own true length."""
    for call in calls:
        if call.duration_seconds > LONGEST_TALK_SECONDS and (call.is_charged or call.kind != CallKind.INTERNAL):
            yield Suspect(call, LeakKind.LONG_CALL, str(call.id), call.if_given_back, LONGEST_TALK_SECONDS)


def impossible_lengths(calls: Sequence[Call]) -> Iterator[Suspect]:
    for call in calls:
        is_rated = call.rate_prefix and call.direction == OUTBOUND
        if is_rated and not is_short(call.number) and has_impossible_length(call.number):
            yield Suspect(call, LeakKind.IMPOSSIBLE_LENGTH, split_country_code(call.number)[0], call.if_given_back)
