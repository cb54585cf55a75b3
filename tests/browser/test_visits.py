"""A customer's and a partner's whole visit. The `page` fixture fails a test on any console error."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.cdrs.sample_calls import add_call, add_rate, add_supplier

NOT_THEIRS = ("Globex", "Carrier One", "0.0250")


@pytest.fixture
def acme(transactional_db, make_tenant, partner):
    """The partner's tenant. It and Globex have each made one call, of 0.0420 USD."""
    acme, supplier = make_tenant("Acme", partner=partner), add_supplier()
    for tenant in (acme, make_tenant("Globex")):
        add_rate(tenant)
        add_call(tenant, started_at=timezone.now(), supplier=supplier, uuid=f"of-{tenant.name}")
    return acme


@pytest.fixture
def arrived_at(page, check_accessibility):
    def arrived_at(text):
        expect(page.locator("main")).to_contain_text(text)
        assert [word for word in NOT_THEIRS if word in page.content()] == []
        check_accessibility()

    return arrived_at


def open_from_menu(page, label):
    with page.expect_navigation():
        page.get_by_role("navigation").get_by_role("link", name=label, exact=True).first.click()


def exported(page, choice):
    page.locator("summary", has_text="Export").click()
    with page.expect_download() as download:
        page.get_by_role("link", name=choice).click()
    return download.value.path().read_text("utf-8-sig")


def test_a_customer_follows_a_charge_from_its_call_to_its_statement(page, sign_in, make_user, acme, arrived_at):
    sign_in(make_user("tenant", tenant=acme))
    open_from_menu(page, "Calls")
    arrived_at("0.0420 USD")
    assert "of-Acme" in exported(page, "Calls as CSV")
    page.get_by_role("link", name="+14085550199").click()
    arrived_at("126")

    open_from_menu(page, "Price look-up")
    page.get_by_label("Number").first.fill("+14085550199")
    page.get_by_role("button", name="Look up").click()
    arrived_at("0.0200 USD")

    for label, text in [("Rates", "USA"), ("Statement", "-0.0420"), ("Invoices", "Invoices"), ("API keys", "keys")]:
        open_from_menu(page, label)
        arrived_at(text)


def test_a_partner_reads_and_exports_only_its_own_tenants(page, sign_in, make_user, partner, acme, arrived_at):
    sign_in(make_user("partner", partner=partner))
    open_from_menu(page, "Tenants")
    arrived_at("Acme")

    open_from_menu(page, "Calls")
    arrived_at("0.0420 USD")
    calls = exported(page, "Calls as CSV")
    assert [word for word in ("of-Acme", *NOT_THEIRS) if word in calls] == ["of-Acme"]

    open_from_menu(page, "Statement")
    page.get_by_role("link", name="Acme").first.click()
    arrived_at("-0.0420")
