"""An operator's first month, from an empty system to a paid invoice, without the shell."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect
from procrastinate.contrib.django import app
from procrastinate.contrib.django.models import ProcrastinateJob

RATES = "Prefix,Destination,Rate\n44,United Kingdom,0.60\n"
ASTERISK_ROW = (
    '"","201","+442079460000","from-internal","201","SIP/201-01","SIP/carrier-02","Dial","SIP/carrier",'
    '"{day} 12:00:00","{day} 12:00:05","{day} 12:15:05",905,900,"ANSWERED","DOCUMENTATION"\n'
)


def do_queued_jobs():
    """Jobs are safe to repeat, so those done earlier are simply done again."""
    for job in ProcrastinateJob.objects.order_by("id"):
        app.tasks[job.task_name](**job.args)


@pytest.fixture
def press(page):
    def press(name):
        main = page.locator("main")
        with page.expect_navigation():
            main.get_by_role("button", name=name).or_(main.get_by_role("link", name=name)).first.click()

    return press


def drop_file(page, name, text):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def test_an_operator_goes_from_an_empty_system_to_a_paid_invoice(page, sign_in, make_user, press, check_accessibility):
    main = page.locator("main")
    sign_in(make_user())
    press("Add a tenant")
    page.get_by_label("Name").first.fill("Acme")
    press("Create tenant")
    tenant_page = page.url

    page.goto("/")
    drop_file(page, "rates.csv", RATES)
    press("Load rates")
    press("Apply these rates")

    page.goto("/")
    drop_file(page, "Master.csv", ASTERISK_ROW.format(day=timezone.localdate().replace(day=1) - timedelta(days=15)))
    press("Import calls")
    press("Import 1 call")
    do_queued_jobs()
    page.goto(tenant_page)
    # 15 minutes at 0.60
    expect(page.get_by_role("link", name="Balance -9.00 USD")).to_be_visible()

    press("Top up")
    page.get_by_label("Amount").fill("4.00")
    check_accessibility()
    press("Top up 4.00 USD")
    expect(main).to_contain_text("-5.00")

    page.goto("/invoices/settings/details/")
    page.get_by_label("Legal name").fill("Example Voice Ltd")
    page.get_by_label("Street").fill("1 High Street")
    press("Save")

    page.goto("/invoices/runs/")
    press("Run billing")
    press("Make drafts")
    do_queued_jobs()
    page.reload()
    check_accessibility()
    press("Issue 1 draft")
    press("Issue all drafts")
    do_queued_jobs()

    page.goto("/invoices/")
    with page.expect_navigation():
        page.get_by_role("row").filter(has_text="9.00 USD").get_by_role("link").first.click()
    expect(main).to_contain_text("United Kingdom")
    check_accessibility()
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    expect(main).to_contain_text("5.00 USD due")
    press("Record a payment")
    press("Record a payment of 5.00 USD")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Paid")
