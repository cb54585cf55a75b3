"""Every resource that can be edited, through the forms of the browsable API."""

from decimal import Decimal

from django.urls import reverse
from playwright.sync_api import expect

from rating.models import Rate, TimeBand
from tests.browser.editable import assert_only_changed, sign_in_as, stocked_world
from tests.rating.prices import add, utc
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES

# For a resource without a `name`: a field, what is typed into it, and what it then reads.
EDITS = {
    "api-rates-detail": ("cost_per_minute", "0.77", "0.7700"),
    "api-deck-rates-detail": ("cost_per_minute", "0.77", "0.7700"),
    "api-tenant-decks-detail": ("markup_percent", "12.5", "12.5000"),
    "api-exchange-rates-detail": ("rate", "1.25", "1.2500"),
    "api-extension-detail": ("display_name", "Front desk", "Front desk"),
    "api-accounts-detail": ("credit_limit", "250", "250.0000"),
    "api-numbers-detail": ("monthly_price", "3", "3.0000"),
    # Its brand goes by its name until one is set.
    "api-seller-detail": ("footer", "Company 12345", "Company 12345"),
    "api-rate-imports-detail": ("effective_from", "2099-01-01T00:00:00Z", "2099-01-01T00:00:00Z"),
}
RENAME = ("name", "Edited", "Edited")


def routes_with(action):
    views = views_by_name().items()
    return [name for name, view in views if action in getattr(view, "actions", {}).values()]


def send(page, method):
    form = page.locator(f"#{method.lower()}-object-form")
    with page.expect_response(lambda response: response.request.method == method) as sent:
        form.get_by_role("button", name=method).click()
    expect(page.locator(".response-info")).to_contain_text(f"HTTP {sent.value.status}")
    page.wait_for_load_state()
    return sent.value.status


def test_each_resources_form_is_filled_and_changes_only_what_was_edited(page):
    world = stocked_world()
    sign_in_as(page, world.admin)
    names = routes_with("partial_update")
    assert set(EDITS) < set(names)
    # The import goes first, as its preview depends on the rates.
    for name in sorted(names, key=lambda name: "imports" not in name):
        if "admin" not in ROUTES[name].readers:
            continue  # A customer's own details, which no operator has.
        path = reverse(name, kwargs=ROUTES[name].parts(world.ours))
        before = page.request.get(path).json()["data"]
        page.goto(path)
        form = page.locator("#put-object-form")
        field, typed, read = EDITS.get(name, RENAME)
        if name not in EDITS and not form.locator("[name=name]").count():
            # With no edit of its own above, it must at least come through the form unchanged.
            assert send(page, "PUT") == 200, name
            assert_only_changed(before, page.request.get(path).json()["data"], {}, name)
            continue
        expect(form.locator(f"[name={field}]")).to_have_value(str(before[field] or ""))
        form.locator(f"[name={field}]").fill(typed)
        assert send(page, "PUT") == 200, name
        after = page.request.get(path).json()["data"]
        assert_only_changed(before, after | {"report": before.get("report")}, {field: read}, name)


def test_a_form_opened_earlier_keeps_later_changes_and_reports_a_conflict(page, make_user, tenant, console_errors):
    rate = add(tenant, "44", "0.1", origin_prefixes=["33"], effective_to=utc(2099, 1, 1))
    sign_in_as(page, make_user())
    page.goto(f"/api/rates/{rate.pk}")
    Rate.objects.update(cost_per_minute="0.2", connect_fee="0.05")
    form = page.locator("#put-object-form")
    form.get_by_label("Cost per minute", exact=True).fill("0.3")
    form.get_by_label("Effective to (UTC)").fill("")
    form.get_by_label("Origin prefixes").fill("33, 49")
    assert send(page, "PUT") == 409
    expect(form).to_contain_text("Someone changed cost_per_minute to 0.2000")
    console_errors.clear()
    assert send(page, "PUT") == 200
    stored = Rate.objects.values_list("cost_per_minute", "connect_fee", "effective_to", "origin_prefixes").get()
    assert stored == (Decimal("0.3"), Decimal("0.05"), None, ["33", "49"])


def test_a_record_with_a_list_is_created_and_then_found(page, make_user):
    TimeBand.objects.create(name="Peak", weekdays=[1])
    sign_in_as(page, make_user())
    page.goto("/api/time-bands")
    form = page.locator("#post-object-form")
    form.get_by_label("Name").fill("Weekend")
    form.get_by_label("Weekdays").fill("6, 7")
    assert send(page, "POST") == 201
    assert TimeBand.objects.get(name="Weekend").hours == "Sat,Sun all day"
    page.goto("/api/time-bands")
    page.get_by_role("searchbox").fill("week")
    page.keyboard.press("Enter")
    page.wait_for_url("**/api/time-bands?search=week")
    expect(page.locator(".response-info")).to_contain_text("Weekend")
    expect(page.locator(".response-info")).not_to_contain_text("Peak")
