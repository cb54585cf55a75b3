"""Markup in a caller's name, a destination or a tenant's name stays text wherever it is shown."""

import csv
import io
import json
import zipfile
from dataclasses import replace
from datetime import date, timedelta
from email import message_from_bytes, policy
from html import escape

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.http import HttpResponse
from django.urls import reverse
from django.utils import timezone

from alerts.delivery import send_due
from alerts.episodes import check_new_calls
from billing_portal.runtime.handler import ChunkReadingHandler
from cdrs.intake.bulk import store_calls
from events import attempts
from events.models import Event, WebhookEndpoint
from events.sending import new_secret
from invoices.delivery.mailing import send_waiting_documents
from invoices.documents.periods import Period
from invoices.exports.batches import make_batch, withdraw_batch
from invoices.exports.journal import journal_csv
from invoices.models import Program
from rating.imports.notices import send_due_notices
from reports.rollups.upkeep import catch_up
from tenants.branding import current_brand
from tenants.contributions import LISTS
from tests.cdrs.sample_imports import record
from tests.invoices.accounting_files import set_up
from tests.invoices.billing import pay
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


def test_in_an_emails_headers(db):
    name = 'Ace "Tel" <x@y.example>,\r\nBcc: z@y.example\x1b\x85=?utf-8?q?Bank=0A?='
    brand = replace(current_brand(), name=name, sender_address="bills@ace.example")
    written = brand.email(f"{name}: invoice", "Hello", ["ap@example.com"]).message().as_bytes()
    read, one_line = message_from_bytes(written, policy=policy.default), 'Ace "Tel" <x@y.example>, Bcc: z@y.example = ?'
    (sender,) = read["From"].addresses
    assert (sender.display_name, sender.addr_spec) == (f"{one_line}utf-8?q?Bank=0A?=", "bills@ace.example")
    assert (read["Subject"], read["Bcc"]) == (f"{sender.display_name}: invoice", None)


def test_in_the_accountants_files(world):
    ours = world.ours
    pay(ours.tenant, 1, reference=f"{MARKUP}\r\n=2\x1b")
    withdraw_batch(ours.accounting_batch)
    files = [b"".join(journal_csv(Period(date(2000, 1, 1), timezone.localdate())))]
    for program in Program:
        with zipfile.ZipFile(io.BytesIO(make_batch(set_up(program)).archive)) as archive:
            texts = [archive.read(name).decode("cp1252") for name in archive.namelist() if name.endswith(".csv")]
        assert "{{7}}" in "".join(texts) and "\x1b" not in "".join(texts), program
        assert_no_formula(*texts, delimiter=";" if program == Program.DATEV else ",")
    assert b"{{7}}" in files[0]
    assert_no_formula(*files)


def test_in_a_webhook(make_tenant, monkeypatch):
    name, bodies = f"{MARKUP}\r\n\x1b\u2028\\u0000", []
    monkeypatch.setattr("events.sending.post", lambda url, message_id, body, **_: bodies.append(body) or 200)
    make_tenant(name)
    attempts.send(WebhookEndpoint(secret=new_secret()), Event.objects.get(type="tenant.created"))
    assert json.loads(bodies[0])["data"]["name"] == name and bodies[0].decode().isprintable()


@pytest.mark.parametrize(
    ("charset", "status"), [("utf-7", 400), ("unicode_escape", 400), ("hex", 400), ("latin1", 200), ("utf8mb4", 200)]
)
def test_no_character_set_brings_half_a_surrogate_pair_in(rf, monkeypatch, charset, status):
    monkeypatch.setattr(WSGIHandler, "__call__", lambda *_: HttpResponse())
    environ = rf.get("/tenants/").environ | {"CONTENT_TYPE": f"text/plain; charset={charset}"}
    assert ChunkReadingHandler()(environ, lambda *_: None).status_code == status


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


def assert_no_formula(*files, delimiter=","):
    for file in files:
        text = file if isinstance(file, str) else file.decode("utf-8-sig")
        rows = csv.reader(io.StringIO(text), delimiter=delimiter)
        assert [cell for row in rows for cell in row if cell.startswith("=")] == []
