import csv
import hashlib
import re
import threading
from collections import Counter
from datetime import date
from decimal import Decimal as D
from fractions import Fraction as F
from random import Random

import pytest
from django.db import connection, transaction
from django.urls import reverse

from billing_portal.errors import Refusal
from cdrs.hooks import OpenInvoice
from invoices.documents.periods import Period
from invoices.exports import batches
from invoices.exports.batches import make_batch
from invoices.exports.codes import save_setup
from invoices.exports.forms import SetupForm
from invoices.exports.journal import journal_csv
from invoices.exports.parts import Part, spread
from invoices.exports.programs import datev, quickbooks, xero
from invoices.exports.programs.writing import Books
from invoices.exports.verify import find_faults
from invoices.exports.vouchers import Voucher
from invoices.models import AccountingBatch, AccountingSetup, ExportedItem, Invoice, TaxRate
from invoices.receivables.brought_over import bring_over
from invoices.receivables.payments import reverse_payment
from invoices.receivables.reversals import reverse_top_up
from invoices.receivables.write_offs import write_off
from ledger.authorisation.limits import set_limits
from ledger.posting.booking import charge_once, top_up
from rating.models import ExchangeRate
from tenants.models import AuditEntry
from tests.cdrs.sample_calls import add_rate
from tests.invoices.accounting_files import (
    datev_books,
    files_in,
    half_up,
    quickbooks_books,
    rows_in,
    set_up,
    xero_books,
)
from tests.invoices.billing import APRIL, MARCH, MAY, bill, call, credit, pay, utc

READERS = {"xero": xero_books, "quickbooks": quickbooks_books, "datev": lambda files: datev_books(files, {"20": 20})}


def export(program, **options):
    return files_in(make_batch(set_up(program, **options)).archive)


def assert_every_program_books(expected, **options):
    for program, read in READERS.items():
        assert read(export(program, **options)) == {("USD", key): F(sum) for key, sum in expected.items()}, program
    assert list(find_faults()) == []


def test_payments_reversals_write_offs_and_credit_notes(tenant, vat):
    call(tenant, 1000)
    invoice = bill(tenant)  # 100 and 20
    reverse_payment(pay(tenant, 50, invoice), amount=D(8))
    credit(invoice, 10)
    write_off(invoice, amount=D(6), reason="Bank charges", idempotency_key="a")
    assert_every_program_books({"8400": 90, "1776": 18, "1200": -42, "2400": -6, "1400": -60})
    rows = rows_in(files_in(AccountingBatch.objects.get(setup__program="datev").archive), "EXTF")
    assert [row["Belegfeld 1"] for row in rows] == ["INV-00001", "INV-00002", *["INV-00001"] * 3]


def test_prepaid_money_is_taxed_once_whatever_happens_to_it(tenant, vat, set_clock):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(100), idempotency_key="a")
    credit(Invoice.objects.get(), 30)
    reverse_top_up(top_up(tenant.pk, D(55), idempotency_key="b").entry, reason="Wrong tenant")
    call(tenant, 400)
    bill(tenant)
    set_limits(tenant, billing_mode="postpaid")
    call(tenant, 500, at="2026-04-01T10:00")
    set_clock("2026-05-02T12:00")
    bill(tenant, APRIL)
    # 70 was bought, with 14 of tax. Of 90 used, the other 20 is invoiced, with 4.
    assert_every_program_books({"8400": 90, "1776": 18, "1200": -84, "1400": -24})
    sales = rows_in(files_in(AccountingBatch.objects.get(setup__program="xero").archive), "sales")
    assert sum(D(row["*UnitAmount"]) for row in sales if row["*TaxType"] == "20") == 90


