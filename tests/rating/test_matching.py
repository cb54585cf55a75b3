from datetime import UTC, date, datetime, time
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.core.exceptions import PermissionDenied
from django_tenants.utils import tenant_context
from hypothesis import example, given
from hypothesis import strategies as st

from rating.dialling.numbers import dialling_plan
from rating.engine import RateBook, quote
from rating.matching import Candidate, Home, RateTable
from rating.models import Deck, Holiday, Rate, TenantDeck, TimeBand
from rating.scopes import OUTBOUND
from tenants.models import Extension

NOON = datetime(2026, 3, 3, 12, tzinfo=UTC)
MOBILE = "+447700900123"


def add_rate(owner, prefix, price, **fields):
    fields["deck" if isinstance(owner, Deck) else "tenant"] = owner
    return Rate.objects.create(prefix=prefix, destination=f"To {prefix}", cost_per_minute=Decimal(price), **fields)


def minute_costs(tenant, number=MOBILE, at=NOON, **call):
    return quote(tenant, number, 60, at=at, **call).cost


@pytest.fixture
def deck(tenant):
    deck = Deck.objects.create(name="Retail")
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=Decimal(25))
    return deck


@given(st.lists(st.text("12", min_size=1, max_size=8), min_size=20), st.text("12", min_size=1, max_size=9))
@example(["1", "12121", "1212121", "121211", "121212121"], "12121212")
def test_matching_agrees_with_a_naive_search(prefixes, number):
    table = RateTable(Candidate(id, prefix, "", Decimal(1), 60) for id, prefix in enumerate(prefixes))
    fitting = [(len(prefix), id) for id, prefix in enumerate(prefixes) if number.startswith(prefix)]

    match = table.find(number, OUTBOUND, NOON, "", Home(ZoneInfo("UTC"), "", dialling_plan(None)))

    assert (match[0].id if match else None) == (max(fitting)[1] if fitting else None)


def test_only_active_rates_match_in_any_letter_case(tenant):
    add_rate(tenant, "44", "0.01", status="Active")
    add_rate(tenant, "447", "0.05", status="inactive")
    add_rate(tenant, "4477", "0.07", status="draft")
    assert minute_costs(tenant) == Decimal("0.01")


def test_the_newest_of_two_equal_rates_wins(tenant):
    add_rate(tenant, "44", "0.01")
    add_rate(tenant, "+44", "0.02")
    assert minute_costs(tenant) == Decimal("0.02")


def test_a_blocked_prefix_is_not_priced_by_a_shorter_one(tenant):
    add_rate(tenant, "44", "0.01")
    add_rate(tenant, "447", "0", status="BLOCKED")
    rating = quote(tenant, MOBILE, 60)
    assert (rating.cost, rating.refusal) == (None, "blocked")


def test_another_tenants_rates_do_not_match(tenant, other_tenant):
    add_rate(other_tenant, "44", "0.01")
    assert quote(tenant, MOBILE, 60).refusal == "no_rate"


def test_the_deck_applies_with_markup_only_where_no_own_rate_matches(tenant, deck):
    add_rate(deck, "447700", "0.40")
    add_rate(deck, "33", "0.04", connect_fee=Decimal("0.08"))
    add_rate(tenant, "44", "0.01")
    assert minute_costs(tenant) == Decimal("0.01")
    assert minute_costs(tenant, "+33123456789") == Decimal("0.15")


def test_a_tenant_is_quoted_from_its_deck_in_its_own_context_but_not_for_another(tenant, other_tenant, deck):
    add_rate(deck, "44", "0.04")
    with tenant_context(tenant):
        assert minute_costs(tenant) == Decimal("0.05")
        with pytest.raises(PermissionDenied):
            minute_costs(other_tenant)


def test_the_calls_start_picks_the_version(tenant):
    add_rate(tenant, "44", "0.03", effective_from=datetime(2026, 4, 1, tzinfo=UTC))
    add_rate(tenant, "44", "0.01")
    add_rate(tenant, "447", "0.09", effective_to=datetime(2026, 3, 1, tzinfo=UTC))
    assert minute_costs(tenant, at=datetime(2026, 2, 28, 23, 59, 59, tzinfo=UTC)) == Decimal("0.09")
    assert minute_costs(tenant, at=datetime(2026, 3, 1, tzinfo=UTC)) == Decimal("0.01")
    assert minute_costs(tenant, at=datetime(2026, 4, 1, tzinfo=UTC)) == Decimal("0.03")


