"""A draft that is no valid e-invoice says so, and no path issues it."""

from datetime import date
from decimal import Decimal as D
from io import StringIO

import pytest
from django.core.management import call_command

from billing_portal.errors import Refusal
from invoices.closing.final_invoice import final_invoice, stop_waiting
from invoices.closing.last_day import close_tenant
from invoices.documents.issuing import issue_invoice
from invoices.documents.runs import do_requested_step, run_on_schedule
from invoices.einvoice.files import format_of
from invoices.einvoice.readiness import gaps_of_draft
from invoices.einvoice.verify import find_faults
from invoices.models import BillingRun, Invoice, InvoiceSettings, Numbering, TaxRate
from invoices.receivables.reversals import reverse_top_up
from ledger.authorisation.limits import set_limits
from ledger.posting.booking import top_up
from tests.invoices.billing import balance, bill, call, credit
from tests.invoices.einvoice.parties import FRENCH, GERMAN, change

NO_REFERENCE = "XRechnung needs the customer's reference, such as an order number or a Leitweg-ID."
PEPPOL_ID = "Peppol ID as its electronic address"


@pytest.fixture
def lacking(customer):
    call(tenant := customer(GERMAN, "xrechnung", reference=""))
    return tenant


@pytest.mark.parametrize(
    ("profile", "seller", "buyer", "of_seller", "of_customer"),
    [
        ("factur-x", {"phone": "", "iban": "", "postcode": ""}, {"reference": "", "electronic_address": ""}, [], []),
        (
            "factur-x",
            {"tax_id": "", "country": ""},
            {"street": "", "address": "Bonn"},
            ["country", "tax ID"],
            ["street"],
        ),
        ("factur-x", {}, FRENCH | {"tax_id": ""}, [], ["tax ID, for a reverse charge"]),
        ("factur-x", {"tax_id": ""}, {"tax_treatment": "outside_scope"}, ["tax ID or company number"], []),
        ("xrechnung", {"phone": "", "iban": ""}, {}, ["phone number", "IBAN or payment instructions"], []),
        ("xrechnung", {"electronic_address": ""}, {"electronic_address": "", "postcode": ""}, [], ["postcode"]),
        ("peppol", {"electronic_address": "", "contact_name": ""}, {}, [PEPPOL_ID, "contact name"], []),
        ("peppol", {"contact_name": ""}, FRENCH, [], []),
        (
            "peppol",
            {},
            {"electronic_address_scheme": "0208"},
            [],
            [f"{PEPPOL_ID}, which 0208:04011000-12345-03 is not"],
        ),
        ("peppol", {"country": "DK"}, {}, ["company number, as its country's register gives it"], []),
    ],
)
def test_each_profile_lists_what_it_lacks(customer, profile, seller, buyer, of_seller, of_customer):
    InvoiceSettings.objects.update(**seller)
    call(tenant := customer(GERMAN, profile))
    change(tenant, **buyer)
    gaps = gaps_of_draft(bill(tenant, issue=False))
    assert ((gaps.of_seller, gaps.of_customer) if gaps else ([], [])) == (of_seller, of_customer)


def test_no_category_is_chosen_for_a_customer_without_tax(customer):
    TaxRate.objects.all().delete()
    call(tenant := customer(GERMAN, "factur-x"))
    assert gaps_of_draft(bill(tenant, issue=False)).of_customer == ["tax: a rate, or the reason why there is none"]


@pytest.mark.parametrize(
    ("currency", "what"),
    [("EUR", "two taxes on one amount (Levy and USt)"), ("KWD", "amounts with three decimals, as KWD has")],
)
def test_what_the_standard_cannot_express_goes_only_as_a_plain_pdf(customer, client_as, currency, what):
    if currency == "EUR":
        TaxRate.objects.create(name="Levy", percent=2)
    call(tenant := customer(GERMAN, "peppol", currency=currency))
    draft, client = bill(tenant), client_as()
    assert draft.is_draft and f"cannot express {what}" in client.get(draft.get_absolute_url()).text
    change(tenant, invoice_format="pdf")
    invoice = issue_invoice(draft)
    change(tenant, invoice_format="peppol")
    assert format_of(credit(invoice)) == "pdf"
    answer = client.get(f"/api/invoices/{invoice.pk}/xml")
    assert answer.status_code == 422 and f"EN 16931 cannot express {what}." in answer.text


