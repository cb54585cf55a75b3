from decimal import Decimal

import pytest
from django.db import transaction

from billing_portal.mail import MailServerDown
from invoices.delivery import mailing
from invoices.models import Numbering, Payment
from payments.collecting import automatic, methods, tasks
from payments.collecting.checkouts import checkout_for_invoice
from payments.collecting.in_progress import invoices_not_to_chase
from payments.collecting.links import pay_link
from payments.collecting.wording import CannotPay
from payments.dunning.holds import place_hold
from payments.gateways.stripe import connection
from payments.models import Attempt, HoldKind, Payer, SavedMethod
from payments.stand_in.server import Fault
from tests.events.listening import Listener
from tests.invoices.billing import APRIL, bill, call, pay
from tests.payments.at_stripe import BACK, CHARGE, due


@pytest.fixture
def invoice(stripe, payer):
    """For 100.00 EUR, due on 16 April."""
    call(payer, 1000)
    return bill(payer)


@pytest.fixture
def on(stripe, set_clock):
    def run_jobs_on(*days):
        for day in days:
            set_clock(f"2026-{day}" if "T" in day else f"2026-{day}T12:00")
            stripe.run_jobs()

    return run_jobs_on


@pytest.fixture
def announced(stripe, payer, invoice, on, set_clock):
    """It is the due date, and the job has yet to run."""
    stripe.pay_automatically(payer)
    on("04-13")
    set_clock("2026-04-16T12:00")


def tries(stripe):
    return list(stripe.server.requests).count(CHARGE)


def test_an_invoice_is_announced_and_then_collected_on_its_due_date(stripe, payer, invoice, on, mailoutbox):
    stripe.pay_automatically(payer)
    on("04-12")
    assert mailoutbox == []
    on("04-13", "04-15")
    assert [message.subject for message in mailoutbox] == ["We will collect 100.00 EUR on 16 Apr 2026"]
    assert "from Visa •••• 4242" in mailoutbox[0].body
    pay(payer, "25", invoice)
    assert stripe.charged == []
    on("04-16", "04-16", "04-17")
    assert (stripe.charged, due(invoice), len(mailoutbox)) == ([7500], 0, 1)


def test_nothing_is_taken_before_the_notice_has_gone_and_its_days_have_passed(
    stripe, payer, invoice, on, monkeypatch, mailoutbox
):
    def fail(message):
        raise MailServerDown

    stripe.pay_automatically(payer)
    with monkeypatch.context() as outage:
        outage.setattr("payments.collecting.notices.deliver", fail)
        on("04-13", "04-20")
    on("04-21", "04-23")
    mailing.send_reminders()
    assert (stripe.charged, len(mailoutbox)) == ([], 1)
    on("04-24")
    assert stripe.charged == [10000]


def test_a_decline_is_retried_on_the_schedule_and_a_new_card_starts_again(stripe, payer, invoice, on, mailoutbox):
    stripe.pay_automatically(payer, "declined_card")
    counts = []
    for day in ("04-13", "04-16", "04-18", "04-19", "04-23", "04-24", "04-30", "05-01", "05-20"):
        on(day)
        counts.append(tries(stripe))
    assert counts == [0, 1, 1, 2, 2, 3, 3, 4, 4]
    assert "try again on 19 Apr 2026" in mailoutbox[1].body and "not try again" in mailoutbox[4].body
    stripe.save_method(payer)
    on("05-20", "05-23")
    assert (stripe.charged, due(invoice)) == ([10000], 0)
    told = [(kind, data["invoice_id"], data["amount"]) for kind, data in Listener()("payment.")]
    assert told == [("payment.failed", invoice.pk, "100.00")] * 4 + [("payment.received", invoice.pk, "100.00")]


def test_a_card_that_needs_authentication_sends_a_link_and_is_not_retried(stripe, payer, invoice, on, mailoutbox):
    stripe.pay_automatically(payer, "authenticating_card")
    on("04-13", "04-16", "04-25")
    assert (tries(stripe), mailoutbox[1].subject) == (1, f"Please confirm your payment of invoice {invoice.number}")
    assert pay_link(invoice) in mailoutbox[1].body


