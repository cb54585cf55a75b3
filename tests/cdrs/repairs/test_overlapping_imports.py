"""An undo beside other imports. Each call costs 0.0300."""

import html
from decimal import Decimal

import pytest
from procrastinate.contrib.django.models import ProcrastinateJob

from cdrs import tasks
from cdrs.intake.inbox.dismissals import dismiss
from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.retrying import retry
from cdrs.intake.inbox.selection import Selection
from cdrs.intake.sources.changing import set_rule
from cdrs.models import AlsoHeld, CallImport, Cdr, Source, SpareRow, WaitingRow
from cdrs.repairs import recharging, undoing
from cdrs.repairs.undoing import undo_import
from tests.cdrs.intake.test_uploads import book, send
from tests.cdrs.readers.call_files import freeswitch_line, master_csv, utc
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import command, counts, load, owed, row, rows

LONDON = {"timezone": "Europe/London"}


@pytest.fixture(autouse=True)
def _rates(tenant, other_tenant, monkeypatch):
    add_rate(tenant)
    add_rate(other_tenant)
    monkeypatch.setattr(undoing, "BATCH_CALLS", 2)


@pytest.fixture
def source(db):
    return Source.objects.create(name="sbc", timezone="UTC")


def on(day, number):
    return row(number, start=f"{day} 12:00:00", answer=f"{day} 12:00:10", end=f"{day} 12:01:40")


def waiting():
    return [(group.cause, group.count) for group in groups_in(Selection())]


@pytest.fixture
def being_undone(api, tenant, monkeypatch):
    monkeypatch.setattr(recharging, "MOST_CALLS_AT_ONCE", 2)
    run = load(rows(5), tenant=tenant, options={"timezone": "Asia/Tokyo"})
    assert api.post(f"/api/cdr-imports/{run.pk}/undo").status_code == 202
    return run


def run_job(task):
    task(**ProcrastinateJob.objects.filter(task_name=task.name).latest("pk").args)


def test_a_command_waits_for_an_undo_and_bills_every_call(being_undone, tenant):
    assert counts(load(rows(5), tenant=tenant), "stored", "duplicates", "refused_rows") == (5, 0, 0)
    run_job(tasks.finish_undo)
    assert (Cdr.objects.count(), owed(tenant)) == (5, Decimal("0.15"))


def test_an_upload_waits_for_an_undo_and_says_so(api, being_undone, tenant):
    url = send(api, "/imports/new/", rows(5), tenant=tenant.pk).url
    assert f"import {being_undone.pk}</a> is undone" in api.get(url).text
    run_job(tasks.preview_upload)
    assert "Import 5 calls for 0.1500 USD" in api.get(url).text
    book(api, url)
    run_job(tasks.finish_undo)
    assert owed(tenant) == Decimal("0.15")


def test_the_api_queues_a_file_behind_an_undo_and_its_dry_run_warns(api, being_undone, tenant):
    rehearsed = send(api, "/api/cdr-imports", rows(5), tenant_id=tenant.pk, dry_run="true").json()["data"]
    assert any("still being undone" in warning for warning in rehearsed["report"]["warnings"])
    assert send(api, "/api/cdr-imports", rows(5), tenant_id=tenant.pk).status_code == 202
    run_job(tasks.read_upload)
    assert owed(tenant) == Decimal("0.15")


def test_calls_that_two_zones_read_alike_survive_the_undo_of_the_wrong_one(api, tenant):
    # London is on UTC until 31 March 2024.
    text = master_csv(on("2024-03-30", 1), on("2024-04-01", 2), on("2024-03-29", 3), on("2024-03-28", 4))
    wrong, right = load(text, tenant=tenant), load(text, tenant=tenant, options=LONDON)
    assert counts(right, "duplicates", "refused_rows") == (3, 1)
    facts = api.get(f"/imports/{wrong.pk}/undo/").context["facts"]
    assert facts[1:] == [("Its calls", "4"), ("Their cost", "0.1200 USD"), ("Of those, calls that stay", "3")]

    page = api.post(f"/imports/{wrong.pk}/undo/", format="multipart", follow=True)
    assert f"3 calls stay billed, as import {right.pk} also held them" in page.text
    assert retry(Selection()) == 1

    assert Cdr.objects.latest("started_at").started_at == utc("2024-04-01 11:00:10")
    assert (Cdr.objects.count(), owed(tenant), waiting()) == (4, Decimal("0.12"), [])
    undo_import(right)
    assert (Cdr.objects.count(), owed(tenant), AlsoHeld.objects.count()) == (0, 0, 0)


