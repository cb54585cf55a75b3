from datetime import timedelta

from playwright.sync_api import expect

from tests.cdrs.sample_calls import NINE, WHOLE_CALL, add_call, add_rate


def test_a_rate_edited_in_the_admin_prices_the_next_call(page, sign_in, make_user, tenant, check_accessibility):
    rate = add_rate(tenant, price="0.02")
    sign_in(make_user())
    page.goto(f"/admin/rating/rate/{rate.pk}/change/")
    page.get_by_label("Cost per minute:", exact=True).fill("0.05")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("was changed successfully")).to_be_visible()

    assert page.request.post("/api/cdrs", data=WHOLE_CALL | {"tenant_id": tenant.pk}).status == 201
    page.goto("/calls/")
    filters = page.get_by_role("form", name="Filters")
    filters.get_by_label("Search").fill("408 555")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    # 125 s is billed as 126 s, and 2.1 minutes at 0.05 cost 0.105.
    expect(page.get_by_role("row", name="+14085550199")).to_contain_text("0.1050 USD")
    check_accessibility()
    page.get_by_role("link", name="+14085550199").click()
    expect(page.get_by_role("heading", name="Why it cost 0.1050 USD")).to_be_visible()
    check_accessibility()


def test_older_calls_and_totals_follow_the_first_answer(page, sign_in, make_user, tenant, monkeypatch):
    monkeypatch.setattr("cdrs.explorer.finding.RECENT_CALLS", 1)
    add_rate(tenant)
    add_call(tenant)
    add_call(tenant, destination_number="+12025550123", started_at=NINE - timedelta(days=30))
    sign_in(make_user("tenant", tenant=tenant))
    page.goto("/calls/?q=20255")
    expect(page.get_by_role("link", name="+12025550123")).to_be_visible()
    expect(page.get_by_text("Exactly 0.0420")).to_be_visible()
    expect(page.get_by_text("Still looking")).to_have_count(0)


def test_the_api_reference_opens_under_the_content_security_policy(page):
    page.goto("/api/docs")
    page.get_by_role("link", name="ZPBX").click()
    expect(page.get_by_role("link", name="/v1/calls", exact=True)).to_be_visible()
