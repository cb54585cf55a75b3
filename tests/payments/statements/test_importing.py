import json
from datetime import date
from decimal import Decimal
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from billing_portal.errors import Refusal
from invoices.models import Payment, TaxRate
from ledger.models import Account
from payments.models import BankBooking, BankLine, StatementImport
from payments.statements import importing
from payments.statements.placements import Receipt
from payments.statements.placing import place_line, reopen_line
from payments.statements.undoing import undo_import
from payments.statements.verify import find_faults
from tenants.models import Seller
from tests.invoices.billing import APRIL, balance, bill, call, pay
from tests.payments.statements.bank_files import ACME, GLOBEX, Line, camt, counts, mt940, send, table


def due(*invoices):
    for invoice in invoices:
        invoice.refresh_from_db()
    return [invoice.amount_due for invoice in invoices]


def test_a_statement_is_booked_as_its_dry_run_says_and_can_be_undone(invoice_for):
    acme, globex, initech = invoice_for("Acme", 100), invoice_for("Globex", 50), invoice_for("Initech", 77)
    file = camt(
        Line("40.00", "part of inv 00001", ACME, day=1),
        Line("25.00", "phone bill", ACME),
        Line("60.00", "INV00002", GLOBEX),
        Line("77.00", "thanks"),
        Line("-40.00", "INV-00001", ACME, is_return=True),
        Line("-900.00", "Rent"),
    )
    rehearsed = send(file, dry_run=True)
    assert not BankLine.objects.exists() and not Payment.objects.exists()

    done = send(file)

    assert counts(done) == (4, 1, 0)
    assert [(each.state, each.note) for each in rehearsed.lines] == [(each.state, each.note) for each in done.lines]
    assert due(acme, globex, initech) == [75, 0, 77]
    assert balance(globex.tenant) == 10
    assert counts(send(file)) == (0, 0, 6)
    assert not list(find_faults())

    undo_import(done.statement)

    assert due(acme, globex) == [100, 50]
    assert counts(send(camt(Line("5.00", "phone bill", ACME)), dry_run=True)) == (0, 1, 0)
    assert counts(send(file)) == (4, 1, 0)
    BankBooking.objects.filter(amount=60).update(amount=61)
    assert len(list(find_faults())) == 2


def test_one_payment_for_several_invoices(invoice_for):
    march, other = invoice_for("Acme", 100), invoice_for("Globex", 50)
    call(march.tenant, 30, at="2026-04-01T09:00")
    april = bill(march.tenant, APRIL)
    assert counts(send(table(Line("120.00", "INV-00001 INV-00002")))) == (0, 1, 0)
    assert counts(send(table(Line("110.00", "inv 00003, 00001")))) == (1, 0, 0)
    assert due(march, april) == [20, 0]
    assert counts(send(table(Line("70.00", "INV-00001 INV-00002")))) == (1, 0, 0)
    assert due(march, other) == [0, 0]


@pytest.mark.parametrize(("first", "second"), [(camt, camt), (table, table), (mt940, camt), (table, mt940)])
def test_overlap_books_nothing_twice_and_identical_payments_all_count(invoice_for, first, second):
    invoice, ten = invoice_for("Acme", 100), Line("10.00", "INV-00001", ACME)
    earlier = send(first(Line("1.00", "INV-00001", day=1), ten, ten))
    opening = {} if second is table else {"opening": "101.00"}
    assert counts(send(second(ten, ten, ten, **opening))) == (1, 0, 2)
    assert due(invoice) == [69]
    undo_import(earlier.statement)
    assert due(invoice) == [70]


def test_balances_tell_a_second_payment_from_a_repeat_and_doubt_waits(invoice_for):
    invoice, ten = invoice_for("Acme", 100), Line("10.00", "INV-00001", ACME)
    assert counts(send(mt940(ten) + mt940(ten, opening="110.00") + mt940(ten))) == (2, 0, 1)
    assert counts(send(table(ten._replace(text="Transfer INV-00001")))) == (0, 1, 0)
    assert importing.match_again(invoice.issuer) == 0
    assert counts(send(camt(ten._replace(day=1)))) == counts(send(camt(ten._replace(day=1), own=GLOBEX))) == (1, 0, 0)
    assert due(invoice) == [60]


def test_undoing_a_return_or_its_payment_leaves_the_books_right(invoice_for):
    invoice = invoice_for("Acme", 100)
    paid = send(mt940(Line("100.00", "INV-00001", ACME, day=1)))
    returned = mt940(Line("-100.00", "", ACME, is_return=True), opening="200.00")
    undo_import(send(returned).statement)
    assert due(invoice) == [0]
    assert counts(send(returned)) == (1, 0, 0)
    assert due(invoice) == [100]
    undo_import(paid.statement)
    assert (balance(invoice.tenant), BankLine.objects.get().state) == (-100, "waiting")
    assert not list(find_faults())


def test_a_payment_that_was_typed_in_is_not_booked_again_but_can_be_returned(invoice_for):
    invoice = invoice_for("Acme", 100)
    pay(invoice.tenant, "100", invoice)
    assert counts(send(camt(Line("100.00", "INV-00001"), Line("-100.00", "INV-00001", is_return=True)))) == (1, 1, 0)
    assert due(invoice) == [100]


def test_a_prepaid_tenants_transfer_is_a_top_up_with_its_tax(tenant):
    TaxRate.objects.create(name="VAT", percent=20)
    Account.objects.update_or_create(tenant=tenant, defaults={"billing_mode": "prepaid"})
    (line,) = send(camt(Line("120.00", "credit please", ACME, day=1))).lines
    place_line(line, Receipt(tenant))
    assert balance(tenant) == 100
    assert counts(send(camt(Line("12.00", "", ACME), Line("-120.00", "", ACME, is_return=True)))) == (2, 0, 0)
    assert balance(tenant) == 10
    reopen_line(BankLine.objects.get(amount=-120))
    assert balance(tenant) == 110
    reopen_line(line)
    assert balance(tenant) == 10


