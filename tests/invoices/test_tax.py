"""Changes of rate, customers abroad, foreign currencies and the tax report."""

import csv
import io
from datetime import date
from decimal import Decimal as D

import pytest
from django.urls import reverse

from billing_portal.errors import Conflict
from invoices.documents.billing_details import change_billing_details
from invoices.documents.issuing import issue_invoice
from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.documents.snapshot import snapshot_of
from invoices.models import Invoice, InvoiceSettings, TaxRate
from invoices.verify.documents import find_faults
from ledger.posting.booking import top_up
from rating.models import ExchangeRate
from tenants.changing import change_tenant
from tests.cdrs.sample_calls import add_rate
from tests.invoices.billing import APRIL, MARCH, bill, call, credit, figures, utc


@pytest.fixture
def german(db):
    InvoiceSettings.objects.create(legal_name="Ton GmbH", street="Hof 1", country="DE", tax_id="DE136695976")
    return TaxRate.objects.create(name="VAT", percent=19)


@pytest.fixture
def customer(make_tenant):
    def make(country, currency="EUR", mode="postpaid", **details):
        tenant = change_tenant(make_tenant(currency=currency), {"billing_mode": mode})
        add_rate(tenant, price="0.10", increment=1)
        change_billing_details(tenant, {"country": country, **details})
        return tenant

    return make


def exchange_rate(rate, day):
    ExchangeRate.objects.create(from_currency="USD", to_currency="EUR", rate=D(rate), valid_from=day)


def test_a_scheduled_rate_goes_by_the_period_and_a_credit_note_keeps_the_old_one(api, tenant, vat, set_clock):
    assert api.post("/api/tax-rates", {"name": "VAT", "percent": 25, "valid_from": "2026-04-01"}).status_code == 201
    call(tenant)
    march = bill(tenant)
    assert (figures(march), march.warnings) == (("10.00", "2.00", "12.00"), [])
    assert figures(credit(march, "5")) == ("-5.00", "-1.00", "-6.00")
    set_clock("2026-05-02T12:00")
    call(tenant, 40, "2026-04-10T09:00")
    call(tenant, 40, "2026-03-30T09:00")
    april = bill(tenant, APRIL)
    assert figures(april) == ("8.00", "2.00", "10.00")
    assert "from March 2026 bear VAT 25% here, though that month bore VAT 20%" in april.warnings[0]
    assert not list(find_faults())


def test_a_change_inside_a_period_is_warned_of_and_can_be_billed_in_two_parts(tenant):
    own = TaxRate.objects.create(name="Reduced", percent=5, is_standard=False)
    change_billing_details(tenant, {"tax_treatment": "own_rates", "tax_rates": [own]})
    TaxRate.objects.create(name="Reduced", percent=7, is_standard=False, valid_from=date(2026, 3, 16))
    call(tenant, 100, "2026-03-15T23:00")
    call(tenant, 200, "2026-03-16T01:00")
    whole = bill(tenant, issue=False)
    assert whole.tax == D("2.10") and "first bill up to 15 Mar 2026" in whole.warnings[0]
    assert bill(tenant, Period(date(2026, 3, 1), date(2026, 3, 15))).tax == D("0.50")
    assert bill(tenant, MARCH).tax == D("1.40")


def test_a_top_up_is_taxed_at_the_rate_of_its_day(customer, german):
    TaxRate.objects.create(name="VAT", percent=21, valid_from=date(2026, 4, 1))
    tenant = customer("DE", mode="prepaid")
    for key, at in enumerate(("2026-03-31T23:00", "2026-04-01T01:00")):
        top_up(tenant.pk, D(100), idempotency_key=str(key), at=utc(at))
    assert [each.tax for each in tenant.invoices.order_by("serial")] == [19, 21]


def test_a_period_that_no_rate_covers_is_not_left_untaxed_in_silence(tenant):
    TaxRate.objects.create(name="VAT", percent=20, valid_from=date(2026, 4, 1))
    call(tenant)
    assert "None of its tax rates applies on 31 Mar 2026" in bill(tenant, issue=False).warnings[0]


def test_a_draft_is_stale_once_its_category_has_changed(tenant):
    rate = TaxRate.objects.create(name="VAT", percent=0)
    call(tenant)
    draft = bill(tenant, issue=False)
    assert snapshot_of(draft).taxes[0].category == "Z"
    rate.category = "E"
    rate.save()
    with pytest.raises(Conflict, match="tax has changed"):
        issue_invoice(draft)


