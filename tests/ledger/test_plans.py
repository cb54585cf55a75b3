from datetime import UTC, date, datetime
from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import plan_states, save_plan, subscribe, unsubscribe
from ledger.catalogue.prices import record_usage, set_price
from ledger.models import Entry
from ledger.posting.booking import adjust

MARCH_20 = datetime(2026, 3, 20, tzinfo=UTC)


@pytest.fixture(autouse=True)
def _in_march(clock):
    clock("2026-03-10 12:00")


def booked(**conditions):
    return list(Entry.objects.filter(**conditions).order_by("sequence").values_list("kind", "credit", "tokens"))


def test_a_plan_charges_its_fee_and_grants_its_allowance_and_free_credit_once(tenant, make_plan, clock):
    plan = make_plan(monthly_fee=10, monthly_tokens=500, free_credit=2)
    subscribe(tenant, plan)
    subscribe(tenant, plan)
    charge_everything_due()
    assert booked() == [("free_credit", 2_000_000, 0), ("plan_fee", -10_000_000, 0), ("allowance", 0, 500)]


def test_tokens_pay_whole_units_first_and_credit_the_rest_pro_rata(tenant, make_plan, charge, post):
    subscribe(tenant, make_plan(monthly_tokens=2))
    post(charge(tenant, "0.25", 150))
    entry = Entry.objects.get(kind="call")
    assert (entry.units, entry.tokens, entry.credit, entry.covered_credit) == (3, -2, -83_333, 166_667)


def test_a_unit_that_takes_three_tokens_leaves_the_odd_one(tenant, make_plan, balances):
    subscribe(tenant, make_plan(monthly_tokens=7, rules=[{"cost_type": "tts", "tokens_per_unit": 3}]))
    set_price("tts", "USD", D("0.03"))
    record_usage(tenant, "tts", seconds=170, idempotency_key="speech")
    assert balances(tenant) == (D("-0.03"), 1)


def test_a_rule_may_count_in_seconds(tenant, make_plan, charge, post):
    subscribe(tenant, make_plan(monthly_tokens=100, rules=[{"cost_type": "call_pstn_outgoing", "unit_seconds": 1}]))
    post(charge(tenant, "0.15", 150, per_minute="0.06"))
    entry = Entry.objects.get(kind="call")
    assert (entry.units, entry.tokens, entry.credit, entry.credit_per_unit) == (150, -100, -50_000, 1000)


@pytest.mark.parametrize(
    ("number", "cost", "tokens"),
    [
        ("442079460000", "0.1", -1),
        ("447700900000", "0.1", -1),
        ("447000000000", "0.1", 0),
        ("331", "0.1", 0),
        ("442", "0", 0),
    ],
)
def test_tokens_pay_only_for_the_plans_prefixes_and_never_for_a_free_call(
    tenant, make_plan, charge, post, number, cost, tokens
):
    rules = [
        {"cost_type": "call_pstn_outgoing", "prefixes": ["441", "442", "447"]},
        {"cost_type": "call_pstn_outgoing", "prefixes": ["4470"], "tokens_per_unit": 0},
    ]
    subscribe(tenant, make_plan(monthly_tokens=500, rules=rules))
    post(charge(tenant, cost, number=number))
    assert Entry.objects.get(kind="call").tokens == tokens


def test_what_is_unused_expires_but_other_tokens_and_credit_stay(tenant, make_plan, charge, post, clock, balances):
    subscribe(
        tenant,
        make_plan(monthly_tokens=10, monthly_credit=5, rules=[{"cost_type": "call_pstn_outgoing", "prefixes": ["44"]}]),
    )
    adjust(tenant.pk, tokens=7, reason="Goodwill", idempotency_key="a")
    adjust(tenant.pk, amount=D(1), reason="Goodwill", idempotency_key="b")
    post(charge(tenant, "0.40", 240), charge(tenant, "2", number="33123456789"))
    unsubscribe(tenant)
    clock("2026-04-01 00:00")
    charge_everything_due()
    assert booked(kind="allowance_expiry") == [("allowance_expiry", -3_000_000, -6)]
    assert balances(tenant) == (1, 7)