def test_the_journal_has_whole_cents_and_follows_the_statements(make_tenant, set_clock):
    tenant = make_tenant()
    add_rate(tenant, price="7.3904", increment=60)
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, D(50), idempotency_key="a")
    add_rate(tenant, "44", price="1.0040", increment=60)
    set_clock("2026-06-02T12:00")
    balances = []
    for period, number in ((MARCH, "+14085550199"), (APRIL, "+442079460000"), (MAY, "+442079460000")):
        call(tenant, 1, at=f"{period.first_day}T12:00", to=number)
        bill(tenant, period)
        text = b"".join(journal_csv(Period(date(2026, 1, 1), date(2026, 12, 31)))).decode("utf-8-sig")
        accounts = Counter()
        for row in csv.DictReader(text.splitlines()):
            assert re.fullmatch(r"\d+\.\d\d", row["Debit"] + row["Credit"])
            accounts[row["Account"]] += D(row["Credit"] or 0) - D(row["Debit"] or 0)
        balances.append(str(accounts["Customer accounts"]))
    assert balances == ["42.61", "41.61", "40.60"]  # 42.6096, 41.6056 and 40.6016
    assert (accounts.total(), accounts["Revenue: Calls"], accounts["Rounding"]) == (0, D("9.39"), D("0.01"))


def test_a_moved_in_invoice_is_an_opening_balance_that_is_exported_only_when_asked(tenant):
    bring_over(tenant, OpenInvoice("2025/17", date(2026, 1, 5), date(2026, 2, 5), D(85)))
    pay(tenant, 80, Invoice.objects.get())
    assert_every_program_books({"1200": -80, "1400": 80})
    assert_every_program_books({"9008": 85, "1400": -85}, takes_opening_balances=True)


def test_mixed_lines_keep_each_accounts_net_and_the_documents_tax(tenant):
    chance, vouchers, expected = Random(21), [], Counter()
    for number in range(300):
        nets = [D(chance.randint(-3000, 9000)).scaleb(-2) for _ in range(4)]
        tax = D(int(half_up(F(sum(nets)) / 5) * 100)).scaleb(-2)
        taxes = spread(tax, [F(net) / 5 for net in nets], "USD")
        parts = [Part(f"Revenue: {n}", nets[n], "VAT 20%", taxes[n], D(20)) for n in range(4)]
        document = Invoice(total=sum(nets) + tax, subtotal=sum(nets))
        vouchers.append(Voucher(date(2026, 1 + number % 2, 9), f"N{number}", "", "", tenant, "USD", parts, document))
        expected.update({("USD", f"840{n}"): F(net) for n, net in enumerate(nets)})
        expected.update({("USD", "1776"): F(tax), ("USD", "1400"): -F(document.total)})
    codes = [(f"Revenue: {n}", "VAT 20%", f"840{n}") for n in range(4)]
    codes += [("Tax", "VAT 20%", "1776"), ("Customer accounts", "", "1400")]
    codes = [{"account": name, "tax": tax, "account_code": code, "tax_code": "20"} for name, tax, code in codes]
    written = {}
    for program, module in {"xero": xero, "quickbooks": quickbooks, "datev": datev}.items():
        setup = AccountingSetup(program=program, currency="USD", codes=codes, first_month=2)
        written[program] = dict(module.write(Books(setup, 1, utc("2026-04-02T12:00")), vouchers))
        assert READERS[program](written[program]) == expected, program

    def numbers(files, word, column):
        return [[row[column] for row in rows_in(files, name)] for name in files if word in name]

    sales = numbers(written["xero"], "sales", "*InvoiceNumber")
    assert [(len(rows), len(set(rows))) for rows in sales] == [(500, 125), (500, 125), (200, 50)]
    assert [len(set(rows)) for rows in numbers(written["quickbooks"], "invoices", "*InvoiceNo")][:2] == [100, 100]
    years = [content.split(b";")[12:16] for content in written["datev"].values()]
    assert years == [[b"20250201", b"4", b"20260101", b"20260131"], [b"20260201", b"4", b"20260201", b"20260228"]]


