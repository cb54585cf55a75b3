import json
from datetime import timedelta
from decimal import Decimal
from io import StringIO

import pytest
from django.core.management import call_command
from django.db import transaction
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.errors import Conflict, Refusal
from rating.deckfiles import DeckQuestions
from rating.engine import quote
from rating.imports.running import roll_back
from rating.models import Holiday, Rate, RateImport, TimeBand
from rating.suppliers import create_supplier
from tenants.models import AuditEntry
from tests.rating.prices import add, counts, deck_text, load, price, utc

DATED = "Prefix,Destination,Rate,Effective Date"
BANDED = "Prefix,Destination,Peak,Off-Peak"


def in_days(days):
    return timezone.now().replace(microsecond=0) + timedelta(days=days)


def stored(owner):
    columns = ("id", "prefix", "cost_per_minute", "status", "effective_from", "effective_to", "import_id")
    return list(Rate.objects.of(owner).order_by("id").values_list(*columns))


def run_command(*arguments):
    out, err = StringIO(), StringIO()
    try:
        call_command(*map(str, arguments), stdout=out, stderr=err)
    except SystemExit as stop:
        return stop.code, out.getvalue(), err.getvalue()
    return 0, out.getvalue(), err.getvalue()


def test_an_undated_file_holds_for_all_time_in_an_empty_deck_and_else_from_now(tenant):
    assert counts(load(tenant, "44,UK,0.10", "33,France,0.20")) == (2, 0, 0, 0)
    assert counts(load(tenant, "44,UK,0.15", "33,France,0.20", "49,Germany,0.3")) == (1, 1, 0, 1)
    assert [price(tenant, prefix, utc(2001, 1, 1)) for prefix in ("44", "49")] == ["0.1", "no_rate"]
    assert [price(tenant, prefix) for prefix in ("44", "49")] == ["0.15", "0.3"]


def test_the_operator_can_pick_the_date(tenant):
    load(tenant, "44,UK,0.10")
    load(tenant, "44,UK,0.15", effective_from=utc(2026, 3, 4))
    assert (price(tenant, "44", utc(2026, 3, 3)), price(tenant, "44", utc(2026, 3, 4))) == ("0.1", "0.15")


@pytest.mark.parametrize(("mode", "removed", "mobile"), [("update", 0, "0.5"), ("replace", 1, "0.1")])
def test_only_replacing_ends_the_prefixes_that_a_file_leaves_out(tenant, mode, removed, mobile):
    load(tenant, "44,UK,0.10", "447,UK Mobile,0.50")
    assert counts(load(tenant, "44,UK,0.10", mode=mode)) == (0, 0, removed, 1)
    assert (price(tenant, "447"), price(tenant, "447", in_days(-1))) == (mobile, "0.5")


def test_a_list_that_starts_next_week_removes_nothing_before_then(tenant):
    load(tenant, "44,UK,0.10", "447,UK Mobile,0.50")
    load(tenant, f"44,UK,0.2,{in_days(7).isoformat()}", header=DATED, mode="replace")
    assert (price(tenant, "447", in_days(6)), price(tenant, "447", in_days(8))) == ("0.5", "0.2")


def test_an_amendment_deletes_and_blocks(tenant):
    load(tenant, "44,UK,0.10", "447,Mobile,0.5", "449,Premium,1")
    run = load(tenant, "447,Mobile,0.5,Deleted", "449,Premium,1,Blocked", header="Prefix,Destination,Rate,Status")
    assert (counts(run), price(tenant, "447"), price(tenant, "449")) == ((0, 1, 1, 0), "0.1", "blocked")


@pytest.mark.parametrize(("then", "last_price"), [("0.5,New", "0.5"), ("0.6,New", "0.6"), ("0.5,Deleted", "0.1")])
def test_a_deletion_holds_from_its_own_date_whatever_follows_it(tenant, then, last_price):
    load(tenant, "44,UK,0.10", "447,Mobile,0.5")
    rows = (f"447,Mobile,0.5,Deleted,{in_days(3):%Y-%m-%d}", f"447,Mobile,{then},{in_days(9):%Y-%m-%d}")
    header = "Prefix,Destination,Rate,Status,Effective Date"
    assert counts(load(tenant, *rows, header=header))[2] == 1
    assert [price(tenant, "447", in_days(days)) for days in (1, 5, 11)] == ["0.5", "0.1", last_price]
    assert counts(load(tenant, *rows, header=header))[:3] == (0, 0, 0)


