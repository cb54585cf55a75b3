"""A minute costs the customer 0.03 and its reseller 0.01."""

from decimal import Decimal as D
from functools import partial

import pytest
from django.db.models import Sum
from django.utils import timezone

from cdrs.intake.bulk import Intake
from console.verify.checking import check_books
from ledger.authorisation import resold
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from tenants.backend.statements import Statements
from tenants.models import Seller
from tests.cdrs.sample_calls import add_call, add_rate
from tests.cdrs.sample_imports import record
from tests.ledger.test_parallel import at_once
from tests.resale import add_customer, add_reseller, balances, prepay

USA = "+14085550199"


@pytest.fixture
def seller(db):
    return add_reseller()


def held(*tenants):
    holds = Entry.objects.held()
    return tuple(-holds.filter(tenant=each).aggregate(n=Sum("credit", default=0))["n"] / D(10**6) for each in tenants)


@pytest.mark.parametrize("is_first_hold", [True, False])
@pytest.mark.parametrize(
    ("own", "resellers", "seconds", "holds"),
    [("0.06", "1", 120, ("0.06", "0.02")), ("1", "0.05", 300, ("0.15", "0.05"))],
)
def test_the_shorter_time_is_held_on_both_accounts(seller, is_first_hold, own, resellers, seconds, holds):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    prepay(customer, D(own))
    prepay(wholesale, D(resellers))
    if not is_first_hold:
        authorize_call(customer, "busy", USA)
        add_call(customer, uuid="busy", disposition="BUSY", duration_seconds=0)
    assert authorize_call(customer, "a", USA).max_seconds == seconds
    assert held(customer, wholesale) == tuple(map(D, holds))
    assert authorize_call(customer, "a", USA).max_seconds == seconds
    add_call(customer, uuid="a", duration_seconds=90)
    assert held(customer, wholesale) == (0, 0)
    assert balances(customer, wholesale) == (D(own) - D("0.06"), D(resellers) - D("0.015"))
    assert check_books().faults == []


def test_a_renewal_grows_both_holds_as_far_as_the_reseller_can_pay(seller):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    prepay(wholesale, D("0.03"))
    assert [authorize_call(customer, "a", USA, seconds=each).max_seconds for each in (60, 600, 900)] == [60, 180, 180]
    assert held(customer, wholesale) == (D("0.09"), D("0.03"))


@pytest.mark.parametrize(
    "stop",
    [
        lambda wholesale: wholesale.suspend(),
        lambda wholesale: set_limits(wholesale, billing_mode="prepaid"),
        lambda wholesale: set_limits(wholesale, max_simultaneous_calls=1),
        lambda wholesale: set_limits(wholesale, max_daily_spend=D("0.01")),
    ],
)
def test_a_stopped_reseller_stops_its_customers_without_saying_why(seller, client_with_key, stop):
    customer = add_customer(seller, country="US")
    authorize_call(customer, "first", USA, seconds=60)
    stop(seller.wholesale_tenant)
    switch = client_with_key("calls:write", tenant=customer)

    def ask(number):
        asked = {"tenant_id": customer.pk, "uuid": number, "destination_number": number}
        return switch.post("/api/calls/authorize", asked).json()

    answer = ask(USA)
    assert (answer["message"], answer["data"]["reason"]) == ("This call cannot be made at the moment.", "unavailable")
    assert ask("911")["data"]["allowed"]
    assert held(customer, seller.wholesale_tenant) == (D("0.03"), D("0.01"))


def test_a_call_without_a_wholesale_rate_is_not_allowed(seller):
    customer = add_customer(seller)
    add_rate(customer, "44")
    assert authorize_call(customer, "a", "+442079460000").reason == "no_rate"
    assert not Entry.objects.exists()


def test_an_outside_number_that_is_listed_as_an_extension_is_held_at_wholesale(seller):
    customer, wholesale = add_customer(seller, country="US"), seller.wholesale_tenant
    prepay(wholesale, D("0.02"))
    for number in ("4085550199", "201"):
        customer.extensions.create(extension_number=number)
    assert authorize_call(customer, "a", "4085550199").max_seconds == 120
    assert held(customer, wholesale) == (0, D("0.02"))
    assert [authorize_call(customer, each, each).allowed for each in ("4085550199", "201")] == [False, True]


