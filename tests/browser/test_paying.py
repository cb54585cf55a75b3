import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from invoices.delivery.mailing import send_waiting_documents
from invoices.documents.periods import Period, last_month, today
from invoices.documents.runs import run_billing
from invoices.models import Invoice
from ledger.authorisation.holds import authorize_call
from tenants.models import SuspensionReason
from tests.cdrs.sample_calls import add_call, add_rate
from tests.payments.at_stripe import running_stand_in

PHONE = {"width": 390, "height": 844}
NUMBER = "+14085550199"


@pytest.fixture
def stripe(page, settings, live_server):
    settings.EMAIL_IS_CONFIGURED, settings.PUBLIC_URL = True, live_server.url
    with running_stand_in(settings) as at_stripe:
        at_stripe.connect()
        yield at_stripe


def test_a_suspended_customer_pays_from_the_email_on_a_phone(
    page, stripe, make_tenant, mailoutbox, check_accessibility
):
    add_rate(tenant := make_tenant(email="accounts@acme.example"), price="0.10", increment=1)
    add_call(tenant, duration_seconds=25_200, started_at=timezone.now() - timedelta(days=70), destination_number=NUMBER)
    long_ago = today() - timedelta(days=20)
    run_billing(Period.month(last_month()), issue=True, on=long_ago)
    send_waiting_documents()
    tenant.suspend(SuspensionReason.DEBT)
    assert authorize_call(tenant, "before", NUMBER).reason == "suspended"

    page.set_viewport_size(PHONE)
    page.goto(re.search(r"http\S+/pay/\S+", mailoutbox[0].body)[0])
    expect(page.get_by_text("Your service is suspended")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    check_accessibility()
    page.get_by_role("button", name="Pay 42.00 USD").dblclick()
    expect(page.get_by_text("This is a stand-in for Stripe")).to_be_visible()
    page.get_by_label("A card that is declined").check()
    page.get_by_role("button", name="Pay 42.00 USD").click()
    expect(page.get_by_role("alert")).to_contain_text("declined")
    page.get_by_role("button", name="Pay 42.00 USD").click()

    expect(page.get_by_role("heading")).to_contain_text("Paid")
    expect(page.get_by_text("Your service is active.")).to_be_visible()
    tenant.refresh_from_db()
    assert (stripe.charged, Invoice.objects.get().status) == ([4200], "paid")
    assert authorize_call(tenant, "after", NUMBER).allowed
