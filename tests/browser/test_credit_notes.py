from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from invoices.documents.periods import Period, last_month
from tests.cdrs.sample_calls import add_call, add_rate
from tests.invoices.billing import bill


def test_the_button_adds_up_the_lines_or_calls_that_are_chosen(page, sign_in, make_user, tenant, check_accessibility):
    add_rate(tenant, price="0.60", increment=1), add_rate(tenant, "33", "1.20", 1, "France")
    at = Period.month(last_month()).starts_at(timezone.get_current_timezone()) + timedelta(days=3)
    for number in ("+14085550199", "+14085550198", "+33142685300"):
        add_call(tenant, destination_number=number, started_at=at)  # 125 s: 1.25, 1.25 and 2.50
    invoice = bill(tenant, Period.month(last_month()))
    sign_in(make_user())

    page.goto(f"/invoices/{invoice.pk}/credit/")
    page.get_by_role("button", name="All of France").click()
    page.get_by_label("Credit for USA").fill("0.5")
    page.get_by_label("Reason").fill("In error")
    check_accessibility()
    page.get_by_role("button", name="Credit 3.00 USD before tax").click()
    expect(page.get_by_role("main")).to_contain_text("-3.00 USD")

    page.goto(f"/invoices/{invoice.pk}/credit/calls/")
    page.get_by_label("Every call on this page").check()
    page.get_by_label("Reason").fill("In error")
    check_accessibility()
    page.get_by_role("button", name="Credit 2.00 USD before tax").click()
    expect(page.get_by_role("main")).to_contain_text("-2.00 USD")
