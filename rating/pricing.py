"""The price of a call, in exact arithmetic and rounded once. No database, clock or Django."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any, NamedTuple

HALF_UP = "half_up"
UP = "up"
DOWN = "down"

_UNITS = [Decimal(1).scaleb(-places) for places in range(19)]
_UNITS_IN_ONE = [10**places for places in range(19)]

# For a named tuple that every imported call needs: this takes a third of the time of calling its class.
new_tuple = tuple.__new__


class Rounding(NamedTuple):
    mode: str = HALF_UP
    places: int = 4

    def apply(self, numerator: int, denominator: int) -> Decimal:
        """Round an amount that is given as a fraction and is not negative."""
        mode, places = self.mode, self.places
        nudge = denominator // 2 if mode == HALF_UP else denominator - 1 if mode == UP else 0
        return _UNITS[places] * ((numerator * _UNITS_IN_ONE[places] + nudge) // denominator)


USUAL_ROUNDING = Rounding()


@dataclass(frozen=True, slots=True)
class Tariff:
    cost_per_minute: Decimal
    billing_increment: int
    first_increment: int
    first_cost_per_minute: Decimal
    connect_fee: Decimal
    minimum_charge: Decimal | None = None  # like the maximum, of the whole call with its fee
    maximum_charge: Decimal | None = None
    grace_seconds: int = 0
    per_call: bool = False  # nothing is charged after the first increment
    # Over one common denominator: the fee with the first increment, each later increment, and the two limits.
    _first: int = field(init=False, repr=False, compare=False)
    _next: int = field(init=False, repr=False, compare=False)
    _least: int = field(init=False, repr=False, compare=False)
    _most: int | None = field(init=False, repr=False, compare=False)
    _denominator: int = field(init=False, repr=False, compare=False)
    _is_plain: bool = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        limits = (self.minimum_charge or 0, self.maximum_charge or 0)
        amounts = (self.connect_fee, self.first_cost_per_minute, self.cost_per_minute, *limits)
        ratios = [amount.as_integer_ratio() for amount in amounts]
        common = lcm(*[denominator for _, denominator in ratios])
        fee, first_rate, rate, least, most = [numerator * common // denominator for numerator, denominator in ratios]
        has_maximum = self.maximum_charge is not None
        object.__setattr__(self, "_first", 60 * fee + self.first_increment * first_rate)
        object.__setattr__(self, "_next", self.billing_increment * rate)
        object.__setattr__(self, "_least", 60 * least)
        object.__setattr__(self, "_most", 60 * most if has_maximum else None)
        object.__setattr__(self, "_denominator", 60 * common)
        object.__setattr__(self, "_is_plain", not (least or has_maximum or self.grace_seconds or self.per_call))

    @classmethod
    def of(
        cls,
        cost_per_minute: Decimal,
        billing_increment: int,
        first_increment: int | None = None,
        first_cost_per_minute: Decimal | None = None,
        connect_fee: Decimal | None = None,
        minimum_charge: Decimal | None = None,
        maximum_charge: Decimal | None = None,
        grace_seconds: int = 0,
        per_call: bool = False,
    ) -> "Tariff":
        """A price for each call is 60/0: one minute, whatever increments come with it."""
        if per_call:
            first_increment = billing_increment = 60
        return cls(
            cost_per_minute,
            billing_increment,
            first_increment or billing_increment,
            cost_per_minute if first_cost_per_minute is None else first_cost_per_minute,
            connect_fee or Decimal(0),
            minimum_charge or None,
            maximum_charge,
            grace_seconds,
            per_call,
        )

    def marked_up(self, percent: Decimal) -> "Tariff":
        """Not rounded: only a call's cost is."""
        factor = 1 + percent.scaleb(-2)
        return Tariff(
            self.cost_per_minute * factor,
            self.billing_increment,
            self.first_increment,
            self.first_cost_per_minute * factor,
            self.connect_fee * factor,
            (self.minimum_charge and self.minimum_charge * factor) or None,
            self.maximum_charge and self.maximum_charge * factor,
            self.grace_seconds,
            self.per_call,
        )

    @property
    def increments(self) -> str:
        """As carriers write them."""
        return f"{self.first_increment}/{0 if self.per_call else self.billing_increment}"

    def later_increments(self, talk_seconds: int) -> int:
        beyond_first = talk_seconds - self.first_increment
        return -(-beyond_first // self.billing_increment) if beyond_first > 0 and not self.per_call else 0

    def price(self, talk_seconds: int, rounding: Rounding) -> tuple[int, Decimal]:
        """The values of a `Price`, for a call that has talk time."""
        if self._is_plain:
            # What follows comes to the same for the common call, by a longer way.
            first, step = self.first_increment, self.billing_increment
            later = -((first - talk_seconds) // step) if talk_seconds > first else 0
            return first + later * step, rounding.apply(self._first + later * self._next, self._denominator)
        if talk_seconds <= self.grace_seconds:
            return FREE
        later = self.later_increments(talk_seconds)
        amount = max(self._first + later * self._next, self._least)
        if self._most is not None:
            amount = min(amount, self._most)
        return self.first_increment + later * self.billing_increment, rounding.apply(amount, self._denominator)


# A deck has far fewer prices than prefixes.
_shared_tariff = lru_cache(maxsize=2**14)(Tariff.of)


def tariff_of(rate: Any, cost_per_minute: Decimal | None = None) -> Tariff:
    """Of a stored rate, a file's row or a candidate, which name their terms alike. It may be at another price."""
    return _shared_tariff(
        rate.cost_per_minute if cost_per_minute is None else cost_per_minute,
        rate.billing_increment or 60,
        rate.first_increment,
        rate.first_cost_per_minute,
        rate.connect_fee,
        rate.minimum_charge,
        rate.maximum_charge,
        rate.grace_seconds,
        rate.per_call,
    )


class Price(NamedTuple):
    bill_seconds: int
    cost: Decimal


FREE = Price(0, Decimal("0.0000"))


def price_call(tariff: Tariff, talk_seconds: int, rounding: Rounding = USUAL_ROUNDING) -> Price:
    return new_tuple(Price, tariff.price(talk_seconds, rounding)) if talk_seconds > 0 else FREE


class Workings(NamedTuple):
    """The parts of a price before rounding, for showing why a call cost what it did."""

    connect_fee: Fraction
    first_part: Fraction
    later_increments: int
    later_part: Fraction
    to_limit: Fraction = Fraction(0)  # what the minimum charge adds or, below zero, the maximum takes off

    @property
    def total(self) -> Fraction:
        return self.connect_fee + self.first_part + self.later_part + self.to_limit


def workings(tariff: Tariff, talk_seconds: int) -> Workings:
    if talk_seconds <= tariff.grace_seconds:
        return Workings(Fraction(0), Fraction(0), 0, Fraction(0))
    later = tariff.later_increments(talk_seconds)
    parts = Workings(
        Fraction(tariff.connect_fee),
        Fraction(tariff.first_cost_per_minute) * tariff.first_increment / 60,
        later,
        Fraction(tariff.cost_per_minute) * later * tariff.billing_increment / 60,
    )
    limited = max(parts.total, Fraction(tariff.minimum_charge or 0))
    if tariff.maximum_charge is not None:
        limited = min(limited, Fraction(tariff.maximum_charge))
    return parts._replace(to_limit=limited - parts.total)