@pytest.mark.parametrize(
    ("country", "tax_id", "offered", "category"),
    [("US", "", "outside_scope", "O"), ("FR", "FR40303265045", "reverse_charge", "AE")],
)
def test_a_customer_abroad_is_taxed_as_before_until_the_offer_is_taken(
    api, customer, german, country, tax_id, offered, category
):
    tenant = customer(country, tax_id=tax_id)
    call(tenant)
    draft = bill(tenant, issue=False)
    assert draft.tax == D("1.90") and "no tax treatment was chosen" in draft.warnings[0]
    page = api.get(draft.get_absolute_url()).text
    assert f'value="{offered}"' in page and page.count("no tax treatment was chosen") == 1
    api.post(reverse("invoices:choose-tax", args=[draft.pk]), {"treatment": offered}, "multipart")
    draft.refresh_from_db()
    assert (draft.tax, draft.warnings, snapshot_of(draft).taxes[0].category) == (0, [], category)


def test_a_customer_in_the_eu_without_a_tax_id_may_keep_the_standard_rates(api, customer, german):
    call(tenant := customer("FR"))
    draft = bill(tenant, issue=False)
    assert 'value="reverse_charge"' not in api.get(draft.get_absolute_url()).text
    for treatment in ("reverse_charge", "exempt", "standard_abroad"):
        api.post(reverse("invoices:choose-tax", args=[draft.pk]), {"treatment": treatment}, "multipart")
        draft.refresh_from_db()
        assert (draft.tax, bool(draft.warnings)) == (D("1.90"), treatment != "standard_abroad")


def test_tax_is_stated_in_the_sellers_currency_only_at_a_rate_that_was_entered(customer, german):
    call(tenant := customer("DE", "USD"), 1000)
    exchange_rate("0.5", date(2026, 4, 1))
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", rate=2, valid_from=date(2026, 3, 1))
    draft = bill(tenant, issue=False)
    assert snapshot_of(draft).own_tax is None and "No exchange rate from USD to EUR" in draft.warnings[0]
    exchange_rate("0.9137", date(2026, 3, 1))
    invoice = bill(tenant)
    ExchangeRate.objects.all().delete()
    assert (invoice.warnings, snapshot_of(invoice).own_tax) == ([], D("17.36"))  # 19.00 x 0.9137 = 17.3603
    assert snapshot_of(Invoice.objects.get(pk=credit(invoice, "50").pk)).own_tax == D("-8.68")


def test_an_issued_document_keeps_its_parties(customer, german):
    call(tenant := customer("US", street="1 Main St", city="Austin", region="TX", postcode="78701", language="es"))
    invoice = bill(tenant)
    change_billing_details(tenant, {"city": "Dallas", "language": "en"})
    InvoiceSettings.objects.update(street="Hof 2")
    said = snapshot_of(Invoice.objects.get(pk=invoice.pk))
    assert (said.version, said.language, said.seller.street) == (1, "es", "Hof 1")
    assert said.buyer.address_lines == ["1 Main St", "Austin, TX 78701"]


def test_a_currencys_own_account_takes_the_place_of_the_usual_iban(customer, german):
    instructions = {"USD": "Ref AB12. IBAN GB82 WEST 1234 5698 7654 32 at West Bank", "EUR": "By transfer"}
    usual = {"iban": "DE89370400440532013000", "bic": "COBADEFFXXX"}
    InvoiceSettings.objects.update(**usual, payment_instructions_by_currency=instructions)
    for currency, account in (("USD", ("GB82WEST12345698765432", "")), ("EUR", tuple(usual.values()))):
        call(tenant := customer("DE", currency))
        seller = snapshot_of(bill(tenant)).seller
        assert (seller.iban, seller.bic) == account


