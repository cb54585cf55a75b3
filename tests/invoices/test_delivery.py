import smtplib
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from django.core.mail import EmailMessage
from django.db import connection
from pypdf import PdfReader

from invoices.delivery.mailing import request_email, send_reminders, send_waiting_documents
from invoices.delivery.pdf.files import pdf_of
from invoices.models import BillingProfile, Invoice, InvoiceSettings
from ledger.models import Kind
from ledger.posting.booking import post_entry
from tenants.branding import set_branding
from tests.invoices.billing import bill, call, credit, pay, utc
from tests.programs import require_font


def pages_of(invoice):
    pages = PdfReader(BytesIO(pdf_of(invoice).content)).pages
    return [" ".join(unicodedata.normalize("NFKC", page.extract_text()).split()) for page in pages]


@pytest.fixture
def invoice(tenant, vat, settings):
    settings.EMAIL_IS_CONFIGURED = True
    InvoiceSettings.objects.create(pk=1, legal_name="Dialtone Ltd", payment_instructions="IBAN GB00 1234")
    call(tenant)
    return bill(tenant)


def test_the_pdf_keeps_both_parties_as_they_were_at_issue(invoice, tenant):
    InvoiceSettings.objects.update(legal_name="Renamed Ltd")
    BillingProfile.objects.create(tenant=tenant, legal_name="Renamed Inc")
    (page,) = pages_of(invoice)
    for text in ("INV-00001", "Dialtone Ltd", "Acme", "VAT 20% 2.00 USD", "Total 12.00 USD", "IBAN GB00 1234"):
        assert text in page
    assert "Renamed" not in page


def test_the_same_file_is_given_ever_after_and_made_again_if_lost(invoice):
    first = pdf_of(invoice).content
    set_branding("Other", "#ff0000")
    assert pdf_of(Invoice.objects.get()).content == first
    default_storage.delete(invoice.pdf_name)
    assert pdf_of(invoice).content.startswith(b"%PDF") and default_storage.exists(invoice.pdf_name)


def test_a_credit_note_names_its_invoice_and_asks_for_nothing(invoice):
    (page,) = pages_of(credit(invoice))
    assert "Credit note" in page and "INV-00001 of 2 Apr 2026" in page and "IBAN" not in page


def test_a_long_invoice_repeats_its_heading_on_each_page(tenant):
    for number in range(70):
        at = utc("2026-03-05T10:00")
        post_entry(tenant.pk, Kind.ONE_OFF, key=str(number), credit=-(10**6), description=f"Item {number:02}", at=at)
    pages = pages_of(bill(tenant))
    assert len(pages) > 2 and all("AMOUNT, USD" in page for page in pages[:-1])
    assert all(f"Item {number:02}" in " ".join(pages) for number in range(70))


@pytest.mark.parametrize("name", ["株式会社山田", "Ромашка", "한국통신", '#read("/x") *a* $b$ <c> @d'])
def test_a_name_is_printed_as_it_is(tenant, name):
    if unicodedata.east_asian_width(name[0]) == "W":
        require_font("Noto Sans CJK", package="fonts-noto-cjk")
    BillingProfile.objects.create(tenant=tenant, legal_name=name)
    call(tenant)
    assert name in pages_of(bill(tenant))[0]


def test_a_character_without_a_font_is_named_and_not_emailed(tenant, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    BillingProfile.objects.create(tenant=tenant, legal_name="Café \U0010fff0")
    call(tenant)
    (page,) = pages_of(bill(tenant))
    assert "Café [U+10FFF0]" in page and "no font" in page
    send_waiting_documents()
    invoice = Invoice.objects.get()
    assert (mailoutbox, invoice.pdf_name, invoice.delivery) == ([], "", "failed")


def test_an_issued_invoice_is_emailed_once_with_its_calls(invoice, mailoutbox):
    send_waiting_documents(), send_waiting_documents()
    (mail,) = mailoutbox
    assert (mail.to, mail.subject) == (["accounts@acme.example"], "Invoice INV-00001 from Dialtone Ltd")
    assert "Due by 16 Apr 2026: 12.00 USD" in mail.body
    assert [each.filename for each in mail.attachments] == ["INV-00001.pdf", "INV-00001-calls.csv"]
    assert "USA,6000,6000,10.0000,0.0000,10.0000,USD" in mail.attachments[1].content


@pytest.mark.parametrize(
    ("error", "delivery"), [(smtplib.SMTPRecipientsRefused({}), "failed"), (ConnectionRefusedError(), "waiting")]
)
def test_mail_that_did_not_go_can_go_later(invoice, mailoutbox, monkeypatch, error, delivery):
    def fail(message):
        raise error

    with monkeypatch.context() as patch:
        patch.setattr(EmailMessage, "send", fail)
        send_waiting_documents()
    invoice.refresh_from_db()
    assert invoice.delivery == delivery and invoice.email_problem
    request_email(invoice)
    send_waiting_documents()
    assert len(mailoutbox) == 1


def test_an_overdue_invoice_gets_three_reminders_a_week_apart(invoice, tenant, mailoutbox, set_clock):
    pay(tenant, "5", invoice)
    sent = []
    for day in ("04-16", "04-17", "04-17", "04-23", "04-24", "05-01", "05-08"):
        set_clock(f"2026-{day}T12:00")
        send_reminders()
        sent.append(len(mailoutbox))
    assert sent == [0, 1, 1, 1, 2, 3, 3]
    assert "7.00 USD of it is still unpaid" in mailoutbox[0].body


@pytest.mark.django_db(transaction=True)
def test_a_payment_does_not_wait_for_the_mail_server(invoice, tenant, monkeypatch):
    def pay_on_another_connection():
        try:
            with connection.cursor() as cursor:
                cursor.execute("SET lock_timeout = '2s'")
            pay(tenant, "12", invoice)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(EmailMessage, "send", lambda message: pool.submit(pay_on_another_connection).result())
        send_waiting_documents()
    assert Invoice.objects.values_list("delivery", "amount_due").get() == ("sent", 0)
