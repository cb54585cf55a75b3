import csv
import io
import re
from datetime import date
from decimal import Decimal
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pypdf import PdfReader

from billing_portal.errors import Refusal
from cdrs.intake.accounts import changes as account_changes
from cdrs.intake.accounts.importing import import_accounts
from cdrs.models import AccountAddition
from invoices.delivery import mailing
from invoices.documents.numbering import set_numbering
from invoices.documents.periods import Period
from invoices.exports.journal import journal_csv
from invoices.models import Invoice, TaxRate
from invoices.receivables.ageing import AGE_COLUMNS, receivables
from invoices.receivables.invoiced import invoiced
from invoices.verify.documents import find_faults
from ledger.models import Entry, Product
from ledger.posting.booking import top_up
from rating.models import Deck
from tenants.models import AuditEntry, Partner, Seller, Tenant
from tests.invoices.billing import APRIL, balance, bill, pay

ACCOUNTS = """\
Customer;Email;Currency;Seller;Partner;Address;City;VAT number;Tax treatment;Tax rates;Payment terms;Deck;Markup;\
Chargeable numbers;Product;Item;Quantity;Item price;Item from;Invoice no;Invoice date;Due date;Unpaid
Müller;ap@m.example;EUR;;Agents;"Hof 1";Bonn;DE123;;;Net 30;Retail;12,5%;+498001234567;Seat;;25;;;\
R-88;1.3.2026;31.3.2026;120,00
Müller;;;;;;;;;;;;;;;Trunk;;20,00;16.4.2026;R-41;2.1.2026;1.2.2026;1.360,00
Globex;;EUR;Second Ltd;;;;;Reverse charge;;;;;;;;;;;R-41;20.3.2026;19.4.2026;50,00
Initech;;EUR;;;;;;;Reduced;;;;;;;;;;;;;
"""
INVOICES = "name,opening_balance,billing_mode,invoice_number,invoice_date,invoice_due,invoice_unpaid\n"


@pytest.fixture
def set_up(vat):
    Seller.objects.create(name="Second Ltd")
    Partner.objects.create(name="Agents")
    TaxRate.objects.create(name="Reduced", percent=7, is_standard=False)
    Deck.objects.create(name="Retail", currency="EUR")
    Product.objects.create(name="Seat", currency="EUR", unit_price=12, setup_fee=5, minimum_term_months=24)
    Product.objects.create(name="Licence", currency="EUR", unit_price=99, term="year")


def load(text=ACCOUNTS, **options):
    return import_accounts(io.BytesIO(text.encode()), "accounts.csv", **options)


def upload(text=ACCOUNTS):
    return SimpleUploadedFile("accounts.csv", text.encode())


def dues(tenant):
    return dict(tenant.invoices.values_list("number", "amount_due"))


def test_the_page_previews_a_file_then_loads_it_once(set_up, api):
    url = reverse("intake:import-accounts")
    page = api.post(url, {"file": upload()}, format="multipart").content.decode()
    for shown in ("add up to 1530.00 EUR", "charged 300.00 EUR at once", "markup 12.5%", "Load 3 tenants"):
        assert shown in page
    assert not Tenant.objects.exists()
    hidden = {name: unescape(value) for name, value in re.findall(r'name="(carried|previewed)" value="(.*?)"', page)}
    assert api.post(url, hidden, format="multipart").status_code == 302

    mueller, globex, initech = Tenant.objects.order_by("pk")
    profile = mueller.billing_profile
    assert (profile.street, profile.city, profile.tax_id, profile.payment_days) == ("Hof 1", "Bonn", "DE123", 30)
    assert (mueller.partner.name, mueller.deck_stack.get().markup_percent) == ("Agents", Decimal("12.5"))
    assert mueller.numbers.get().is_chargeable
    assert list(
        mueller.recurring_items.order_by("pk").values_list("description", "quantity", "minimum_term_months")
    ) == [
        ("Seat", 25, 0),
        ("Trunk", 1, 0),
    ]
    assert (globex.seller.name, globex.billing_profile.tax_treatment) == ("Second Ltd", "reverse_charge")
    assert initech.billing_profile.tax_rates.get().name == "Reduced"
    assert (balance(mueller), dues(globex)) == (-(300 + 120 + 1360), {"R-41": 50})

    before = (Entry.objects.count(), AuditEntry.objects.count())
    assert "changed since the preview" in api.post(url, hidden, format="multipart").content.decode()
    again = api.post("/api/account-imports", {"file": upload()}, format="multipart").json()["data"]
    assert (again["tenants"], again["kept"], Entry.objects.count(), AuditEntry.objects.count()) == ([], [], *before)