def test_a_transfer_bears_the_tax_of_the_day_it_was_paid_and_not_of_the_day_it_is_read(tenant):
    TaxRate.objects.create(name="VAT", percent=20)
    TaxRate.objects.create(name="VAT", percent=25, valid_from=date(2026, 4, 2))
    Account.objects.update_or_create(tenant=tenant, defaults={"billing_mode": "prepaid"})
    (line,) = send(camt(Line("120.00", "credit please", ACME, day=1))).lines
    place_line(line, Receipt(tenant))
    receipt = tenant.invoices.get()
    assert (balance(tenant), receipt.tax, receipt.total, receipt.last_day) == (100, 20, 120, date(2026, 4, 1))


def test_each_seller_has_its_own_numbers_and_lines_and_currencies_must_agree(invoice_for, make_tenant, client_as):
    reseller = Seller.objects.create(name="Resale", wholesale_tenant=make_tenant("Resale"))
    ours, theirs = invoice_for("Acme", 100), invoice_for("Globex", 100, seller=reseller)
    file = camt(Line("30.00", "INV-00001", ACME))
    (line,) = send(camt(Line("30.00", "INV-00001"), currency="EUR")).lines
    assert line.note == "It is in EUR, and Acme pays in USD."
    with pytest.raises(Refusal, match="another seller's customer"):
        place_line(line, Receipt(theirs.tenant))

    client = client_as("seller_admin", seller=reseller)
    upload = {"file": SimpleUploadedFile("bank.xml", file.encode())}
    preview = client.post(reverse("payments:upload-statement"), upload, format="multipart").url
    assert "Import and book 30.00 USD" in client.get(preview, follow=True).text
    assert "1 matched" in client.post(preview, {"action": "import"}, format="multipart", follow=True).text

    assert due(ours, theirs) == [100, 70]
    assert [each["currency"] for each in client.get("/api/bank-lines").json()["data"]] == ["USD"]
    assert client.post(f"/api/bank-lines/{line.pk}/ignore").status_code == 404
    assert counts(send(camt(Line("30.00", "INV-00001", ACME), own=GLOBEX))) == (1, 0, 0)
    (mistaken,) = send(file).lines
    assert (mistaken.state, "another seller" in mistaken.note, due(ours)) == ("waiting", True, [70])


def test_the_command(invoice_for, tmp_path):
    invoice, path = invoice_for("Acme", 100), tmp_path / "bank.csv"
    path.write_text(table(Line("30.00", "INV-00001"), Line("1.00")))

    def run(*flags):
        call_command("import_statement", path, *flags, stdout=(out := StringIO()))
        return out.getvalue()

    with pytest.raises(Refusal, match="Answer with --columns"):
        run()
    assert "INV-00001 (Acme)" in run("--columns", "proposed", "--dry-run")
    assert json.loads(run("--columns", "proposed", "--json")).items() >= {"matched": 1, "waiting": 1}.items()
    assert json.loads(run("--json", "--seller", "1"))["duplicates"] == 2
    assert due(invoice) == [70]


def test_the_api_leaves_a_long_statement_to_a_worker_and_places_a_line_once(invoice_for, api, monkeypatch):
    monkeypatch.setattr(importing, "BOOKED_WHILE_YOU_WAIT", 1)
    invoice = invoice_for("Acme", 100)
    file = SimpleUploadedFile("bank.sta", mt940(Line("30.00", "INV-00001"), Line("70.00", payer="ACME BV")).encode())
    sent = api.post("/api/bank-statements", {"file": file}, format="multipart").json()["data"]
    assert sent["queued"] == 2
    importing.match_statement_lines(seller_id=1, actor="someone")

    (line,) = api.get("/api/bank-lines?state=waiting").json()["data"]
    url = f"/api/bank-lines/{line['id']}"
    choice = api.get(f"{url}/suggestions").json()["data"][0]["place"]
    assert choice == {"invoice_id": invoice.pk}
    assert [api.post(f"{url}/place", choice).status_code for _ in range(2)] == [200, 409]
    assert due(invoice) == [0]
    assert api.post(f"/api/bank-statements/{sent['id']}/undo").json()["data"]["undone_at"]
    assert due(invoice) == [100]


def test_the_pages_ask_for_columns_and_place_a_return_with_a_fee(invoice_for, api):
    def post(url, **data):
        return api.post(url, data, format="multipart", follow=True)

    invoice = invoice_for("Acme", 100)
    text = "When,Sum,Why\n2026-04-01,100.00,INV-00001\n2026-04-02,-103.00,Returned debit INV-00001\n"
    asked = post(reverse("payments:upload-statement"), file=SimpleUploadedFile("bank.csv", text.encode()))
    preview = asked.redirect_chain[-1][0]
    assert "Name either the amount" in post(preview, column_date="When").text
    assert "book 100.00 USD" in post(preview, column_date="When", column_amount="Sum", column_reference="Why").text
    assert "1 matched, 1 waiting" in post(preview, action="import").text
    assert "2 seen before" in post(preview, action="import").text

    ((line, suggestions),) = api.get(reverse("payments:bank-queue")).context["rows"]
    assert "Nothing waits" in post(line.get_absolute_url(), **dict([suggestions[0].field])).text
    assert balance(invoice.tenant) == Decimal(-100)
    assert (
        "was undone" in post(reverse("payments:undo-statement", args=[StatementImport.objects.earliest("pk").pk])).text
    )
    assert balance(invoice.tenant) == Decimal(-100)