def test_a_foreign_currency_needs_a_rate_for_datev_and_keeps_its_places(make_tenant):
    TaxRate.objects.create(name="VAT", percent=20)
    for currency, amount in (("JPY", "1000"), ("KWD", "1.235")):
        tenant = make_tenant(currency, currency=currency)
        charge_once(tenant.pk, D(amount), description="Porting", idempotency_key="a")
        bill(tenant, APRIL)
    sales = rows_in(export("xero"), "sales")
    assert [(row["*UnitAmount"], row["TaxAmount"]) for row in sales] == [("1000", "200"), ("1.235", "0.247")]
    with pytest.raises(Refusal, match="no exchange rate from JPY to USD on 30 Apr 2026"):
        export("datev")
    for currency, rate in (("JPY", "0.008"), ("KWD", "3")):
        ExchangeRate.objects.create(from_currency=currency, to_currency="USD", valid_from=date(2026, 1, 1), rate=rate)
    assert [list(row.values())[:6] for row in rows_in(export("datev"), "EXTF")] == [
        ["1200,00", "S", "JPY", "125,000000", "9,60", "USD"],
        ["4,45", "S", "USD", "", "", ""],
    ]


def test_text_stays_text_and_namesakes_stay_apart(make_tenant):
    name = '＝cmd|"Łódź";\n株:x'
    for tenant in (make_tenant("=1+1"), make_tenant("Acme"), second := make_tenant("ACME"), make_tenant(name)):
        pay(tenant, 1, reference="@SUM(A1)\r\nnext")
    payees = [row["Payee"] for row in rows_in(export("xero"), "bank")]
    assert payees == ["'=1+1", "Acme", f"ACME ({second.pk})", '＝cmd|"Łódź"; 株 x']
    assert rows_in(export("datev"), "EXTF")[-1]["Buchungstext"] == 'Payment =cmd|"Lódz"; ? x'
    assert datev._quoted(name, 8) == '"\'=cmd|""L"'


def test_a_batch_stays_as_it_was_and_takes_only_what_is_new(api, tenant, vat, monkeypatch):
    call(tenant)
    invoice = bill(tenant)
    pay(tenant, 5, invoice)
    setup = api.post("/api/accounting-setups", {"program": "xero", "currency": "USD"}).json()["data"]
    assert api.post("/api/accounting-setups", {"program": "xero", "currency": "EUR"}).status_code == 422

    def post(**body):
        return api.post("/api/accounting-batches", {"setup_id": setup["id"], **body}).json()

    assert "Revenue (VAT 20%) has no account code." in post()["message"]
    waiting = api.get(f"/api/accounting-setups/{setup['id']}/waiting").json()["data"]
    assert waiting["totals"] == [{"currency": "USD", "net": "10.00", "tax": "2.00", "received": "5.00"}]
    codes = [{**row, "account_code": "090", "tax_code": "20%"} for row in waiting["accounts"]]
    api.patch(f"/api/accounting-setups/{setup['id']}", {"codes": codes})
    first = post()["data"]
    assert (first["number"], first["documents"], first["movements"]) == (1, 1, 1)
    assert "Nothing is waiting" in post()["message"]

    pay(tenant, 1, received_on=date(2026, 3, 1))
    pay(tenant, 2)
    pay(tenant, 3)
    tenant.name = "Renamed"
    tenant.save()
    assert post(until="2026-03-31")["data"]["totals"][0]["received"] == "1.00"
    monkeypatch.setattr(batches, "ITEMS_IN_A_BATCH", 1)
    assert [post()["data"]["totals"][0]["received"] for _ in "12"] == ["2.00", "3.00"]

    path = f"/api/accounting-batches/{first['id']}"
    assert hashlib.sha256(api.get(f"{path}/file").content).hexdigest() == first["sha256"]
    sales = api.get(f"{path}/file", {"name": "xero-0001-sales-1.csv"}).content
    assert b"\r\nAcme," in sales and b",090,20%,2.00," in sales
    assert api.get(f"{path}/file", {"name": "../other"}).status_code == 404
    assert [api.post(f"{path}/withdraw").status_code for _ in "12"] == [200, 200]
    assert [post()["data"][name] for name in ("documents", "number")] == [1, 6]
    assert api.delete(f"/api/accounting-setups/{setup['id']}").status_code == 422
    actions = AuditEntry.objects.filter(object_type="accountingbatch").values_list("action", flat=True)
    assert (Counter(actions), list(find_faults())) == ({"exported": 6, "withdrawn": 1}, [])

    ExportedItem.objects.filter(source="document").update(source_id=0)
    AccountingBatch.objects.filter(number=2).update(archive=b"other")
    ExportedItem.objects.filter(batch__number=3).delete()
    for fault, words in zip(find_faults(), ("files have changed", "not 1", "do not come to 10.00"), strict=True):
        assert words in fault


