from decimal import Decimal

import pytest

from invoices.delivery.mailing import request_email, send_waiting_documents
from invoices.delivery.pdf.files import pdf_of
from invoices.models import Invoice, InvoiceSettings
from ledger.posting.booking import charge_once
from tests.invoices.billing import APRIL, bill, call, pay
from tests.mail_server import mail_server


@pytest.fixture
def inbox(settings):
    with mail_server(settings) as inbox:
        yield inbox


@pytest.fixture
def two_invoices(tenant, settings):
    settings.EMAIL_IS_CONFIGURED = True
    call(tenant)
    first = bill(tenant)
    charge_once(tenant.pk, Decimal(5), description="Installation", idempotency_key="a")
    return first, bill(tenant, APRIL)


def test_an_invoice_arrives_with_its_pdf_and_its_calls(tenant, inbox):
    InvoiceSettings.objects.create(pk=1, legal_name="Téléphonie SA")
    call(tenant)
    bill(tenant)
    send_waiting_documents()
    (mail,) = inbox
    assert (mail["To"], mail["Subject"]) == ("accounts@acme.example", "Invoice INV-00001 from Téléphonie SA")
    pdf, calls = (part.get_content() for part in mail.iter_attachments())
    assert pdf.startswith(b"%PDF") and "USA,6000,6000,10.0000,0.0000,10.0000,USD" in calls


@pytest.mark.parametrize(("answer", "in_the_end"), [("450 Greylisted", "sent"), ("550 No such user", "failed")])
def test_mail_that_is_put_off_is_tried_again_and_holds_up_no_other(tenant, inbox, answer, in_the_end):
    call(tenant)
    bill(tenant)
    charge_once(tenant.pk, Decimal(5), description="Installation", idempotency_key="a")
    bill(tenant, APRIL)
    inbox.objections.append(answer)
    send_waiting_documents()
    assert ["INV-00002" in mail["Subject"] for mail in inbox] == [True]
    send_waiting_documents()
    assert Invoice.objects.get(number="INV-00001").delivery == in_the_end


def test_an_invoice_over_the_size_limit_goes_without_its_calls(two_invoices, settings, monkeypatch):
    monkeypatch.setattr("invoices.delivery.mailing.itemised_calls", lambda invoice: [b"a call\n" * 100_000])
    with mail_server(settings, data_size_limit=500_000) as inbox:
        send_waiting_documents()
    assert [[part.get_filename() for part in mail.iter_attachments()] for mail in inbox] == [
        ["INV-00001.pdf"],
        ["INV-00002.pdf"],
    ]
    assert ["too large for an email" in mail.get_body().get_content() for mail in inbox] == [True, False]
    assert set(Invoice.objects.values_list("delivery", "email_problem")) == {("sent", None)}


def test_an_invoice_too_large_even_then_says_so_and_holds_up_no_other(two_invoices, settings, monkeypatch, api):
    first, second = two_invoices
    padded = pdf_of(first)._replace(content=b"%PDF" * 200_000)
    monkeypatch.setattr(
        "invoices.delivery.mailing.pdf_of", lambda invoice: padded if invoice == first else pdf_of(invoice)
    )
    with mail_server(settings, data_size_limit=500_000) as inbox:
        send_waiting_documents()
    assert [second.number in mail["Subject"] for mail in inbox] == [True]
    assert Invoice.objects.get(pk=first.pk).delivery == "failed"
    assert "The message is too large for the mail server (552" in api.get(first.get_absolute_url()).text


def test_an_invoice_sent_again_asks_only_for_what_is_still_due(tenant, inbox):
    InvoiceSettings.objects.create(pk=1, legal_name="Telco", payment_days=30, payment_instructions="IBAN GB00")
    call(tenant)
    invoice = bill(tenant)
    send_waiting_documents()
    for amount in ("4", "6"):
        pay(tenant, amount, invoice)
        request_email(invoice)
        send_waiting_documents()
    unpaid, part_paid, paid = (mail.get_body().get_content() for mail in inbox)
    assert "Due by 2 May 2026: 10.00 USD" in unpaid and "IBAN GB00" in unpaid
    assert "Still due by 2 May 2026: 6.00 USD" in part_paid and "IBAN GB00" in part_paid
    assert "it is paid" in paid and "IBAN" not in paid and "due" not in paid.lower()
