"""Documents against the official rules, their own PDFs, and sums done here. 100 minutes cost 10.00, and tax is 19%.

They share a file so that the rules are compiled once.
"""

import random
from collections import Counter
from datetime import date
from decimal import ROUND_HALF_UP
from decimal import Decimal as D
from io import BytesIO
from uuid import uuid4

import pytest
from pypdf import PdfReader

from invoices.credit_notes.issuing import creditable, issue_credit_note
from invoices.delivery.pdf.files import pdf_of
from invoices.documents.periods import Period
from invoices.einvoice.files import format_of, xml_of
from invoices.einvoice.verify import find_faults
from invoices.models import Invoice, InvoiceSettings, TaxRate
from ledger.authorisation.limits import set_limits
from ledger.catalogue.discounts.agreements import add_discount
from ledger.catalogue.plans import subscribe
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import Entry, Plan
from ledger.posting.booking import adjust, charge_once, top_up
from ledger.posting.corrections import refund
from rating.models import ExchangeRate
from tests.invoices.billing import APRIL, bill, call, credit, pay, utc
from tests.invoices.einvoice.parties import FRENCH, GERMAN, TEXAN, change, set_up_seller
from tests.invoices.einvoice.reading import amounts, read
from tests.invoices.einvoice.rules import official_rules
from tests.invoices.german_month import play_german_month

FORMATS = ("factur-x", "xrechnung", "peppol")
MARCH_1 = date(2026, 3, 1)


def key():
    return {"idempotency_key": uuid4().hex}


@pytest.fixture(scope="module")
def faults():
    with official_rules() as find:
        yield find


@pytest.fixture
def valid(faults):
    """Checks a document in both syntaxes, and gives what they say."""

    def check(document, **expected):
        document = Invoice.objects.get(pk=document.pk)
        files = [xml_of(document, syntax) for syntax in ("ubl", "cii")]
        assert [faults(xml) for xml in files] == [[], []]
        ubl, cii = map(read, files)
        assert {term: ubl[term] for term in expected} == expected
        assert ubl | {"specification": "", "note": ""} == cii | {"specification": "", "note": ""}
        return cii

    return check


@pytest.fixture
def as_printed(valid):
    """Also finds each line and total in the text of its PDF."""

    def check(document, **expected):
        said = valid(document, **expected)
        pages = PdfReader(BytesIO(pdf_of(document).content)).pages
        words = " ".join(page.extract_text() for page in pages).replace("−", "-").split()
        sign = -1 if said["type"] == "381" else 1
        for amount in amounts(" | ".join(said[term] for term in ("lines", "net", "gross", "due"))):
            assert not amount or f"{sign * amount:,.2f}" in words
        return said

    return check


@pytest.mark.parametrize("syntax", ["ubl", "cii"])
def test_the_rules_notice_a_wrong_total_and_a_stray_element(customer, faults, syntax):
    call(tenant := customer(GERMAN, "factur-x"))
    xml = xml_of(bill(tenant), syntax)
    assert any("BR-CO-15" in fault for fault in faults(xml.replace(b">11.90<", b">11.91<")))
    assert "not expected" in faults(xml.replace(b"CityName>", b"Town>"))[0]


def test_a_month_with_rentals_an_allowance_a_discount_and_money_on_account(customer, as_printed, set_clock):
    set_clock("2026-03-01T12:00")
    tenant = customer(GERMAN, "xrechnung")
    subscribe(tenant, Plan.objects.create(name="Office", currency="EUR", monthly_fee=D(20), monthly_credit=D(4)))
    add_recurring_item(tenant, description="Seat", unit_price=D("12.50"), quantity=3, starts_on=MARCH_1)
    add_discount(tenant, description="Loyalty", starts_on=MARCH_1, amount=D(5))
    call(tenant, at="2026-03-01T12:00")
    set_clock("2026-04-02T12:00")
    pay(tenant, "10")
    # 20.00 + 37.50 + 10.00 - 4.00 - 5.00 = 58.50, and 19% of that is 11.115.
    said = as_printed(bill(tenant), net="58.50", tax="11.12", gross="69.62", paid="10.00", due="59.62", type="380")
    assert said["lines"] == "20.00 | 37.50 | 10.00 | -4.00 | -5.00"
    assert (said["quantities"], said["prices"]) == ("1 | 3 | 1 | -1 | -1", "20.00 | 12.50 | 10.00 | 4.00 | 5.00")
    assert said["specification"].endswith("xrechnung_3.0") and said["iban"] == "DE89370400440532013000"


def test_a_late_call_names_its_month_and_a_refund_can_make_the_total_negative(customer, as_printed, set_clock):
    first = call(tenant := customer(GERMAN, "peppol"))
    bill(tenant)
    call(tenant, 15, "2026-03-31T09:00")
    refund(Entry.objects.get(call_id=first.pk), **key())
    set_clock("2026-05-02T12:00")
    said = as_printed(bill(tenant, APRIL), lines="1.50 | -10.00", tax="-1.62", gross="-10.12", due="-10.12", iban="")
    assert said["type"] == "380" and said["descriptions"].startswith("Calls · from March 2026 · Minutes: 15.0")


