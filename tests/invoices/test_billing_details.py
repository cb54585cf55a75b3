"""The parties' details and the tax rates, by the API, the pages and the account import."""

import io
import random
import string
from contextlib import suppress

import pytest
from django.urls import reverse

from billing_portal.errors import Refusal
from cdrs.intake.accounts.importing import import_accounts
from invoices.documents.terms import load_terms, recipients_of
from invoices.models import BillingProfile, InvoiceSettings, TaxRate
from invoices.tax.identifiers import clean_bank_account, clean_electronic_address, tax_id_problem
from tenants.models import Seller, Tenant

PARTY = {"legal_name": "Ton GmbH", "street": "Hof 1", "city": "Bonn", "postcode": "53111", "tax_id": "DE136695976"}


@pytest.fixture
def details(tenant):
    return f"/api/tenants/{tenant.pk}/billing-details"


@pytest.mark.parametrize("path", ["/api/sellers/1", "/api/invoice-settings/1"])
def test_a_sellers_details(api, path):
    saved = api.patch(path, PARTY | {"country": "de", "iban": "de89 3704 0044 0532 0130 00"}).json()
    assert "warnings" not in saved
    assert api.get(path).json()["data"].items() >= (PARTY | {"country": "DE", "iban": "DE89370400440532013000"}).items()
    for wrong in ({"iban": "DE89370400440532013001"}, {"bic": "COBA"}, {"country": "XX"}, {"tax_currency": "EU"}):
        assert api.patch(path, wrong).json()["errors"].keys() == wrong.keys()
    assert "not a valid tax ID" in api.patch(path, {"tax_id": "DE136695977"}).json()["warnings"][0]


def test_a_tenants_details(api, tenant, details, vat):
    assert api.get(details).json()["data"]["language"] == "en"
    given = PARTY | {"country": "DE", "language": "de", "buyer_reference": "PO 7", "payment_days": 30}
    given |= {"recipients": ["a@ton.example", "b@ton.example"], "tax_treatment": "own_rates", "tax_rate_ids": [vat.pk]}
    assert api.patch(details, given | {"electronic_address": "0208:BE 0403.019.261"}).status_code == 200
    stored = api.get(details).json()["data"]
    assert stored.items() >= (given | {"electronic_address": "0403019261", "electronic_address_scheme": "0208"}).items()
    assert api.put(details, stored).json()["data"] == stored
    assert recipients_of(tenant) == given["recipients"]
    assert api.patch(details, {"tax_treatment": "exempt"}).json()["data"]["tax_rate_ids"] == []


def test_wrong_details_are_refused_by_their_field(api, details):
    others = TaxRate.objects.create(name="VAT", percent=5, seller=Seller.objects.create(name="Second"))
    for wrong, field in [
        ({"language": "nl"}, "language"),
        ({"recipients": ["a@ton.example"] * 11}, "recipients"),
        ({"electronic_address": "12345"}, "electronic_address_scheme"),
        ({"electronic_address": "0208:0403019262"}, "electronic_address"),
        ({"tax_treatment": "reverse_charge"}, "tax_id"),
        ({"tax_treatment": "own_rates"}, "tax_rate_ids"),
        ({"tax_treatment": "own_rates", "tax_rate_ids": [others.pk]}, "tax_rate_ids"),
    ]:
        assert list(api.patch(details, wrong).json()["errors"]) == [field]
    assert not BillingProfile.objects.exists()


def test_free_text_is_printed_until_there_is_a_street(api, tenant, details):
    BillingProfile.objects.create(tenant=tenant, address="The Mill\nLeeds")
    api.patch(details, {"country": "GB", "city": "York", "postcode": "YO1 7HH"})
    assert load_terms([tenant.pk])[tenant.pk].buyer["address"] == "The Mill\nLeeds"
    assert "not printed" in api.patch(details, {"street": "1 Mill Lane"}).json()["warnings"][0]
    assert load_terms([tenant.pk])[tenant.pk].buyer["address"] == "1 Mill Lane\nYork\nYO1 7HH"


def test_a_page_refuses_a_new_wrong_tax_id_but_not_one_that_is_stored(api, tenant):
    BillingProfile.objects.create(tenant=tenant, tax_id="DE123", language="fr")
    InvoiceSettings.objects.create(country="GB")
    url, form = reverse("invoices:profile", args=[tenant.pk]), {"tax_treatment": "standard", "country": "de"}
    assert "not a valid tax ID" in api.post(url, form | {"tax_id": "DE124"}, "multipart").text
    assert "no tax treatment was chosen" in api.post(url, form | {"tax_id": "DE123"}, "multipart", follow=True).text
    assert BillingProfile.objects.values_list("country", "language").get() == ("DE", "fr")


