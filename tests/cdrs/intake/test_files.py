from decimal import Decimal

import pytest

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.intake import bulk
from cdrs.intake.bulk import store_calls
from cdrs.intake.inbox.groups import groups_in
from cdrs.intake.inbox.selection import Selection
from cdrs.models import CallImport, Cdr, WaitingRow
from ledger.models import Entry
from tests.cdrs.readers.call_files import CARRIER, THREE_CX, freepbx_export, freeswitch_line, master_csv, utc
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import command, counts, load, owed, record, row, rows


@pytest.fixture(autouse=True)
def _rate(tenant):
    add_rate(tenant)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "Master.csv").write_text(text)
        return tmp_path / "Master.csv"

    return save


def test_the_command_stores_the_good_rows_and_lists_the_bad(tenant, saved):
    text = master_csv(row(1), row(1), row(2, dst="+8821234567"), row(3, disposition="BUSY"), row(4, billsec="long"))
    status, report = command("import_cdrs", saved(text), "--tenant", tenant.pk, "--json")
    expected = {"rows": 5, "stored": 3, "duplicates": 1, "unrated": 1, "answered": 2, "talk_seconds": 180}
    assert {name: report[name] for name in expected} == expected
    assert (status, report["cost"], [refusal["line"] for refusal in report["refused"]]) == (1, "0.0300", [5])
    assert owed(tenant) == Decimal("0.03")


def test_a_dry_run_reports_the_same_and_stores_nothing(tenant, saved, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 2)
    path = saved(rows(3) + rows(2) + "nonsense\n")
    _, rehearsed = command("import_cdrs", path, "--tenant", tenant.pk, "--json", "--dry-run")
    assert not (Cdr.objects.exists() or CallImport.objects.exists() or WaitingRow.objects.exists())
    _, real = command("import_cdrs", path, "--tenant", tenant.pk, "--json")
    assert (real["stored"], real["duplicates"]) == (3, 2)
    assert rehearsed == real | {"dry_run": True, "import_id": None}


def test_the_report_names_the_zone_and_the_flag_overrules_the_tenants(tenant, saved):
    status, text = command("import_cdrs", saved(rows(1)), "--tenant", tenant.slug, "--timezone", "Asia/Tokyo")
    assert (status, Cdr.objects.get().started_at) == (0, utc("2024-07-15 03:00:10"))
    assert "read in Asia/Tokyo" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([], "--tenant ID or --source"), (["--tenant", "9" * 30], "no tenant"), (["--source", "sbc"], "no source")],
)
def test_the_command_says_what_it_cannot_find(saved, arguments, message):
    with pytest.raises(Refusal, match=message):
        command("import_cdrs", saved(rows(1)), *arguments)


def test_a_longer_copy_stores_only_what_is_new(tenant):
    load(rows(300), tenant=tenant)
    assert counts(load(rows(310), tenant=tenant), "stored", "duplicates", "cost") == (10, 300, "0.3000")
    assert owed(tenant) == Decimal("9.30")


def test_a_cut_off_line_is_reported_and_taken_by_the_next_run(tenant):
    assert counts(load(rows(3)[:-12], tenant=tenant), "stored", "refused_rows") == (2, 1)
    assert not WaitingRow.objects.exists()
    assert counts(load(rows(3), tenant=tenant), "stored", "duplicates") == (1, 2)


def test_the_b_leg_of_a_call_is_skipped_by_a_named_rule(tenant):
    run = load(freeswitch_line("a", b_leg="b") + freeswitch_line("b"), tenant=tenant)
    assert counts(run, "stored", "skipped_by_rule") == (1, {"b-leg of another call": 1})


def test_a_uuid_with_other_billing_fields_is_no_silent_duplicate(tenant):
    within = store_calls(tenant, [record(), record(duration_seconds=91)])
    later = store_calls(tenant, [record(destination_number="+14085550100")])
    assert (within.stored, within.duplicates, later.duplicates) == (1, 0, 0)
    assert "another duration_seconds" in within.refused[0]["reason"]
    assert "another destination_number" in later.refused[0]["reason"]
    assert WaitingRow.objects.filter(cause="conflict").count() == 2


