import csv
import io
import time
from decimal import Decimal

import pytest
from django.urls import reverse
from pypdf import PdfReader

from invoices.delivery import mailing
from invoices.documents.periods import Period, today
from invoices.exports.journal import journal_csv
from invoices.models import Payment
from invoices.receivables.payments import reverse_payment
from invoices.receivables.write_offs import write_off
from payments.collecting import following
from payments.collecting.checkouts import checkout_for_invoice
from payments.collecting.in_progress import invoices_with_debit_in_progress
from payments.collecting.links import pay_link, pay_path
from payments.collecting.verify import find_faults
from payments.collecting.wording import CannotPay
from payments.models import Attempt, Movement
from payments.stand_in.server import Fault
from payments.stand_in.webhooks import signed
from tenants.models import SuspensionReason
from tests.cdrs.sample_calls import add_rate
from tests.docs.manual import table_under
from tests.invoices.billing import APRIL, balance, bill, call, credit, pay
from tests.payments.at_stripe import BACK, SIGNING_SECRET, due


@pytest.fixture
def invoice(stripe, payer):
    """For 100.00 EUR."""
    call(payer, 1000)
    return bill(payer)


def journal():
    """By account, debits less credits."""
    sums = {}
    for row in csv.DictReader(io.StringIO(b"".join(journal_csv(Period.month(today()))).decode("utf-8-sig"))):
        sums[row["Account"]] = sums.get(row["Account"], 0) + Decimal(row["Debit"] or 0) - Decimal(row["Credit"] or 0)
    return sums


def send(client, event, secret=SIGNING_SECRET, at=None):
    body, signature = signed(event, secret, at)
    path = reverse("payments:webhook", args=[1])
    return client.post(path, body, "application/json", headers={"Stripe-Signature": signature}).status_code


def test_the_email_pdf_reminder_and_api_carry_the_link(invoice, api, mailoutbox, set_clock):
    link = pay_link(invoice)
    assert api.get(f"/api/invoices/{invoice.pk}").json()["data"]["pay_url"] == link
    mailing.send_waiting_documents()
    set_clock("2026-04-17T12:00")
    mailing.send_reminders()
    assert [link in message.body for message in mailoutbox] == [True, True]
    assert link in PdfReader(io.BytesIO(mailoutbox[0].attachments[0][1])).pages[0].extract_text()


def test_a_link_asks_for_what_is_still_due_and_opens_no_other_invoice(stripe, invoice, payer, client, set_clock):
    pay(payer, "30", invoice)
    page = client.get(path := pay_path(invoice))
    assert "Pay 70.00 EUR" in page.text
    assert f"form-action 'self' {stripe.server.url};" in page["Content-Security-Policy"]

    call(payer, at="2026-04-01T09:00")
    other = bill(payer, APRIL)
    assert client.get(path.replace(f"/{invoice.pk}-", f"/{other.pk}-")).status_code == 404

    first, second = client.post(path), client.post(path)
    assert (first.status_code, first["Location"]) == (303, second["Location"])
    stripe.server.pay(first["Location"])
    assert not stripe.server.pay(second["Location"])
    # Neither the event nor the customer has come back yet.
    assert "you were not charged again" in client.post(path, follow=True).text
    assert (stripe.charged, due(invoice), due(other)) == ([7000], 0, 10)


def test_a_checkout_for_an_amount_that_is_no_longer_due_is_closed(stripe, invoice, payer):
    stale = checkout_for_invoice(invoice, back=BACK)
    pay(payer, "40", invoice)
    fresh = checkout_for_invoice(invoice, back=BACK)
    assert not stripe.server.pay(stale)
    pay(payer, "60", invoice)
    stripe.run_jobs()
    assert (stripe.server.pay(fresh), stripe.charged) == (False, [])


def test_money_that_comes_twice_is_credit_and_is_shown(stripe, invoice, payer, api, client):
    url = checkout_for_invoice(invoice, back=BACK)
    pay(payer, "100", invoice)
    stripe.server.pay(url)
    stripe.catch_up()
    assert balance(payer) == 100
    assert "100.00 EUR was paid twice" in client.get(pay_path(invoice)).text
    assert "1 online payment came for what was already paid" in api.get("/").text
    stripe.account.refund(stripe.intent, 10000)
    stripe.catch_up()
    assert (balance(payer), due(invoice), "paid twice" in client.get(pay_path(invoice)).text) == (0, 0, False)