def test_an_older_list_fills_in_history_and_leaves_the_later_price(tenant):
    load(tenant, "44,UK,0.30,2025-04-01", header=DATED)
    run = load(tenant, "44,UK,0.20,2025-03-01", header=DATED)
    assert (price(tenant, "44", utc(2025, 3, 15)), price(tenant, "44")) == ("0.2", "0.3")
    assert any("later date takes over" in warning for warning in run.report["warnings"])


_TIMELINES = st.dictionaries(
    st.sampled_from(["33", "44", "49"]),
    st.dictionaries(st.sampled_from([-20, -10, 10, 20]), st.sampled_from(["0.1", "0.2"]), min_size=1).filter(
        lambda prices: min(prices) < 0
    ),
    min_size=1,
)


@settings(max_examples=25)
@given(files=st.lists(_TIMELINES, min_size=2, max_size=3))
def test_after_replacing_every_later_call_gets_the_files_price_and_rolling_back_undoes_it(tenant, files):
    today = in_days(0)
    with transaction.atomic():
        states = []
        for file in files:
            rows = [
                f"{prefix},Somewhere,{amount},{(today + timedelta(day)).isoformat()}"
                for prefix, prices in file.items()
                for day, amount in prices.items()
            ]
            states.append((stored(tenant), load(tenant, *rows, header=DATED, mode="replace")))
        for prefix in ("33", "44", "49"):
            for day in (1, 15, 25):
                prices = files[-1].get(prefix)
                expected = prices[max(start for start in prices if start < day)] if prices else "no_rate"
                assert price(tenant, prefix, in_days(day)) == expected
        for before, run in reversed(states):
            roll_back(run)
            assert stored(tenant) == before
        transaction.set_rollback(True)


def test_only_the_latest_import_can_be_rolled_back_and_both_steps_are_audited(tenant):
    first, second = load(tenant, "44,UK,0.10"), load(tenant, "44,UK,0.20")
    with pytest.raises(Conflict, match="Roll that one back first"):
        roll_back(first)
    roll_back(second)
    assert price(tenant, "44") == "0.1"
    entries = AuditEntry.objects.filter(object_type="rateimport", object_id=second.pk, tenant_id=tenant.pk)
    assert [entry.action for entry in entries.order_by("id")] == ["imported rates", "rolled back rates"]


def test_a_failure_half_way_leaves_the_old_rates(tenant, monkeypatch):
    load(tenant, "44,UK,0.10")
    before = stored(tenant)
    monkeypatch.setattr(AuditEntry, "record", lambda *args, **kwargs: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        load(tenant, "44,UK,0.20", "33,France,0.1")
    assert (stored(tenant), RateImport.objects.count()) == (before, 1)


def test_answers_are_remembered_for_the_same_owner_only(tenant, other_tenant):
    header = "Prefix,Destination,Interstate,Intrastate"
    load(tenant, "1201,NJ,0.01,0.02", header=header, answers={"price_column": "Intrastate", "increment": "6/6"})
    assert load(tenant, "1201,NJ,0.03,0.04", header=header).report["increment"] == "6/6"
    assert price(tenant, "1201") == "0.04"
    for owner, remembers in ((other_tenant, True), (tenant, False)):
        with pytest.raises(DeckQuestions):
            load(owner, "1201,NJ,0.03,0.04", header=header, remembers=remembers)


def test_time_bands_need_their_hours_and_then_price_by_the_tenants_clock(make_tenant):
    tenant = make_tenant(timezone="America/New_York")
    with pytest.raises(DeckQuestions, match="--band-hours"):
        load(tenant, "44,UK,0.3,0.1", header=BANDED, answers={"price_column": "all"})
    answers = {"price_column": "all", "band_hours": "peak=Mon-Fri 08:00-18:00; off-peak=other"}
    load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=answers, dry_run=True)
    assert not TimeBand.objects.exists()
    load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=answers)
    tuesday_morning, tuesday_noon, saturday = utc(2026, 3, 3, 12), utc(2026, 3, 3, 17), utc(2026, 3, 7, 17)
    assert [price(tenant, "44", at) for at in (tuesday_morning, tuesday_noon, saturday)] == ["0.1", "0.3", "0.1"]
    TimeBand.objects.update(on_holidays="never")
    Holiday.objects.create(date=tuesday_noon.date(), name="A day off")
    assert price(tenant, "44", tuesday_noon) == "0.1"