def test_months_turn_in_the_tenants_time_zone(make_tenant, make_plan, clock):
    auckland, honolulu = (make_tenant(zone, timezone=zone) for zone in ("Pacific/Auckland", "Pacific/Honolulu"))
    plan = make_plan(monthly_fee=1)
    subscribe(auckland, plan)
    subscribe(honolulu, plan)
    for now, fees in [
        ("03-31 10:59", (1, 1)),
        ("03-31 11:00", (2, 1)),
        ("04-01 09:59", (2, 1)),
        ("04-01 10:00", (2, 2)),
    ]:
        clock(f"2026-{now}")
        charge_everything_due()
        assert (auckland.entries.count(), honolulu.entries.count()) == fees


def test_an_allowance_is_granted_on_first_use_and_last_months_cannot_be_spent(tenant, make_plan, charge, post, clock):
    subscribe(tenant, make_plan(monthly_tokens=2))
    clock("2026-04-01 00:01")
    post(charge(tenant, "0.30", 180))
    charge_everything_due()
    assert booked() == [("allowance", 0, 2), ("allowance", 0, 2), ("call", -100_000, -2), ("allowance_expiry", 0, -2)]


def test_a_late_call_restores_the_expired_allowance_that_it_uses(tenant, make_plan, charge, post, clock, balances):
    subscribe(tenant, make_plan(monthly_tokens=3, monthly_credit=D("0.15")))
    clock("2026-04-02 00:00")
    charge_everything_due()
    post(charge(tenant, "0.50", 300, at=MARCH_20))
    assert booked(sequence__gt=3) == [("allowance_restore", 150_000, 3), ("call", -200_000, -3)]
    assert balances(tenant) == (D("0.10"), 3)


def test_a_job_that_was_down_catches_up_once(tenant, make_plan, clock, balances):
    subscribe(tenant, make_plan(monthly_fee=10, monthly_tokens=500))
    clock("2026-06-05 00:00")
    charge_everything_due()
    charge_everything_due()
    assert balances(tenant) == (-40, 500)


def test_a_change_of_plan_starts_next_month(tenant, make_plan, clock, balances):
    subscribe(tenant, make_plan("Small", monthly_fee=1))
    large = make_plan("Large", monthly_fee=30)
    with pytest.raises(Refusal, match="between April 2026"):
        subscribe(tenant, large, first_month=date(2026, 3, 1))
    assert subscribe(tenant, large).first_month == date(2026, 4, 1)
    clock("2026-04-01 00:00")
    charge_everything_due()
    assert balances(tenant) == (-31, 0)


def test_tokens_taken_by_hand_do_not_expire_a_second_time(tenant, make_plan, clock, balances):
    subscribe(tenant, make_plan(monthly_tokens=10))
    adjust(tenant.pk, tokens=-4, reason="Abuse", idempotency_key="a")
    clock("2026-04-01 00:00")
    charge_everything_due()
    assert balances(tenant) == (0, 10)


def test_a_plan_and_its_tenants_share_a_currency(tenant, make_plan):
    with pytest.raises(Refusal, match="priced in EUR"):
        subscribe(tenant, make_plan("Euro", currency="EUR"))
    subscribe(tenant, plan := make_plan())
    plan.currency = "EUR"
    with pytest.raises(Refusal, match="currency is fixed"):
        save_plan(plan)


def test_a_batch_takes_the_same_queries_for_many_tenants_as_for_few(
    make_tenant, make_plan, charge, post, django_assert_max_num_queries
):
    plan, tenants = make_plan(monthly_tokens=1), [make_tenant(f"T{n}") for n in range(12)]
    for each in tenants:
        subscribe(each, plan)
    with django_assert_max_num_queries(7):
        post(*(charge(each) for each in tenants * 2))
    assert booked(kind="call", tenant=tenants[5]) == [("call", 0, -1), ("call", -100_000, 0)]


def test_choosing_the_same_plan_again_changes_nothing(tenant, clock, make_plan):
    clock("2026-04-16 12:00")
    plan = make_plan(monthly_fee=9)
    assert subscribe(tenant, plan) == subscribe(tenant, plan)
    assert list(tenant.subscriptions.values_list("first_month", "last_month")) == [(date(2026, 4, 1), None)]


def test_a_change_of_plan_is_not_shown_as_its_end(tenant, clock, make_plan):
    clock("2026-04-16 12:00")
    subscribe(tenant, make_plan("Small")), subscribe(tenant, make_plan("Large"))
    state = plan_states([tenant])[tenant.pk]
    assert (state.name, state.is_ending, state.next_grant_at) == ("Small", False, clock("2026-05-01 00:00"))
