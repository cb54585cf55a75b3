import csv
import json
from datetime import timedelta
from decimal import Decimal
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from cdrs.intake.bulk import store_calls
from cdrs.intake.uploads.questions import QuestionsForm
from cdrs.models import Cdr
from ledger.models import Entry
from rating.models import Deck, Rate, Supplier
from reports.models import Reconciliation
from reports.reconciliation.uploads import forget_abandoned_bills
from testbed.planted_bill import HEADER, PRICE_A_MINUTE, TRUNK, plant


@pytest.fixture
def supplier(db):
    deck = Deck.objects.create(name="Carrier", kind="buy", currency="EUR")
    Rate.objects.create(deck=deck, prefix="44", destination="UK", cost_per_minute=PRICE_A_MINUTE, billing_increment=1)
    return Supplier.objects.create(name="Carrier", deck=deck, trunks=[TRUNK])


@pytest.fixture
def bill(tenant, supplier):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.02")
    bill = plant(1500)
    store_calls(tenant, bill.ours)
    return bill


def upload(api, supplier, text):
    file = SimpleUploadedFile("march.csv", text.encode())
    return api.post("/supplier-bills/", {"supplier": supplier.pk, "file": file}, format="multipart", follow=True)


def confirm_columns(api):
    check = Reconciliation.objects.get()
    proposed = {name: field.initial or "" for name, field in QuestionsForm(check.asked).fields.items()}
    return api.post(check.get_absolute_url(), proposed, format="multipart", follow=True)


def test_the_command_finds_exactly_what_was_planted_and_books_nothing(bill, supplier, tmp_path):
    (tmp_path / "bill.csv").write_text("".join(bill.lines))
    books, printed = (Cdr.objects.count(), Entry.objects.count()), StringIO()

    call_command(
        "reconcile", tmp_path / "bill.csv", supplier=supplier.pk, columns="proposed", json=True, stdout=printed
    )

    report = json.loads(printed.getvalue())
    assert report["offset_seconds"] == 7200
    assert {name: (total["calls"], Decimal(total["at_stake"])) for name, total in report["verdicts"].items()} == {
        name: (calls, Decimal(bill.at_stake[name]) / 10_000) for name, calls in bill.calls.items()
    }
    assert (Cdr.objects.count(), Entry.objects.count()) == books


def test_a_bill_goes_from_upload_through_its_columns_to_a_dispute_sheet(api, bill, supplier):
    assert "Called number" in upload(api, supplier, "".join(bill.lines)).text
    assert "2:00:00" in confirm_columns(api).text
    check = Reconciliation.objects.get()

    sheet = api.get(f"/supplier-bills/{check.pk}/dispute.csv").getvalue().decode("utf-8-sig")

    rows = list(csv.DictReader(StringIO(sheet)))
    disputed = ("longer", "above_rate", "twice", "only_theirs")
    assert len(rows) == sum(bill.calls[name] for name in disputed)
    assert sum(Decimal(row["Disputed (EUR)"]) for row in rows) * 10_000 == sum(bill.at_stake[name] for name in disputed)
    assert api.get(f"/supplier-bills/{check.pk}/dispute.xlsx").getvalue().startswith(b"PK")
    assert not check.file


def test_calls_that_came_in_through_the_supplier_are_not_priced_as_outbound(api, tenant, supplier, place_call):
    inbound = {"direction": "inbound", "supplier": supplier, "caller_number": "+33123456789"}
    place_call(tenant, "2026-03-02T10:00:00Z", to="+442079460001", **inbound)
    place_call(tenant, "2026-03-02T11:00:00Z", to="+442079460002", **inbound)
    upload(api, supplier, HEADER + "2026-03-02 10:00:00,0033123456789,02079460001,60,0.9000\n")
    confirm_columns(api)
    verdicts = Reconciliation.objects.get().report["verdicts"]
    assert {name: (each["calls"], each["unpriced"]) for name, each in verdicts.items() if each["calls"]} == {
        "agrees": (1, 1)
    }


@pytest.mark.parametrize(
    ("seconds", "printed", "verdict", "disputed"),
    [
        (1, "0.00016666666666666666", "agrees", "0"),
        (2, "0.00033333333333333343", "agrees", "0"),
        (420, "0.07000000000000001", "agrees", "0"),
        (2, "0.0008333333333333334", "above_rate", "0.00053333"),  # the agreed 0.0003 has four places
    ],
)
def test_a_price_may_carry_all_the_digits_of_a_float(
    api, tenant, supplier, place_call, seconds, printed, verdict, disputed
):
    Rate.objects.filter(deck=supplier.deck).update(cost_per_minute=Decimal("0.01"))
    place_call(tenant, "2026-03-02T10:00:00Z", seconds, to="+447700900123", supplier=supplier)
    upload(api, supplier, HEADER + f"2026-03-02 10:00:00,01134960100,07700900123,{seconds},{printed}\n")
    confirm_columns(api)
    report = Reconciliation.objects.get().report
    assert (report["verdicts"][verdict]["calls"], Decimal(report["disputed"])) == (1, Decimal(disputed))


@pytest.mark.parametrize(("days", "status", "is_kept"), [(6, "needs_answers", True), (8, "failed", False)])
def test_a_bill_that_nobody_answers_for_is_deleted_after_a_week(api, supplier, days, status, is_kept):
    upload(api, supplier, HEADER + "2026-03-02 10:00:00,01134960100,07700900123,60,0.0100\n")
    check = Reconciliation.objects.get()
    Reconciliation.objects.update(created_at=check.created_at - timedelta(days=days))
    forget_abandoned_bills(timestamp=0)
    assert (Reconciliation.objects.get().status, check.file.storage.exists(check.file.name)) == (status, is_kept)


def test_a_bill_without_calls_says_so(api, supplier):
    upload(api, supplier, HEADER + "2026-03-02 10:00:00,01134960100,07700900123,0,0.0000\n")
    assert "no call with talk time or a price" in confirm_columns(api).text


def test_only_the_operator_sees_suppliers_bills(client_as, tenant, partner, supplier):
    for client in (client_as("tenant", tenant=tenant), client_as("partner", partner=partner)):
        assert client.get("/supplier-bills/").status_code == 403
    assert upload(client_as("viewer"), supplier, HEADER).status_code == 403


@pytest.mark.parametrize(("status", "left"), [("running", 1), ("needs_answers", 0)])
def test_a_bill_can_be_deleted_unless_it_is_being_checked(api, supplier, status, left):
    upload(api, supplier, HEADER + "2026-03-02 10:00:00,01134960100,07700900123,60,0.0100\n")
    Reconciliation.objects.update(status=status)
    page = api.post(reverse("reconciliation:delete", args=[Reconciliation.objects.get().pk]), follow=True)
    assert (Reconciliation.objects.count(), page.content.decode().count("is being checked. Delete it")) == (left, left)
