"""How an e-invoice reaches its reader: by the API, the page, an email, or inside its PDF."""

import re
from datetime import date
from decimal import Decimal as D
from io import BytesIO

import pytest
from lxml import etree
from pypdf import PdfReader

from cdrs.hooks import OpenInvoice
from invoices.delivery.mailing import send_reminders, send_waiting_documents
from invoices.delivery.pdf.files import pdf_of
from invoices.documents.snapshot import SnapshotTaker
from invoices.einvoice.files import xml_of
from invoices.models import Invoice, InvoiceSettings
from invoices.receivables.brought_over import bring_over
from ledger.authorisation.limits import set_limits
from tenants.models import Role
from tests.invoices.billing import bill, call, credit
from tests.invoices.einvoice.parties import GERMAN, change
from tests.invoices.einvoice.reading import read

STANDARD = "urn:cen.eu:en16931:2017"
XRECHNUNG = f"{STANDARD}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0"
PEPPOL = f"{STANDARD}#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0"


@pytest.fixture
def issued_as(customer):
    def issue(profile):
        call(tenant := customer(GERMAN, profile))
        return bill(tenant)

    return issue


@pytest.mark.parametrize(
    ("profile", "usual", "ubl", "cii"),
    [
        ("pdf", "ubl", STANDARD, STANDARD),
        ("factur-x", "cii", STANDARD, STANDARD),
        ("xrechnung", "ubl", XRECHNUNG, XRECHNUNG),
        ("peppol", "ubl", PEPPOL, STANDARD),
    ],
)
def test_a_customer_downloads_either_syntax(issued_as, client_as, profile, usual, ubl, cii):
    invoice = issued_as(profile)
    client, route = client_as(Role.TENANT_USER, tenant=invoice.tenant), f"/api/invoices/{invoice.pk}/xml"
    files = {syntax: client.get(route, {"syntax": syntax}, HTTP_ACCEPT="application/xml") for syntax in ("ubl", "cii")}
    assert [read(file.content)["specification"] for file in files.values()] == [ubl, cii]
    assert [etree.QName(etree.XML(each.content)).localname for each in files.values()] == [
        "Invoice",
        "CrossIndustryInvoice",
    ]
    assert files["ubl"]["Content-Disposition"] == 'attachment; filename="INV-00001.xml"'
    page = invoice.get_absolute_url()
    assert client.get(route).content == client.get(f"{page}xml/").content == files[usual].content
    assert (f"{page}xml/" in client.get(page).text) == (profile != "pdf")


def test_later_changes_do_not_reach_it(issued_as):
    before = xml_of(invoice := issued_as("xrechnung"), "ubl")
    credit(invoice, "1")
    change(invoice.tenant, invoice_format="peppol", street="Elsewhere 9", language="fr")
    InvoiceSettings.objects.update(iban="")
    assert xml_of(Invoice.objects.get(pk=invoice.pk), "ubl") == before


def test_a_document_without_an_e_invoice_says_why(customer, client_as, monkeypatch):
    client = client_as()

    def why(document, syntax="ubl"):
        answer = client.get(f"/api/invoices/{document.pk}/xml", {"syntax": syntax})
        assert answer.status_code == 422
        return answer.text

    drafted, prepaid, vague, old = (customer(GERMAN, "pdf", name) for name in ("Drafted", "Prepaid", "Vague", "Old"))
    set_limits(prepaid, billing_mode="prepaid")
    for tenant in (drafted, prepaid, vague, old):
        call(tenant)
    assert "Issue it first" in why(draft := bill(drafted, issue=False))
    assert "ubl or cii" in why(draft, "json")
    assert "Issue it first" in client.get(f"{draft.get_absolute_url()}xml/", follow=True).text
    assert "tax receipt" in why(statement := bill(prepaid)) and "tax receipt" in why(credit(statement))
    bring_over(drafted, OpenInvoice("2025/7", date(2025, 12, 1), date(2025, 12, 31), D(85)))
    assert "another system" in why(Invoice.objects.brought_over().get())
    InvoiceSettings.objects.update(country="")
    assert "needs the seller's country" in why(bill(vague))
    take = SnapshotTaker.take
    monkeypatch.setattr(SnapshotTaker, "take", lambda *arguments: take(*arguments) | {"version": 0})
    assert "Take its PDF" in why(bill(old))


@pytest.mark.parametrize(("profile", "specification"), [("xrechnung", XRECHNUNG), ("peppol", PEPPOL)])
def test_the_email_has_the_xml_and_a_reminder_has_not(
    issued_as, settings, mailoutbox, set_clock, profile, specification
):
    settings.EMAIL_IS_CONFIGURED = True
    issued_as(profile)
    send_waiting_documents()
    set_clock("2026-05-02T12:00")
    send_reminders()
    sent, reminder = ({name: content for name, content, _ in message.attachments} for message in mailoutbox)
    assert list(sent) == ["INV-00001.xml", "INV-00001.pdf", "INV-00001-calls.csv"]
    assert read(sent["INV-00001.xml"])["specification"] == specification
    assert list(reminder) == ["INV-00001.pdf"]


def test_factur_x_is_one_pdf_with_the_xml_inside(issued_as, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    invoice = issued_as("factur-x")
    send_waiting_documents()
    (name, content, _), (calls, *_) = mailoutbox[0].attachments
    assert (name, calls) == ("INV-00001.pdf", "INV-00001-calls.csv")
    assert content == pdf_of(Invoice.objects.get()).content
    assert not re.search(rb"%%EOF[^\n]", content)  # ISO 19005-3, 6.1.9
    pdf = PdfReader(BytesIO(content), strict=True)
    assert pdf.attachments == {"factur-x.xml": [xml_of(invoice, "cii")]}
    (file,) = (each.get_object() for each in pdf.root_object["/AF"])
    assert (file["/UF"], file["/AFRelationship"]) == ("factur-x.xml", "/Alternative")
    metadata = etree.XML(pdf.root_object["/Metadata"].get_data())
    factur_x = "{urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#}"
    assert metadata.findtext(".//{http://www.aiim.org/pdfa/ns/id/}part") == "3"
    assert [each.text for each in metadata.iter(f"{factur_x}*")] == ["factur-x.xml", "INVOICE", "1.0", "EN 16931"]
    assert "11.90 EUR" in pdf.pages[0].extract_text() and "/StructTreeRoot" in pdf.root_object
