"""The price of a call, in exact arithmetic and rounded once. No database, clock or Django."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import NamedTuple

HALF_UP = "half_up"
UP = "up"
DOWN = "down"

_UNITS = [Decimal(1).scaleb(-places) for places in range(19)]
_UNITS_IN_ONE = [10**places for places in range(19)]

# For a named tuple that every imported call needs: this takes a third of the time of calling its class.
make_quickly = tuple.__new__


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
    # The price of the fee with the first increment, and of each later increment, over one common denominator.
    _first: int = field(init=False, repr=False, compare=False)
    _next: int = field(init=False, repr=False, compare=False)
    _denominator: int = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        amounts = (self.connect_fee, self.first_cost_per_minute, self.cost_per_minute)
        ratios = [amount.as_integer_ratio() for amount in amounts]
        common = lcm(ratios[0][1], ratios[1][1], ratios[2][1])
        fee, first_rate, rate = [numerator * common // denominator for numerator, denominator in ratios]
        object.__setattr__(self, "_first", 60 * fee + self.first_increment * first_rate)
        object.__setattr__(self, "_next", self.billing_increment * rate)
        object.__setattr__(self, "_denominator", 60 * common)

    @classmethod
    def of(
        cls,
        cost_per_minute: Decimal,
        billing_increment: int,
        first_increment: int | None = None,
        first_cost_per_minute: Decimal | None = None,
        connect_fee: Decimal | None = None,
    ) -> "Tariff":
        return cls(
            cost_per_minute,
            billing_increment,
            first_increment or billing_increment,
            cost_per_minute if first_cost_per_minute is None else first_cost_per_minute,
            connect_fee or Decimal(0),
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
        )

    def later_increments(self, talk_seconds: int) -> int:
        beyond_first = talk_seconds - self.first_increment
        return -(-beyond_first // self.billing_increment) if beyond_first > 0 else 0

    def price(self, talk_seconds: int, rounding: Rounding) -> tuple[int, Decimal]:
        """The values of a `Price`, for a call that has talk time."""
        later = self.later_increments(talk_seconds)
        cost = rounding.apply(self._first + later * self._next, self._denominator)
        return self.first_increment + later * self.billing_increment, cost


class Price(NamedTuple):
    bill_seconds: int
    cost: Decimal


FREE = Price(0, Decimal("0.0000"))


def price_call(tariff: Tariff, talk_seconds: int, rounding: Rounding = USUAL_ROUNDING) -> Price:
    return make_quickly(Price, tariff.price(talk_seconds, rounding)) if talk_seconds > 0 else FREE


class Workings(NamedTuple):
    """The parts of a price before rounding, for showing why a call cost what it did."""

    connect_fee: Fraction
    first_part: Fraction
    later_increments: int
    later_part: Fraction

    @property
    def total(self) -> Fraction:
        return self.connect_fee + self.first_part + self.later_part


def workings(tariff: Tariff, talk_seconds: int) -> Workings:
    if talk_seconds <= 0:
        return Workings(Fraction(0), Fraction(0), 0, Fraction(0))
    later = tariff.later_increments(talk_seconds)
    return Workings(
        Fraction(tariff.connect_fee),
        Fraction(tariff.first_cost_per_minute) * tariff.first_increment / 60,
        later,
        Fraction(tariff.cost_per_minute) * later * tariff.billing_increment / 60,
    )
