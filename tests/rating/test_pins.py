"""What is set by hand outlives builds, imports and roll-backs."""

from decimal import Decimal
from importlib import import_module

import pytest
from django.apps import apps

from rating.builds.rebuilding import rebuild_due_decks
from rating.editing.pins import note_hand_edits, pinned_rates
from rating.editing.versions import change_price
from rating.imports.running import roll_back
from rating.models import Rate, RateImport, ReplacedRate
from tests.rating.prices import add, load, price, utc
from tests.rating.routine import DATED, NEW_YEAR, build
from tests.rating.test_importing import run_command


def current(owner, prefix, clock):
    return Rate.objects.of(owner).in_force(clock.at).get(prefix=prefix)


def correct(rate, **values):
    for name, value in values.items():
        setattr(rate, name, value)
    rate.save()


@pytest.mark.parametrize("way", ["new price", "correction", "api"])
def test_a_price_set_by_hand_holds_until_it_is_released(api, tenant, retail, north, clock, way):
    load(north.deck, "53,Cuba,0.70,2027-01-01", header=DATED)
    build(retail, north)
    clock.move(hours=1)
    rate = current(retail, "53", clock)
    if way == "new price":
        change_price(rate, cost_per_minute=Decimal("0.8"))
    elif way == "correction":
        correct(rate, cost_per_minute=Decimal("0.8"))
    else:
        assert api.patch(f"/api/deck-rates/{rate.pk}", {"cost_per_minute": "0.8"}).status_code == 200
    assert price(tenant, "53", NEW_YEAR) == "0.8"
    assert build(retail, north).report["pinned"] == 1
    assert (price(tenant, "53"), price(tenant, "53", NEW_YEAR)) == ("0.8", "0.8")
    assert api.post(f"/api/decks/{retail.pk}/release", {"prefixes": ["44"]}).status_code == 422
    assert api.post(f"/api/decks/{retail.pk}/release", {"prefixes": ["+53"]}).json()["data"] == {"released": 1}
    assert [run.report["dearer"] for run in rebuild_due_decks()] == [2]
    build(retail, north)
    assert (price(tenant, "53"), price(tenant, "53", NEW_YEAR)) == ("0.9", "1.05")


@pytest.mark.parametrize("is_built_first", [True, False])
def test_a_block_holds_against_a_longer_prefix_that_a_supplier_adds(tenant, retail, north, is_built_first):
    if is_built_first:
        build(retail, north)
    add(retail, "449", "0", status="blocked")
    load(north.deck, "4490,UK Premium,0.004")
    for _ in range(2):
        build(retail, north, notice_days=3)
        assert [price(tenant, prefix, NEW_YEAR) for prefix in ("449", "4490", "442")] == ["blocked", "blocked", "0.006"]
    run_command("release_rates", "--deck", retail.pk, "--all")
    warnings = build(retail, north).report["warnings"]
    assert warnings == ["Blocked numbers can be called again: 449 at 0.0060, 4490 at 0.0060."]


def test_under_a_pinned_price_only_a_prefix_that_costs_us_otherwise_is_added(tenant, retail, north, clock):
    build(retail, north)
    correct(current(retail, "53", clock), cost_per_minute=Decimal("0.7"))
    load(north.deck, "537,Cuba Havana,0.60", "535,Cuba Mobile,1")
    build(retail, north)
    assert (price(tenant, "537"), price(tenant, "535")) == ("0.7", "1.5")


def test_a_pin_with_dates_of_its_own_leaves_the_rest_of_the_time_to_the_build(tenant, retail, north):
    build(retail, north)
    add(retail, "53", "0.75", effective_from=utc(2026, 12, 24), effective_to=utc(2026, 12, 27))
    load(north.deck, "53,Cuba,0.70,2026-12-25", header=DATED)
    build(retail, north)
    assert [price(tenant, "53", utc(2026, 12, day)) for day in (23, 24, 26, 27)] == ["0.9", "0.75", "0.75", "1.05"]
    roll_back(retail.rate_imports.latest("pk"))
    assert [price(tenant, "53", utc(2026, 12, day)) for day in (23, 26, 27)] == ["0.9", "0.75", "0.9"]


def test_a_pin_that_falls_below_cost_is_warned_of(retail, north, clock):
    build(retail, north, auto_apply=True)
    correct(current(retail, "53", clock), cost_per_minute=Decimal("0.7"))
    assert rebuild_due_decks() == []
    load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    [run] = rebuild_due_decks()
    assert "53 (0.7000 against 1.2000 from 1 Jan 2027)" in run.report["warnings"][0]


