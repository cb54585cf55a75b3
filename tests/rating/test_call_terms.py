"""Minimum and maximum charges, grace time and a price for each call."""

from decimal import Decimal as D
from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cdrs.explorer.explaining import calculate
from cdrs.models import Cdr
from rating.decks.sharing import assign_deck
from rating.models import Deck
from rating.pricing import DOWN, HALF_UP, UP, Rounding, Tariff, price_call, workings
from rating.terms import Terms
from tests.cdrs.sample_calls import add_call, add_supplier
from tests.rating.prices import add

prices = st.decimals(min_value=0, max_value=50, places=8)
increments = st.integers(1, 120)
roundings = st.builds(Rounding, st.sampled_from([HALF_UP, UP, DOWN]), st.integers(2, 6))


@st.composite
def rates(draw):
    least, most = sorted([draw(prices), draw(prices)])
    return {
        "cost_per_minute": draw(prices),
        "billing_increment": draw(increments),
        "first_increment": draw(increments),
        "first_cost_per_minute": draw(prices),
        "connect_fee": draw(st.just(D(0)) | prices),
        "minimum_charge": draw(st.sampled_from([None, least])),
        "maximum_charge": draw(st.sampled_from([None, most])),
        "grace_seconds": draw(st.integers(0, 20)),
        "per_call": draw(st.booleans()),
    }


def exact_price(rate, seconds):
    """Billed seconds and cost, from the manual's formula."""
    if seconds <= rate["grace_seconds"]:
        return 0, Fraction(0)
    first, step = (60, None) if rate["per_call"] else (rate["first_increment"], rate["billing_increment"])
    later = ceil(Fraction(max(0, seconds - first), step)) * step if step else 0
    cost = Fraction(rate["connect_fee"])
    cost += (first * Fraction(rate["first_cost_per_minute"]) + later * Fraction(rate["cost_per_minute"])) / 60
    if rate["minimum_charge"] is not None and cost < rate["minimum_charge"]:
        cost = Fraction(rate["minimum_charge"])
    if rate["maximum_charge"] is not None and cost > rate["maximum_charge"]:
        cost = Fraction(rate["maximum_charge"])
    return first + later, cost


@given(rates(), st.integers(0, 30) | st.integers(0, 20_000), roundings, st.decimals(-100, 1000, places=4))
def test_the_terms_agree_with_exact_fractions(rate, seconds, rounding, markup):
    billed, exact = exact_price(rate, seconds)
    exact *= 1 + Fraction(markup) / 100
    scaled = exact * 10**rounding.places
    units = {HALF_UP: floor(scaled + Fraction(1, 2)), UP: ceil(scaled), DOWN: floor(scaled)}[rounding.mode]
    tariff = Tariff.of(**rate).marked_up(markup)

    price = price_call(tariff, seconds, rounding)

    assert (price.bill_seconds, Fraction(price.cost)) == (billed, Fraction(units, 10**rounding.places))
    assert workings(tariff, seconds).total == exact


@given(rates(), st.integers(0, 400))
def test_a_longer_call_never_costs_less(rate, seconds):
    """Authorisation searches for the longest call that can be paid for, and relies on this."""
    tariff = Tariff.of(**rate)
    assert price_call(tariff, seconds).cost <= price_call(tariff, seconds + 1).cost


@given(rates(), st.decimals(-100, 1000, places=4))
def test_stored_terms_read_back_the_same(rate, markup):
    tariff = Tariff.of(**rate).marked_up(markup)
    terms = Terms("1212", "NY", tariff, jurisdiction="indeterminate", priced_as="intrastate", by_lrn=True)
    assert Terms.from_stored(terms.stored_with_name) == terms


@pytest.mark.parametrize(
    ("terms", "seconds", "last_step", "cost"),
    [
        ({"minimum_charge": D("0.05")}, 6, ("Raised to the minimum charge", "0.0380"), "0.05"),
        ({"maximum_charge": D(1), "connect_fee": D("0.1")}, 600, ("Cut to the maximum charge", "-0.3000"), "1"),
        ({"grace_seconds": 5, "minimum_charge": D(1), "connect_fee": D(1)}, 5, ("Within the grace time", "0"), "0"),
        ({"grace_seconds": 5}, 6, ("First increment", "0.0120"), "0.012"),
        ({"per_call": True}, 3000, ("Price for each call", "0.1200"), "0.12"),
    ],
)
def test_the_explanation_names_the_term_that_decided(terms, seconds, last_step, cost):
    calculation = calculate(Terms("44", "UK", Tariff.of(D("0.12"), 6, **terms)), seconds)
    assert ((calculation.steps[-1].label, calculation.steps[-1].amount), calculation.cost) == (last_step, D(cost))


def test_both_sides_of_a_stored_call_keep_their_terms(tenant, api):
    deck, supplier = Deck.objects.create(name="Retail"), add_supplier()
    add(deck, "44", "0.06", billing_increment=1, minimum_charge=D("0.10"))
    add(supplier.deck, "44", "0.04", per_call=True)
    assign_deck(tenant, deck, D(50))
    call = add_call(tenant, destination_number="+442079460000", duration_seconds=10, supplier=supplier)
    deck.rates.all().delete()
    call = Cdr.objects.get(pk=call.pk)
    assert (call.cost, call.buy_cost) == (D("0.15"), D("0.04"))
    page = api.get(f"/calls/{call.pk}/").text
    assert "From 0.0150 to 0.1500" in page
    assert "Price for each call" in page


def test_the_api_takes_the_terms_keeps_them_through_a_put_and_quotes_them(tenant, api):
    plain = {"tenant_id": tenant.pk, "prefix": "44", "destination": "UK", "billing_increment": 60, "status": "active"}
    terms = {"minimum_charge": "0.15", "maximum_charge": "0.50", "grace_seconds": 3}
    pk = api.post("/api/rates", plain | terms | {"cost_per_minute": "0.09"}).json()["data"]["id"]
    assert api.put(f"/api/rates/{pk}", plain | {"cost_per_minute": "0.10"}).status_code == 200

    def quoted(seconds):
        asked = {"tenant_id": tenant.pk, "number": "+442079460000", "seconds": seconds}
        return api.get("/api/rates/quote", asked).json()["data"]

    assert [quoted(seconds)["cost"] for seconds in (3, 4, 121, 3600)] == ["0.0000", "0.1500", "0.3000", "0.5000"]
    assert [quoted(1)[name] for name in (*terms, "per_call")] == ["0.1500", "0.5000", 3, False]
    for wrong in ({"maximum_charge": "0.14"}, {"minimum_charge": "-1"}, {"grace_seconds": -1}):
        response = api.patch(f"/api/rates/{pk}", wrong)
        assert (response.status_code, list(response.json()["errors"])) == (422, list(wrong))