def test_open_invoices_age_are_chased_paid_and_written_off_beside_our_own(set_up, api, set_clock, settings, mailoutbox):
    settings.EMAIL_IS_CONFIGURED = True
    load()
    mueller = Tenant.objects.get(name="Müller")
    newer, older = mueller.invoices.order_by("pk")
    assert list(receivables().values_list(*AGE_COLUMNS, "other")) == [(0, 120, 1360, 0, 0, 0)]
    mailing.send_waiting_documents()
    mailing.send_reminders()
    assert [each.subject for each in mailoutbox] == [f"Reminder: Invoice {n} is overdue" for n in ("R-41", "R-88")]
    assert "no new invoice" in PdfReader(io.BytesIO(mailoutbox[0].attachments[0][1])).pages[0].extract_text()
    assert "Credit note" not in api.get(older.get_absolute_url()).content.decode()
    refused = api.post(f"/api/invoices/{older.pk}/credit-notes", {"reason": "No", "amount": "1"}, format="json")
    assert "another system" in refused.json()["message"]

    pay(mueller, 1000)
    assert dues(mueller) == {"R-41": 360, "R-88": 120}
    api.post(f"/api/invoices/{newer.pk}/payments", {"amount": "120"}, format="json")
    api.post(f"/api/invoices/{older.pk}/write-off", {"amount": "300", "reason": "Disputed"}, format="json")
    set_clock("2026-05-02T12:00")
    ours = bill(mueller, APRIL)
    assert (ours.number, ours.subtotal, ours.tax, ours.due_on) == ("INV-00001", 300 + 10, 62, date(2026, 6, 1))
    assert dues(mueller) == {"R-41": 60, "R-88": 0, "INV-00001": 372}

    year, sums = Period(date(2026, 1, 1), date(2026, 5, 31)), {}
    for row in csv.DictReader(io.StringIO(b"".join(journal_csv(year)).decode("utf-8-sig"))):
        sums[row["Account"]] = sums.get(row["Account"], 0) + Decimal(row["Debit"] or 0) - Decimal(row["Credit"] or 0)
    assert sums == {
        "Customer accounts": 432,
        "Opening balances": -1480,
        "Bank": 1120,
        "Bad debts": 300,
        "Revenue: Plan and recurring fees": -310,
        "Tax: VAT": -62,
    }
    assert invoiced(Tenant.objects.all(), "EUR", year.first_day, year.last_day) == 372
    assert (load().tenants, list(find_faults())) == ([], [])


def test_invoices_are_part_of_an_opening_balance_even_of_an_earlier_file(tenant):
    load(INVOICES + "Acme,-500,,,,,\n")
    load(INVOICES + "Acme,,,A1,2026-01-05,2026-02-05,480\n")
    assert (balance(tenant), list(receivables().values_list("age_2", "other"))) == (-500, [(480, 20)])
    assert "whole opening balance" in load(INVOICES + "Acme,,,A2,2026-01-05,2026-02-05,21\n").refused[0]["reason"]
    assert list(find_faults()) == []
    Invoice.objects.bulk_create([Invoice(**Invoice.objects.values().get() | {"id": None, "serial": -1, "number": "X"})])
    assert "come to 960.00, but it moved in with a debt of 500.00" in next(find_faults())