def test_a_resold_call_is_authorised_in_as_few_round_trips_as_a_direct_one(seller, tenant, monkeypatch):
    customer, run, trips = add_customer(seller), Statements.run, []
    add_rate(tenant)
    for each in (tenant, customer):
        authorize_call(each, "first", USA)
    monkeypatch.setattr(Statements, "run", lambda *sent: trips.append(sent) or run(*sent))
    assert all(authorize_call(each, "second", USA).allowed for each in (tenant, customer))
    assert len(trips) == 2 + 2


def test_two_customers_and_the_reseller_itself_may_use_one_uuid(seller):
    first, second, wholesale = add_customer(seller), add_customer(seller, "Garage"), seller.wholesale_tenant
    for tenant in (first, second, wholesale):
        assert authorize_call(tenant, "same", USA, seconds=60).allowed
    Intake(tenant=first).take([record(uuid="same")])
    assert held(first, second, wholesale) == (0, D("0.03"), D("0.02"))


def test_the_resellers_own_holds_count_against_its_customers_calls(seller):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    prepay(wholesale, D("0.05"))
    askers = [customer, customer, wholesale, customer, wholesale, customer]
    allowed = [authorize_call(each, str(n), USA, seconds=60).allowed for n, each in enumerate(askers)]
    assert allowed == [True] * 5 + [False]


def test_what_is_booked_while_a_call_is_decided_still_counts(seller, monkeypatch):
    customer, other, wholesale = add_customer(seller), add_customer(seller, "Garage"), seller.wholesale_tenant
    prepay(wholesale, D("0.05"))
    authorize_call(customer, "first", USA, seconds=60)
    store = resold.store_holds_if_they_fit
    monkeypatch.setattr(
        resold, "store_holds_if_they_fit", lambda *holds: add_call(other, duration_seconds=180) and store(*holds)
    )
    assert authorize_call(customer, "second", USA, seconds=120).max_seconds == 60


def test_plans_pay_at_each_level_apart(seller, make_plan):
    customer, wholesale = add_customer(seller), seller.wholesale_tenant
    subscribe(customer, make_plan("Retail", seller=seller, monthly_tokens=10))
    subscribe(wholesale, make_plan("Wholesale", monthly_tokens=1))
    prepay(wholesale, D("0.02"))
    assert authorize_call(customer, "a", USA).max_seconds == 180
    add_call(customer, uuid="a", duration_seconds=180, started_at=timezone.now())
    assert balances(customer, wholesale) == (0, 0)
    assert check_books().faults == []


def test_a_second_company_has_no_second_level(db):
    customer = add_customer(Seller.objects.create(name="Our other company"))
    assert authorize_call(customer, "a", USA, seconds=60).allowed
    assert add_call(customer, uuid="a").wholesale_tenant_id is None
    assert Entry.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_fifty_authorisations_at_once_hold_no_more_than_the_reseller_has(make_tenant):
    # One customer's account comes before the reseller's in the order of locking.
    early = make_tenant("Early")
    seller = add_reseller()
    early.seller, wholesale = seller, seller.wholesale_tenant
    early.save()
    add_rate(early, price="0.03", increment=60)
    customers = [early, *(add_customer(seller, f"Customer {n}") for n in range(4))]
    prepay(wholesale, D("0.15"))
    for customer in customers:
        authorize_call(customer, "first", USA, seconds=60)

    asks = [partial(authorize_call, customers[n % 5], f"c{n // 5}", USA, seconds=60) for n in range(50)]
    # Each of these ends a call that took as much as it held.
    ends = [partial(add_call, each, uuid="first", duration_seconds=60) for each in customers[:3]]
    ended = [record(uuid="first", duration_seconds=60)] * 2
    imported = partial(Intake().take_batch, customers[3:], ended)
    paid = partial(top_up, early.pk, D(5), idempotency_key="more")
    decisions = at_once(*asks, *ends, imported, paid)[:50]
    assert sum(decision.allowed for decision in decisions) == 10
    assert (held(wholesale), balances(wholesale)) == ((D("0.10"),), (D("0.10"),))
    assert sum(held(*customers)) == D("0.30")
    assert check_books().faults == []
