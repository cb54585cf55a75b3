"""Rounding millionths to a currency's minor unit."""

from collections.abc import Sequence

from billing_portal.money import MICROS_PER_UNIT, MINOR_UNIT_PLACES, from_micros, round_to_minor_unit, to_micros


def minor_unit(currency: str) -> int:
    return MICROS_PER_UNIT // 10 ** MINOR_UNIT_PLACES[currency]


def rounded(micros: int, currency: str) -> int:
    return to_micros(round_to_minor_unit(from_micros(micros), currency))


def round_keeping_sum(amounts: Sequence[int], currency: str) -> list[int]:
    """Round each amount up or down so that together they make their exact sum, rounded once.

    Rounding each by itself could cost half a cent a line. Here those with the largest remainders go up.
    """
    unit = minor_unit(currency)
    results = [amount - amount % unit for amount in amounts]
    going_up = (rounded(sum(amounts), currency) - sum(results)) // unit
    for index in sorted(range(len(amounts)), key=lambda index: results[index] - amounts[index])[:going_up]:
        results[index] += unit
    return results
