from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rating.pricing import DOWN, HALF_UP, UP, Rounding, Tariff, price_call, workings
from rating.terms import Terms

prices = st.decimals(min_value=0, max_value=2000, places=8)
increments = st.integers(1, 3600)
tariffs = st.builds(Tariff.of, prices, increments, st.none() | increments, st.none() | prices, st.none() | prices)
roundings = st.builds(Rounding, st.sampled_from([HALF_UP, UP, DOWN]), st.integers(2, 6))


@pytest.mark.parametrize(
    ("tariff", "seconds", "bill_seconds", "cost"),
    [
        (Tariff.of(Decimal("0.02"), 6), 125, 126, "0.0420"),
        (Tariff.of(Decimal("0.02"), 6), 7, 12, "0.0040"),
        (Tariff.of(Decimal("0.12"), 6, 30), 1, 30, "0.0600"),
        (Tariff.of(Decimal("0.12"), 6, 30), 30, 30, "0.0600"),
        (Tariff.of(Decimal("0.12"), 6, 30), 31, 36, "0.0720"),
        (Tariff.of(Decimal("0.12"), 60, 30), 31, 90, "0.1800"),
        (Tariff.of(Decimal("0.10"), 1, 60, Decimal("0.50"), Decimal("0.05")), 90, 90, "0.6000"),
        (Tariff.of(Decimal("0.10"), 60, 60, Decimal(0)), 61, 120, "0.1000"),
        (Tariff.of(Decimal("0.10"), 60, connect_fee=Decimal("0.25")), 0, 0, "0"),
    ],
)
def test_the_formula(tariff, seconds, bill_seconds, cost):
    assert price_call(tariff, seconds) == (bill_seconds, Decimal(cost))


@pytest.mark.parametrize(
    ("rate", "rounding", "cost"),
    [
        ("0.00005", Rounding(), "0.0001"),
        ("0.00025", Rounding(), "0.0003"),
        ("0.00004999", Rounding(), "0.0000"),
        ("0.00000001", Rounding(UP, 2), "0.01"),
        ("0.01", Rounding(UP, 2), "0.01"),
        ("0.01999999", Rounding(DOWN, 2), "0.01"),
        ("0.1234565", Rounding(HALF_UP, 6), "0.123457"),
    ],
)
def test_rounding_of_one_minute(rate, rounding, cost):
    assert price_call(Tariff.of(Decimal(rate), 60), 60, rounding).cost == Decimal(cost)


def test_a_marked_up_rate_is_not_rounded_before_the_cost_is():
    tariff = Tariff.of(Decimal("0.00000001"), 60).marked_up(Decimal(40))
    # 1,000 minutes at 0.000000014; rounding the rate to 8 places first would give 0.000010.
    assert price_call(tariff, 60_000, Rounding(HALF_UP, 6)).cost == Decimal("0.000014")


@given(tariffs, st.integers(1, 200_000), roundings, st.decimals(min_value=-100, max_value=1000, places=4))
def test_the_engine_agrees_with_exact_fractions(tariff, seconds, rounding, markup):
    first, step = tariff.first_increment, tariff.billing_increment
    later_seconds = ceil(Fraction(max(0, seconds - first), step)) * step
    exact = (
        Fraction(tariff.connect_fee)
        + first * Fraction(tariff.first_cost_per_minute) / 60
        + later_seconds * Fraction(tariff.cost_per_minute) / 60
    ) * (1 + Fraction(markup) / 100)
    scaled = exact * 10**rounding.places
    units = {HALF_UP: floor(scaled + Fraction(1, 2)), UP: ceil(scaled), DOWN: floor(scaled)}[rounding.mode]

    price = price_call(tariff.marked_up(markup), seconds, rounding)

    assert (price.bill_seconds, Fraction(price.cost)) == (first + later_seconds, Fraction(units, 10**rounding.places))
    assert workings(tariff.marked_up(markup), seconds).total == exact


@given(tariffs, roundings)
def test_stored_terms_read_back_the_same(tariff, rounding):
    terms = Terms("44", "UK", tariff, rounding, "Retail", Decimal("12.5"), "33", "Peak")
    assert Terms.from_stored(terms.stored_with_name) == terms
