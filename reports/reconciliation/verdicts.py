"""Sorts paired and unpaired calls, and works out the money at stake in each."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import TextChoices

from rating.pricing import HALF_UP, Rounding, price_call, workings
from rating.terms import Terms
from reports.reconciliation.pairing import Leg, Pairing, same_length


class Verdict(TextChoices):
    AGREES = "agrees", "Agrees"
    LONGER = "longer", "Longer than ours"
    ABOVE_RATE = "above_rate", "Charged above the agreed rate"
    TWICE = "twice", "Charged twice"
    ONLY_THEIRS = "only_theirs", "Only in theirs"
    ONLY_OURS = "only_ours", "Only in ours"


DISPUTED = (Verdict.LONGER, Verdict.ABOVE_RATE, Verdict.TWICE, Verdict.ONLY_THEIRS)


class Finding(NamedTuple):
    verdict: Verdict
    theirs: Leg | None
    ours: Leg | None
    charged: Decimal | None  # from their file or, where it has no prices, from the agreed rate
    agreed: Decimal | None
    at_stake: Decimal | None  # None where no price is known


def judge(
    theirs: Sequence[Leg], expected: Sequence[Leg], pairing: Pairing, terms_of: Callable[[Leg], Terms | None]
) -> Iterator[Finding]:
    """`expected` holds those of our calls that should be on this bill. `terms_of` looks up a leg's agreed rate."""
    places = max((-int(leg.cost.as_tuple().exponent) for leg in theirs if leg.cost is not None), default=0)
    for leg in theirs:
        if ours := pairing.pairs.get(leg):
            yield _judge_pair(leg, ours, terms_of(ours), Rounding(HALF_UP, max(places, 2)))
        else:
            ours = pairing.repeats.get(leg)
            charged = leg.cost if leg.cost is not None else _price(terms_of(ours or leg), leg.seconds)
            yield Finding(Verdict.TWICE if ours else Verdict.ONLY_THEIRS, leg, ours, charged, Decimal(0), charged)
    paired = set(pairing.pairs.values())
    for ours in expected:
        if ours not in paired:
            agreed = _price(terms_of(ours), ours.seconds)
            yield Finding(Verdict.ONLY_OURS, None, ours, None, agreed, agreed)


def _judge_pair(theirs: Leg, ours: Leg, terms: Terms | None, their_rounding: Rounding) -> Finding:
    agreed = _price(terms, ours.seconds) if ours.seconds else Decimal(0)
    for_their_length = _price(terms, theirs.seconds)
    charged = for_their_length if theirs.cost is None else theirs.cost
    if theirs.seconds > ours.seconds and not same_length(theirs, ours):
        excess = None if charged is None or agreed is None else max(charged - agreed, Decimal(0))
        return Finding(Verdict.LONGER, theirs, ours, charged, agreed, excess)
    if terms and charged is not None and for_their_length is not None and charged > for_their_length:
        # A price that is only the agreed one, printed to other places, is no overcharge.
        exact = workings(terms.tariff, theirs.seconds).total
        if charged > their_rounding.apply(exact.numerator, exact.denominator):
            return Finding(Verdict.ABOVE_RATE, theirs, ours, charged, for_their_length, charged - for_their_length)
    return Finding(Verdict.AGREES, theirs, ours, charged, agreed, Decimal(0))


def _price(terms: Terms | None, seconds: int) -> Decimal | None:
    return price_call(terms.tariff, seconds, terms.rounding).cost if terms else None