def test_an_origin_price_beats_the_general_one_for_its_callers(make_tenant):
    tenant = make_tenant(country="FR")
    add_rate(tenant, "44", "0.02", origin_prefixes=["33", "49"])
    add_rate(tenant, "44", "0.20")
    assert minute_costs(tenant, caller="01 23 45 67 89") == Decimal("0.02")
    assert minute_costs(tenant, caller="+12025550123") == Decimal("0.20")
    assert minute_costs(tenant, caller="anonymous") == Decimal("0.20")


@pytest.mark.parametrize(
    ("at", "cost"),
    [
        (datetime(2026, 7, 1, 6, 59, tzinfo=UTC), "0.01"),
        (datetime(2026, 7, 1, 7, 0, tzinfo=UTC), "0.05"),  # 08:00 in London's summer
        (datetime(2026, 7, 1, 17, 0, tzinfo=UTC), "0.01"),
        (datetime(2026, 7, 4, 12, 0, tzinfo=UTC), "0.01"),  # a Saturday
        (datetime(2026, 7, 14, 12, 0, tzinfo=UTC), "0.05"),  # a holiday elsewhere
        (datetime(2026, 8, 31, 12, 0, tzinfo=UTC), "0.01"),
    ],
)
def test_time_bands_follow_the_tenants_clock_and_holidays(make_tenant, at, cost):
    tenant = make_tenant(country="GB", timezone="Europe/London")
    peak = TimeBand.objects.create(
        name="Peak", weekdays=[1, 2, 3, 4, 5], starts=time(8), ends=time(18), on_holidays="never"
    )
    Holiday.objects.create(date=date(2026, 8, 31), name="Summer bank holiday", country="GB")
    Holiday.objects.create(date=date(2026, 7, 14), name="Fête nationale", country="FR")
    add_rate(tenant, "44", "0.05", time_band=peak)
    add_rate(tenant, "44", "0.01")
    assert minute_costs(tenant, at=at) == Decimal(cost)


def test_an_extension_is_free_even_where_a_rate_would_match(tenant):
    add_rate(tenant, "44", "0.01")
    Extension.objects.create(tenant=tenant, extension_number="4420", display_name="Desk")
    assert quote(tenant, "4420", 60)[:5] == ("internal", "", None, 0, 0)


@pytest.mark.parametrize("destination", ["4420", "441234", "s", "*97"])
def test_in_a_switchs_file_a_short_number_or_a_place_in_the_dialplan_is_internal(tenant, destination):
    add_rate(tenant, "44", "0.01")
    rating = RateBook().rater(tenant).rate(destination, 60, NOON, from_switch=True)
    assert (rating.kind, rating.cost) == ("internal", 0)


def test_a_short_code_rate_prices_short_numbers_only(tenant):
    add_rate(tenant, "118", "2.50", is_short_code=True)
    add_rate(tenant, "1", "0.01")
    rater = RateBook().rater(tenant)
    assert rater.rate("118118", 60, NOON, from_switch=True).cost == Decimal("2.50")
    assert rater.rate("+11811812345", 60, NOON, from_switch=True).cost == Decimal("0.01")


def test_a_local_number_is_unrated_rather_than_taken_for_another_country(make_tenant):
    tenant = make_tenant(country="US")
    add_rate(tenant, "55", "0.10")
    rating = quote(tenant, "5550123", 60)
    assert (rating.cost, rating.refusal) == (None, "local_number")


def test_emergency_numbers_are_free(make_tenant):
    tenant = make_tenant(country="GB")
    add_rate(tenant, "9", "1", is_short_code=True)
    assert [quote(tenant, number, 60)[::4] for number in ("999", "112")] == [("emergency", 0)] * 2


def test_an_inbound_call_is_free_unless_an_inbound_rate_matches_or_the_number_is_chargeable(tenant):
    add_rate(tenant, "44", "0.01")
    add_rate(tenant, "44800", "0.03", direction="inbound")
    assert minute_costs(tenant, "+441134960114", direction="inbound") == 0
    assert minute_costs(tenant, "+448001570123", direction="inbound") == Decimal("0.03")
    assert minute_costs(tenant, "+448001570123") == Decimal("0.01")
    rating = RateBook().rater(tenant).rate("+441134960114", 60, NOON, direction="inbound", chargeable=True)
    assert (rating.cost, rating.refusal) == (None, "no_inbound_rate")