def test_a_returned_debit_is_not_taken_again_and_its_mandate_goes(stripe, payer, invoice, on):
    stripe.pay_automatically(payer, "sepa_debit")
    on("04-13", "04-16", "04-20")
    assert (tries(stripe), due(invoice)) == (1, 100)
    stripe.account.succeed(stripe.intent)
    on("04-21")
    assert due(invoice) == 0
    stripe.account.dispute(stripe.intent, 10000)
    on("04-22", "04-26", "04-30")
    assert (tries(stripe), due(invoice)) == (1, 100)
    stripe.account.cancel_mandate(stripe.account.all("mandate")[0])
    on("05-01")
    assert list(Payer.objects.values_list("method", "pays_invoices")) == [(None, False)]


def test_a_removed_card_is_not_charged_even_if_stripe_was_not_told_at_once(stripe, announced):
    method = SavedMethod.objects.get()
    stripe.server.fail_once(f"POST /v1/payment_methods/{method.remote_id}/detach", Fault.REFUSE)
    methods.remove_method(method)
    stripe.run_jobs()
    assert (tries(stripe), stripe.account.objects[method.remote_id]["customer"]) == (0, None)


def test_small_invoices_wait_unchased_until_together_they_reach_the_minimum(stripe, payer, on, mailoutbox, set_clock):
    stripe.pay_automatically(payer)
    call(payer, 3)
    first = bill(payer)
    on("04-13", "04-16", "04-30")
    mailing.send_reminders()
    assert (tries(stripe), mailoutbox) == (0, [])
    call(payer, 3, at="2026-04-01T09:00")
    second = bill(payer, APRIL)
    on("05-11", "05-14")
    assert (stripe.charged, due(first), due(second)) == ([60], 0, 0)


def test_a_customer_at_the_checkout_is_not_also_charged_automatically(stripe, invoice, announced):
    url = checkout_for_invoice(invoice, back=BACK)
    stripe.run_jobs()
    stripe.server.pay(url)
    tasks.collect_invoices(account_id=stripe.ours.pk)  # before we have heard that it paid
    stripe.catch_up()
    stripe.run_jobs()
    assert (stripe.charged, tries(stripe), due(invoice)) == ([10000], 0, 0)


def test_a_checkout_that_was_left_only_delays_the_charge(stripe, invoice, announced, on):
    url = checkout_for_invoice(invoice, back=BACK)
    on("04-16T13:01")
    assert (stripe.server.pay(url), stripe.charged) == (False, [10000])


@pytest.mark.parametrize("fault", [Fault.HANG, Fault.LOSE_ANSWER, Fault.FAIL_AFTERWARDS])
def test_a_charge_with_no_answer_is_looked_up_even_after_its_key_is_forgotten(
    stripe, invoice, announced, on, fault, monkeypatch
):
    def choose_fault(request):
        # Only the client of the request that hangs is impatient.
        monkeypatch.setattr(connection, "TIMEOUT_SECONDS", 1 if request == "GET /v1/events" else 20)
        return fault if request == CHARGE else None

    stripe.server.choose_fault = choose_fault
    tasks.collect_invoices(account_id=stripe.ours.pk)
    assert (stripe.charged, due(invoice), Attempt.objects.latest("pk").state) == ([10000], 100, "sending")
    stripe.server.choose_fault = lambda request: None
    monkeypatch.setattr(connection, "TIMEOUT_SECONDS", 20)
    for event in stripe.account.all("event"):
        del stripe.account.objects[event["id"]]
    on("04-19", "04-25")
    assert (stripe.charged, tries(stripe), due(invoice)) == ([10000], 1, 0)


