"""Puts a batch of calls through every check, and says what is at stake on each that fails one."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain

from cdrs.models import CdrAdjustment
from cdrs.repairs.recharging import Recharger
from cdrs.repairs.wholesale import repaired_wholesale_prices
from reports.leaks import first_release, single_calls
from reports.leaks.calls import Call, Suspect
from reports.leaks.kinds import LeakKind
from reports.leaks.twice import billed_twice, copies_left_alone

# A call is named once, under the first of these that fits, so that no money is at stake twice.
PRECEDENCE: Sequence[str] = (
    LeakKind.BILLED_TWICE,
    LeakKind.BILLED_NOWHERE,
    LeakKind.NEVER_CONNECTED,
    LeakKind.LONG_CALL,
    LeakKind.BILLED_SHORT,
    LeakKind.SOLD_FOR_NOTHING,
    LeakKind.PRICED_DIFFERENTLY,
    LeakKind.IMPOSSIBLE_LENGTH,
)


class Examiner:
    """It keeps the rates and trunks that it has read: make one for each run."""

    def __init__(self) -> None:
        self._trunks = single_calls.Trunks()

    @cached_property
    def _recharger(self) -> Recharger:
        return Recharger()

    def examine(self, calls: Sequence[Call], quiet: Collection[tuple[int, str]] = ()) -> list[Suspect]:
        """Takes priced calls. `quiet` holds each call id and kind that the operator has already dealt with."""
        suspects: dict[int, Suspect] = {}
        for suspect in sorted(self._suspects(calls), key=lambda suspect: PRECEDENCE.index(suspect.kind)):
            is_corrected = suspect.true_seconds is not None and suspect.call.corrected_seconds is not None
            is_settled = (suspect.call.id, suspect.kind) in quiet or suspect.call.corrected_seconds == 0
            if not is_settled and (suspect.kind == LeakKind.BILLED_TWICE or not is_corrected):
                suspects.setdefault(suspect.call.id, suspect)
        left_alone = (each for each in copies_left_alone(calls) if (each.call.id, each.kind) not in quiet)
        suspects |= {each.call.id: each for each in left_alone}
        return list(self._valued(suspects))

    def _suspects(self, calls: Sequence[Call]) -> Iterator[Suspect]:
        self._trunks.learn_from(calls)
        yield from billed_twice(calls)
        yield from single_calls.long_calls(calls)
        yield from _as_first_priced(
            [*single_calls.sold_for_nothing(calls, self._trunks), *single_calls.impossible_lengths(calls)]
        )
        if old := [call for call in calls if call.is_from_first_release]:
            yield from chain(
                first_release.never_connected(old),
                first_release.billed_short(old),
                first_release.priced_differently(old, self._recharger),
            )

    def _valued(self, suspects: dict[int, Suspect]) -> Iterator[Suspect]:
        """Where its repair would change a call's price, that change is what is at stake."""
        if not suspects:
            return
        batch = {call_id: suspect.call.tenant_id for call_id, suspect in suspects.items()}
        talk = {call_id: each.true_seconds for call_id, each in suspects.items() if each.true_seconds is not None}
        recharged = self._recharger.recharge(batch, talk)
        wrong_at_wholesale = repaired_wholesale_prices(recharged, talk)
        for call, _, charge in recharged:
            suspect, cost = suspects[call.pk], charge.rating.cost
            if cost is not None and call.net_cost is not None and cost != call.net_cost:
                yield suspect._replace(difference=cost - call.net_cost)
            elif price := wrong_at_wholesale.get(call.pk):
                yield suspect._replace(difference=price.cost - (call.wholesale_net_cost or 0))
            elif suspect.kind == LeakKind.BILLED_SHORT and cost is not None:
                continue  # the increment that was billed covers the rest
            elif suspect.kind != LeakKind.SOLD_FOR_NOTHING or not charge.rating.terms or cost is None:
                yield suspect  # but for a call that a rate of 0 now says is free


def _as_first_priced(suspects: list[Suspect]) -> Iterator[Suspect]:
    """A call keeps the number and rate that it was first matched with, even once a re-rating has found another."""
    adjusted = CdrAdjustment.objects.filter(cdr_id__in=[each.call.id for each in suspects if each.call.correction])
    prefixes = dict(adjusted.order_by("pk").values_list("cdr_id", "terms__prefix"))
    return (each for each in suspects if prefixes.get(each.call.id, each.call.rate_prefix) == each.call.rate_prefix)