@pytest.mark.parametrize("order", ["012", "021", "102", "120", "201", "210"])
def test_a_call_stands_for_as_long_as_any_import_that_held_it(tenant, order):
    files = [{1, 2, 3}, {2, 3, 4}, {3, 5, 1}]
    runs = [load(master_csv(*map(row, numbers)), tenant=tenant) for numbers in files]
    for done, place in enumerate(order, 1):
        undo_import(runs[int(place)])
        held = set().union(*(files[int(each)] for each in order[done:]))
        assert {int(call.uuid.split(".")[1].split("-")[0]) for call in Cdr.objects.all()} == held
        assert owed(tenant) == Decimal("0.03") * len(held)


def test_the_command_and_the_api_say_what_stays(api, tenant):
    first, second, third = (load(rows(1), tenant=tenant) for _ in range(3))
    assert f"1 call stays billed, as import {second.pk}" in command("undo_import", first.pk)[1]
    answer = api.post(f"/api/cdr-imports/{second.pk}/undo").json()
    assert (answer["data"]["undo_report"]["kept"], "1 call stays" in answer["message"]) == ({str(third.pk): 1}, True)


def test_a_call_goes_to_the_tenant_that_the_standing_import_found(source, tenant, other_tenant):
    set_rule(source, "account_code", "north", tenant)
    wrong = load(rows(3), source=source)
    set_rule(source, "account_code", "north", other_tenant)
    right = load(rows(3), source=source)
    assert "3 calls were billed again" in command("undo_import", wrong.pk)[1]
    assert (owed(tenant), owed(other_tenant), waiting()) == (0, Decimal("0.09"), [])
    undo_import(right)
    assert (owed(other_tenant), SpareRow.objects.count()) == (0, 0)


def test_calls_taken_for_history_by_mistake_are_booked_once_that_is_undone(tenant):
    history = load(rows(2), tenant=tenant, is_history=True)
    load(rows(2), tenant=tenant)
    undo_import(history)
    assert owed(tenant) == Decimal("0.06")


def test_an_import_that_kept_no_list_of_its_duplicates_is_named(api, tenant):
    first, second = load(rows(2), tenant=tenant), load(rows(2), tenant=tenant)
    AlsoHeld.objects.all().delete()
    CallImport.objects.update(lists_its_duplicates=False)
    warning = f"may also have been in import {second.pk}"
    assert warning in api.get(f"/imports/{first.pk}/undo/").text
    assert warning in command("undo_import", first.pk)[1]


@pytest.mark.parametrize("undone_first", [0, 1])
def test_waiting_rows_stay_while_any_import_that_brought_them_stands(source, undone_first):
    runs = [load(rows(3) + "nonsense\n", source=source) for _ in range(2)]
    undo_import(runs.pop(undone_first))
    assert waiting() == [("no_tenant", 3), ("unreadable", 1)]
    assert set(WaitingRow.objects.values_list("call_import", flat=True)) == {runs[0].pk}
    undo_import(runs[0])
    assert waiting() == []


def test_a_row_waits_again_as_the_standing_import_read_it(source):
    load(rows(1), source=source)
    undo_import(load(rows(1), source=source, options={"timezone": "Asia/Tokyo"}))
    assert WaitingRow.objects.get().started_at == utc("2024-07-15 12:00:10")


def test_rows_that_a_later_import_billed_wait_again_when_it_is_undone(source, tenant):
    load(rows(3), source=source)
    undo_import(load(rows(3), source=source, tenant=tenant))
    assert (waiting(), owed(tenant)) == ([("no_tenant", 3)], 0)


def test_a_dismissed_row_stays_dismissed_through_an_undo(source):
    load(rows(1), source=source)
    second = load(rows(1), source=source)
    dismiss(Selection(cause="no_tenant"))
    undo_import(second)
    assert (waiting(), Selection(dismissed=True).rows().count()) == ([], 1)


def test_a_separate_call_that_is_handed_over_is_still_known(tenant):
    add_rate(tenant, "44", "0.06", 1)
    load(freeswitch_line(), tenant=tenant)
    separate = load(freeswitch_line(billsec="20"), tenant=tenant)
    retry(Selection(), allow=["conflict"])
    load(freeswitch_line(billsec="20"), tenant=tenant)
    undo_import(separate)
    assert (load(freeswitch_line(billsec="20"), tenant=tenant).report["duplicates"], Cdr.objects.count()) == (1, 2)


