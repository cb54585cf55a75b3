from datetime import UTC, date, datetime
from decimal import Decimal as D

import pytest

from billing_portal.errors import Refusal
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from ledger.accounts import account_of, locked_account
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.allowances_left import allowances_left
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.periodic import charge_what_is_due
from ledger.catalogue.plans import end_plan_and_bundles, plan_states, save_plan, subscribe, unsubscribe
from ledger.catalogue.recurring_revenue import monthly_recurring_revenue
from ledger.models import Account, Entry, Plan, PlanMonth, Subscription
from ledger.posting.booking import top_up
from ledger.posting.corrections import refund, reprice_calls
from ledger.posting.entry_batch import EntryBatch
from ledger.verify import find_faults
from tenants.models import Tenant
from tests.docs.manual import table_under

MOBILE, LANDLINE = "447700900000", "442079460000"


def april(day):
    return date(2026, 4, day)


def left(tenant):
    return [each.text for each in allowances_left(account_of(tenant.pk))]


@pytest.fixture(autouse=True)
def _in_april(clock):
    clock("2026-04-16 12:00")


@pytest.fixture
def make_offer(make_plan):
    def make(name="Office", fee=30, minutes=0, **fields):
        fields = {"minute_prefixes": ["447"], "rules": []} | fields
        return make_plan(name, monthly_fee=fee, monthly_tokens=minutes, **fields)

    return make


def test_the_manuals_worked_example_and_its_invoice(tenant, make_offer, charge, post, clock, balances):
    office = make_offer(fee=12, minutes=100, is_per_seat=True, carry_over_cap=25)

    def talk(minutes, at=None):
        # One call a minute at first, so that they are stored as an import stores them.
        lengths = [1] * 25 + [minutes - 25]
        post(*(charge(tenant, D(each) / 10, each * 60, number=MOBILE, at=at) for each in lengths))

    steps = [
        lambda: subscribe(tenant, office, starts_on=april(11), seats=5),
        lambda: talk(113),
        lambda: subscribe(tenant, office, starts_on=april(21), seats=8),
        lambda: charge_what_is_due(tenant.pk),
        lambda: talk(150, datetime(2026, 4, 30, 12, tzinfo=UTC)),
        lambda: talk(1000),
        lambda: unsubscribe(tenant, date(2026, 5, 20)),
    ]
    for step, (day, _, charged, reads) in zip(
        steps, table_under("reference/allowances.md", "Worked example"), strict=True
    ):
        clock(datetime.strptime(f"{day} 2026 12 +0000", "%d %B %Y %H %z").isoformat())
        before = balances(tenant)[0]
        step()
        assert (before - balances(tenant)[0], left(tenant)) == (D(charged), [reads]), day
    assert list(find_faults()) == []

    run_billing(Period.month(april(1)))
    assert sorted(
        (line.amount / 10**6, line.description) for line in Invoice.objects.get().lines if line.section == "plan"
    ) == [
        (-20, "Office, 5 seats at 12.00 a month, unused 21 to 30 April 2026 (10 of 30 days)"),
        (32, "Office, 8 seats at 12.00 a month, 21 to 30 April 2026 (10 of 30 days)"),
        (40, "Office, 5 seats at 12.00 a month, 11 to 30 April 2026 (20 of 30 days)"),
    ]
    figures = {"line": "plan_unused", "name": "Office", "quantity": 5, "unit_price": "12.00", "first_day": "2026-04-21"}
    assert figures.items() <= Entry.objects.filter(kind="proration").earliest("pk").facts.items()


def test_no_more_comes_back_than_was_charged(tenant, make_offer, balances):
    office = make_offer()
    subscribe(tenant, office)
    refund(Entry.objects.get(kind="plan_fee"), amount=D(18), idempotency_key="goodwill")
    office.monthly_fee = 90
    save_plan(office)
    unsubscribe(tenant, april(20))
    assert balances(tenant) == (-2, 0)
    unsubscribe(tenant, april(10))
    assert balances(tenant) == (0, 0)


