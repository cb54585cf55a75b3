from decimal import Decimal as D

import pytest

from billing_portal.errors import Conflict, Refusal
from ledger.accounts import lock_accounts
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from ledger.posting.corrections import credit_charges, refund, reprice_calls, reverse_calls


def reprice(tenant, cost):
    reprice_calls(lock_accounts([tenant.pk]), {1: D(cost)}, reason="New price")


def reverse(tenant):
    reverse_calls(lock_accounts([tenant.pk]), [1], reason="Undone")


def call_entry(call_id=1):
    return Entry.objects.call_charges().get(call_id=call_id)


def test_refunds_never_add_up_to_more_than_the_charge(tenant, charge, post, balances):
    post(charge(tenant, "1.00"))
    refund(call_entry(), amount=D("0.70"), idempotency_key="a")
    with pytest.raises(Refusal, match=r"Only 0\.3000 is left"):
        refund(call_entry(), amount=D("0.300001"), idempotency_key="b")
    assert refund(call_entry(), idempotency_key="c").entry.credit == 300_000
    with pytest.raises(Refusal, match="Nothing is left"):
        refund(call_entry(), idempotency_key="d")
    assert balances(tenant) == (0, 0)


def test_a_repeated_refund_returns_the_first_and_a_changed_one_conflicts(tenant, charge, post):
    post(charge(tenant, "1.00"))
    first = refund(call_entry(), idempotency_key="a")
    assert refund(call_entry(), idempotency_key="a") == (first.entry, False)
    with pytest.raises(Conflict):
        refund(call_entry(), amount=D("0.10"), idempotency_key="a")


def test_only_a_charge_can_be_refunded(tenant):
    with pytest.raises(Refusal, match="Only a booked charge"):
        refund(top_up(tenant.pk, D(5), idempotency_key="a").entry, idempotency_key="b")


def test_a_re_rating_keeps_an_earlier_refund_and_stops_at_zero(tenant, charge, post, balances):
    post(charge(tenant, "1.00"))
    refund(call_entry(), amount=D("0.40"), idempotency_key="a")
    for cost, balance in [("0.50", "-0.10"), ("0.30", "0"), ("0.30", "0"), ("2.00", "-1.60")]:
        reprice(tenant, cost)
        assert balances(tenant) == (D(balance), 0)
    assert Entry.objects.filter(kind="rerating").count() == 3


def test_a_re_rating_changes_only_the_part_that_tokens_did_not_pay(tenant, make_plan, charge, post, balances):
    subscribe(tenant, make_plan(monthly_tokens=3))
    post(charge(tenant, "0.40", 240))
    reprice(tenant, "0.80")
    assert balances(tenant) == (D("-0.20"), 0)
    reprice(tenant, "0")
    assert balances(tenant) == (0, 3)


def test_a_reversal_gives_back_what_is_left_once_and_is_final(tenant, charge, post, balances):
    post(charge(tenant, "1.00"))
    refund(call_entry(), amount=D("0.25"), idempotency_key="a")
    reverse(tenant)
    reverse(tenant)
    reprice(tenant, "3.00")
    assert [entry.credit for entry in Entry.objects.filter(kind="reversal")] == [750_000]
    assert balances(tenant) == (0, 0)


def test_an_allowance_goes_back_to_its_own_month(tenant, make_plan, charge, post, clock, balances):
    march = clock("2026-03-10 12:00")
    subscribe(tenant, make_plan(monthly_tokens=2, monthly_credit=D("0.10")))
    post(charge(tenant, "0.50", 300))
    clock("2026-04-02 00:00")
    charge_everything_due()
    assert balances(tenant) == (D("-0.10"), 2)
    reverse(tenant)
    assert balances(tenant) == (D("0.10"), 2)
    post(charge(tenant, "0.50", 300, at=march))
    assert balances(tenant) == (D("-0.10"), 2)


def test_a_credit_note_comes_off_charges_only_as_far_as_they_reach(tenant, charge, post):
    post(charge(tenant, "1.00"), charge(tenant, "2.00"))
    ids, account = [call_entry(1).pk, call_entry(2).pk], lock_accounts([tenant.pk])[tenant.pk]
    credit_charges(account, {ids[0]: 1_500_000, ids[1]: 500_000}, reason="Outage")
    credit_charges(account, dict.fromkeys(ids, 9_000_000), reason="Outage")
    notes = Entry.objects.filter(kind="credit_note").order_by("sequence").values_list("call_id", "credit")
    assert list(notes) == [(1, 1_000_000), (2, 500_000), (2, 1_500_000)]
