from decimal import Decimal

from ledger.accounts import account_of


def test_a_money_button_states_the_amount_that_it_books(page, sign_in, make_user, tenant):
    sign_in(make_user())
    page.goto(f"/accounts/{tenant.pk}/top-up/")
    page.get_by_label("Amount in USD").fill("1204.50")
    with page.expect_navigation():
        page.get_by_role("button", name="Top up 1,204.50 USD").click()
    assert account_of(tenant.pk).balance == Decimal("1204.50")
