import email.policy
from decimal import Decimal

import pytest
from aiosmtpd.controller import Controller

from benchmarks.processes import free_port
from invoices.mailing import send_waiting_documents
from invoices.models import Invoice, InvoiceSettings
from ledger.posting import charge_once
from tests.invoices.billing import APRIL, bill, call


class Inbox(list):
    """A mail server that first gives the answers in `objections`, and then takes everything."""

    def __init__(self):
        self.objections = []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.objections:
            return self.objections.pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"


@pytest.fixture
def inbox(settings):
    server = Controller(Inbox(), hostname="127.0.0.1", port=free_port())
    settings.EMAIL_IS_CONFIGURED, settings.EMAIL_BACKEND = True, "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
    server.start()
    yield server.handler
    server.stop()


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