def test_a_declined_card_leaves_the_checkout_open_for_another(stripe, invoice):
    url = checkout_for_invoice(invoice, back=BACK)
    assert not stripe.server.pay(url, "declined_card")
    stripe.catch_up()
    assert checkout_for_invoice(invoice, back=BACK) == url
    stripe.pay(invoice, "authenticating_card")
    assert (stripe.charged, due(invoice)) == ([10000], 0)


@pytest.mark.parametrize("fault", [Fault.REFUSE, Fault.LOSE_ANSWER, Fault.FAIL_AFTERWARDS])
def test_a_checkout_that_could_not_be_opened_can_be_asked_for_again(stripe, invoice, client, fault):
    stripe.server.fail_once("POST /v1/checkout/sessions", fault)
    assert "cannot be reached, and nothing was started" in client.post(pay_path(invoice), follow=True).text
    stripe.pay(invoice)
    assert (stripe.charged, due(invoice)) == ([10000], 0)


def test_an_amount_that_stripe_will_never_take_is_not_called_an_outage(stripe, make_tenant, client):
    add_rate(tenant := make_tenant(), price="1000", increment=60)
    call(tenant, 1000)
    assert "Please pay another way" in client.post(pay_path(bill(tenant)), follow=True).text
    assert "eight digits" in Attempt.objects.get().problem


def test_a_debit_books_nothing_and_pauses_reminders_until_it_ends(stripe, invoice, mailoutbox, set_clock):
    set_clock("2026-04-20T12:00")
    stripe.pay(invoice, "sepa_debit")
    mailing.send_reminders()
    assert (due(invoice), list(invoices_with_debit_in_progress()), mailoutbox) == (100, [invoice], [])
    with pytest.raises(CannotPay, match="already on its way"):
        checkout_for_invoice(invoice, back=BACK)

    stripe.account.fail(stripe.intent)
    set_clock("2026-04-24T12:00")
    stripe.run_jobs()
    mailing.send_reminders()
    assert [message.subject for message in mailoutbox] == [
        f"Your payment of invoice {invoice.number} did not go through",
        f"Reminder: {invoice} is overdue",
    ]
    stripe.pay(invoice, "sepa_debit")
    stripe.account.succeed(stripe.intent)
    stripe.catch_up()
    assert (due(invoice), list(invoices_with_debit_in_progress())) == (0, [])


def test_refunds_and_disputes_reopen_exactly_that_much_and_fees_reach_the_journal(stripe, invoice):
    stripe.pay(invoice)
    account, intent = stripe.account, stripe.intent

    def due_now():
        stripe.catch_up()
        return due(invoice)

    manual = (Decimal(row[1]) for row in table_under("reference/online-payments.md", "Refunds and disputes"))
    refund = account.refund(intent, 1250)
    assert due_now() == Decimal("12.50") == next(manual)
    account.dispute(intent, 8750, is_inquiry=True)
    assert due_now() == Decimal("12.50") == next(manual)
    dispute = account.dispute(intent, 6000)
    assert due_now() == Decimal("72.50") == next(manual)
    account.fail_refund(refund)
    assert due_now() == 60 == next(manual)
    account.close_dispute(dispute, is_won=True)
    assert due_now() == 0 == next(manual)
    # 1.5% of 100.00 and 0.25 for the charge, and 15.00 for the dispute.
    sums = journal()
    assert (sums["Payment fees"], sums["Bank"], sums["Customer accounts"]) == (Decimal("16.75"), Decimal("83.25"), 0)
    assert list(find_faults()) == []


def test_a_refund_that_is_also_disputed_is_a_loss_until_the_dispute_is_won(stripe, invoice):
    stripe.pay(invoice)
    stripe.account.refund(stripe.intent, 3000)
    dispute = stripe.account.dispute(stripe.intent, 10000)
    stripe.catch_up()
    assert (due(invoice), journal()["Payment losses"], journal()["Bank"]) == (100, 30, Decimal("-46.75"))
    stripe.account.close_dispute(dispute, is_won=True)
    stripe.catch_up()
    assert (due(invoice), journal()["Payment losses"]) == (30, 0)


def test_what_was_reversed_by_hand_is_not_reversed_again_by_its_refund(stripe, invoice):
    stripe.pay(invoice)
    reverse_payment(Payment.objects.get(), amount=Decimal(20))
    stripe.account.refund(stripe.intent, 2000)
    stripe.catch_up()
    assert due(invoice) == 20


