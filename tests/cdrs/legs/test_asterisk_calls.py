"""At the office's rates a second costs 0.01 outbound, after a fee of 0.50, and 0.001 inbound."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr, Source
from cdrs.repairs.first_pricing import price_waiting_calls
from ledger.authorisation.holds import authorize_call
from ledger.catalogue.plans import subscribe
from ledger.models import Entry, Plan
from tests.cdrs.intake.test_following import follow
from tests.cdrs.legs.pbx import CALLER, DID, MOBILE, NOON, OTHER_MOBILE, Pbx, cdr_table, charged, played
from tests.cdrs.readers.call_files import calls, master_csv
from tests.cdrs.sample_calls import add_rate
from tests.cdrs.sample_imports import command, counts, load, owed

OUT, IN = ("outbound", "447700900301"), ("inbound", "448081570100")


def file_of(scenario, *lengths):
    return master_csv(*played(scenario, *lengths).rows)


def test_a_transferred_call_has_one_fee_and_the_report_counts_its_rows(office):
    run = load(file_of("transferred"), tenant=office)
    assert owed(office) == Decimal("1.20")
    assert counts(run, "stored", "answered", "talk_seconds", "legs", "trunks") == (2, 2, 70, 1, ["carrier"])
    call, leg = Cdr.objects.order_by("started_at")
    assert (leg.leg_of, leg.cost, leg.bill_seconds) == (call.uuid, 0, 0)
    assert [call.uuid, leg.uuid] == [row.uuid for row in calls(file_of("transferred"))]
    assert counts(load(file_of("transferred"), tenant=office), "duplicates", "refused") == (2, [])


@pytest.mark.parametrize("cuts", [(3,), (1, 2, 3)])
def test_a_forward_takes_a_plans_minutes_in_its_rows_turn_wherever_the_file_is_cut(office, api, monkeypatch, cuts):
    plan = {"name": "One minute", "monthly_minutes": 1, "minute_prefixes": ["44"]}
    plan_id = api.post("/api/plans", plan).json()["data"]["id"]
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromtimestamp(NOON + 86_400, UTC))
    pbx = played("forward", 3, 60)
    pbx.plain(3, 10)
    pbx.plain(3, 20)
    subscribe(office, Plan.objects.get(pk=plan_id))
    for cut in cuts:
        load(master_csv(*pbx.rows[:cut]), tenant=office)
    assert owed(office) == Decimal("0.06") + Decimal("0.60") + Decimal("0.70")


def test_the_command_names_its_trunks_and_a_dry_run_foresees_the_cost(office, tmp_path):
    (path := tmp_path / "Master.csv").write_text(file_of("forward"))
    _, printed = command("import_cdrs", path, "--tenant", office.pk, "--dry-run")
    assert "Trunks, worked out from the file: carrier." in printed
    assert "costing 0.9400" in printed
    _, printed = command("import_cdrs", path, "--tenant", office.pk, "--trunk", "Carrier", "--trunk", "PJSIP/cheap")
    assert "Trunks, as named: carrier, cheap." in printed
    assert charged() == [(*IN, 40), (*OUT, 40)]


def test_following_row_by_row_ends_as_the_whole_file_would(office, tmp_path):
    report = follow(office, tmp_path, *file_of("consulted").splitlines(keepends=True), "")
    assert charged() == [(*IN, 113), (*OUT, 70)]
    assert report.cost == owed(office) == Decimal("1.313")


def test_a_leg_that_a_shared_switch_gives_to_another_tenant_is_joined_all_the_same(office, make_tenant):
    default = make_tenant(country="GB")
    add_rate(default, "44", "0.60", 1)
    source = Source.objects.create(name="shared", tenant=default, account_code_is_tenant=True)
    inner, outer = played("local").rows
    inner[0] = str(office.pk)
    load(master_csv(outer), source=source)
    assert owed(default) == Decimal("0.40")
    load(master_csv(inner), source=source)
    assert (owed(default), owed(office)) == (0, Decimal("0.90"))


def test_the_did_column_says_which_number_was_called(office):
    pbx = Pbx()
    pbx.row(pbx.channel("carrier", CALLER), pbx.channel("202"), "202", "SIP/202", *pbx.times(3, 40), "ext-local")
    load(cdr_table(*pbx.rows, did=DID), tenant=office)
    assert charged() == [(*IN, 40)]


def test_a_number_that_no_row_shows_waits_until_one_does(office):
    *ringing, answered = played("ring_group").rows
    run = load(master_csv(answered), tenant=office)
    assert Cdr.objects.awaiting_price().get().destination_number == "unknown"
    assert any("wait in the inbox" in warning for warning in run.report["warnings"])
    load(master_csv(*ringing), tenant=office)
    assert charged() == [(*IN, 40), ("outbound", "447700900302", 40)]
    assert not Cdr.objects.awaiting_price().exists()


def test_a_callee_who_is_parked_and_fetched_is_one_call(office):
    load(file_of("parked", 5, 40, 30), tenant=office)
    assert charged() == [(*OUT, 75)]


def test_two_callees_who_are_joined_on_the_quarter_hour_both_go_on(office):
    pbx = Pbx()
    start, answer, consults, picked_up, joined, end = pbx.times(3, 17, 5, 875, 100)
    one, other = pbx.channel("carrier", MOBILE), pbx.channel("carrier", at=consults)
    pbx.row(pbx.channel("201"), one, MOBILE, pbx.out(MOBILE), start, answer, joined)
    pbx.row(pbx.channel("201", at=consults), other, OTHER_MOBILE, pbx.out(OTHER_MOBILE), consults, picked_up, joined)
    pbx.row(one, other, "", "", joined, joined, end, "from-trunk", "AppDial")
    load(master_csv(*pbx.rows), tenant=office)
    assert charged() == [(*OUT, 997), ("outbound", "447700900302", 975)]


@pytest.mark.parametrize("caller", ["Anonymous", ""])
def test_a_withheld_caller_is_forwarded_in_a_context_of_any_name(office, caller):
    pbx = Pbx()
    arriving = pbx.channel("carrier")
    arriving.caller = caller
    pbx.row(arriving, pbx.channel("carrier"), DID, pbx.out(MOBILE), *pbx.times(3, 40), "reception")
    load(master_csv(*pbx.rows), tenant=office)
    assert charged() == [(*IN, 40), (*OUT, 40)]


def test_click_to_call_through_a_local_channel_warns_of_its_ringing(office):
    pbx = Pbx()
    one, two = pbx.local_pair("201", "201")
    pbx.row(one, pbx.channel("carrier"), MOBILE, pbx.out(MOBILE), *pbx.times(3, 40))
    pbx.row(two, pbx.channel("201"), "201", pbx.phone("201"), *pbx.times(3, 40))
    (warning,) = load(master_csv(*pbx.rows), tenant=office).report["warnings"]
    assert "may include ringing" in warning


def test_a_trunk_that_was_not_named_is_billed_with_a_warning(office):
    run = load(file_of("plain"), tenant=office, options={"trunks": "cheap"})
    assert charged() == [(*OUT, 40)]
    assert "left by carrier, which is not a named trunk" in run.report["warnings"][0]


def test_an_inbound_call_that_is_delivered_to_a_customers_pbx_is_no_forward(office):
    pbx = Pbx()
    caller, customer = pbx.channel("carrier", CALLER), pbx.channel("acme-pbx")
    pbx.row(caller, customer, DID, pbx.out(DID, "acme-pbx"), *pbx.times(3, 40), "from-trunk")
    load(master_csv(*pbx.rows), tenant=office, options={"trunks": "carrier"})
    assert charged() == [(*IN, 40)]


def test_the_outside_line_prefix_is_not_taken_off_a_number_that_the_switch_sent(office):
    add_rate(office, "91", "0.60", 1)
    pbx = Pbx()
    caller = pbx.channel("carrier", CALLER)
    pbx.row(caller, pbx.channel("carrier"), DID, pbx.out("919876543210"), *pbx.times(3, 40), "from-trunk")
    load(master_csv(*pbx.rows), source=Source.objects.create(name="pbx", tenant=office, outside_line_prefix="9"))
    assert charged() == [(*IN, 40), ("outbound", "919876543210", 40)]


@pytest.mark.parametrize(
    ("scenario", "old", "due"),
    [("local", slice(1, 2), "0.90"), ("forward", slice(1), "0.04"), ("transferred", slice(1), "1.70")],
)
def test_a_row_that_was_stored_without_its_channels_is_never_billed_again(office, scenario, old, due):
    rows = calls(file_of(scenario))[old]
    for row in rows:
        row.channels = row.route = None
    store_calls(office, rows)
    first = Cdr.objects.get()
    load(file_of(scenario), tenant=office)
    assert owed(office) == Decimal(due)
    assert Cdr.objects.get(uuid=first.uuid).pk == first.pk


def hold(tenant, uniqueid):
    assert authorize_call(tenant, uuid=uniqueid, destination_number=MOBILE, caller_number="201").allowed


@pytest.mark.parametrize(
    ("scenario", "asker", "due"),
    [
        ("plain", 0, "0.90"),
        ("local", 1, "0.90"),
        ("local_stepping_out", 0, "0.90"),
        ("failover", 0, "0.90"),
        ("refused", 0, "0"),
    ],
)
def test_imported_rows_settle_the_hold_of_the_channel_that_asked(office, scenario, asker, due):
    rows = played(scenario).rows
    hold(office, rows[asker][16])
    load(master_csv(*rows), tenant=office)
    assert owed(office) == Decimal(due)
    assert not Entry.objects.filter(deleted_at=None).exclude(status="finished").exists()


def test_a_hold_stays_while_a_call_goes_on_without_its_local_pair(office):
    first, *rest = played("local_stepping_out").rows
    hold(office, first[16])
    load(master_csv(first), tenant=office)
    assert Entry.objects.get(deleted_at=None).status == "progressing"
    load(master_csv(*rest), tenant=office)
    assert Entry.objects.get(deleted_at=None).status == "finished"


def test_a_hold_waits_for_its_calls_price(office):
    pbx = Pbx(now=NOON)
    pbx.row(pbx.channel("201"), pbx.channel("carrier"), "+33199001234", pbx.out("+33199001234"), *pbx.times(3, 40))
    hold(office, pbx.rows[0][16])
    load(master_csv(*pbx.rows), tenant=office)
    add_rate(office, "33", "0.60", 1)
    price_waiting_calls(Cdr.objects.awaiting_price())
    assert (owed(office), Entry.objects.get(deleted_at=None).status) == (Decimal("0.40"), "finished")