def test_a_credit_note_is_positive_and_names_its_invoice(customer, as_printed):
    call(tenant := customer(GERMAN, "peppol"))
    add_discount(tenant, description="Loyalty", starts_on=MARCH_1, percent=D(10))
    invoice = bill(tenant)
    as_printed(credit(invoice, "2"), type="381", corrects="INV-00001", net="2.00", tax="0.38", due="2.38", iban="")
    said = as_printed(credit(invoice), net="7.00", tax="1.33", gross="8.33")
    assert "Goodwill" in said["note"]


def test_money_that_was_taxed_at_a_top_up_is_in_no_tax_base(customer, as_printed):
    tenant = customer(GERMAN, "xrechnung")
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(30), at=utc("2026-03-02T10:00"), **key())
    as_printed(Invoice.objects.get(), net="30.00", tax="5.70", paid="35.70", due="0.00", iban="")
    set_limits(tenant, billing_mode="postpaid")
    call(tenant, 1000)
    invoice = bill(tenant)
    as_printed(invoice, categories="S | E", bases="70.00 | 30.00", net="100.00", tax="13.30", due="83.30")
    as_printed(credit(invoice, "10"), categories="S | E", bases="7.00 | 3.00", gross="11.33")


@pytest.mark.parametrize(
    ("details", "category", "vat_ids", "reason"),
    [
        (FRENCH, "AE", "DE136695976 | FR40303265045", "Reverse charge: the customer accounts for the tax."),
        (TEXAN, "O", "", "Outside the scope of the seller's tax."),
        (GERMAN | {"tax_treatment": "exempt", "tax_note": "§ 4 UStG"}, "E", "DE136695976", "Exempt from tax. § 4 UStG"),
    ],
)
def test_a_document_without_tax_says_why(customer, as_printed, valid, details, category, vat_ids, reason):
    call(tenant := customer(details, "peppol"))
    expected = {"categories": category, "vat_ids": vat_ids, "reasons": reason, "tax": "0.00"}
    as_printed(invoice := bill(tenant), gross="10.00", **expected)
    valid(credit(invoice, "4"), gross="4.00", **expected)


def test_it_names_no_account_that_the_pdf_does_not(customer, valid):
    set_up_seller(payment_instructions="Pay to GB33 BUKB 2020 1555 5555 55")
    call(tenant := customer(GERMAN, "xrechnung"))
    valid(bill(tenant), iban="", due="11.90")


def test_a_german_sellers_month(api, set_clock, valid):
    month = play_german_month(api, set_clock)
    documents = [Invoice.objects.get(pk=each["id"]) for each in vars(month).values()]
    assert {(said["type"], said["categories"], said["gross"]) for said in map(valid, documents)} == {
        ("380", "S", "48.46"),
        ("380", "AE", "40.79"),
        ("380", "O", "12.51"),
        ("381", "S", "2.38"),
    }


def test_a_rate_of_nothing_is_zero_rated(customer, valid):
    call(tenant := customer(GERMAN, "xrechnung"))
    TaxRate.objects.update(percent=0)
    valid(bill(tenant), categories="Z", reasons="", gross="10.00")


@pytest.mark.parametrize(
    ("currency", "rate", "taxes"), [("USD", "0.9", "19.00 | 17.10"), ("JPY", "0.01", "19.00 | 0.19")]
)
def test_a_foreign_currency_also_states_the_tax_in_the_sellers(customer, valid, currency, rate, taxes):
    ExchangeRate.objects.create(from_currency=currency, to_currency="EUR", rate=D(rate), valid_from=MARCH_1)
    call(tenant := customer(GERMAN, "peppol", currency=currency), 1000)
    valid(invoice := bill(tenant), tax=taxes, gross="119.00")
    valid(credit(invoice), tax=taxes, gross="119.00")


@pytest.mark.parametrize(
    "seller",
    [
        {"tax_id": "214/5678/1234", "iban": "", "payment_instructions": "#SKONTO#\nBy cheque"},
        {"country": "NL", "tax_id": "NL004495445B01", "registration_number": "1234 5678"},
        {"country": "DK", "tax_id": "DK13585628", "registration_number": "13585628"},
        {"country": "NO", "tax_id": "NO 995 525 828", "registration_number": "995525828"},
        {"country": "SE", "tax_id": "SE123456789701", "registration_number": "123456-7897"},
        {"country": "BE", "tax_id": "BE0403019261", "electronic_address": "0403.019.261"},
    ],
    ids=lambda seller: seller.get("country", "Steuernummer"),
)
def test_sellers_whose_countries_have_rules_of_their_own(customer, valid, seller):
    country = seller.get("country", "DE")
    set_up_seller(**seller, **{"electronic_address_scheme": "0208"} if country == "BE" else {})
    TaxRate.objects.update(percent=25)
    call(tenant := customer(GERMAN, "peppol", country=country))
    valid(invoice := bill(tenant), gross="12.50")
    assert format_of(note := credit(invoice)) == "peppol" and valid(note)["gross"] == "12.50"


