"""How discounts come off a month's charges, one after another. Pure: no database and no clock."""

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ledger.catalogue.rental_terms import Days
from ledger.models import AppliesTo, CostType
from ledger.months import DAY


class TallyRole(StrEnum):
    """What a sum of entries counts as."""

    CHARGE = auto()  # charges, with their refunds and re-ratings
    CREDITED = auto()  # what credit notes took off them
    DISCOUNT = auto()
    RETURNED = auto()  # discount that credit notes took back
    SHORTFALL = auto()


class TallySum(NamedTuple):
    """A `TallyRow`."""

    tenant_id: int
    month: date
    dated_on: date
    role: str
    part: str
    source_id: int | None
    first_day: date
    last_day: date
    amount: int


def cost_type_of(part: str) -> str:
    """With a call's cost type, an entry counts in the usage that earns commission."""
    return CostType.CALL_PSTN_OUTGOING.value if part in (AppliesTo.CALLS, AppliesTo.USAGE) else ""


class Scope(NamedTuple):
    applies_to: str
    product_id: int | None
    first_day: date
    last_day: date


@dataclass(slots=True)
class Piece:
    """Charges for days that are all inside, or all outside, each scope."""

    of: TallySum
    first_day: date
    left: Fraction  # after the discounts so far, as if there were no credit notes
    unpaid: Fraction  # the same after credit notes

    def is_in(self, scope: Scope) -> bool:
        return (
            scope.first_day <= self.first_day <= scope.last_day
            and scope.applies_to in (AppliesTo.EVERYTHING, self.of.part)
            and scope.product_id in (None, self.of.source_id)
        )


def pieces_of(sums: Iterable[TallySum], scopes: Sequence[Scope]) -> list[Piece]:
    """A rental is spread evenly over the days that it pays for."""
    cuts = sorted({s.first_day for s in scopes} | {s.last_day + DAY for s in scopes if s.last_day < date.max})
    # Single days between the same two cuts are added up first, as fractions are slow.
    alike: dict[tuple[object, ...], TallySum] = {}
    for each in sums:
        if each.role in (TallyRole.CHARGE, TallyRole.CREDITED):
            days = bisect(cuts, each.first_day) if each.last_day <= each.first_day else (each.first_day, each.last_day)
            key = (each.month, each.role, each.part, each.source_id, days)
            alike[key] = each._replace(amount=each.amount + alike[key].amount) if key in alike else each
    return [piece for each in alike.values() for piece in _cut(each, cuts)]


def _cut(whole: TallySum, cuts: list[date]) -> Iterator[Piece]:
    days = Days(whole.first_day, max(whole.first_day, whole.last_day))
    starts = [days.first, *(cut for cut in cuts if days.first < cut <= days.last), days.last + DAY]
    for first, after in pairwise(starts):
        amount = Fraction(whole.amount * (after - first).days, days.length)
        yield Piece(whole, first, amount if whole.role == TallyRole.CHARGE else Fraction(0), amount)


def base_of(pieces: Iterable[Piece]) -> Fraction:
    return max(Fraction(0), sum((piece.left for piece in pieces), Fraction(0)))


def unpaid_of(pieces: Iterable[Piece]) -> Fraction:
    return max(Fraction(0), sum((piece.unpaid for piece in pieces), Fraction(0)))


def take_off(pieces: Sequence[Piece], amount: int, returned: int = 0) -> None:
    """Spread a discount over these pieces in proportion. `returned` of it went back with credit notes."""
    base, unpaid = base_of(pieces), unpaid_of(pieces)
    left_share = max(Fraction(0), 1 - amount / base) if base else 1
    unpaid_share = max(Fraction(0), 1 - (amount - returned) / unpaid) if unpaid else 1
    for piece in pieces:
        piece.left *= left_share
        piece.unpaid *= unpaid_share


def rounded_to(exact: Fraction, unit: int = 1) -> int:
    """Half up."""
    return (2 * exact + unit) // (2 * unit) * unit