def test_a_stored_band_named_other_keeps_its_hours(tenant):
    TimeBand.objects.create(name="Other", weekdays=[6, 7])
    load(tenant, "44,0.1,Other", "44,0.3,", header="Prefix,Rate,Time band", answers={"time_band": "all"})
    friday, saturday = utc(2026, 3, 6, 12), utc(2026, 3, 7, 12)
    assert (price(tenant, "44", friday), price(tenant, "44", saturday)) == ("0.3", "0.1")


def test_a_price_for_every_hour_beside_one_for_all_other_hours_is_asked_about(tenant):
    def load_with(hours):
        answers = {"time_band": "all", "band_hours": f"peak=Mon-Fri 08:00-18:00; offpeak={hours}"}
        load(tenant, "44,0.3,peak", "44,0.1,offpeak", "44,0.2,all", header="Prefix,Rate,Time band", answers=answers)

    with pytest.raises(DeckQuestions, match="For 44, the file has a price for every hour"):
        load_with("other")
    load_with("Sat-Sun")
    friday_noon, friday_night, saturday = utc(2026, 3, 6, 12), utc(2026, 3, 6, 22), utc(2026, 3, 7, 12)
    assert [price(tenant, "44", at) for at in (friday_noon, friday_night, saturday)] == ["0.3", "0.2", "0.1"]


def test_bands_that_leave_a_gap_are_pointed_out(tenant):
    answers = {"price_column": "all", "band_hours": "peak=Mon-Fri 08:00-18:00; off-peak=Mon-Fri 18:00-08:00"}
    run = load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=answers, dry_run=True)
    assert any("No time band covers Saturday 00:00" in warning for warning in run.report["warnings"])


def test_the_preview_puts_the_largest_moves_first_and_warns_of_cents(tenant):
    load(tenant, "33,France,0.02", "44,UK,0.01", "49,Germany,0.10")
    report = load(tenant, "33,France,0.03", "44,UK,1.00", "49,Germany,0.05", dry_run=True).report
    assert [(move["prefix"], move["percent"]) for move in report["moves"]["dearer"]] == [
        ("44", "9900.0"),
        ("33", "50.0"),
    ]
    assert [move["prefix"] for move in report["moves"]["cheaper"]] == ["49"]
    assert "hundredfold or more: 44 (0.0100 to 1.0000)." in report["warnings"][0]
    assert price(tenant, "44") == "0.01"


def test_a_loss_is_found_where_the_two_decks_split_prefixes_differently(tenant):
    supplier = create_supplier("Carrier")
    load(supplier.deck, "44,UK,0.01", "447,Mobile,0.08", "3,Zone 3,0.05")
    run = load(tenant, "44,UK,0.05", "4477,Mobile,0.09", "331,Paris,0.04")
    assert run.report["warnings"] == [
        "Acme would sell below the buy price of Carrier, for 2 prefixes: "
        "447 (0.0500 against 0.0800), 331 (0.0400 against 0.0500)."
    ]
    dearer = load(supplier.deck, "447,Mobile,0.01", "3,Zone 3,0.01", "44771,Special,0.10", dry_run=True)
    assert "for 1 prefix: 44771 (0.0900 against 0.1000)" in dearer.report["warnings"][0]


def test_an_amendment_is_warned_only_of_the_losses_on_its_own_numbers(tenant):
    def warned(owner, *rows, **choices):
        warnings = load(owner, *rows, dry_run=True, **choices).report["warnings"]
        return [warning.partition(", for ")[2] for warning in warnings if "would sell below" in warning]

    bought = create_supplier("Carrier").deck
    load(bought, "33,France,0.06", "44,UK,0.07", "447,UK mobile,0.01", "49,Germany,0.01")
    load(tenant, "33,France,0.05", "447,UK mobile,0.05", "49,Germany,0.05")
    assert warned(bought, "49,Germany,0.02") == warned(tenant, "49,Germany,0.04") == []
    assert warned(bought, "49,Germany,0.08") == ["1 prefix: 49 (0.0500 against 0.0800)."]
    assert warned(tenant, "3,Zone 3,0.01", "331,France,0.04") == ["1 prefix: 331 (0.0400 against 0.0600)."]
    deleting = warned(bought, "447,UK mobile,0.01,deleted", header="Prefix,Destination,Rate,Status")
    assert deleting == ["1 prefix: 447 (0.0500 against 0.0700)."]


def test_a_file_in_another_currency_is_not_imported(tenant):
    with pytest.raises(Refusal, match="EUR"):
        load(tenant, "44,UK,0.10", header="Prefix,Destination,Rate (EUR)")


