"""Rounding millionths to a currency's minor unit."""

from collections.abc import Sequence
from decimal import Decimal

from billing_portal.errors import Refusal
from billing_portal.money import (
    MICROS_PER_UNIT,
    MINOR_UNIT_PLACES,
    amount_text,
    from_micros,
    round_to_minor_unit,
    to_micros,
)
from billing_portal.ui.formats import money


def minor_unit(currency: str) -> int:
    return MICROS_PER_UNIT // 10 ** MINOR_UNIT_PLACES[currency]


def rounded(micros: int, currency: str) -> int:
    return to_micros(round_to_minor_unit(from_micros(micros), currency))


def require_minor_units(amount: Decimal, currency: str) -> None:
    if not amount:
        raise Refusal("Give an amount other than 0.", field="amount")
    if amount != round_to_minor_unit(amount, currency):
        places = MINOR_UNIT_PLACES[currency] or "no"
        raise Refusal(f"{currency} has {places} decimal places. Round the amount.", field="amount")


def checked_part(amount: Decimal | None, left: Decimal, currency: str, what: str, remark: str = "") -> Decimal:
    """The amount or, without one, all that is left. `what` ends the sentence "Nothing is left"."""
    if left <= 0:
        raise Refusal(f"Nothing is left {what}.", field="amount")
    if amount is None:
        return left
    require_minor_units(amount, currency)
    if not 0 < amount <= left:
        raise Refusal(f"Give an amount above 0 and up to {money(left, currency)}{remark}.", field="amount")
    return amount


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


def money_text(amount: Decimal, currency: str) -> str:
    return amount_text(amount, MINOR_UNIT_PLACES[currency])
