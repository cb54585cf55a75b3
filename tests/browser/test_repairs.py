"""An upload from its questions to its undo, and the choices in the inbox."""

from decimal import Decimal

from playwright.sync_api import expect

from cdrs.intake.sources.changing import set_rule
from cdrs.models import Source
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import owed

TABLE = "Date,Caller,Number,Duration,Account\n" + "".join(
    f"2024-07-15 12:0{minute}:00,31{minute},+14085550199,90,{account}\n"
    for minute, account in enumerate(["north", "north", "west", "west", "west"])
)


def test_an_upload_is_previewed_booked_sorted_out_and_undone(
    page, sign_in, pick, check_accessibility, make_user, tenant, other_tenant
):
    def press(name, role="button"):
        with page.expect_navigation():
            page.get_by_role(role, name=name).first.click()

    add_rate(tenant)
    add_rate(other_tenant)
    set_rule(Source.objects.create(name="sbc"), "account_code", "north", tenant)
    sign_in(make_user())
    page.goto("/imports/new/")
    page.locator("input[type=file]").set_input_files({"name": "july.csv", "mimeType": "", "buffer": TABLE.encode()})
    page.get_by_label("Source").select_option(label="sbc")
    press("Preview")
    press("Preview")  # with the proposed columns
    page.get_by_label("In which time zone").select_option("Europe/London")
    press("Preview")
    check_accessibility()
    press("Import 2 calls for 0.0600 USD")
    import_url = page.url
    press("Acme", "link")

    page.goto("/inbox/")
    press("3 calls with account code west", "link")
    page.get_by_label("312 to").check()
    check_accessibility()
    press("Dismiss")
    press("Dismiss 1")
    press("Dismissed", "link")
    press("Bring back")
    press("3 calls with account code west", "link")
    press("see what a rule would catch", "link")
    pick("Tenant", "Globex")
    press("Show what it would catch")
    check_accessibility()
    press("Add the rule")
    assert (owed(tenant), owed(other_tenant)) == (Decimal("0.06"), Decimal("0.09"))

    page.goto(import_url)
    press("Undo import", "link")
    press("Undo import")
    page.goto("/imports/mappings/")
    expect(page.get_by_text("No mappings are remembered")).to_be_visible()