LOCAL = "Local/+14085550199@office-00000001"
TO_LOCAL = row(1, dstchannel=f"{LOCAL};1")
TO_TRUNK = row(2, channel=f"{LOCAL};2")
FORWARD = row(3, src="+14155550100", dcontext="from-trunk", channel="PJSIP/main-trunk-00000003")


@pytest.mark.parametrize("undone", [0, 1])
def test_a_call_whose_legs_came_in_two_imports_is_billed_from_the_one_that_stands(tenant, undone):
    runs = [load(master_csv(leg), tenant=tenant) for leg in (TO_LOCAL, TO_TRUNK)]
    assert owed(tenant) == Decimal("0.03")
    undo_import(runs.pop(undone))
    alone = master_csv((TO_TRUNK, TO_LOCAL)[undone])
    after_undo = owed(tenant)
    undo_import(runs[0])
    assert (owed(tenant), Cdr.objects.count()) == (0, 0)
    load(alone, tenant=tenant)
    assert owed(tenant) == after_undo


def test_a_row_that_a_later_leg_changed_is_still_held_by_the_import_that_repeated_it(tenant):
    first = load(master_csv(TO_LOCAL), tenant=tenant)
    load(master_csv(TO_LOCAL, TO_TRUNK), tenant=tenant)
    undo_import(first)
    assert (Cdr.objects.count(), owed(tenant)) == (2, Decimal("0.03"))


def test_both_calls_of_a_forward_are_handed_over_untouched(tenant):
    first, second = (load(master_csv(FORWARD), tenant=tenant, options={"trunks": "main-trunk"}) for _ in range(2))
    ids = set(Cdr.objects.values_list("pk", flat=True))
    undo_import(first)
    assert (len(ids), set(Cdr.objects.filter(call_import=second).values_list("pk", flat=True))) == (2, ids)


SHARED = master_csv(row(1), row(2, accountcode="south"), row(3, accountcode="south"))


@pytest.fixture
def shared(source, tenant, other_tenant):
    set_rule(source, "account_code", "north", tenant)
    set_rule(source, "account_code", "south", other_tenant)
    return source


def test_a_shared_file_that_one_tenant_got_waits_as_conflicts_until_that_is_undone(api, shared, tenant, other_tenant):
    wrong = load(SHARED, tenant=tenant)
    assert counts(load(SHARED, source=shared), "stored", "duplicates") == (0, 1)
    assert api.post("/api/inbox/price", {"as_separate_calls": True}).json()["data"] == {"priced": 0}
    assert (waiting(), owed(other_tenant)) == ([("conflict", 2)], 0)
    assert api.get("/api/inbox").json()["data"][0]["title"] == "2 calls already billed to another tenant"
    assert "already billed to Acme" in WaitingRow.objects.first().reason
    undo_import(wrong)
    retry(Selection())
    assert (owed(tenant), owed(other_tenant), waiting()) == (Decimal("0.03"), Decimal("0.06"), [])


def test_calls_that_their_source_placed_can_be_billed_to_a_named_tenant_too_with_a_warning(shared, tenant):
    load(SHARED, source=shared)
    assert any("also billed to" in warning for warning in load(SHARED, tenant=tenant).report["warnings"])
    load(SHARED, source=shared)
    assert (owed(tenant), waiting()) == (Decimal("0.09"), [])


def test_one_file_for_two_named_tenants_is_billed_to_both_with_a_warning(tenant, other_tenant):
    load(rows(2), tenant=tenant)
    second = load(rows(2), tenant=other_tenant)
    assert any("also billed to Acme" in warning for warning in second.report["warnings"])
    assert owed(tenant) == owed(other_tenant) == Decimal("0.06")


def test_another_switchs_different_call_with_the_same_id_is_no_conflict(tenant, other_tenant):
    load(freeswitch_line(), tenant=tenant)
    run = load(freeswitch_line(billsec="20"), source=Source.objects.create(name="pbx", tenant=other_tenant))
    assert counts(run, "stored", "warnings") == (1, [])


def test_a_tenant_and_a_source_together_say_that_the_rules_are_unused(api, shared, tenant):
    url = send(api, "/imports/new/", SHARED, tenant=tenant.pk, source=shared.pk).url
    assert "The rules of sbc are unused" in html.unescape(api.get(url).text)
    assert any("unused" in warning for warning in load(SHARED, tenant=tenant, source=shared).report["warnings"])