def test_a_call_whose_numbers_were_erased_is_still_a_duplicate(tenant):
    store_calls(tenant, [record()])
    Cdr.objects.update(caller_number="", destination_number="", number="")
    assert store_calls(tenant, [record()]).duplicates == 1


def test_text_that_means_something_to_copy_stays_text(tenant):
    text = 'a\tb\\N\n\\.\r"é😀'
    store_calls(tenant, [record(uuid=text, caller_number=text, account_code=text, details={"caller_name": text})])
    call = Cdr.objects.get()
    assert (call.uuid, call.caller_number, call.account_code, call.details) == (text, text, text, {"caller_name": text})
    assert store_calls(tenant, [record(uuid=text, caller_number=text)]).duplicates == 1


def test_a_mapping_is_confirmed_once_and_remembered(tenant):
    with pytest.raises(NeedsAnswers, match="--columns"):
        load(CARRIER, tenant=tenant)
    assert not CallImport.objects.exists()
    load(CARRIER, tenant=tenant, options={"columns": "proposed"})
    assert counts(load(CARRIER.replace("09:00:00", "09:30:00"), tenant=tenant), "stored", "duplicates") == (1, 1)


def test_a_refusal_met_while_reading_ahead_fails_the_import_and_keeps_its_earlier_batches(tenant, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 1000)
    with pytest.raises(Refusal):
        load(rows(3000) + "x" * 3 * 1024**2 + "\n", tenant=tenant)
    run = CallImport.objects.get()
    assert (run.status, run.report["stored"]) == ("failed", Cdr.objects.count())
    assert owed(tenant) == Cdr.objects.count() * Decimal("0.03") > 0


def test_history_keeps_the_old_cost_and_books_nothing(tenant):
    add_rate(tenant, "44")
    load(THREE_CX, tenant=tenant, is_history=True)
    without_cost = load(rows(1), tenant=tenant, is_history=True)
    assert list(Cdr.objects.order_by("pk").values_list("cost", flat=True)) == [Decimal("0.25"), 0, None]
    assert "no cost for 1" in without_cost.report["warnings"][0]
    assert (owed(tenant), Entry.objects.count(), groups_in(Selection())) == (0, 0, [])


def test_a_call_in_master_csv_and_in_freepbxs_export_is_billed_once(tenant):
    add_rate(tenant)
    # Seconds are cut off, so duration less billsec puts the answer one second later than Master.csv does.
    call = row(duration=101)
    load(master_csv(call), tenant=tenant)
    assert (load(freepbx_export(call), tenant=tenant).report["duplicates"], owed(tenant)) == (1, Decimal("0.03"))


def test_repeats_are_found_among_many_ids_on_either_side_of_the_stored_ones(tenant):
    add_rate(tenant)
    stored = ["leg-050", "leg-120", "leg-é"]
    store_calls(tenant, [record(uuid=uuid) for uuid in [*stored, "zzz"]])
    again = [record(uuid=uuid) for uuid in [*(f"leg-{number:03}" for number in range(200)), "leg-é", "leg-ü"]]
    report = store_calls(tenant, again)
    assert (report.stored, report.duplicates, owed(tenant)) == (199, 3, Decimal("6.09"))


def test_each_call_keeps_its_own_price_among_repeats_and_waiting_calls_across_batches(tenant, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 4)
    add_rate(tenant)
    minutes = [1, 1500, 1, 2, 2, 3, 1501, 4, 3, 5]
    report = store_calls(tenant, [record(count, duration_seconds=60 * count) for count in minutes])
    assert (report.stored, report.duplicates, report.waiting) == (5, 3, 2)
    costs = dict(Cdr.objects.values_list("uuid", "cost"))
    assert costs == {f"leg-{count}": Decimal("0.02") * count for count in range(1, 6)}
    assert owed(tenant) == Decimal("0.30")
