from decimal import Decimal as D

import pytest
from django.db import connection

from ledger.authorisation.hold_rows import snapshot_query, store_hold_if_it_fits
from ledger.authorisation.holds import authorize_call, release_lapsed_holds
from ledger.authorisation.limits import set_limits
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from ledger.posting.calls import hold_query
from tenants.models import Extension


@pytest.fixture
def ask(tenant, client_with_key, make_rate, clock):
    clock("2026-03-10 12:00")
    make_rate(tenant, "0.10")
    switch = client_with_key("calls:write", tenant=tenant)

    def authorize(uuid="a", number="+442079460000", **fields):
        body = {"tenant_id": tenant.pk, "uuid": uuid, "destination_number": number, **fields}
        response = switch.post("/api/calls/authorize", body)
        if response.status_code != 200:
            return response.status_code
        decision = response.json()["data"]
        return decision["max_seconds"] if decision["allowed"] else decision["reason"]

    return authorize


def prepay(tenant, amount):
    set_limits(tenant, billing_mode="prepaid")
    if amount:
        top_up(tenant.pk, D(amount), idempotency_key=amount)


def holds():
    return list(Entry.objects.filter(kind="call", deleted_at=None).order_by("pk").values_list("status", "credit"))


def test_a_hold_is_at_most_an_hour_and_moves_no_balance(tenant, ask, balances):
    assert (ask("a"), ask("b", seconds=7200), ask("c", seconds=90)) == (3600, 3600, 90)
    assert holds() == [("progressing", -6_000_000), ("progressing", -6_000_000), ("progressing", -200_000)]
    assert balances(tenant) == (0, 0)


def test_held_money_cannot_be_spent_again(tenant, ask):
    prepay(tenant, "0.55")
    assert (ask("a", seconds=120), ask("b"), ask("c")) == (120, 180, "insufficient_funds")


def test_the_connect_fee_and_increments_shorten_the_call(tenant, ask, make_rate):
    make_rate(tenant, "0.60", "33", connect_fee=D("0.20"), first_increment=30, billing_increment=6)
    prepay(tenant, "0.49")
    assert ask(number="+33123456789") == "insufficient_funds"
    prepay(tenant, "0.20")
    assert ask(number="+33123456789") == 48


def test_a_credit_limit_counts_what_is_owed(tenant, ask, make_call):
    set_limits(tenant, credit_limit=D("0.50"))
    make_call(tenant, 120)
    assert ask() == 180


def test_a_retry_holds_nothing_more_and_a_renewal_extends_the_same_hold(tenant, ask, clock):
    prepay(tenant, "7")
    assert (ask(seconds=60), ask(seconds=60), ask(seconds=120), ask(seconds=60)) == (60, 60, 120, 120)
    assert holds() == [("progressing", -200_000)]
    clock("2026-03-10 12:05")
    assert ask() == 3900
    clock("2026-03-10 12:59")
    assert ask() == 4200
    assert ask(number="+441134960000") == 409


def test_tokens_are_held_too_and_kept_for_their_call(tenant, ask, make_plan, make_call, balances):
    prepay(tenant, "0.20")
    subscribe(tenant, make_plan(monthly_tokens=3))
    assert (ask("a", seconds=180), ask("b"), ask("c")) == (180, 120, "insufficient_funds")
    make_call(tenant, 120, uuid="b")
    assert balances(tenant) == (0, 3)
    make_call(tenant, 180, uuid="a")
    assert balances(tenant) == (0, 0)


def test_tokens_for_virtual_numbers_are_held_only_for_those(tenant, other_tenant, ask, make_plan):
    prepay(tenant, None)
    subscribe(tenant, make_plan(monthly_tokens=2, rules=[{"cost_type": "call_vn"}]))
    assign_number(other_tenant, "+441134960000", is_virtual=True)
    assert (ask("a"), ask("b", "+441134960000")) == ("insufficient_funds", 120)


