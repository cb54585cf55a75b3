from decimal import Decimal

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from cdrs.models import Cdr
from rating.models import Rate


@pytest.fixture
def two_tenants_calls(transactional_db, make_tenant, partner):
    """Acme, the partner's, has spent 1.20 USD and Globex 0.60."""
    acme, globex = make_tenant("Acme", partner=partner), make_tenant("Globex")
    for tenant, seconds in ((acme, 120), (globex, 60)):
        Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=Decimal("0.60"))
        Cdr.objects.create(
            tenant=tenant,
            started_at=timezone.now(),
            duration_seconds=seconds,
            destination_number="+442079460000",
            disposition="ANSWERED",
        )
    return acme


def hidden_width(page):
    return page.locator(".table").evaluate("table => table.scrollWidth - table.clientWidth")


def test_an_operator_goes_from_the_overview_to_the_calls_behind_a_report(
    page, sign_in, make_user, two_tenants_calls, pick, check_accessibility
):
    sign_in(make_user())
    expect(page.get_by_role("link", name="Revenue 1.80 USD")).to_be_visible()
    page.get_by_role("group", name="Revenue by day").get_by_role("link").last.hover()
    expect(page.locator(".chart-tip")).to_contain_text("Revenue: 1.80 USD")
    check_accessibility()

    page.get_by_role("link", name="Full report").last.click()
    with page.expect_navigation():
        pick("Tenant", "Globex")
    page.locator("summary", has_text="Period").click()
    page.get_by_role("link", name="Last 7 days").click()
    page.get_by_role("row", name="UK").get_by_role("link", name="0.60 USD").click()
    expect(page.locator("tbody tr")).to_have_count(1)

    page.keyboard.press("/")
    page.keyboard.type("acm\n")
    page.get_by_role("link", name="Acme").click()
    expect(page.get_by_role("link", name="Balance -1.20 USD")).to_be_visible()


def test_a_customer_reads_its_spend_on_a_phone(page, sign_in, make_user, two_tenants_calls, check_accessibility):
    page.set_viewport_size({"width": 375, "height": 740})
    sign_in(make_user("tenant", tenant=two_tenants_calls))
    expect(page.get_by_role("link", name="Spend 1.20 USD")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    page.get_by_role("button", name="Menu").click()
    page.get_by_role("link", name="Reports").click()
    expect(page.get_by_role("row", name="UK").get_by_role("link", name="1.20 USD")).to_be_visible()
    assert hidden_width(page) == 0
    check_accessibility()
    page.get_by_role("link", name="Capacity").click()
    expect(page.get_by_role("link", name="Peak simultaneous calls 1")).to_be_visible()
    check_accessibility()

    page.goto("/rates/")
    expect(page.get_by_role("cell", name="0.6000")).to_be_visible()
    assert hidden_width(page) == 0


def test_a_partner_sees_only_its_tenants(page, sign_in, make_user, partner, two_tenants_calls, check_accessibility):
    sign_in(make_user("partner", partner=partner))
    expect(page.get_by_role("link", name="Spend 1.20 USD")).to_be_visible()
    expect(page.get_by_text("Globex")).to_have_count(0)
    page.get_by_role("link", name="Acme").click()
    expect(page.get_by_role("heading", name="Acme")).to_be_visible()
    check_accessibility()


def test_a_file_dropped_on_the_checklist_starts_an_import(page, sign_in, make_user, tenant, check_accessibility):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=Decimal("0.60"))
    sign_in(make_user())
    content = b"started_at,destination_number,duration_seconds\n2026-03-10T12:00:00Z,+442079460000,60\n"
    page.get_by_label("File").set_input_files({"name": "march.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.locator(".file-drop")).to_contain_text("march.csv")
    check_accessibility()
    page.get_by_role("button", name="Import calls").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("march.csv")
