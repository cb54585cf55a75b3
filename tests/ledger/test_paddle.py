from importlib import import_module
from itertools import permutations

import pytest
from django.apps import apps

from ledger.catalogue.plans import subscribe
from ledger.models import Entry, PaddleEvent
from ledger.verify import find_faults
from tests.resale import add_customer, add_reseller


def test_a_purchase_is_booked_net_of_tax_and_once_per_transaction(tenant, paddle_payment, balances):
    answers = [paddle_payment(str(tenant.pk), event_id=event_id) for event_id in ("evt_a", "evt_a", "evt_b")]
    assert [answer.status_code for answer in answers] == [200, 200, 200]
    assert balances(tenant) == (10, 0)


def test_money_paid_to_the_operator_is_no_credit_with_a_reseller(db, paddle_payment, balances):
    customer = add_customer(add_reseller())
    assert paddle_payment(customer.pk).json()["data"]["outcome"] == "unmatched"
    assert balances(customer) == (0, 0)


def test_yen_have_no_minor_unit(make_tenant, paddle_payment, balances):
    tenant = make_tenant(currency="JPY")
    paddle_payment(tenant.pk, "1100", "100", currency="JPY")
    assert balances(tenant) == (1000, 0)


def test_a_subscription_payment_pays_the_plans_fee(tenant, make_plan, paddle_payment, balances):
    subscribe(tenant, make_plan(monthly_fee=10))
    paddle_payment(tenant.pk, subscription_id="sub_1")
    assert (Entry.objects.latest("pk").kind, balances(tenant)) == ("paddle_subscription", (0, 0))


@pytest.mark.parametrize("order", list(permutations(range(3))))
@pytest.mark.parametrize(("verdict", "balance"), [("approved", 6), ("rejected", 10)])
def test_the_order_of_events_changes_nothing(tenant, paddle_payment, paddle_refund, balances, order, verdict, balance):
    events = [
        lambda: paddle_payment(tenant.pk),
        lambda: paddle_refund("pending_approval"),
        lambda: paddle_refund(verdict),
    ]
    for index in order * 2:
        assert events[index]().status_code == 200
    assert balances(tenant) == (balance, 0)
    assert not Entry.objects.waiting().exists()
    assert not PaddleEvent.objects.filter(outcome__in=["waiting", "unmatched"]).exists()


def test_a_refund_is_pending_until_it_is_approved(tenant, paddle_payment, paddle_refund, balances):
    paddle_payment(tenant.pk)
    paddle_refund("pending_approval")
    assert (Entry.objects.latest("pk").status, balances(tenant)) == ("pending", (10, 0))


@pytest.mark.parametrize("odd", [{"total": "700", "tax": "0"}, {"action": "chargeback"}, {"total": "4.80"}])
def test_a_refund_that_no_rule_covers_is_left_to_the_operator(tenant, paddle_payment, paddle_refund, balances, odd):
    paddle_payment(tenant.pk)
    paddle_refund()
    assert paddle_refund(id="adj_2", **odd).json()["data"]["outcome"] == "unmatched"
    assert balances(tenant) == (6, 0)


@pytest.mark.parametrize("forged", [{"secret": "another"}, {"age": 60}, {"age": -60}])
def test_a_wrong_or_stale_signature_is_refused(tenant, paddle_payment, forged):
    assert paddle_payment(tenant.pk, **forged).status_code == 401
    assert not PaddleEvent.objects.exists()


def test_without_a_secret_nothing_is_accepted(tenant, paddle_payment, settings):
    settings.PADDLE_WEBHOOK_SECRET = ""
    assert paddle_payment(tenant.pk, secret="").status_code == 403


def test_a_signed_body_that_is_no_event_is_a_400(send_to_paddle_hook):
    assert send_to_paddle_hook("transaction.completed", []).status_code == 400
    assert send_to_paddle_hook("bad\0type", {}).status_code == 400


def test_another_currency_is_kept_and_shown(tenant, api, paddle_payment, balances):
    assert paddle_payment(tenant.pk, currency="EUR").status_code == 200
    assert "The payment is in EUR" in api.get("/paddle-events/?show=open").text
    assert balances(tenant) == (0, 0)


@pytest.mark.parametrize("named", [None, "nobody", 10**30, 999_999])
def test_the_operator_matches_a_stray_payment_and_its_refund_follows(
    tenant, api, paddle_payment, paddle_refund, balances, named
):
    paddle_payment(named)
    paddle_refund()
    stray = PaddleEvent.objects.get(outcome="unmatched")
    assert "Book the payment" in api.get(f"/paddle-events/{stray.pk}/").text
    api.post(f"/paddle-events/{stray.pk}/", {"tenant": tenant.pk}, format="multipart")
    assert balances(tenant) == (6, 0)


def test_the_refund_of_a_purchase_that_is_never_booked_is_shown_until_dealt_with(
    tenant, api, paddle_payment, paddle_refund
):
    paddle_payment(tenant.pk, currency="EUR")
    paddle_refund()
    for event, shown in zip(PaddleEvent.objects.order_by("pk"), ("2 events", "1 event"), strict=True):
        assert f"{shown} could not be booked" in api.get("/").text
        assert "Mark as dealt with" in api.get(f"/paddle-events/{event.pk}/").text
        api.post(f"/paddle-events/{event.pk}/", {"dismiss": "yes"}, format="multipart")
    assert "could not be booked" not in api.get("/").text


