import csv
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from billing_portal.errors import Conflict, Refusal
from cdrs.models import Cdr, Source
from cdrs.repairs.rerating import start_rerate, work_on
from cdrs.repairs.undoing import undo_import
from reports.leaks.repairing import preview_repair, repair, undo_repair
from reports.models import Leak
from tenants.models import AuditEntry
from tests.cdrs.sample_calls import add_rate, add_supplier
from tests.cdrs.sample_imports import command, owed
from tests.reports.leaks.leaky_calls import MOBILE, british_tenant, call, cost_of, found, store


@pytest.fixture
def british(make_tenant):
    return british_tenant(make_tenant)


@pytest.fixture
def twice(british):
    store(british, call("first"))
    store(british, call("second"))
    found()
    return Leak.objects.get()


@pytest.fixture
def lost(british):
    store(british, call("lost", seconds=18_000))
    found()
    return Leak.objects.get()


def test_a_copy_is_given_back_once_and_neither_its_file_nor_a_re_rating_bills_it_again(british, twice):
    assert (preview_repair(twice).difference, owed(british)) == (Decimal("-0.90"), Decimal("1.80"))
    repair(twice)
    with pytest.raises(Conflict, match="already repaired"):
        repair(twice)
    store(british, call("second"))
    work_on(start_rerate(tenant=british, reason="All of them"), then_apply=True)
    assert (owed(british), cost_of("second"), found(everything=True)) == (Decimal("0.90"), 0, [])
    assert AuditEntry.objects.get(action="repaired").object_id == twice.pk


def test_a_copy_is_not_given_back_once_it_is_the_only_record(british, twice):
    undo_import(twice.calls.get().other.call_import)
    with pytest.raises(Refusal, match="change nothing"):
        repair(twice)
    assert owed(british) == Decimal("0.90")


def test_only_what_was_previewed_is_booked(british, lost):
    key = preview_repair(lost).key
    british.rates.filter(prefix="44").update(cost_per_minute=Decimal("0.30"))
    with pytest.raises(Conflict, match="changed since this preview"):
        repair(lost, previewed=key)
    assert owed(british) == Decimal("180.00")


def test_what_cannot_be_repaired_yet_stays_open(british):
    source = Source.objects.create(name="sbc")
    store(british, call("a", at=200, to="12447700900123"), call("b", at=400, to="+1303555010012"), source=source)
    assert found() == [("impossible_length", ["a", "b"], "0.18")]
    source.tech_prefixes = ["12"]
    source.save()
    repair(Leak.objects.get())
    assert (cost_of("a"), found(everything=True)) == (Decimal("0.90"), [("impossible_length", ["b"], "0.09")])


def test_a_free_call_is_billed_once_it_has_a_rate(british):
    store(british, call("charged", trunk="carrier", route=None))
    store(british, call("clock", to="123", at=200, trunk="carrier", route=None))
    assert found(everything=True) == [("sold_for_nothing", ["clock"], None)]
    add_rate(british, "123", "0.30", 60, is_short_code=True)
    repair(Leak.objects.get())
    assert (owed(british), found(everything=True)) == (Decimal("1.50"), [])


def test_the_command_lists_accepts_and_repairs(british):
    store(british, call("lost", seconds=18_000), call("odd", to="+44770090012345"))
    status, report = command("find_leaks", "--json")
    lost, odd = report["findings"]
    assert (status, report["calls_checked"], lost["calls"][0]["uuid"]) == (0, 2, "lost")
    assert (lost["at_stake"], lost["repair"]["new_cost"], odd["repair"]["changes"]) == ("36.0000", "144.0000", [])
    assert "would book -36.0000 GBP" in command("find_leaks")[1]
    command("find_leaks", "--accept", odd["id"])
    command("find_leaks", "--repair", lost["id"], "--talk-seconds", 600)
    assert (owed(british), command("find_leaks", "--all", "--json")[1]["findings"]) == (Decimal("6.90"), [])


