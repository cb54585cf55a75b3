"""Tax arithmetic."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from billing_portal.money import round_to_minor_unit


class Tax(NamedTuple):
    name: str
    percent: Decimal
    base: Decimal
    amount: Decimal


def taxes_on(base: Decimal, rates: Iterable[tuple[str, Decimal]], currency: str) -> list[Tax]:
    """Each rate applies to the same total, never to another tax, and is rounded once."""
    return [Tax(name, percent, base, round_to_minor_unit(base * percent / 100, currency)) for name, percent in rates]


def part_taxed_before(subtotal: Decimal, taxed_money: Decimal, last_time: Decimal) -> Decimal:
    """How much of a subtotal bears no tax now, given the taxed money that the tenant has not yet used."""
    if subtotal < 0:
        # What comes back of charges that bore no tax brings no tax back.
        return max(subtotal, -max(last_time, Decimal(0)))
    return min(subtotal, max(taxed_money, Decimal(0)))