def test_the_command_reports_in_json_and_bills_by_the_given_increment(tenant, tmp_path):
    (file := tmp_path / "deck.csv").write_bytes(deck_text("44,UK,0.12"))
    arguments = ("import_rates", file, "--tenant", tenant.pk, "--increment", "30/6", "--json")
    assert (json.loads(run_command(*arguments, "--dry-run")[1])["added"], Rate.objects.count()) == (1, 0)
    code, out, _ = run_command(*arguments)
    expected = {"added": 1, "changed": 0, "removed": 0, "unchanged": 0, "refused": [], "increment": "30/6"}
    assert code == 0 and json.loads(out).items() >= expected.items()
    assert quote(tenant, "442079460000", 31)[3:5] == (36, Decimal("0.072"))
    run_command("roll_back_rates", json.loads(out)["import_id"])
    assert not Rate.objects.exists()


def test_one_bad_row_stops_the_command_until_it_is_told_to_skip(tenant, tmp_path):
    (file := tmp_path / "deck.csv").write_bytes(deck_text("44,UK,0.12", "33,France,N/A", "49,Germany,0.1"))
    code, out, err = run_command("import_rates", file, "--tenant", tenant.pk, "--json")
    assert (code, [row["line"] for row in json.loads(out)["refused"]], Rate.objects.count()) == (1, [3], 0)
    assert "--skip-bad-rows" in err
    code, out, _ = run_command("import_rates", file, "--tenant", tenant.pk, "--skip-bad-rows")
    assert (code, Rate.objects.count()) == (1, 2)
    assert "2 added, 0 changed, 0 removed, 0 unchanged, 1 refused" in out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--increment", "30/0"], "is not an increment"),
        (["--effective-from", "soon"], "is not a date"),
        (["--notify"], "for shared sell decks"),
    ],
)
def test_the_command_explains_a_bad_flag(tenant, tmp_path, flags, message):
    (file := tmp_path / "deck.csv").write_bytes(deck_text("44,UK,0.12"))
    try:
        said = run_command("import_rates", file, "--tenant", tenant.pk, *flags)[2]
    except Refusal as refusal:
        said = refusal.message
    assert message in said


@pytest.mark.parametrize("name", ["rates.csv", "rates.xlsx"])
def test_an_export_imports_to_the_same_rates(tenant, other_tenant, tmp_path, name):
    band = TimeBand.objects.create(name="Weekend", weekdays=[6, 7])
    add(tenant, "44", "0.1", effective_to=in_days(9))
    add(tenant, "44", "0.00000001", effective_from=in_days(9), first_increment=30, billing_increment=6)
    add(tenant, "44", "0.05", time_band=band, first_cost_per_minute=Decimal(0), destination="=1+1")
    add(tenant, "33", "0.2", origin_prefixes=["49", "32"], connect_fee=Decimal("0.01"), status="inactive")
    add(tenant, "449", "0", status="blocked")
    add(tenant, "44800", "0.3", direction="inbound")
    add(tenant, "118118", "2", is_short_code=True)
    add(tenant, "*97", "3", is_short_code=True)
    add(tenant, "97*", "4", is_short_code=True)
    run_command("export_rates", tmp_path / name, "--tenant", tenant.pk)
    assert run_command("import_rates", tmp_path / name, "--tenant", other_tenant.pk)[0] == 0

    skipped = {"id", "tenant", "import_id", "created_at", "updated_at"}
    columns = [field.attname for field in Rate._meta.fields if field.name not in skipped]
    ours, theirs = (Rate.objects.of(t).order_by("cost_per_minute").values(*columns) for t in (tenant, other_tenant))
    assert list(theirs) == list(ours)
    again = run_command("import_rates", tmp_path / name, "--tenant", tenant.pk, "--replace")[1]
    assert "0 added, 0 changed, 0 removed, 9 unchanged" in again


@pytest.mark.parametrize(("replaced", "other"), [("inbound", "outbound"), ("outbound", "inbound")])
def test_replacing_leaves_the_direction_that_the_file_does_not_price(tenant, replaced, other):
    for direction in (replaced, other):
        add(tenant, "33", "0.2", direction=direction)
    run = load(tenant, "44,UK,0.1", mode="replace", answers={"direction": replaced})
    assert counts(run) == (1, 0, 1, 0)
    assert Rate.objects.get(prefix="33", effective_to=None).direction == other
    assert f"The file replaces every {replaced} rate: prefixes that are not in it end." in run.report["reading"]