def completed(send, tenant, id="txn_1", **totals):
    data = {"id": id, "currency_code": "USD", "custom_data": {"tenant_id": tenant.pk}}
    return send("transaction.completed", data | {"details": {"totals": {k: str(v) for k, v in totals.items()}}})


@pytest.mark.parametrize(
    "paid",
    [
        {"grand_total": 6000, "grand_total_tax": 1000},
        {"grand_total": 6000, "grand_total_tax": 2000},  # as Paddle fills the field in for older transactions
        {"grand_total": 6000},
        {},
    ],
)
def test_only_what_the_customer_paid_is_booked(tenant, send_to_paddle_hook, balances, paid):
    completed(send_to_paddle_hook, tenant, total=12000, tax=2000, credit=6000, **paid)
    assert balances(tenant) == (50, 0)


def test_each_credit_counts_once(tenant, send_to_paddle_hook, paddle_refund, balances):
    send = send_to_paddle_hook
    completed(send, tenant, total=12000, tax=2000, credit=0, grand_total=12000, grand_total_tax=2000)
    completed(send, tenant, "txn_2", total=-6000, tax=-1000, credit_to_balance=6000, grand_total=0, grand_total_tax=0)
    paddle_refund(action="credit", total="1200", tax="200")
    completed(send, tenant, "txn_3", total=1200, tax=200, credit=1200, grand_total=0, grand_total_tax=0)
    completed(send, tenant, "txn_4", total=12000, tax=2000, credit=6000, grand_total=6000, grand_total_tax=1000)
    assert balances(tenant) == (150, 0)  # 180.00 was paid, of which 30.00 is tax
    assert not PaddleEvent.objects.filter(outcome__in=PaddleEvent.OPEN_OUTCOMES).exists()


@pytest.fixture
def overbooked(tenant, paddle_payment):
    """100.00 is booked, as release 0.1.0 would have, and 50.00 was paid."""
    paddle_payment(tenant.pk, "12000", "2000")
    kept = PaddleEvent.objects.get()
    kept.body = kept.body.replace('"tax"', '"credit": "6000", "grand_total": "6000", "grand_total_tax": "1000", "tax"')
    kept.save()
    return kept


def upgrade():
    import_module("ledger.migrations.0002_release_0_2").mark_overbooked(apps, None)


def press(api, kept, button):
    return api.post(f"/paddle-events/{kept.pk}/", {button: "yes"}, format="multipart", follow=True).text


def test_credit_that_was_booked_as_paid_is_noticed_and_taken_back(tenant, api, overbooked, balances):
    assert "50.0000 more than the customer paid" in next(find_faults())
    assert "Take back 50.00 USD" in api.get(f"/paddle-events/{overbooked.pk}/").text
    for _ in range(2):
        press(api, overbooked, "take_back")
    assert (balances(tenant), list(find_faults())) == ((50, 0), [])


@pytest.mark.parametrize(("button", "balance"), [("take_back", 60), ("dismiss", 110)])
def test_an_upgrade_leaves_an_overbooked_payment_to_the_operator_and_is_no_fault(
    tenant, api, overbooked, send_to_paddle_hook, paddle_refund, balances, button, balance
):
    completed(send_to_paddle_hook, tenant, "txn_2", total=1200, tax=200, credit=0, grand_total=1200)
    upgrade()
    assert (balances(tenant), list(find_faults())) == ((110, 0), [])
    assert "1 payment was booked for too much" in api.get("/").text
    press(api, overbooked, button)
    assert "Nothing is left" in press(api, overbooked, "take_back")
    assert "booked for too much" not in api.get("/").text
    completed(send_to_paddle_hook, tenant, overbooked.transaction_id, total=12000, tax=2000)
    assert (balances(tenant), list(find_faults())) == ((balance, 0), [])
    paddle_refund(total="1200", tax="200")
    assert balances(tenant) == (balance - 10, 0)


def test_an_excess_that_a_refund_took_is_not_taken_again(tenant, api, overbooked, paddle_refund, balances):
    upgrade()
    paddle_refund(total="12000", tax="2000")
    assert "Refunds have taken that much back" in press(api, overbooked, "take_back")
    assert balances(tenant) == (0, 0)


def test_the_api_takes_an_excess_back_once(tenant, api, overbooked, balances):
    address = f"/api/paddle-events/{overbooked.pk}"
    assert api.get(address).json()["data"]["excess"] == "50.0000"
    assert [api.post(f"{address}/take-back").status_code for _ in range(2)] == [200, 422]
    assert balances(tenant) == (50, 0)


def test_the_api_gives_an_unmatched_payment_to_one_tenant(tenant, other_tenant, api, paddle_payment, balances):
    paddle_payment("nobody")
    address = f"/api/paddle-events/{PaddleEvent.objects.get().pk}/match"
    answers = [api.post(address, {"tenant_id": each.pk}).status_code for each in (tenant, tenant, other_tenant)]
    assert (answers, balances(tenant), balances(other_tenant)) == ([200, 200, 409], (10, 0), (0, 0))