def test_a_plain_pdf_has_an_e_invoice_too_with_only_what_the_standard_demands(make_tenant, valid):
    InvoiceSettings.objects.create(pk=1, address="Uferweg 1\n50667 Köln", country="DE", tax_id="DE136695976")
    TaxRate.objects.create(name="USt", percent=19)
    tenant = make_tenant(country="DE", currency="EUR")
    charge_once(tenant.pk, D(10), description="Set-up", charged_on=MARCH_1, **key())
    valid(bill(tenant), specification="urn:cen.eu:en16931:2017", gross="11.90", addresses="")


def test_users_text_stays_text(customer, valid):
    text = "<a b='c'>&amp; ]]> \"Ü\" 株 #123#"
    tenant = customer(GERMAN, "xrechnung", legal_name=f"{text}\x01", payment_terms="#SKONTO#", tax_note=text)
    for description in (text, "\x02"):
        charge_once(tenant.pk, D(1), description=description, charged_on=MARCH_1, **key())
    assert valid(bill(tenant), buyer=text, names=f"One-off charges | {text}")["note"].startswith(text)


def test_the_words_are_in_the_customers_language(customer, valid, monkeypatch):
    monkeypatch.setattr("django.utils.translation.gettext", lambda text: f"«{text}»")
    call(tenant := customer(FRENCH, "factur-x", language="fr"), 1500)
    said = valid(bill(tenant), gross="150.00", descriptions="«Calls» · «Minutes»: 1\xa0500,0")
    assert said["reasons"].startswith("«Reverse charge")


def cents(amount):
    return amount.quantize(D("0.01"), ROUND_HALF_UP)


@pytest.mark.parametrize(("seed", "details"), [(1, GERMAN), (2, GERMAN), (3, FRENCH), (4, TEXAN)])
def test_random_months(customer, valid, set_clock, seed, details):
    chance, seen = random.Random(seed), Counter()
    set_clock("2026-01-02T12:00")
    tenant, percent = customer(details, "pdf"), D(chance.choice(["19", "7", "8.1", "5.5"])) * (details is GERMAN)
    TaxRate.objects.update(percent=percent or 19)
    for month in range(1, 9):
        set_clock(f"2026-{month:02}-20T12:00")
        change(tenant, invoice_format=chance.choice(FORMATS), language=chance.choice(["en", "de", "fr", "es"]))
        exact = D(0)
        for _ in range(chance.randint(1, 4)):
            # At 0.10 a minute, three seconds cost half a cent. One call in four is from the month before.
            seconds, at = 3 * chance.randint(1, 3000), max(1, month - (chance.random() < 0.25))
            call(tenant, seconds=seconds, at=f"2026-{at:02}-10T09:00")
            exact += D(seconds) / 600
        for _ in range(chance.randint(0, 2)):
            amount = D(chance.randint(1, 200_000)) / 10_000
            charge_once(tenant.pk, amount, description=f"Job {chance.randint(1, 3)}", **key())
            exact += amount
        if chance.random() < 0.4:
            adjust(tenant.pk, reason="Outage", amount=(amount := D(chance.randint(1, 9000)) / 100), **key())
            exact -= amount
        if chance.random() < 0.4:
            pay(tenant, D(chance.randint(1, 9000)) / 100)
        set_clock(f"2026-{month + 1:02}-02T12:00")
        invoice = bill(tenant, Period.month(date(2026, month, 1)))
        said, net = valid(invoice), cents(exact)
        tax = cents(net * percent / 100)
        assert [D(said[term]) for term in ("net", "tax", "gross")] == [net, tax, net + tax]
        assert amounts(said["lines"]) == [D(line.amount) / 10**6 for line in invoice.lines]
        assert D(said["due"]) == (invoice.due_when_issued if net > 0 else net + tax)
        seen.update(negative=net < 0, paid=bool(said["paid"]))
        if (left := creditable(invoice)) > 0 and chance.random() < 0.6:
            amount = D(chance.randint(1, int(left * 100))) / 100
            said = valid(issue_credit_note(invoice, amount=amount, reason="Goodwill", **key()), type="381")
            # Its tax is its share of the invoice's.
            assert [D(said["net"]), D(said["tax"])] == [amount, cents(tax * amount / net)]
            seen.update(credited=1)
    assert seen["credited"] and (seen["negative"] or seen["paid"])
    assert not Invoice.objects.filter(snapshot__invoice_format="pdf") and list(find_faults()) == []
