"""Markup in a caller's name, a destination or a tenant's name stays text wherever it is shown."""

import csv
import io
import zipfile
from datetime import timedelta
from html import escape

import pytest
from django.urls import reverse
from django.utils import timezone

from alerts.delivery import send_due
from alerts.episodes import check_new_calls
from cdrs.intake.bulk import store_calls
from invoices.delivery.mailing import send_waiting_documents
from rating.imports.notices import send_due_notices
from reports.rollups.upkeep import catch_up
from tenants.contributions import LISTS
from tests.cdrs.sample_imports import record
from tests.limits.routes import every_route
from tests.rating.prices import load
from tests.routes import world as world_module
from tests.routes.walk import text_of

# A spreadsheet's formula, HTML in and out of an attribute, a template's variable, and Typst.
MARKUP = "=1+\"'><u>{{7}}#b[*c*]"
TENANT, DESTINATION, CALLER = (f"{MARKUP}{which}" for which in "TDC")


@pytest.fixture(autouse=True)
def _marked_before_anything_is_billed(monkeypatch, settings):
    settings.EMAIL_IS_CONFIGURED = True
    add_call = world_module.add_call

    def add_marked_call(tenant, **fields):
        tenant.name, tenant.email = f"{TENANT}{tenant.pk}", "accounts@example.com"
        tenant.save()
        tenant.rates.update(destination=DESTINATION)
        tenant.shared_deck.deck.rates.update(destination=DESTINATION)
        return add_call(tenant, details={"caller_name": CALLER}, **fields)

    monkeypatch.setattr(world_module, "add_call", add_marked_call)


def test_on_pages_and_in_the_admin(world):
    catch_up()
    pages = {}
    for name, route in every_route().items():
        if "admin" in route.readers:
            path = reverse(name, kwargs=route.parts(world.ours))
            response = world.clients["admin"].get(path, route.query(world.ours), HTTP_ACCEPT="text/html,*/*;q=0.1")
            if "html" in response["Content-Type"]:
                pages[name] = text_of(response)
    assert [name for name, page in pages.items() if "<u>" in page or "1+\"'" in page] == []
    for name in ("explorer:call", "admin:cdrs_cdr_change"):
        # From the tag on, since the admin shows a call's details as JSON, which escapes the quotation mark too.
        shown = [escape(text[text.index("<") :]) in pages[name] for text in (TENANT, DESTINATION, CALLER)]
        assert all(shown), (name, shown)
    assert escape(DESTINATION) in pages["invoices:detail"] and escape(TENANT) in pages["tenants:list"]


def test_in_a_pdf(world):
    printed = text_of(world.clients["admin"].get(reverse("invoices:pdf", args=[world.ours.invoice.pk])))
    assert TENANT in printed and DESTINATION in printed


def test_in_emails(world, mailoutbox):
    attempt = {"destination_number": "+881612345678", "started_at": timezone.now() - timedelta(minutes=5)}
    store_calls(world.ours.tenant, [record(number, **attempt) for number in range(3)])
    check_new_calls()
    load(world.deck, '1,"{}",0.5'.format(DESTINATION.replace('"', '""')), notify=True)
    for send in (send_waiting_documents, send_due, send_due_notices):
        mailoutbox.clear()
        send()
        assert any(MARKUP in mail.subject + mail.body for mail in mailoutbox), send
        for mail in mailoutbox:
            assert "text/html" not in [part.get_content_type() for part in mail.message().walk()]
            assert_no_formula(*(content for name, content, _ in mail.attachments if name.endswith(".csv")))


def test_in_exports(world):
    catch_up()
    client, ours = world.clients["admin"], world.ours
    paths = [reverse("exports:export", args=[name, kind]) for name in LISTS for kind in ("csv", "xlsx")]
    paths += [reverse("invoices:calls", args=[ours.invoice.pk])]
    marked = set()
    for path in paths:
        response = client.get(path, {"tenant": ours.tenant.pk})
        assert response.status_code == 200, path
        content = response.getvalue()
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as workbook:
                content = b"".join(map(workbook.read, workbook.namelist()))
            assert b"<f>" not in content and b"<u>" not in content, path
        else:
            assert_no_formula(content)
        if b"{{7}}#b[*c*]" in content:
            marked.add(path)
    assert {reverse("exports:export", args=["calls", kind]) for kind in ("csv", "xlsx")} | {paths[-1]} <= marked


def assert_no_formula(*files):
    for file in files:
        text = file if isinstance(file, str) else file.decode("utf-8-sig")
        assert [cell for row in csv.reader(io.StringIO(text)) for cell in row if cell.startswith("=")] == []