def test_the_api_previews_accepts_reopens_and_repairs(api, british, lost):
    path = f"/api/leaks/{lost.pk}"
    assert api.post("/api/leaks/check").json()["data"] == {"calls_checked": 0}
    assert api.post(f"{path}/accept", {"note": "A conference"}).json()["data"]["status"] == "accepted"
    assert api.get("/api/leaks?status=open").json()["data"] == []
    assert api.post(f"{path}/repair").status_code == 409
    api.post(f"{path}/reopen")
    preview = api.post(f"{path}/repair", {"talk_seconds": 600, "dry_run": True}).json()["data"]
    assert (preview["difference"], owed(british)) == ("-174.0000", Decimal("180.00"))
    assert api.post(f"{path}/repair", {"talk_seconds": -1}).status_code == 422
    assert api.post(f"{path}/repair", {"talk_seconds": 600, "previewed": preview["key"]}).status_code == 200
    assert (api.get(path).json()["data"]["overcharged"], owed(british)) == ("174.0000", Decimal("6.00"))


def test_the_pages_lead_from_the_overview_to_the_repair(api, british, lost):
    assert "1 call looks wrongly billed, with 36.00 GBP at stake" in api.get("/").text
    assert lost.get_absolute_url() in api.get("/leaks/").text
    assert "cannot be read" in api.get(lost.get_absolute_url() + "?talk=soon").text
    address = lost.get_absolute_url() + "?talk=0:10:00"
    page = api.get(address)
    assert "Book a difference of -174.0000 GBP" in page.text
    for _ in range(2):
        api.post(address, page.context["form"].initial, format="multipart")
    assert (owed(british), "wrongly billed" in api.get("/").text) == (Decimal("6.00"), False)


def test_a_mistaken_repair_is_undone_and_the_call_is_found_again(api, british, twice):
    assert api.post(f"/api/leaks/{twice.pk}/undo").status_code == 409
    repair(twice)
    assert api.post(f"/api/leaks/{twice.pk}/undo", {"dry_run": True}).json()["data"]["difference"] == "0.9000"
    form = api.get(f"/leaks/{twice.pk}/undo/").context["form"]
    api.post(f"/leaks/{twice.pk}/undo/", form.initial, format="multipart")
    assert (owed(british), found()) == (Decimal("1.80"), [("billed_twice", ["second"], "0.90")])


def test_the_export_has_a_row_for_each_call(api, twice):
    download = api.get(reverse("exports:export", args=["leaks", "csv"]))
    (row,) = csv.DictReader(b"".join(download.streaming_content).decode("utf-8-sig").splitlines())
    assert (row["Kind"], row["Destination"].lstrip("'"), Decimal(row["Difference"])) == (
        "billed_twice",
        MOBILE,
        Decimal("-0.9"),
    )


def test_the_calls_page_explains_the_corrected_price(api, lost):
    repair(lost, talk_seconds=600)
    ((_, calculation),) = api.get(f"/calls/{lost.calls.get().call_id}/").context["adjustments"]
    assert (calculation.bill_seconds, calculation.cost) == (600, Decimal("6.00"))


def test_a_copy_that_was_given_back_is_found_again_when_the_other_record_is_undone(british, twice):
    repair(twice)
    undo_import(twice.calls.get().other.call_import)
    assert (owed(british), found()) == (0, [("billed_nowhere", ["second"], "0.90")])
    repair(Leak.objects.get(status="open"))
    assert (owed(british), found(everything=True)) == (Decimal("0.90"), [])


def test_a_copy_stays_given_back_when_the_other_record_is_imported_again(british, twice):
    repair(twice)
    undo_import(twice.calls.get().other.call_import)
    assert found() != []
    store(british, call("first"))
    assert (found(), owed(british)) == ([], Decimal("0.90"))


def test_the_buy_cost_follows_a_corrected_talk_time_and_comes_back_with_it(api, british):
    supplier = add_supplier(price="0.03", currency="GBP")
    store(british, call("lost", seconds=18_000, to="+13035550100", supplier_id=supplier.pk))
    found()
    lost = Leak.objects.get()
    repair(lost, talk_seconds=600)
    stored = Cdr.objects.get()
    assert (stored.buy_cost, stored.margin) == (Decimal("0.30"), Decimal("0.30"))
    page = api.get(f"/calls/{stored.pk}/").text
    assert page.count("the corrected talk time is billed as 600 s") == 2
    undo_repair(lost)
    assert Cdr.objects.get().buy_cost == Decimal("9.00")
    with pytest.raises(IntegrityError), transaction.atomic():
        Cdr.objects.update(buy_cost=1)