def test_tax_rates(api):
    def post(**given):
        return api.post("/api/tax-rates", {"name": "VAT", "percent": "20", **given}).json()

    rate = post(is_standard=True)["data"]
    assert (rate["category"], rate["percent"], rate["seller_id"], rate["valid_from"]) == ("S", "20.0000", 1, None)
    assert list(post()["errors"]) == ["name"]
    assert list(post(name="None", category="E")["errors"]) == ["category"]
    assert list(post(valid_from="2027-01-01", valid_until="2026-01-01")["errors"]) == ["valid_until"]
    assert "warnings" not in post(percent=21, valid_from="2027-01-01")
    assert "both charged" in post(name="New VAT", valid_from="2028-01-01")["warnings"][0]
    url, form = reverse("invoices:schedule-tax-rate", args=[rate["id"]]), {"percent": 22, "valid_from": "2027-01-01"}
    assert "already changes on that day" in api.post(url, form, "multipart").text
    api.post(url, form | {"valid_from": "2027-07-01"}, "multipart")
    assert [each.percent for each in TaxRate.objects.filter(name="VAT")] == [20, 21, 22]
    rates = api.get("/api/sellers/1").json()["data"]["tax_rates"]
    assert api.patch("/api/sellers/1", {"tax_rates": rates[1:]}).json()["data"]["tax_rates"] == rates[1:]
    assert api.delete(f"/api/tax-rates/{rate['id']}").status_code == 200


def test_an_import_fills_in_an_address_whole_and_only_once(tenant):
    BillingProfile.objects.create(tenant=tenant, address="The Mill")
    table = (
        "name,street,city,zip,language,recipients,Peppol ID\n"
        'Ton,Hof 1,Bonn,53111,de-AT,"a@ton.example; b@ton.example",9930:DE136695976\n'
        f"{tenant.name},Hof 2,Bonn,53111,French,,\n"
    )
    for _ in range(2):
        report = import_accounts(io.BytesIO(table.encode()), "accounts.csv")
        assert ([each["line"] for each in report.kept], report.refused) == ([3], [])
    assert not report.tenants
    new, old = Tenant.objects.get(name="Ton").billing_profile, BillingProfile.objects.get(tenant=tenant)
    assert (new.street, new.language, len(new.recipients), new.electronic_address_scheme) == ("Hof 1", "de", 2, "9930")
    assert (old.address, old.street, old.language) == ("The Mill", "", "fr")


@pytest.mark.parametrize(
    ("tax_id", "country", "is_wrong"),
    [
        *[(each, "", False) for each in ("de 136 695 976", "ATU13585627", "EL094259216", "CHE-107.787.577 MWST")],
        *[(each, "", True) for each in ("DE136695977", "FR41303265045", "GB123", "NL004495446B01")],
        ("181/815/08155", "DE", False),
        ("B58378431", "ES", False),
        ("91-1144442", "US", False),
        ("91-114444", "US", True),
        ("GODE561231GR8", "MX", False),
        ("123456789 RT0001", "CA", False),
    ],
)
def test_tax_ids(tax_id, country, is_wrong):
    assert bool(tax_id_problem(tax_id, country)) == is_wrong


def test_no_text_breaks_the_checks():
    chance, letters = random.Random(1), string.digits * 6 + string.ascii_uppercase + " -./:²٣"
    for _ in range(1500):
        text = "".join(chance.choices(letters, k=chance.randrange(16)))
        start, country = chance.choices(("", "DE", "FR", "ES", "IE", "BE", "GB", "IN", "MX", "US", "NO", "CZ"), k=2)
        assert isinstance(tax_id_problem(start + text, country), str)
        with suppress(Refusal):
            clean_bank_account(start + text, "")
        with suppress(Refusal):
            clean_electronic_address(text, chance.choice(("0208", "0204", "0088", "0002", "9944", "9957", "")))


def test_a_seller_keeps_its_name_through_a_put_of_its_address(api):
    name = Seller.objects.get().name
    seller = api.put("/api/sellers/1", {"city": "Köln", "country": "DE"}).json()["data"]
    assert (seller["name"], seller["city"]) == (name, "Köln")
    assert api.get(reverse("console:take-on")).context["form"]["currency"].value() == "EUR"


def test_recipients_are_taken_as_a_mail_program_lists_them(api, tenant):
    def save(recipients):
        form = {"tax_treatment": "standard", "recipients": recipients}
        return api.post(reverse("invoices:profile", args=[tenant.pk]), form, "multipart")

    assert "nobody: Enter a valid email address." in save("a@example.com; nobody").text
    assert save(" ".join(f"{number}@example.com" for number in range(11))).status_code != 302
    save("a@example.com; b@example.com, a@example.com;")
    assert recipients_of(tenant) == ["a@example.com", "b@example.com"]
