from base64 import b32decode

from django_otp.oath import totp
from playwright.sync_api import expect

PASSWORD = "a long test password"


def test_an_invited_customer_chooses_a_password_and_adds_a_second_factor(
    page, sign_in, pick, make_user, tenant, check_accessibility, settings, live_server
):
    settings.PUBLIC_URL = live_server.url
    sign_in(make_user())
    page.goto("/users/invite/")
    page.get_by_label("Email").fill("bo@example.com")
    pick("Tenant", "Acme")
    page.get_by_role("button", name="Invite").click()
    link = page.locator("#link").inner_text()
    page.get_by_role("button", name="Sign out").click()

    page.goto(link)
    for field in page.locator("input[type=password]").all():
        field.fill(PASSWORD)
    page.get_by_role("button", name="Set password").click()

    def give_password():
        page.goto("/sign-in/?next=/profile/")
        page.get_by_label("Email").fill("bo@example.com")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()

    give_password()
    page.get_by_role("link", name="Set up").click()
    check_accessibility()
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_label("Code from the app").fill(f"{totp(b32decode(page.locator('#secret').inner_text())):06}")
    page.get_by_role("button", name="Turn on").click()
    recovery_code = page.locator("#codes").inner_text().split()[0]
    page.get_by_role("link", name="I have saved them").click()
    page.get_by_role("button", name="Sign out").click()

    give_password()
    page.get_by_label("Code").fill(recovery_code)
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_text("9 recovery codes left")).to_be_visible()
