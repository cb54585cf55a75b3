from datetime import timedelta
from decimal import Decimal

from django.contrib.sessions.models import Session
from django.utils import timezone

from ledger.accounts import account_of
from tenants.models import ApiKey


def send(page, label):
    with page.expect_navigation():
        page.get_by_role("button", name=label).click()


def test_after_back_a_top_up_is_booked_only_if_it_is_entered_again(page, sign_in, make_user, tenant):
    sign_in(make_user())
    page.goto(f"/accounts/{tenant.pk}/top-up/")
    page.get_by_label("Amount in USD").fill("20")
    send(page, "Top up 20")
    page.go_back()
    page.get_by_text("You have sent this form before").wait_for()
    with page.expect_navigation():
        page.get_by_label("Amount in USD").press("Enter")
    assert "nothing was done this time" in page.content() and "Top-up booked" not in page.content()
    assert account_of(tenant.pk).balance == Decimal(20)

    page.go_back()
    page.get_by_text("You have sent this form before").wait_for()
    page.get_by_label("Amount in USD").fill("30")
    send(page, "Top up 30")
    assert account_of(tenant.pk).balance == Decimal(50)


def test_back_from_a_question_does_not_say_that_the_form_was_booked(page, sign_in, make_user, tenant):
    sign_in(make_user())
    page.goto(f"/accounts/{tenant.pk}/recurring-items/new/")
    page.get_by_label("Description").fill("Seats")
    page.get_by_label("Price a month").fill("10")
    page.get_by_label("First day").fill(str(timezone.localdate() - timedelta(days=400)))
    send(page, "Add item")
    assert "Nothing is saved yet" in page.content()
    page.go_back()
    page.get_by_role("button", name="Add item").wait_for()
    assert "You have sent this form before" not in page.content()


def test_reloading_a_new_key_shows_it_again_and_issues_no_other(page, sign_in, make_user):
    sign_in(make_user())
    page.goto("/keys/new/")
    page.get_by_label("Name").fill("Switch")
    page.get_by_role("checkbox").first.check()
    send(page, "Issue key")
    token = page.locator("#token").inner_text()
    page.reload()
    assert (page.locator("#token").inner_text(), ApiKey.objects.count()) == (token, 1)
    assert token not in str([session.get_decoded() for session in Session.objects.all()])