def test_the_page_and_the_api_refuse_until_the_details_are_there(lacking, client_as):
    draft, client = bill(lacking, issue=False), client_as()
    page, route = draft.get_absolute_url(), f"/api/invoices/{draft.pk}"
    shown = client.get(page).text
    assert "Reference, such as an order number" in shown and "Issue for" not in shown
    pressed = client.post(f"{page}issue/", {"total": "11.90"}, format="multipart", follow=True)
    assert "This cannot be issued yet." in pressed.text
    assert client.get(route).json()["data"]["e_invoice_gaps"] == [NO_REFERENCE]
    refused = client.post(f"{route}/issue", content_type="application/json")
    assert refused.status_code == 422 and NO_REFERENCE in refused.text
    assert Numbering.load().next_serial == 1 and balance(lacking) == -10

    change(lacking, reference="4711")
    shown = client.get(page).text
    assert "Issue for" in shown and "valid e-invoice" not in shown
    issued = client.post(f"{route}/issue", content_type="application/json").json()["data"]
    assert (issued["number"], issued["invoice_format"], issued["e_invoice_gaps"]) == ("INV-00001", "xrechnung", [])


def test_a_run_issues_the_others_and_says_why(lacking, customer):
    call(customer(GERMAN, "xrechnung", "Complete"))
    with pytest.raises(Refusal, match="no valid e-invoice were not issued: 1"):
        call_command("run_billing", month="2026-03", issue=True, stdout=(printed := StringIO()))
    assert NO_REFERENCE in printed.getvalue()
    assert [each.tenant.name for each in Invoice.objects.issued()] == ["Complete"]
    BillingRun.objects.update(step="issue")
    do_requested_step(BillingRun.objects.get().pk)
    assert "no valid e-invoice were not issued: 1" in BillingRun.objects.get().problem


def test_the_schedule_leaves_it_as_a_draft(lacking):
    InvoiceSettings.objects.update(billing_day=1, issues_on_schedule=True)
    run_on_schedule()
    assert NO_REFERENCE in Invoice.objects.drafts().get().warnings[-1]


def test_a_final_invoice_is_refused_too(lacking):
    stop_waiting(close_tenant(lacking, last_day=date(2026, 3, 31)).closing)
    lacking.refresh_from_db()
    with pytest.raises(Refusal, match=NO_REFERENCE):
        issue_invoice(final_invoice(lacking))


def test_a_credit_note_is_refused_and_books_nothing(customer):
    call(tenant := customer(GERMAN, "xrechnung"))
    invoice = bill(tenant)
    change(tenant, reference="")
    with pytest.raises(Refusal, match=NO_REFERENCE):
        credit(invoice)
    assert Invoice.objects.count() == 1 and balance(tenant) == D("-11.90")


def test_a_top_up_and_its_reversal_are_never_refused(lacking, client_as):
    set_limits(lacking, billing_mode="prepaid")
    reverse_top_up(top_up(lacking.pk, D(50), idempotency_key="one").entry, reason="Bounced")
    bill(lacking)
    documents = list(Invoice.objects.issued().order_by("serial"))
    assert [each.kind for each in documents] == ["receipt", "credit_note", "statement"]
    assert {format_of(each) for each in documents} == {"pdf"}
    assert "was issued as a plain PDF" in client_as().get(documents[0].get_absolute_url()).text


def test_the_books_check_notices_an_e_invoice_that_is_not_valid(lacking, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("invoices.einvoice.readiness._gaps", lambda *_: None)
        bill(lacking)
    assert list(find_faults()) == [f"Invoice INV-00001 of tenant {lacking.pk}: it lacks what XRechnung needs."]