def test_unused_days_of_a_discounted_fee_that_was_billed_ahead(tenant, make_offer, clock):
    set_billing_ahead(tenant.seller_id, True)
    add_discount(tenant, description="Half price", percent=D(50), starts_on=april(1))
    subscribe(tenant, make_offer(fee=62), first_month=april(1))
    clock("2026-05-11 12:00")
    run_billing(Period.month(april(1)), issue=True)
    subscribe(tenant, make_offer("Small", fee=31), starts_on=date(2026, 5, 11))
    end_plan_and_bundles(tenant, date(2026, 5, 20))
    clock("2026-06-02 12:00")
    run_billing(Period.month(date(2026, 5, 1)), issue=True)
    # April and May at half of 62.00 each. Then May comes to half of ten days at 2.00 and ten at 1.00.
    assert [each.subtotal for each in Invoice.objects.order_by("pk")] == [62, 15 - 31]


def test_stopping_and_starting_gives_no_minutes_twice(tenant, make_offer, charge, post):
    office = make_offer(minutes=300)
    subscribe(tenant, office)
    post(charge(tenant, "28", 280 * 60, number=MOBILE))
    for day in (16, 17, 18):
        unsubscribe(tenant, april(day))
        subscribe(tenant, office, starts_on=april(day + 1))
    assert (left(tenant), account_of(tenant.pk).balance) == (["20 of 300 minutes left"], -30)


def test_a_change_in_the_past_corrects_each_month_in_that_month(tenant, make_offer):
    subscribe(tenant, make_offer(fee=31), first_month=date(2026, 2, 1))
    subscribe(tenant, make_offer("Large", fee=62), starts_on=date(2026, 3, 22))
    rows = Entry.objects.order_by("sequence").values_list("started_at__month", "credit")
    assert [(month, credit / 10**6) for month, credit in rows[3:]] == [(3, 10), (4, 31), (3, -20), (4, -62)]
    assert monthly_recurring_revenue(Tenant.objects.all(), "USD") == 62


def test_a_month_that_release_0_1_0_opened_can_be_shortened(tenant, make_offer, balances):
    plan = make_offer(minutes=300)
    Subscription.objects.create(tenant=tenant, plan=plan, first_month=april(1))
    PlanMonth.objects.create(tenant=tenant, month=april(1), tokens_left=300, credit_left=0)
    opening = {"started_at": datetime(2026, 4, 1, tzinfo=UTC), "source_id": plan.pk}
    with locked_account(tenant.pk) as account:
        batch = EntryBatch()
        batch.add(account, "plan_fee", credit=-30 * 10**6, units=1, credit_per_unit=30 * 10**6, **opening)
        batch.add(account, "allowance", tokens=300, **opening)
        batch.write()
    Account.objects.update(has_had_plan=True)
    assert left(tenant) == ["300 of 300 minutes left"]
    unsubscribe(tenant, april(20))
    assert (left(tenant), balances(tenant)) == (["200 of 200 minutes left"], (-20, 200))


def test_seconds_do_not_turn_into_minutes(tenant, make_offer, make_plan):
    by_the_second = make_plan(monthly_tokens=6000, rules=[{"cost_type": "call_pstn_outgoing", "unit_seconds": 1}])
    subscribe(tenant, by_the_second)
    subscribe(tenant, make_offer(minutes=100), starts_on=april(16))
    assert left(tenant) == ["50 of 50 minutes left"]