def test_a_top_up_pays_a_prepaid_tenants_old_invoice_and_only_the_rest_is_taxed(vat):
    load(INVOICES + "Acme,,prepaid,A1,2026-01-05,2026-02-05,120\n")
    tenant = Tenant.objects.get()
    top_up(tenant.pk, Decimal(200), idempotency_key="first")
    receipt = tenant.invoices.get(kind="receipt")
    assert (receipt.subtotal, receipt.tax, dues(tenant)["A1"], list(find_faults())) == (80, 16, 0, [])


def test_what_a_killed_import_left_is_added_once(set_up, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(account_changes, "make_noted_changes", list)
        load()
    assert (Invoice.objects.count(), AccountAddition.objects.count()) == (0, 6)
    assert (account_changes.make_noted_changes(), load().tenants, Invoice.objects.count()) == ([], [], 3)


def test_an_existing_tenant_keeps_what_it_has_and_is_told(set_up):
    load()
    report = load(ACCOUNTS.replace("Net 30", "7").replace("12,5%", "9").replace(";25;", ";30;"))
    assert [re.search("keeps the (.*) that", each["reason"])[1].split()[0] for each in report.kept] == [
        "payment",
        "deck",
        "item",
    ]
    assert report.tenants == []
    assert load(ACCOUNTS.replace("Second Ltd", "Second\N{NO-BREAK SPACE}Ltd")).refused == []
    assert "was brought over with 50.00 EUR" in load(ACCOUNTS.replace("50,00", "40,00")).refused[0]["reason"]
    assert "open invoices as its balance" in load("name,balance\nGlobex,-50\n").refused[0]["reason"]
    with pytest.raises(Refusal, match="earlier system"):
        set_numbering(pattern="R-{number}", digits=1, first_serial=50)


def test_each_bad_row_is_named_and_nothing_is_stored(set_up, api):
    invoice = {"invoice_number": "A1", "invoice_date": "2026-01-05", "invoice_due": "2026-02-05", "invoice_unpaid": "9"}
    cases = [
        ({"seller": "Nobody"}, "no seller"),
        ({"seller": "Second Ltd", "deck": "Retail"}, "no sell deck"),
        ({"deck": "Retail", "currency": "USD"}, "EUR"),
        ({"deck": "Retail", "markup": "1e9"}, "markup"),
        ({"markup": "5"}, "on a deck"),
        ({"tax_treatment": "none"}, "not one of"),
        ({"tax_treatment": "own rates"}, "Give both"),
        ({"payment_days": "EOM"}, "number of days"),
        ({"payment_days": "400"}, "365"),
        ({"tax_id": "1" * 51}, "50 characters"),
        ({"item": "Seat"}, "Give item_price"),
        ({"product": "Licence"}, "next renewal"),
        ({"product": "Seat", "item_quantity": "2.5"}, "whole number"),
        (invoice | {"invoice_due": ""}, "needs invoice_due"),
        (invoice | {"invoice_number": "A2", "invoice_unpaid": "-9"}, "Nothing is unpaid"),
        (invoice | {"invoice_number": "A3", "invoice_unpaid": "0.005"}, "decimal places"),
        (invoice | {"invoice_number": "A4", "invoice_date": "2026-03-05"}, "Check both dates"),
        (invoice | {"invoice_number": "A4"}, "same invoice_number"),
        (invoice | {"invoice_number": "INV-00007"}, "a second time"),
        (invoice | {"opening_balance": "9"}, "whole opening balance"),
    ]
    rows = [{"name": f"Tenant {at}", "currency": "EUR"} | cells for at, (cells, _) in enumerate(cases)]
    table = csv.DictWriter(text := io.StringIO(), sorted({name for row in rows for name in row}))
    table.writeheader()
    table.writerows(rows)
    answer = api.post("/api/account-imports", {"file": upload(text.getvalue())}, format="multipart")
    assert (answer.status_code, Tenant.objects.count()) == (422, 0)
    for line, (error, (_, reason)) in enumerate(zip(answer.json()["errors"]["file"], cases, strict=True), 2):
        assert error.startswith(f"Line {line}: ")
        assert reason in error