def test_the_report_agrees_with_the_documents(api, customer, german):
    home, moved = customer("DE"), customer("DE", mode="prepaid")
    french = customer("FR", tax_id="FR40303265045", tax_treatment="reverse_charge")
    texan = customer("US", "USD", tax_treatment="outside_scope")
    prepaid, charity = customer("DE", mode="prepaid"), customer("DE", mode="prepaid", tax_treatment="exempt")
    for tenant, amount in ((moved, 30), (prepaid, 50), (charity, 7)):
        top_up(tenant.pk, D(amount), idempotency_key="first")
    change_tenant(moved, {"billing_mode": "postpaid"})
    for tenant, minutes in ((home, 1001), (moved, 400), (french, 250), (texan, 600), (prepaid, 120)):
        call(tenant, minutes)
        bill(tenant)
    credit(home.invoices.get(), "10")
    call(charity)
    bill(charity, issue=False)

    def report(query="first_day=2026-04-01"):
        return api.get(f"/api/tax-report?{query}").json()

    def rows(answer):
        return [tuple(map(row.get, ("category", "base", "tax", "own_base"))) for row in answer["data"]["rates"]]

    answer = report()
    # Receipts 30 and 50; invoices 100.10 and 40 less the 30 taxed before; a credit of 10.
    taxed = ("S", "180.10", "34.22", "180.10")  # 5.70 + 9.50 + 19.02 + 1.90 - 1.90
    assert rows(answer) == [taxed, ("AE", "25.00", "0.00", "25.00"), ("O", "60.00", "0.00", None)]
    assert "1 document in USD cannot be shown in EUR" in answer["warnings"][0]
    assert answer["data"]["totals"][0] == {
        "currency": "EUR",
        "documents": 6,
        "base": "205.10",
        "taxed_before": "30.00",
        "subtotal": "235.10",
        "tax": "34.22",
        "total": "269.32",
        "statements": "12.00",
        "untaxed_top_ups": "7.00",
    }
    exchange_rate("0.9", date(2026, 3, 1))
    assert rows(report())[2] == ("O", "60.00", "0.00", "54.00")
    assert rows(report("")) == []
    assert rows(report("basis=service"))[0] == ("S", "110.10", "20.92", "110.10")
    assert api.get("/api/tax-report?first_day=2026-04-02&last_day=2026-04-01").status_code == 422

    april = {"first_day": "2026-04-01", "last_day": "2026-04-30"}
    assert "34.22 EUR" in api.get(reverse("invoices:tax-report"), april).text
    for name, count in (("tax-report", 3), ("tax-documents", 7)):
        text = b"".join(api.get(reverse("exports:export", args=[name, "csv"]), april).streaming_content)
        sheet = list(csv.DictReader(io.StringIO(text.decode("utf-8-sig"))))
        assert (len(sheet), sum(D(row["Amount"]) for row in sheet)) == (count, D("34.22"))


@pytest.mark.parametrize(("tax_id", "warned"), [("GB980780684", ["US", "US"]), ("", ["GB"])])
def test_a_seller_without_a_country_is_warned_but_not_held_up(api, customer, vat, tax_id, warned):
    InvoiceSettings.objects.create(tax_id=tax_id)
    for country in ("GB", "US", "US"):
        call(customer(country))
    run_billing(MARCH)
    drafts = [each for each in Invoice.objects.all() if each.warnings]
    assert [each.tenant.billing_profile.country for each in drafts] == warned
    assert "Give your country" in api.get(drafts[0].get_absolute_url()).text
    assert run_billing(MARCH, issue=True, hold_warned=True).issued == 3


def test_a_prepaid_customer_abroad_is_warned_of_though_a_receipt_has_no_draft(api, customer, german):
    texan = customer("US", "USD", mode="prepaid")
    customer("DE", mode="prepaid"), customer("US")
    form, profile = (reverse(name, args=[texan.pk]) for name in ("ledger:top-up", "invoices:profile"))

    def warnings(key):
        top_up = {"tenant_id": texan.pk, "amount": "10", "idempotency_key": key}
        return api.post("/api/ledger/top-ups", top_up).json().get("warnings", [])

    overview = api.get("/").text
    assert overview.count("is abroad and prepaid") == 1 and profile in overview
    assert "no tax treatment was chosen" in api.get(form).text
    treatment, exchange = warnings("first")
    assert "outside the scope" in treatment and "No exchange rate from USD to EUR" in exchange

    change_billing_details(texan, {"tax_treatment": "outside_scope"})
    assert warnings("second") == [] and "is abroad" not in api.get("/").text


def test_a_change_of_rate_that_is_dated_before_an_issued_invoice_is_warned_of(api, tenant, vat):
    call(tenant)
    bill(tenant)
    for first_day, is_warned in (("2026-04-01", False), ("2025-04-01", True)):
        answer = api.post("/api/tax-rates", {"name": "VAT", "percent": 25, "valid_from": first_day}).json()
        assert ("keeps its other rate" in str(answer.get("warnings"))) == is_warned


def test_a_credit_note_bears_the_rate_on_its_own_amount_and_the_last_one_returns_the_rest(german, customer):
    tenant = customer("DE")
    call(tenant, seconds=6012)
    invoice = bill(tenant)
    assert figures(invoice) == ("10.02", "1.90", "11.92")
    assert figures(credit(invoice, "7.50")) == ("-7.50", "-1.43", "-8.93")  # 19% is 1.425; its share of 1.90 is 1.422
    assert figures(credit(invoice)) == ("-2.52", "-0.47", "-2.99")
