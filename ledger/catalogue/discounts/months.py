"""What one month's discounts and shortfall should come to, against what is booked for them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Any, NamedTuple

from billing_portal.money import MICROS_PER_UNIT, MINOR_UNIT_PLACES, from_micros, to_micros
from ledger.catalogue.discounts.arithmetic import (
    Piece,
    Scope,
    TallyRole,
    TallySum,
    base_of,
    pieces_of,
    rounded_to,
    take_off,
    unpaid_of,
)
from ledger.catalogue.rental_terms import Days
from ledger.models import AppliesTo, Discount, MinimumSpend
from ledger.months import last_day_of_month
from ledger.shares import apportion
from ledger.wording import LineKind, figure

# A discount is booked in parts, as commission and the reports tell these apart.
_PARTS = (AppliesTo.ONE_OFF.value, AppliesTo.RENTALS.value, AppliesTo.USAGE.value, AppliesTo.CALLS.value)


class Due(NamedTuple):
    """What is still to book for one agreement, in millionths. For a discount, positive gives to the tenant."""

    agreement: Discount | MinimumSpend
    amount: int
    by_part: dict[str, int]
    facts: dict[str, Any]


def rank_of(discount: Discount) -> tuple[int, int]:
    """Volume tiers come first, then percentages, then amounts. Each works on what the earlier ones left."""
    return 0 if discount.tiers else 1 if discount.amount is None else 2, discount.pk


def scope_of(agreement: Discount | MinimumSpend) -> Scope:
    return Scope(agreement.applies_to, getattr(agreement, "product_id", None), agreement.starts_on, agreement.last_day)


class Month:
    def __init__(
        self, month: date, currency: str, sums: Sequence[TallySum], agreements: Sequence[Discount | MinimumSpend]
    ) -> None:
        self.days, self.agreements = Days(month, last_day_of_month(month)), agreements
        self.unit = MICROS_PER_UNIT // 10 ** MINOR_UNIT_PLACES[currency]
        self.pieces = pieces_of(sums, [scope_of(each) for each in agreements])
        self.booked: Counter[tuple[str, int | None]] = Counter()
        self.given: dict[int | None, Counter[str]] = defaultdict(Counter)
        for each in sums:
            self.booked[each.role, each.source_id] += each.amount
            if each.role == TallyRole.DISCOUNT:
                self.given[each.source_id][each.part] -= each.amount

    def dues(self, over_through: date) -> Iterator[Due]:
        """A shortfall waits until its days are over. Less than half a cent is not worth a line."""
        discounts = sorted((each for each in self.agreements if isinstance(each, Discount)), key=rank_of)
        dues = [self._discount(each) for each in discounts]
        for each in self.agreements:
            if isinstance(each, MinimumSpend) and min(self.days.last, each.last_day) <= over_through:
                dues.append(self._shortfall(each))
        return (due for due in dues if 2 * abs(due.amount) >= self.unit)

    def _discount(self, discount: Discount) -> Due:
        pieces = self._pieces_in(discount)
        base = base_of(pieces)
        exact, facts = self._by_its_rule(discount, base)
        agreed, returned = rounded_to(exact, self.unit), self.booked[TallyRole.RETURNED, discount.pk]
        # What a credit note has taken back is neither given nor taken again.
        total = max(returned, min(agreed, floor(base), floor(unpaid_of(pieces)) + returned))
        weights = [ceil(base_of(each for each in pieces if each.of.part == part)) for part in _PARTS]
        by_part = Counter(dict(zip(_PARTS, apportion(total, weights if any(weights) else [1, 0, 0, 0]), strict=True)))
        by_part.subtract(self.given[discount.pk])
        take_off(pieces, total, returned)
        facts |= self._facts(LineKind.DISCOUNT, discount, base, total)
        facts |= {"name": discount.description, "rank": list(rank_of(discount))}
        if discount.product_id:
            facts |= {"for_product_id": discount.product_id, "product_name": discount.product_name}
        if agreed - total >= self.unit:
            facts["is_limited"] = True
        if discount.last_day < max([self.days.last, *(piece.of.last_day for piece in pieces)]):
            facts["is_cut_short"] = True
        return Due(discount, by_part.total(), by_part, facts)

    def _by_its_rule(self, discount: Discount, base: Fraction) -> tuple[Fraction, dict[str, Any]]:
        if discount.amount is not None:
            return self._prorated(discount, discount.amount)
        percent, facts = discount.percent or Decimal(0), {}
        for tier in discount.tiers:
            if rounded_to(base, self.unit) >= to_micros(Decimal(tier["from_amount"])):
                percent, facts = Decimal(tier["percent"]), {"tier_from": tier["from_amount"]}
        return base * Fraction(percent) / 100, facts | {"percent": figure(percent)}

    def _shortfall(self, minimum: MinimumSpend) -> Due:
        spent = base_of(self._pieces_in(minimum))
        least, facts = self._prorated(minimum, minimum.amount)
        total = max(0, rounded_to(least, self.unit) - rounded_to(spent, self.unit))
        facts |= self._facts(LineKind.SHORTFALL, minimum, spent, total)
        return Due(minimum, total - self.booked[TallyRole.SHORTFALL, minimum.pk], {}, facts)

    def _prorated(self, agreement: Discount | MinimumSpend, amount: Decimal) -> tuple[Fraction, dict[str, Any]]:
        days, whole = self.days.within(agreement.starts_on, agreement.last_day).length, self.days.length
        return Fraction(to_micros(amount) * days, whole), {"amount": figure(amount), "days": days, "period_days": whole}

    def _pieces_in(self, agreement: Discount | MinimumSpend) -> list[Piece]:
        scope = scope_of(agreement)
        return [piece for piece in self.pieces if piece.is_in(scope)]

    def _facts(self, line: LineKind, agreement: Discount | MinimumSpend, base: Fraction, total: int) -> dict[str, Any]:
        return {
            "line": line,
            "agreement_id": agreement.pk,
            "month": self.days.first.isoformat(),
            "applies_to": agreement.applies_to,
            "starts_on": agreement.starts_on.isoformat(),
            "ends_on": agreement.ends_on and agreement.ends_on.isoformat(),
            "base": figure(from_micros(rounded_to(base))),
            "total": figure(from_micros(total)),
        }
