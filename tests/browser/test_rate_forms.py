from playwright.sync_api import expect

from rating.models import Rate, TimeBand
from tests.browser.editable import sign_in_as
from tests.rating.prices import add, utc


def test_a_bands_week_is_drawn_as_it_is_typed(page, make_user, check_accessibility):
    sign_in_as(page, make_user())
    page.goto("/decks/bands/new/")
    own_morning, saturday = (
        page.get_by_label("The morning of each chosen day"),
        page.get_by_role("row", name="Saturday"),
    )
    expect(own_morning).to_be_hidden()
    page.get_by_label("Name").fill("Night")
    page.get_by_label("Friday").check()
    page.get_by_label("Starts").fill("22:00")
    page.get_by_label("Ends").fill("06:00")
    expect(saturday).to_contain_text("00:00–06:00")
    own_morning.check()
    expect(page.get_by_text("This leaves out Saturday before 06:00.")).to_be_visible()
    expect(saturday).not_to_contain_text("06:00")
    check_accessibility()
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()
    assert TimeBand.objects.get().hours == "Fri 22:00-06:00"


def test_a_times_label_follows_the_chosen_tenant(page, make_user, make_tenant, pick):
    make_tenant("Hudson", timezone="America/New_York")
    sign_in_as(page, make_user())
    page.goto("/rates/lookup/")
    expect(page.get_by_label("Starting at (UTC)")).to_be_visible()
    pick("Tenant", "Hudson")
    expect(page.get_by_label("Starting at (America/New_York)")).to_be_visible()


def test_a_correction_keeps_what_it_does_not_show_or_touch(page, make_user, make_tenant):
    # New York's clock shows 01:30 twice on this night.
    starts = utc(2025, 11, 2, 6, 30, 37)
    rate = add(make_tenant(timezone="America/New_York"), "44", "0.1", effective_from=starts, status="paused")
    sign_in_as(page, make_user())
    page.goto(f"/rates/{rate.pk}/correct/")
    Rate.objects.update(billing_increment=6)
    page.get_by_label("Destination").fill("UK")
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()
    stored = Rate.objects.values_list("destination", "effective_from", "status", "billing_increment").get()
    assert stored == ("UK", starts, "paused", 6)
