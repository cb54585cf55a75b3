"""The product against `books_model`: at random, and on a fixed tour that also shows that the model notices faults."""

from collections import Counter
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import Phase, settings
from hypothesis.stateful import run_state_machine_as_test

from invoices.commissions import set_commission
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import Plan
from ledger.shares import apportion
from tenants.models import Partner
from tests.cdrs.sample_calls import add_rate
from tests.invoices.random_business import DESTINATIONS, FEE, Business, dollars

CORRECTIONS = {
    *("goodwill", "line", "calls", "refund", "re-rating", "void", "ended item"),
    *("payment reversal", "top-up reversal", "write-off"),
}


@pytest.fixture
def new_business(make_tenant, vat, set_clock):
    set_clock("2026-01-02T12:00")
    plan, tenants = Plan.objects.create(name="Office", monthly_fee=dollars(FEE)), {}
    for mode in ("postpaid", "prepaid"):
        partner = Partner.objects.create(name=f"Agent for {mode}")
        set_commission(partner, Decimal(10), date(2026, 1, 1))
        tenant = tenants[mode] = make_tenant(mode, partner=partner)
        set_limits(tenant, billing_mode=mode)
        subscribe(tenant, plan)
        for name, (prefix, _, price) in DESTINATIONS.items():
            add_rate(tenant, prefix, dollars(price), 60, name)
    return lambda done: Business(tenants, set_clock, done)


def test_the_books_follow_the_model(new_business):
    done = Counter()
    run_state_machine_as_test(
        lambda: new_business(done),
        settings=settings(max_examples=12, stateful_step_count=40, phases=[Phase.generate]),
    )
    assert set(done) >= CORRECTIONS


def take_the_tour(business):
    who = "postpaid"
    for step, *arguments in [
        (business.a_first_month, 30),
        (business.credit_calls, who, 0, {0}),
        (business.credit_a_line, who, 0, 1, 5),
        (business.credit_as_goodwill, who, 0, 777),
        (business.pay, 0, 1000, True),
        (business.reverse_a_payment, 0, 4),
        (business.write_off, 0, 500),
        (business.think_again_of_a_write_off, 0, True),
        (business.write_off, 0, None),
        (business.rerate_or_void, who, 1, 100),
        (business.rerate_or_void, who, 2, None),
        (business.think_again_of_a_write_off, 0, False),
        (business.end_the_seats_after_january, who),
        (business.top_up, "prepaid", 3333),
        (business.reverse_a_top_up_twice, "prepaid"),
    ]:
        step(*arguments)
        business.balances_taxes_nets_and_debts_agree()
    business.teardown()


def test_a_tour_of_every_correction_follows_the_model(new_business):
    done = Counter()
    take_the_tour(new_business(done))
    assert set(done) == {*CORRECTIONS, "undone write-off", "refund after a write-off"}


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("invoices.credit_notes.aiming.apportion", lambda amount, weights: apportion(amount, [1] * len(weights))),
        ("invoices.documents.issuing.release_for_corrections", lambda documents: None),
        ("invoices.credit_notes.booking.USAGE_COST_TYPES", ()),
    ],
    ids=["goodwill in equal parts", "refund of what was never paid", "commission kept"],
)
def test_the_model_notices_a_fault_without_the_books_check(new_business, monkeypatch, name, fault):
    monkeypatch.setattr(name, fault)
    for check in ("ledger.verify.find_faults", "invoices.verify.documents.find_faults"):
        monkeypatch.setattr(check, list)
    with pytest.raises(AssertionError):
        take_the_tour(new_business(Counter()))
