from decimal import Decimal

from tests.cdrs.sample_imports import owed
from tests.reports.leaks.leaky_calls import british_tenant, call, store


def test_an_operator_finds_repairs_and_accepts(page, sign_in, make_user, make_tenant, check_accessibility):
    tenant = british_tenant(make_tenant)
    store(tenant, call("first"), call("lost", at=900, seconds=18_000), call("odd", at=300, to="+44770090012345"))
    store(tenant, call("second"))
    sign_in(make_user())
    page.goto("/leaks/")
    page.get_by_role("button", name="Check now").click()
    page.get_by_role("link", name="Over 4 hours long").click()
    page.get_by_label("True talk time").fill("0:10:00")
    page.get_by_role("button", name="Preview").click()
    check_accessibility()
    page.get_by_role("button", name="Book a difference of -174.0000 GBP").click()
    page.get_by_text("Booked a difference").wait_for()
    page.goto("/leaks/")
    page.get_by_role("link", name="Number of an impossible length").click()
    page.get_by_role("link", name="Accept as billed").click()
    page.get_by_role("button", name="Accept as billed").click()
    page.get_by_text("stays quiet").wait_for()
    check_accessibility()
    assert (page.locator("tbody tr").count(), owed(tenant)) == (1, Decimal("8.70"))
