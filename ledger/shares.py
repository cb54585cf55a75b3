"""Whole-number arithmetic on millionths."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal

SECONDS_PER_MINUTE = 60


def share(amount: int, part: int, whole: int) -> int:
    """`amount × part / whole`, rounded half up. None of them is negative."""
    return amount if part == whole else (2 * amount * part + whole) // (2 * whole)


def apportion(amount: int, weights: Sequence[int]) -> list[int]:
    """Parts in proportion to the weights that add up to the amount. Those with the largest remainders round up."""
    whole = sum(weights) or 1
    parts = [amount * weight // whole for weight in weights]
    by_remainder = sorted(range(len(parts)), key=lambda place: -(amount * weights[place] % whole))
    for place in by_remainder[: amount - sum(parts)]:
        parts[place] += 1
    return parts


def started_units(seconds: int, unit_seconds: int = SECONDS_PER_MINUTE) -> int:
    return -(-seconds // unit_seconds)


def credit_per_unit(cost_per_minute: Decimal | None, unit_seconds: int = SECONDS_PER_MINUTE) -> int:
    """The rate as an entry shows it. It is rounded, so no amount is ever worked out from it."""
    per_unit = (cost_per_minute or Decimal(0)).scaleb(6) * unit_seconds / SECONDS_PER_MINUTE
    return int(per_unit.to_integral_value(ROUND_HALF_UP))
