from decimal import Decimal

import pytest
from django.db.models import Sum
from django.urls import reverse

from invoices.models import Invoice, Numbering, TaxRate
from invoices.verify import documents
from ledger.authorisation.limits import set_limits
from payments.collecting import methods, verify
from payments.collecting.checkouts import checkout_for_top_up
from payments.models import Attempt, Payer
from tenants.models import SuspensionReason
from tests.invoices.billing import balance, bill, call
from tests.payments.at_stripe import BACK, CHARGE


@pytest.fixture
def prepaid(stripe, payer):
    TaxRate.objects.create(name="VAT", percent=Decimal(20))
    set_limits(payer, billing_mode="prepaid")
    return payer


def tax_on_documents():
    return Invoice.objects.aggregate(sum=Sum("tax"))["sum"]


def top_up_automatically(stripe, tenant, choice="card"):
    """50.00 and its tax below 10.00: twice a day, and three times a month."""
    limits = {"top_up_below": 10, "top_up_amount": 50, "daily_cap": 120, "monthly_cap": 180}
    methods.top_up_automatically(stripe.save_method(tenant, choice), **{k: Decimal(v) for k, v in limits.items()})


def test_a_top_up_shows_its_tax_first_and_is_taxed_once(stripe, prepaid, client_as):
    customer, path = client_as("tenant", tenant=prepaid), reverse("payments:top-up")
    assert "Pay 60.00 EUR" in customer.get(path, {"credit": "50"}).text
    assert "at least 0.50 EUR" in customer.post(path, {"credit": "0.10"}, format="multipart").text
    urls = [customer.post(path, {"credit": credit}, format="multipart")["Location"] for credit in (20, 50, 50)]
    assert [stripe.server.pay(url) for url in urls] == [False, True, False]
    back = stripe.account.all("checkout.session")[-1]["success_url"]
    assert "We have received 60.00 EUR" in customer.get(back, follow=True).text
    call(prepaid, 300)
    bill(prepaid)
    assert (stripe.charged, balance(prepaid), tax_on_documents()) == ([6000], 20, 10)


def test_a_part_refund_and_a_dispute_take_back_credit_and_tax_alike(stripe, prepaid):
    stripe.top_up(prepaid, 100)
    stripe.account.refund(stripe.intent, 3000)
    stripe.catch_up()
    assert (balance(prepaid), tax_on_documents()) == (75, 15)
    dispute = stripe.account.dispute(stripe.intent, 9000)
    stripe.catch_up()
    assert (balance(prepaid), tax_on_documents()) == (0, 0)
    stripe.account.close_dispute(dispute, is_won=True)
    stripe.catch_up()
    assert (balance(prepaid), tax_on_documents()) == (75, 15)
    assert [*verify.find_faults(), *documents.find_faults()] == []


def test_every_cent_is_booked_when_the_tax_changes_while_the_customer_pays(stripe, prepaid):
    url = checkout_for_top_up(prepaid, Decimal("50.01"), back=BACK)
    TaxRate.objects.update(percent=25)
    stripe.server.pay(url)
    stripe.catch_up()
    # 48.01 and 12.00 of tax make the 60.01 that was paid.
    assert (stripe.charged, balance(prepaid), tax_on_documents()) == ([6001], Decimal("48.01"), 12)
    # No credit and its 25% make 59.97: 47.97 costs 59.96, and 47.98 costs 59.98.
    stripe.account.refund(stripe.intent, 4)
    stripe.catch_up()
    assert (balance(prepaid), tax_on_documents()) == (Decimal("47.98"), Decimal("11.99"))
    assert [*verify.find_faults(), *documents.find_faults()] == []


def test_a_top_up_in_dinars_comes_to_an_amount_that_stripe_takes(stripe, make_tenant):
    TaxRate.objects.create(name="VAT", percent=Decimal(5))
    set_limits(tenant := make_tenant(currency="KWD"), billing_mode="prepaid")
    stripe.top_up(tenant, "10.101")
    assert (stripe.charged, balance(tenant), tax_on_documents()) == ([10610], Decimal("10.105"), Decimal("0.505"))


def test_a_refund_that_cannot_be_booked_yet_is_shown_and_tried_again(stripe, prepaid, api, set_clock):
    stripe.top_up(prepaid, 100)
    Numbering.objects.update(is_paused=True)
    stripe.account.refund(stripe.intent, 12000)
    stripe.catch_up()
    assert (balance(prepaid), "1 online payment could not be booked" in api.get("/").text) == (100, True)
    Numbering.objects.update(is_paused=False)
    set_clock("2026-04-02T13:01")
    stripe.run_jobs()
    assert (balance(prepaid), Attempt.objects.get().is_unbooked) == (0, False)


def test_a_stolen_pbx_takes_no_more_than_the_caps(stripe, prepaid, set_clock, mailoutbox):
    top_up_automatically(stripe, prepaid)
    counts = []
    for day in ("04-02", "04-02", "04-02", "04-02", "04-03", "04-03", "04-04", "05-01"):
        set_clock(f"2026-{day}T12:00")
        stripe.run_jobs()
        counts.append(len(stripe.charged))
        if balance(prepaid):
            stripe.run_jobs()
            call(prepaid, 500)
    assert (counts, set(stripe.charged)) == ([1, 2, 2, 2, 3, 3, 3, 4], {6000})
    assert [("120.00 EUR" in each.body, "180.00 EUR" in each.body) for each in mailoutbox] == [(1, 0), (0, 1)]


def test_a_fraud_suspension_stops_top_ups_and_a_dispute_pauses_them(stripe, prepaid):
    top_up_automatically(stripe, prepaid)
    prepaid.suspend(SuspensionReason.FRAUD)
    stripe.run_jobs()
    assert stripe.charged == []
    prepaid.resume()
    stripe.run_jobs()
    stripe.account.dispute(stripe.intent, 6000)
    stripe.catch_up()
    stripe.run_jobs()
    assert (stripe.charged, balance(prepaid), Payer.objects.get().is_top_up_paused) == ([6000], 0, True)


@pytest.mark.parametrize(("choice", "tries"), [("declined_card", 3), ("authenticating_card", 1), ("sepa_debit", 1)])
def test_a_top_up_that_fails_or_is_processing_is_not_repeated_every_minute(stripe, prepaid, set_clock, choice, tries):
    top_up_automatically(stripe, prepaid, choice)
    for moment in ("02T12:00", "02T12:01", "03T12:01", "04T12:02", "05T12:03"):
        set_clock(f"2026-04-{moment}")
        stripe.run_jobs()
    assert (list(stripe.server.requests).count(CHARGE), balance(prepaid)) == (tries, 0)