def test_a_block_made_in_bulk_outlasts_the_next_scheduled_price(tenant, retail, north, clock):
    load(north.deck, "53,Cuba,0.70,2027-01-01", header=DATED)
    build(retail, north)
    rates = Rate.objects.filter(pk=current(retail, "53", clock).pk)
    rates.update(status="blocked")
    note_hand_edits(rates)
    assert price(tenant, "53", NEW_YEAR) == "blocked"


@pytest.mark.parametrize("mode", ["update", "replace"])
def test_a_file_leaves_pinned_rates_alone_and_says_so(tenant, retail, north, mode):
    build(retail, north)
    add(retail, "449", "0", status="blocked")
    run = load(retail, "44,UK,0.01", *["449,UK Premium,0.01"] * (mode == "update"), mode=mode)
    assert price(tenant, "449") == "blocked"
    assert "Pinned rates stay as they are, whatever the file says: 449. Release them first." in run.report["warnings"]


def test_only_a_built_deck_pins(retail, tenant):
    assert not add(retail, "44", "0.1").pinned and not add(tenant, "44", "0.1").pinned


def test_the_page_releases_a_pin(api, retail, north):
    build(retail, north)
    rate = add(retail, "449", "0", status="blocked", destination="Premium")
    assert b"Premium" in api.get(f"/decks/{retail.pk}/recipe/").content
    api.post(f"/rates/{rate.pk}/release/", format="multipart")
    assert not pinned_rates(retail).exists()


def test_an_upgrade_pins_what_was_set_by_hand_since_a_decks_last_build(retail, clock):
    add(retail, "49", "0.1")
    load(retail, "44,UK,0.1", "33,France,0.1", "49,X,0.1", mode="replace", remembers=False)
    RateImport.objects.update(file_name="Cheapest of North.csv")
    add(retail, "449", "0", status="blocked")
    correct(current(retail, "33", clock), cost_per_minute=Decimal("0.2"))
    import_module("rating.migrations.0002_release_0_2").mark_builds_and_hand_edits(apps, None)
    assert sorted(pinned_rates(retail).values_list("prefix", flat=True)) == ["33", "449"]
    assert add(retail, "34", "0.1").pinned


@pytest.mark.parametrize(
    ("row", "is_from_before_ends_were_noted"),
    [("0.2,New", False), ("0.2,New", True), ("0.1,Deleted", False)],
)
def test_rolling_back_a_scheduled_change_keeps_an_edit_made_ahead_of_it(
    tenant, clock, row, is_from_before_ends_were_noted
):
    load(tenant, "44,UK,0.10")
    run = load(tenant, f"44,UK,{row},2027-01-01", header="Prefix,Destination,Rate,Status,Effective Date")
    if is_from_before_ends_were_noted:
        ReplacedRate.objects.update(ended_at=None)
    clock.move(days=1)
    change_price(current(tenant, "44", clock), cost_per_minute=Decimal("0.15"))
    roll_back(run)
    assert [price(tenant, "44", at) for at in (utc(2026, 12, 1), clock.at, NEW_YEAR)] == ["0.1", "0.15", "0.15"]
    assert Rate.objects.in_force(NEW_YEAR).count() == 1


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"cost_per_minute": Decimal("0.15")}, "0.15"),
        ({"status": "blocked"}, "blocked"),
        ({"status": "off"}, "no_rate"),
    ],
)
def test_rolling_back_keeps_a_correction_of_the_imports_own_rate(tenant, clock, edit, expected):
    load(tenant, "44,UK,0.10", "33,France,0.10")
    run = load(tenant, "44,UK,0.20", "33,France,0.20")
    correct(current(tenant, "44", clock), **edit)
    roll_back(run)
    assert [price(tenant, "44", utc(2026, 1, 1)), price(tenant, "44"), price(tenant, "33")] == ["0.1", expected, "0.1"]


def test_a_rate_that_was_ended_by_hand_stays_ended_after_a_roll_back(tenant, clock):
    load(tenant, "44,UK,0.10")
    run = load(tenant, "44,UK,0.20,2027-01-01", header=DATED)
    correct(current(tenant, "44", clock), effective_to=utc(2026, 12, 24))
    roll_back(run)
    assert price(tenant, "44", utc(2026, 12, 25)) == "no_rate"


