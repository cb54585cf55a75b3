from django.urls import reverse
from playwright.sync_api import expect


def test_a_form_sent_twice_in_a_row_posts_once(page, sign_in, make_user):
    sign_in(make_user())
    page.goto(reverse("tenants:create"))
    page.get_by_label("Name").first.fill("Acme")
    accepted = page.evaluate(
        """() => {
            const form = document.querySelector("main form");
            const accepted = [];
            addEventListener("submit", (event) => { accepted.push(!event.defaultPrevented); event.preventDefault(); });
            form.requestSubmit();
            form.requestSubmit();
            return accepted;
        }"""
    )
    assert accepted == [True, False]


def test_the_tenant_picker_works_from_the_keyboard(page, sign_in, make_user, make_tenant):
    make_tenant("Acme North")
    south = make_tenant("Acme South")
    sign_in(make_user())
    page.goto(reverse("reports:index"))
    page.get_by_role("combobox", name="Tenant").fill("acme")
    page.get_by_role("option", name="Acme South").wait_for()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.wait_for_url(f"**/?tenant={south.pk}")


def test_a_menu_closes_from_the_keyboard_and_keeps_the_focus(page, sign_in, make_user):
    sign_in(make_user())
    page.goto("/users/")
    export, panel = page.locator(".dropdown summary"), page.locator(".dropdown-panel")
    export.press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(panel).to_be_hidden()
    expect(export).to_be_focused()

    export.press("Enter")
    expect(panel).to_be_visible()
    page.keyboard.press("Shift+Tab")
    expect(panel).to_be_hidden()