def test_last_months_credit_is_not_lent_while_the_job_is_late(tenant, ask, make_plan, clock):
    prepay(tenant, None)
    subscribe(tenant, make_plan(monthly_credit=D("0.20")))
    clock("2026-04-01 00:01")
    assert ask() == 120


def test_simultaneous_calls_are_capped_but_a_renewal_is_no_new_call(tenant, ask, make_call):
    set_limits(tenant, max_simultaneous_calls=1)
    assert (ask("a", seconds=60), ask("b"), ask("a", seconds=120)) == (60, "too_many_calls", 120)
    make_call(tenant, uuid="a")
    assert ask("b") == 3600


def test_the_price_a_minute_is_capped(tenant, ask, make_rate):
    set_limits(tenant, max_price_per_minute=D("0.10"))
    make_rate(tenant, "0.1001", "882")
    assert (ask("a"), ask("b", "+88212345678")) == (3600, "price_too_high")


def test_the_daily_cap_counts_calls_and_holds_until_the_tenants_midnight(tenant, ask, make_call, clock):
    tenant.timezone = "Asia/Tokyo"
    tenant.save()
    make_call(tenant, 60)
    set_limits(tenant, max_daily_spend=D("0.50"))
    make_call(tenant, 60)
    assert (ask("a", seconds=60), ask("b"), ask("c")) == (60, 120, "daily_cap_reached")
    clock("2026-03-10 15:00")
    release_lapsed_holds()
    assert ask("c") == 300


def test_a_suspended_tenant_may_only_call_for_help(tenant, ask):
    assert ask(seconds=60) == 60
    prepay(tenant, None)
    tenant.status, tenant.country = "suspended", "GB"
    tenant.save()
    assert (ask(seconds=120), ask("b"), ask("c", "999")) == ("suspended", "suspended", None)
    assert holds() == [("progressing", -100_000)]


def test_a_call_without_a_price_is_refused(tenant, ask, make_rate):
    make_rate(tenant, prefix="449", status="blocked")
    assert (ask(number="+449012345678"), ask(number="+33123456789")) == ("blocked", "no_rate")


def test_the_record_settles_the_hold_in_place_even_after_it_lapsed(tenant, ask, make_call, clock, balances):
    ask(seconds=600)
    hold = Entry.objects.get()
    clock("2026-03-10 12:15:00")
    assert release_lapsed_holds() == 0
    clock("2026-03-10 12:15:01")
    assert release_lapsed_holds() == 1
    assert holds() == [("end", 0)]
    call = make_call(tenant, 61, uuid="a")
    assert Entry.objects.values_list("pk", "status", "call_id").get() == (hold.pk, "finished", call.pk)
    assert (balances(tenant), ask()) == ((D("-0.20"), 0), "call_ended")


def test_an_unanswered_call_frees_its_hold(tenant, ask, make_call):
    prepay(tenant, "0.10")
    ask("a")
    make_call(tenant, 0, uuid="a", disposition="BUSY")
    assert (holds(), ask("b")) == ([], 60)


def test_a_held_call_that_cannot_be_priced_waits_for_its_price(tenant, ask, charge, post):
    ask()
    unrated = charge(tenant, None, uuid="a")
    post(unrated)
    assert holds() == [("pending", 0)]
    post(unrated._replace(cost=D("0.30")))
    assert holds() == [("finished", -300_000)]


def test_a_key_authorises_only_its_own_tenants_calls(other_tenant, ask, client_with_key):
    assert ask(tenant_id=other_tenant.pk) == 422
    for tenant_id, status in [(other_tenant.pk, 200), (10**30, 422), (0, 422), ("x", 422), (True, 422), ([], 422)]:
        call = {"tenant_id": tenant_id, "uuid": "a", "destination_number": "+442079460000"}
        assert client_with_key("calls:write").post("/api/calls/authorize", call).status_code == status
    assert client_with_key("billing:read").post("/api/calls/authorize", {}).status_code == 403