def test_a_crash_after_stripe_took_the_money_is_found_by_the_pay_link(stripe, invoice, announced, monkeypatch):
    def crash(attempt, payment):
        raise SystemExit

    monkeypatch.setattr(automatic, "record", crash)
    with pytest.raises(SystemExit):
        stripe.run_jobs()
    with pytest.raises(CannotPay, match="not charged again"):
        checkout_for_invoice(invoice, back=BACK)
    assert (stripe.charged, due(invoice)) == ([10000], 0)


def test_a_request_that_never_arrived_is_made_anew_only_once_that_is_certain(stripe, invoice, announced, on):
    stripe.server.fail_once(CHARGE, Fault.LOSE_REQUEST)
    on("04-16T12:00", "04-16T12:10")
    with pytest.raises(CannotPay, match="already on its way"):
        checkout_for_invoice(invoice, back=BACK)
    assert stripe.charged == []
    on("04-16T12:16")
    assert (stripe.charged, due(invoice)) == ([10000], 0)


def test_a_refused_request_uses_up_no_retry(stripe, invoice, announced, on, mailoutbox):
    stripe.server.fail_once(CHARGE, Fault.REFUSE)
    on("04-16T12:00")
    assert "Too many requests" in stripe.ours.problem
    on("04-16T12:01")
    assert (stripe.charged, len(mailoutbox), stripe.ours.problem) == ([10000], 1, "")


def test_books_restored_from_before_a_charge_find_it_and_do_not_repeat_it(stripe, invoice, announced, on):
    with transaction.atomic():
        stripe.run_jobs()
        transaction.set_rollback(True)
    assert (stripe.charged, due(invoice)) == ([10000], 100)
    Numbering.objects.update(is_paused=True)
    tasks.collect_invoices(account_id=stripe.ours.pk)
    Numbering.objects.update(is_paused=False)
    tasks.collect_invoices(account_id=stripe.ours.pk)
    assert (stripe.charged, due(invoice), Payment.objects.get().amount) == ([10000], 0, Decimal(100))


def test_a_debit_found_after_a_restore_is_not_repeated_when_an_older_checkout_ends(stripe, payer, invoice, on):
    stripe.pay_automatically(payer, "sepa_debit")
    on("04-13")
    checkout_for_invoice(invoice, back=BACK)
    with transaction.atomic():
        on("04-16")
        transaction.set_rollback(True)
    on("04-17", "04-18")
    with pytest.raises(CannotPay, match="already on its way"):
        checkout_for_invoice(invoice, back=BACK)
    stripe.account.succeed(stripe.intent)
    on("04-22")
    assert (stripe.charged, tries(stripe), due(invoice)) == ([10000], 1, 0)


def test_a_transfer_that_crosses_a_debit_does_not_have_the_next_invoice_collected_too(stripe, payer, invoice, on):
    stripe.pay_automatically(payer, "sepa_debit")
    on("04-13", "04-16")
    call(payer, 1000, at="2026-04-01T09:00")
    second = bill(payer, APRIL)
    pay(payer, "100")
    on("04-27", "04-30", "05-01")
    assert (due(invoice), due(second), tries(stripe), list(invoices_not_to_chase())) == (0, 100, 1, [second])
    stripe.account.succeed(stripe.intent)
    on("05-02", "05-06")
    assert (stripe.charged, tries(stripe), due(second)) == ([10000], 1, 0)


def test_a_debit_that_is_cancelled_at_stripe_is_not_sent_again(stripe, payer, invoice, on):
    stripe.pay_automatically(payer, "sepa_debit")
    on("04-13", "04-16")
    stripe.intent["status"] = "canceled"
    on("04-17", "04-25")
    assert (tries(stripe), list(invoices_not_to_chase())) == (1, [])


def test_an_invoice_that_was_on_hold_is_announced_afresh(stripe, invoice, announced, on, mailoutbox):
    hold = place_hold(HoldKind.DISPUTE, invoice=invoice)
    on("04-16")
    hold.delete()
    on("06-01")
    assert (stripe.charged, mailoutbox[-1].subject) == ([], "We will collect 100.00 EUR on 4 Jun 2026")
    on("06-04")
    assert stripe.charged == [10000]