def test_a_call_spends_bundles_first_and_a_refund_returns_the_last_minutes_first(tenant, make_offer, charge, post):
    subscribe(tenant, make_offer(minutes=10))
    pack = make_offer("Extra", fee=2, minutes=5, kind="pack")
    assert subscribe(tenant, pack) == subscribe(tenant, pack)
    post(charge(tenant, "0.80", 480, number=MOBILE))
    assert left(tenant) == ["7 of 10 minutes left", "0 of 5 minutes left"]
    refund(Entry.objects.get(kind="call"), tokens=4, idempotency_key="part")
    assert (left(tenant), account_of(tenant.pk).balance) == (["10 of 10 minutes left", "1 of 5 minutes left"], -32)
    assert plan_states([tenant])[tenant.pk].name == "Office"

    assert list(find_faults()) == []
    PlanMonth.objects.filter(pool="").update(tokens_left=9)
    PlanMonth.objects.exclude(pool="").update(tokens_left=2)
    assert "has 2 tokens left, but its usage leaves 1." in "".join(find_faults())


def test_a_free_call_that_gets_a_price_is_still_included(tenant, make_offer, charge, post):
    def reprice(cost):
        with locked_account(tenant.pk) as account:
            reprice_calls({tenant.pk: account}, {call.call_id: D(cost) for call in calls}, reason="New deck")
        return account_of(tenant.pk).balance, [each.left for each in allowances_left(account_of(tenant.pk))]

    subscribe(tenant, make_offer(fee=0, minutes=4, unlimited_prefixes=["442"], fair_use_minutes=30))
    subscribe(tenant, make_offer("Extra", fee=0, minutes=3, kind="pack"))
    calls = [charge(tenant, "0", 600, number=number) for number in (MOBILE, LANDLINE)]
    post(*calls)
    assert reprice("1") == (D("-0.30"), [0, 20, 0])
    assert reprice("0") == (0, [4, 30, 3])
    assert reprice("2") == reprice("2") == (D("-0.60"), [0, 20, 0])
    assert list(find_faults()) == []


def test_calls_in_progress_hold_minutes_in_their_own_pools(tenant, make_offer, make_rate, make_call, balances):
    make_rate(tenant, billing_increment=60)
    subscribe(tenant, make_offer(fee=0, minutes=10, unlimited_prefixes=["442"], fair_use_minutes=30))
    set_limits(tenant, billing_mode="prepaid")

    def minutes_allowed(uuid, number, seconds=None):
        return authorize_call(tenant, uuid, f"+{number}", seconds=seconds).max_seconds // 60

    assert (minutes_allowed("a", LANDLINE, 1200), minutes_allowed("b", LANDLINE), minutes_allowed("c", LANDLINE)) == (
        20,
        10,
        0,
    )
    make_call(tenant, 240, f"+{MOBILE}")
    assert (minutes_allowed("d", MOBILE), minutes_allowed("e", MOBILE)) == (6, 0)
    make_call(tenant, 900, f"+{LANDLINE}", uuid="a")
    assert minutes_allowed("b", LANDLINE) == 15
    assert (balances(tenant)[0], left(tenant)) == (0, ["6 of 10 minutes left", "15 of 30 minutes left"])


def test_credit_for_later_days_pays_for_no_call_today(tenant, make_offer, make_rate):
    make_rate(tenant, billing_increment=60)
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D("0.20"), idempotency_key="first")
    subscribe(tenant, make_offer(fee=0, monthly_credit=30), starts_on=april(21))
    assert authorize_call(tenant, "a", f"+{MOBILE}").max_seconds == 120


def test_a_leaving_tenant_loses_its_plan_and_bundles_on_one_day(tenant, other_tenant, make_offer, clock, balances):
    subscribe(tenant, make_offer(minutes=300, carry_over_cap=100))
    subscribe(tenant, make_offer("Abroad", fee=6, minutes=60, kind="bundle"), starts_on=april(11))
    subscribe(tenant, make_offer("Next", fee=50))
    for each in (tenant, tenant, other_tenant):
        end_plan_and_bundles(each, april(20))
    clock("2026-06-02 12:00")
    charge_what_is_due(tenant.pk)
    assert balances(tenant) == (-22, 0)


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"unlimited_prefixes": ["44"]}, "need a fair-use limit"),
        ({"minute_prefixes": ["44"], "excluded_prefixes": ["44"]}, "in another list"),
        ({"minute_prefixes": ["020"]}, "country's code"),
        ({"kind": "bundle", "monthly_credit": 5}, "no credit"),
    ],
)
def test_a_plan_with_no_clear_meaning_is_refused(db, fields, problem):
    with pytest.raises(Refusal, match=problem):
        save_plan(Plan(name="Odd", **fields))