def test_verify_notices_money_that_went_back_unbooked(stripe, invoice):
    stripe.pay(invoice)
    charge = Movement.objects.get(kind="charge")
    charge.pk, charge.key, charge.kind, charge.amount = None, "re_1", "refund", -5
    charge.save()
    (fault,) = find_faults()
    assert "the books hold 100.00 EUR of it, and the gateway only 95.00 EUR" in fault


def test_events_may_come_twice_and_backwards_and_only_if_signed(stripe, invoice, client):
    stripe.server.pay(checkout_for_invoice(invoice, back=BACK))
    stripe.account.refund(stripe.intent, 500)
    events = list(reversed(stripe.server.undelivered))
    refused = [send(client, events[0], "whsec_other"), send(client, events[0], at=time.time() - 400)]
    assert send(client, {**events[0], "id": "x" * 300}) == 200
    assert (refused, stripe.ours.events.count()) == ([401, 401], 0)
    for event in [*events, *({**each, "id": each["id"] + "again"} for each in events), *events]:
        assert send(client, event) == 200
        following.handle_events(stripe.ours)
        assert due(invoice) == 5
    assert Payment.objects.count() == 1


def test_a_refund_is_found_after_stripe_has_forgotten_its_event(stripe, invoice, set_clock):
    stripe.pay(invoice)
    stripe.account.refund(stripe.intent, 700)
    set_clock("2026-06-01T12:00")
    stripe.run_jobs()
    assert due(invoice) == 7


def test_the_accounts_other_payments_are_left_alone(stripe, invoice):
    other = stripe.account.new_intent(amount=10000, currency="eur", customer=None, metadata={})
    stripe.account.confirm(other, {"id": "pm_1", "type": "card", "_decline": ""}, is_customer_present=True)
    stripe.account.refund(other, 100)
    stripe.catch_up()
    assert (due(invoice), Attempt.objects.count(), stripe.ours.events.filter(is_handled=False).count()) == (100, 0, 0)


@pytest.mark.parametrize(
    ("currency", "price", "total", "sent", "credit_left"),
    [
        ("JPY", "1234", "1234", 1234, "0"),
        ("ISK", "1234", "1234", 123400, "0"),
        ("HUF", "1234.56", "1234.56", 123456, "0"),
        ("MGA", "1234.56", "1234.56", 1235, "0.44"),
        ("KWD", "12.341", "12.341", 12350, "0.009"),
    ],
)
def test_amounts_are_right_in_each_kind_of_currency(stripe, make_tenant, currency, price, total, sent, credit_left):
    add_rate(tenant := make_tenant(currency=currency), price=price, increment=60)
    call(tenant, 1)
    stripe.pay(invoice := bill(tenant))
    assert (invoice.total, stripe.charged, due(invoice)) == (Decimal(total), [sent], 0)
    assert balance(tenant) == Decimal(credit_left)


@pytest.mark.parametrize(("currency", "seconds", "sent"), [("EUR", 180, 1030), ("SEK", 1200, 1200)])
def test_an_amount_below_the_minimum_is_carried_forward(stripe, make_tenant, currency, seconds, sent):
    """We know the minimum for EUR, and learn from Stripe that 2.00 SEK is too little."""
    add_rate(tenant := make_tenant(currency=currency), price="0.10", increment=1)
    call(tenant, seconds=seconds)
    with pytest.raises(CannotPay, match="added to your next payment"):
        checkout_for_invoice(small := bill(tenant), back=BACK)
    call(tenant, at="2026-04-01T09:00")
    stripe.pay(following_one := bill(tenant, APRIL))
    assert (stripe.charged, due(small), due(following_one), balance(tenant)) == ([sent], 0, 0, 0)


@pytest.mark.parametrize(
    ("settle", "reasons_left"),
    [
        (lambda invoice: pay(invoice.tenant, "100"), ["fraud"]),
        (credit, ["fraud"]),
        (lambda invoice: pay(invoice.tenant, "99.99"), ["debt", "fraud"]),
        (lambda invoice: write_off(invoice, reason="Gone", idempotency_key="k"), ["debt", "fraud"]),
    ],
    ids=["paid", "credited", "a cent short", "written off"],
)
def test_settling_the_debt_lifts_that_suspension_and_no_other(payer, set_clock, settle, reasons_left):
    call(payer, 1000)
    invoice = bill(payer)
    set_clock("2026-05-01T12:00")
    payer.suspend(SuspensionReason.DEBT)
    payer.suspend(SuspensionReason.FRAUD)
    payer.suspensions.update(created_at="2026-05-01T11:00Z")  # Its default goes by the real clock.
    settle(invoice)
    assert [each.reason for each in payer.suspensions.all()] == reasons_left