@pytest.mark.django_db(transaction=True)
def test_a_late_commit_is_not_skipped_and_two_exports_at_once_share_nothing(tenant, other_tenant):
    setup, booked, exported, results = set_up("xero"), threading.Event(), threading.Event(), []
    together = threading.Barrier(2)

    def pay_slowly():
        with transaction.atomic():
            pay(tenant, 1)
            booked.set()
            exported.wait(60)
        connection.close()

    def export_at_once():
        together.wait(60)
        try:
            results.append(make_batch(setup).totals[0]["received"])
        except Refusal as refusal:
            results.append(refusal.message[:7])
        connection.close()

    slow, *exports = (threading.Thread(target=each) for each in (pay_slowly, export_at_once, export_at_once))
    slow.start()
    booked.wait(60)
    pay(other_tenant, 2)
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in exports:
            step(thread)
    exported.set()
    slow.join()
    assert (sorted(results), make_batch(setup).totals[0]["received"]) == (["2.00", "Nothing"], "1.00")


def test_the_pages_lead_from_nothing_to_a_batch(api, tenant, vat):
    call(tenant)
    bill(tenant)
    options = {"currency": "usd", "adviser_number": 1001, "client_number": 1, "first_month": 1, "account_length": 4}
    new = reverse("invoices:new-accounting-setup") + "?program=datev"
    refused = api.post(new, options | {"debtor_numbers": f"{tenant.pk} = 70000"}, format="multipart")
    assert "not from 10000 to 69999" in refused.text
    codes_page = api.post(new, options | {"debtor_numbers": f"{tenant.pk} = 10480"}, format="multipart").url
    field = next(iter(api.get(codes_page).context["form"].fields))
    assert "not a number of up to 4 digits" in api.post(codes_page, {field: "Sales"}, format="multipart").text
    export_page = api.post(codes_page, {field: "8400"}, format="multipart").url
    assert "Make batch 1" in api.get(export_page).text
    assert "Nothing is waiting" in api.post(export_page, {"until": "2026-04-01"}, format="multipart").text
    assert "Make batch 1" in api.post(export_page, {"until": "2026-04-02", "show": 1}, format="multipart").text
    batch_page = api.post(export_page, format="multipart").url
    assert "EXTF_datev-0001-2026-04-1.csv" in api.get(batch_page).text
    header, _, row, _ = files_in(api.get(f"{batch_page}file/").content).popitem()[1].split(b"\r\n")
    assert header.startswith(b'"EXTF";700;21;"Buchungsstapel";13;20260402120000000;') and header.count(b";") == 30
    assert row.startswith(b'12,00;"S";"USD";;;;10480;8400;"";0204;"INV-00001";;;"Acme";')


def test_a_debtor_number_is_never_shared(tenant, other_tenant):
    pay(tenant, 1)
    setup = save_setup(set_up("datev"), account_length=8, debtor_numbers={str(other_tenant.pk): 10**8 + tenant.pk})
    with pytest.raises(Refusal, match="Acme cannot be debtor"):
        make_batch(setup)


def test_random_debtor_numbers_are_read_or_refused(db):
    chance = Random(4)
    for _ in range(200):
        text = "".join(chance.choices("0123456789 =\n\r;x٣\0", k=chance.randrange(12)))
        form = SetupForm({"debtor_numbers": text}, instance=AccountingSetup(program="datev"))
        assert "debtor_numbers" in form.errors or all(map(str.isdigit, form.cleaned_data["debtor_numbers"]))