@pytest.fixture
def meanwhile(monkeypatch):
    """Runs something once, after the next authorisation has read the account and before it takes the lock."""

    def arrange(interruption):
        def interrupted(*arguments):
            monkeypatch.setattr("ledger.authorisation.holds.store_hold_if_it_fits", store_hold_if_it_fits)
            interruption()
            return store_hold_if_it_fits(*arguments)

        monkeypatch.setattr("ledger.authorisation.holds.store_hold_if_it_fits", interrupted)

    return arrange


@pytest.mark.parametrize(("seconds", "disposition"), [(60, "ANSWERED"), (0, "BUSY")])
def test_a_call_whose_record_is_stored_gets_no_hold(tenant, ask, make_call, meanwhile, seconds, disposition):
    prepay(tenant, "5")
    make_call(tenant, seconds, uuid="before any hold", disposition=disposition)
    assert (ask("before any hold"), ask("other", seconds=60)) == ("call_ended", 60)
    make_call(tenant, seconds, uuid="earlier", disposition=disposition)
    meanwhile(lambda: make_call(tenant, seconds, uuid="meanwhile", disposition=disposition))
    assert (ask("meanwhile"), ask("earlier")) == ("call_ended", "call_ended")
    assert Entry.objects.held().count() == 1


def test_another_tenants_record_ends_no_call(other_tenant, ask, make_call):
    make_call(other_tenant, uuid="a")
    assert ask("a", seconds=60) == 60


def test_money_held_meanwhile_is_not_held_twice(tenant, ask, meanwhile):
    prepay(tenant, "0.50")
    ask("first", seconds=60)
    meanwhile(lambda: authorize_call(tenant, "other", "+442079460000", seconds=120))
    assert ask(seconds=180) == 120


def test_tokens_held_meanwhile_are_not_held_twice(tenant, ask, meanwhile, make_plan):
    prepay(tenant, None)
    subscribe(tenant, make_plan(monthly_tokens=5))
    ask("first", seconds=60)
    meanwhile(lambda: authorize_call(tenant, "other", "+442079460000", seconds=120))
    assert ask(seconds=180) == 120


def test_the_same_call_authorised_meanwhile_keeps_its_one_hold(tenant, ask, meanwhile):
    ask("first", seconds=60)
    meanwhile(lambda: authorize_call(tenant, "a", "+442079460000", seconds=120))
    assert (ask("a", seconds=60), holds()) == (120, [("progressing", -100_000), ("progressing", -200_000)])


def test_a_new_months_allowance_is_booked_before_it_is_held(tenant, ask, make_plan, clock, balances):
    prepay(tenant, None)
    subscribe(tenant, make_plan(monthly_tokens=5))
    ask("first", seconds=60)
    clock("2026-04-01 00:01")
    assert ask(seconds=60) == 60
    assert Entry.objects.filter(kind="allowance").count() == 2


def test_a_new_call_within_the_limits_is_authorised_in_three_queries(tenant, ask, django_assert_num_queries):
    prepay(tenant, "0.20")
    authorize_call(tenant, "first", "+442079460000", seconds=60)
    with django_assert_num_queries(3):
        assert authorize_call(tenant, "last", "+442079460000", seconds=60).max_seconds == 60


def test_a_plan_made_for_a_small_ledger_finds_a_hold_by_its_key(db):
    with connection.cursor() as cursor:
        cursor.execute(
            """INSERT INTO ledger_entry (tenant_id, sequence, kind, started_at, created_at, idempotency_key)
               SELECT tenant, 1, 'top_up', now(), now(), 'first' FROM generate_series(1, 50) AS tenant;
               ANALYZE ledger_entry"""
        )
        for statement, parameters in (hold_query(7, "a"), snapshot_query(7, "call:a")):
            cursor.execute(f"EXPLAIN {statement}", parameters)
            assert "using idempotency_key_is_used_once" in str(cursor.fetchall())


def test_an_extension_is_free_to_call_with_the_callers_number_withheld(tenant, ask):
    Extension.objects.create(tenant=tenant, extension_number="101", display_name="Reception")
    prepay(tenant, "")
    assert ask(number="#31#101") == 3600
    assert holds() == [("progressing", 0)]
