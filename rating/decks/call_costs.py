"""Compares two rates by what calls cost under them, as a fee or an increment can outweigh the price per minute."""

from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from rating.deckfiles import DeckRow
from rating.decks.rows import jurisdiction_prices, tariffs_of
from rating.jurisdictions.rules import JURISDICTIONS
from rating.pricing import HALF_UP, Rounding, Tariff, price_call

# About the usual length of a call, and no whole number of minutes, so that increments show.
TYPICAL_SECONDS = 150

_FINELY = Rounding(HALF_UP, 14)
_PLACES = 8
_USUAL_LENGTHS = (60, TYPICAL_SECONDS, 3600, 4 * 3600)
_STEPS_TRIED = 10


class Gap(NamedTuple):
    price: Decimal
    floor: Decimal
    seconds: int | None = None  # the call that shows it; None if the prices per minute do
    jurisdiction: str = ""


def typical_cost(row: DeckRow) -> Decimal:
    """For prices by jurisdiction, the mean of the three."""
    return _typical_cost(tariffs_of(row))


@lru_cache(maxsize=2**14)
def _typical_cost(tariffs: tuple[Tariff, ...]) -> Decimal:
    total = sum(price_call(tariff, TYPICAL_SECONDS, _FINELY).cost for tariff in tariffs)
    return round(Decimal(total) / len(tariffs), _PLACES)


def gap_between(ours: DeckRow, our_factor: Decimal, theirs: DeckRow, their_factor: Decimal) -> Gap | None:
    """A call that costs less under our rate than under theirs, once each is multiplied by its factor."""
    if _shape(ours) == _shape(theirs) and ours.maximum_charge is None:
        # Billed alike, and no amount lower: most of a large deck is settled here, without pricing a call.
        pairs = zip(_amounts(ours), _amounts(theirs), strict=True)
        if all(our * our_factor >= their * their_factor for our, their in pairs):
            return None
    return _gap(tariffs_of(ours), our_factor, tariffs_of(theirs), their_factor)


def _shape(row: DeckRow) -> tuple[object, ...]:
    has_first_price = row.first_cost_per_minute is not None
    return row.first_increment, row.billing_increment, row.grace_seconds, row.per_call, has_first_price


def _amounts(row: DeckRow) -> tuple[Decimal | int, ...]:
    return *jurisdiction_prices(row), row.first_cost_per_minute or 0, row.connect_fee, row.minimum_charge or 0


@lru_cache(maxsize=2**14)
def _gap(
    ours: tuple[Tariff, ...], our_factor: Decimal, theirs: tuple[Tariff, ...], their_factor: Decimal
) -> Gap | None:
    pairs = list(zip(ours, theirs, strict=True))
    names = JURISDICTIONS if any(pair != pairs[0] for pair in pairs) else ("",)
    for name, (our, their) in zip(names, pairs, strict=False):
        price, floor = our.cost_per_minute * our_factor, their.cost_per_minute * their_factor
        if price < floor and not (our.per_call or their.per_call) and their.maximum_charge is None:
            return Gap(price, floor, None, name)
        for seconds in _telling_lengths(our, their):
            price = price_call(our, seconds, _FINELY).cost * our_factor
            floor = price_call(their, seconds, _FINELY).cost * their_factor
            if price < floor and round(price, _PLACES) < round(floor, _PLACES):
                return Gap(round(price, _PLACES), round(floor, _PLACES), seconds, name)
    return None


def _telling_lengths(our: Tariff, their: Tariff) -> tuple[int, ...]:
    if (our.first_increment, our.billing_increment, our.grace_seconds) == (
        their.first_increment,
        their.billing_increment,
        their.grace_seconds,
    ):
        return (*_USUAL_LENGTHS, their.grace_seconds + 1)
    # Their cost gains most on ours just as one of their increments begins.
    steps = (their.first_increment + step * their.billing_increment + 1 for step in range(_STEPS_TRIED))
    return (*_USUAL_LENGTHS, their.grace_seconds + 1, our.first_increment, *steps)