def test_the_api_sells_minutes_by_the_day(api, client_as, tenant, balances):
    offer = {"name": "Office", "monthly_fee": "12", "monthly_minutes": 100, "is_per_seat": True}
    assert "which calls" in api.post("/api/plans", offer).text and not Plan.objects.exists()
    plan = api.post("/api/plans", offer | {"minute_prefixes": ["447"]}).json()["data"]
    assert api.put(f"/api/plans/{plan['id']}", plan | {"monthly_tokens": 200}).json()["data"]["monthly_minutes"] == 200

    asked = {"tenant_id": tenant.pk, "plan_id": plan["id"], "starts_on": "2026-04-16", "seats": 5}
    assert D(api.post("/api/subscriptions/preview", asked).json()["data"]["total"]) == 30
    assert not Entry.objects.exists()
    for slip in ({"starts_on": "2016-04-16"}, {"starts_on": "0001-01-01"}, {"first_month": "2026-04-01"}, {"seats": 0}):
        assert api.post("/api/subscriptions", asked | slip).status_code == 422
    first, again = (api.post("/api/subscriptions", asked).json()["data"] for _ in range(2))
    assert (first, balances(tenant)) == (again, (-30, 500))
    (allowance,) = (
        client_as("tenant", tenant=tenant)
        .get(f"/api/ledger/accounts/{tenant.pk}/allowances")
        .json()["data"]["allowances"]
    )
    assert allowance["text"] == "500 of 500 minutes left"

    end = f"/api/subscriptions/{first['id']}/end"
    assert api.post(end, {"ends_on": "9999-12-31"}).status_code == 422
    for last_day, given_back in (("2026-04-21", -18), ("2026-04-15", -30)):
        (line,) = api.post(end, {"ends_on": last_day, "dry_run": True}).json()["data"]["booked"]
        assert (D(line["amount"]), balances(tenant)) == (given_back, (-30, 500))
    assert api.post(end, {"ends_on": "2026-04-21"}).json()["data"]["ends_on"] == "2026-04-21"
    assert balances(tenant) == (-12, 200)
    assert api.post(end, {"ends_on": "2026-04-15"}).status_code == 200
    assert balances(tenant) == (0, 0)


def test_the_pages_show_the_effect_first(api, client_as, tenant, make_offer, balances):
    def confirm(path, **typed):
        before, page = balances(tenant), api.post(path, typed, format="multipart")
        assert balances(tenant) == before
        assert api.post(path, typed | {"confirmed": page.context["answer"]}, format="multipart").status_code == 302
        return page.context["submit_label"]

    plan, bundle = make_offer(minutes=1000), make_offer("Abroad", fee=6, minutes=60, kind="bundle")
    account, day = f"/accounts/{tenant.pk}", {"starts_on": "2026-04-16"}
    assert confirm(f"{account}/plan/", plan=plan.pk, **day) == "Save and charge 15.00 USD"
    assert confirm(f"{account}/bundles/new/", plan=bundle.pk, seats=2, **day) == "Save and charge 6.00 USD"
    for path in (f"{account}/terms/", "/"):
        page = client_as("tenant", tenant=tenant).get(path).text
        assert "500 of 500 minutes left" in page and "60 of 60 minutes left" in page and "Tokens" not in page
    ending = f"/accounts/bundles/{Subscription.objects.get(is_bundle=True).pk}/end/"
    assert confirm(ending, ends_on="2026-04-20") == "Save and give back 4.00 USD"
    assert confirm(f"{account}/plan/", **day) == "Save and give back 15.00 USD"
    assert balances(tenant) == (-2, 20)