def test_an_edit_with_an_end_of_its_own_still_ends_after_a_roll_back(tenant, clock):
    load(tenant, "44,UK,0.10")
    run = load(tenant, "44,UK,0.20")
    add(tenant, "44", "0.01", effective_from=utc(2026, 12, 24), effective_to=utc(2026, 12, 27))
    roll_back(run)
    assert [price(tenant, "44", utc(2026, 12, day)) for day in (23, 25, 27)] == ["0.1", "0.01", "0.1"]


def test_a_roll_back_does_not_bring_a_built_price_back_over_a_pin(tenant, retail, north, clock):
    announced = load(north.deck, "53,Cuba,0.70,2027-01-01", header=DATED)
    build(retail, north)
    roll_back(announced)
    second = build(retail, north)
    correct(current(retail, "53", clock), status="blocked")
    roll_back(second)
    assert price(tenant, "53", NEW_YEAR) == "blocked"


def test_a_pinned_block_closes_the_longer_prefixes_that_were_built_before_it(api, tenant, retail, north, clock):
    load(north.deck, "4490,UK Premium,0.004", "4491,UK Helpline,0.02")
    build(retail, north, auto_apply=True, notice_days=7)
    correct(current(retail, "4491", clock), cost_per_minute=Decimal("0.05"))
    block = {"prefix": "449", "destination": "Premium", "cost_per_minute": 0, "billing_increment": 60}
    reply = api.post("/api/deck-rates", block | {"deck_id": retail.pk, "status": "blocked"})
    assert [price(tenant, prefix) for prefix in ("4490", "4491", "442")] == ["blocked", "0.05", "0.006"]
    assert "closes longer prefixes too: 4490." in reply.json()["warnings"][0]
    [run] = rebuild_due_decks()
    assert any("close their longer prefixes: 4490." in line for line in run.report["reading"])
    assert [price(tenant, prefix) for prefix in ("4490", "4491", "442")] == ["blocked", "0.05", "0.006"]


def test_a_pinned_block_closes_longer_prefixes_only_while_it_stands(tenant, retail, north, clock):
    load(north.deck, "4490,UK Premium,0.004")
    build(retail, north)
    before = clock.at
    clock.move(hours=1)
    block = add(retail, "449", "0", status="blocked", effective_to=NEW_YEAR)
    assert [price(tenant, "4490", at) for at in (before, clock.at, NEW_YEAR)] == ["0.006", "blocked", "0.006"]
    block.delete()
    assert price(tenant, "4490") == "0.006"


@pytest.mark.parametrize(("status", "expected"), [("blocked", "blocked"), ("active", "2")])
def test_a_pin_added_without_a_date_beats_a_built_rate_that_has_one(tenant, retail, north, clock, status, expected):
    build(retail, north)
    load(north.deck, "53,Cuba,0.70")
    second = build(retail, north)
    clock.move(hours=1)
    add(retail, "53", "2", status=status)
    assert (price(tenant, "53"), price(tenant, "53", utc(2026, 1, 1))) == (expected, "0.9")
    roll_back(second)
    assert (price(tenant, "53"), price(tenant, "53", utc(2026, 1, 1))) == (expected, "0.9")


def test_a_roll_back_does_not_hide_a_rate_that_was_entered_without_a_date(tenant, clock):
    load(tenant, "44,UK,0.10,2026-06-01", "33,France,0.10,2026-06-01", header=DATED)
    run = load(tenant, "33,France,0.20", mode="replace")
    clock.move(days=1)
    add(tenant, "44", "0", status="blocked")
    roll_back(run)
    assert [price(tenant, "44", utc(2026, 7, 1)), price(tenant, "44"), price(tenant, "33")] == ["0.1", "blocked", "0.1"]


def test_the_api_shows_sets_and_releases_a_pin(api, retail, north, clock):
    build(retail, north)
    url = f"/api/deck-rates/{current(retail, '53', clock).pk}"
    bodies = ({}, {"pinned": True}, {"pinned": None}, {"pinned": False}, {"cost_per_minute": 2, "pinned": False})
    assert [api.patch(url, body).json()["data"]["pinned"] for body in bodies] == [False, True, True, False, True]
    form = {"deck_id": retail.pk, "prefix": "53", "destination": "Cuba", "billing_increment": 60, "status": "active"}
    assert api.put(url, form | {"cost_per_minute": 3}, format="multipart").json()["data"]["pinned"]
    assert api.patch(f"/api/deck-rates/{current(north.deck, '53', clock).pk}", {"pinned": True}).status_code == 422
