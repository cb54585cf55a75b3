"""Builds that follow the suppliers' future prices, their recipes, and building again."""

import json
from datetime import timedelta
from decimal import Decimal

import pytest

from rating.builds.building import build_file, start_build
from rating.builds.rebuilding import rebuild_due_decks, waiting_builds
from rating.builds.recipes import Recipe
from rating.decks.sharing import assign_deck
from rating.decks.stacks import stack_of
from rating.engine import quote
from rating.imports import running, uploads
from rating.imports.running import roll_back
from rating.models import Deck, DeckRecipe, ExchangeRate, Rate, RateImport, TenantDeck
from rating.suppliers import create_supplier, delete_supplier
from tests.rating.prices import add, counts, deck_file, load, price, utc
from tests.rating.routine import DATED, NEW_YEAR, build, buy_call
from tests.rating.test_importing import run_command

SECOND = timedelta(seconds=1)


def around(tenant, prefix, moment):
    return price(tenant, prefix, moment - SECOND), price(tenant, prefix, moment)


def test_a_build_follows_an_announced_increase_from_its_date(tenant, retail, north):
    load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    run = build(retail, north)
    assert around(tenant, "53", NEW_YEAR) == ("0.9", "1.8")
    assert run.report["warnings"] == []
    assert counts(build(retail, north)) == (0, 0, 0, 2)
    assert around(tenant, "53", NEW_YEAR) == ("0.9", "1.8")


def test_the_cheapest_supplier_is_picked_anew_on_each_date(tenant, retail, north):
    south = create_supplier("South", "EUR")
    load(south.deck, "53,Cuba,0.40")
    load(south.deck, "535,Cuba Mobile,0.10,2027-03-01", header=DATED)
    load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    for day, rate in (("2026-01-01", 2), ("2027-02-01", "2.5")):
        ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from=day, rate=rate)
    build(retail, north, south)
    days = (utc(2026, 12, 31), NEW_YEAR, utc(2027, 2, 1), utc(2027, 3, 1))
    # North's 0.60; then South's 0.40 at 2 and at 2.5 dollars; then its 0.10 for mobiles. Each with 50%.
    assert [price(tenant, "535", day) for day in days] == ["0.9", "1.2", "1.5", "0.375"]


def test_a_scheduled_block_and_removal_are_followed(tenant, retail, north):
    load(north.deck, "447,UK Mobile,0.2")
    rows = ("53,Cuba,0.6,Blocked,2027-01-01", "447,UK Mobile,0.2,Deleted,2027-01-01")
    load(north.deck, *rows, header="Prefix,Destination,Rate,Status,Effective Date")
    build(retail, north)
    assert (around(tenant, "53", NEW_YEAR), around(tenant, "447", NEW_YEAR)) == (("0.9", "blocked"), ("0.3", "0.006"))


def test_a_notice_period_warns_of_its_days_at_a_loss_and_is_not_served_twice(tenant, retail, north, clock):
    build(retail, north)
    load(north.deck, "53,Cuba,1.20,2026-12-04", header=DATED)
    run = build(retail, north, notice_days=7)
    assert run.report["warnings"] == [
        "The notice period forces up to 5 days at a loss: Retail would sell below the buy price of North, "
        "for 1 prefix: 53 (0.9000 against 1.2000 from 4 Dec 2026 until 9 Dec 2026)."
    ]
    clock.move(days=3)
    build(retail, north, notice_days=7)
    assert around(tenant, "53", utc(2026, 12, 9)) == ("0.9", "1.8")


def test_a_preview_that_has_waited_into_a_loss_is_shown_again(tenant, retail, north, clock):
    build(retail, north, notice_days=7)
    amend(north, "53,Cuba,1.20,2027-01-01")
    run = waiting_builds().get()
    assert run.report["warnings"] == []
    clock.move(days=27)
    assert "makes a loss" in uploads.apply_import(run).error
    assert "forces up to 4 days at a loss" in run.report["warnings"][0]
    assert uploads.apply_import(run).state == "applied"
    assert around(tenant, "53", utc(2027, 1, 5)) == ("0.9", "1.8")


def test_the_first_build_keeps_an_increase_that_was_scheduled_by_hand(tenant, retail, north):
    add(retail, "53", "2", effective_from=NEW_YEAR)
    build(retail, north)
    assert around(tenant, "53", NEW_YEAR) == ("0.9", "2")


def test_a_notice_period_holds_back_a_dearer_new_prefix_but_no_cut(tenant, retail, north):
    build(retail, north)
    load(north.deck, "447,UK Mobile,0.2", "53,Cuba,0.4")
    assert build(retail, north, notice_days=7).report["held_back"] == 1
    assert (around(tenant, "447", utc(2026, 12, 9)), price(tenant, "53")) == (("0.006", "0.3"), "0.6")


def test_with_a_stated_zone_an_increase_starts_at_its_midnight_before_the_suppliers(tenant, retail, north):
    load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    run = build(retail, north, notice_days=7, notice_zone="America/New_York")
    assert (around(tenant, "53", utc(2026, 12, 31, 5)), run.report["warnings"]) == (("0.9", "1.8"), [])


def test_a_withdrawn_increase_is_cancelled(tenant, retail, north):
    announced = load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    build(retail, north)
    roll_back(announced)
    [move] = build(retail, north).report["moves"]["cheaper"]
    assert (move["before"]["cost_per_minute"], move["starts"]) == ("1.8000", NEW_YEAR.isoformat())
    assert around(tenant, "53", NEW_YEAR) == ("0.9", "0.9")


def test_markups_go_by_the_longest_prefix_or_the_country(tenant, retail, north):
    load(north.deck, "1,USA,0.01", "33,France,0.10")
    markups = {"CU": 100, "US": 200, "JM": 900, "336": 10}
    build(retail, north, markups={key: Decimal(percent) for key, percent in markups.items()})
    numbers = ("53", "1212", "1876", "1416", "331", "336")
    assert [price(tenant, number) for number in numbers] == ["1.2", "0.03", "0.1", "0.015", "0.15", "0.11"]


@pytest.mark.parametrize(
    ("margin", "expected"),
    # Bought at 0.004 and 0.60. A margin of 60% of the price is the buy price over 0.4.
    [({"least_margin": Decimal("0.01")}, ["0.014", "0.9"]), ({"least_margin_percent": Decimal(60)}, ["0.01", "1.5"])],
)
def test_a_least_margin_lifts_the_prices_that_the_markup_leaves_too_low(tenant, retail, north, margin, expected):
    build(retail, north, **margin)
    assert [price(tenant, prefix) for prefix in ("44", "53")] == expected


def test_a_build_carries_every_term(tenant, retail, north):
    limits = {"minimum_charge": Decimal("0.10"), "maximum_charge": Decimal(2), "grace_seconds": 3}
    add(north.deck, "33", "0.06", billing_increment=1, connect_fee=Decimal("0.02"), **limits)
    add(north.deck, "49", "0.30", per_call=True)
    add(north.deck, "1201", "0.01", intrastate_cost_per_minute=Decimal("0.04"))
    north.deck.unplaced_caller_pays = "interstate"
    north.deck.save()
    assert build(retail, north).report["warnings"] == []
    costs = [quote(tenant, "33140000000", seconds).cost for seconds in (3, 4, 120, 9000)]
    assert costs == [0, Decimal("0.15"), Decimal("0.21"), 3]
    assert quote(tenant, "49301234567", 900).cost == Decimal("0.45")
    callers = ("+12125550100", "+19735550100", "+442079460000")
    assert [str(quote(tenant, "+12015550100", 60, caller=c).cost) for c in callers] == ["0.0150", "0.0600", "0.0150"]


def test_the_built_prices_can_be_had_as_a_file(other_tenant, retail, north):
    load(north.deck, "53,Cuba,1.20,2027-01-01", header=DATED)
    file = build_file(retail, Recipe([north], markup_percent=Decimal(50)))
    uploads.apply_import(uploads.start_import(other_tenant, file))
    assert around(other_tenant, "53", NEW_YEAR) == ("0.9", "1.8")


def amend(supplier, *rows):
    return uploads.apply_import(uploads.start_import(supplier.deck, deck_file(*rows, header=DATED)))


def test_a_changed_buy_deck_leaves_one_preview_waiting(api, tenant, retail, north):
    build(retail, north)
    amend(north, "53,Cuba,1.00,2027-01-01")
    amendment = amend(north, "53,Cuba,1.20,2027-01-01")
    [waiting] = waiting_builds()
    assert price(tenant, "53", NEW_YEAR) == "0.9"
    assert api.get(f"/api/decks/{retail.pk}/recipe").json()["data"]["waiting_import_id"] == waiting.pk
    for url in (amendment.get_absolute_url(), f"/decks/{retail.pk}/", "/decks/"):
        assert "A new build of Retail waits" in api.get(url).content.decode()
    assert api.post(f"/api/rate-imports/{waiting.pk}/apply").status_code == 200
    assert (price(tenant, "53", NEW_YEAR), rebuild_due_decks()) == ("1.8", [])


def test_a_build_applies_by_itself_only_without_a_warning(tenant, retail, north):
    build(retail, north, auto_apply=True, notice_days=7)
    amend(north, "53,Cuba,1.20,2027-01-01")
    assert (price(tenant, "53", NEW_YEAR), list(waiting_builds())) == ("1.8", [])
    amend(north, "44,UK,0.02,2026-12-03")
    [waiting] = waiting_builds()
    assert "notice period forces" in waiting.report["warnings"][0]
    assert price(tenant, "44", NEW_YEAR) == "0.006"


def test_a_dearer_supplier_stops_a_build_only_where_it_carries_calls(tenant, retail, north):
    south = create_supplier("South", trunks=["south"])
    load(south.deck, "53,Cuba,5")
    assert "buy price of South" in build(retail, north, south, auto_apply=True).report["warnings"][0]
    amend(north, "44,UK,0.006,2027-01-01")
    assert price(tenant, "44", NEW_YEAR) == "0.009"
    buy_call(tenant, "53", "south")
    amend(north, "44,UK,0.008,2027-01-01")
    assert "buy price of South" in waiting_builds().get().report["warnings"][0]


def test_a_build_does_not_undo_an_imported_file_by_itself(tenant, retail, north):
    build(retail, north, auto_apply=True)
    load(retail, "44,UK,0.05")
    amend(north, "53,Cuba,0.70,2027-01-01")
    assert "imported after the last build" in waiting_builds().get().report["warnings"][0]
    assert price(tenant, "44") == "0.05"


def test_a_hand_edit_of_a_buy_price_is_followed_and_a_discarded_build_stays_away(retail, north):
    build(retail, north)
    add(north.deck, "33", "0.1")
    [run] = rebuild_due_decks()
    uploads.discard_import(run)
    assert rebuild_due_decks() == []


def test_a_build_that_cannot_be_made_says_why(retail, north):
    build(retail, north, auto_apply=True)
    delete_supplier(north)
    [run] = rebuild_due_decks()
    assert (run.state, "have been deleted" in run.error, retail.rates.count()) == ("failed", True, 2)


def test_a_preview_is_not_applied_once_a_buy_price_has_changed(api, tenant, retail, north):
    run = start_build(retail, Recipe([north]))
    load(north.deck, "53,Cuba,0.7")
    assert [api.post(f"/api/rate-imports/{run.pk}/apply").status_code for _ in range(2)] == [409, 200]
    assert price(tenant, "53") == "0.7"


def test_rolling_a_build_back_restores_the_recipe_before_it(tenant, retail, north):
    first, second = build(retail, north), build(retail, north, markup_percent=Decimal(100), auto_apply=True)
    roll_back(second)
    assert (DeckRecipe.objects.get().settings["markup_percent"], price(tenant, "53")) == ("50", "0.9")
    assert rebuild_due_decks() == []
    roll_back(first)
    assert not DeckRecipe.objects.exists()


def test_a_large_build_is_left_to_the_job_worker(retail, north, monkeypatch):
    build(retail, north)
    monkeypatch.setattr(running, "JOB_ABOVE_RATES", 1)
    amend(north, "53,Cuba,1.20,2027-01-01")
    assert not waiting_builds()
    assert start_build(retail, Recipe([north])).state == "reading"
    assert [run.state for run in rebuild_due_decks()] == ["ready"]


def test_the_api_keeps_amends_and_forgets_a_recipe(api, tenant, retail, north):
    url = f"/api/decks/{retail.pk}"
    assert (api.get(f"{url}/recipe").status_code, api.post(f"{url}/build", {}).status_code) == (404, 422)
    body = {"supplier_ids": [north.pk], "markup_percent": 50, "markups": {"cu": 100}, "notice_zone": "Europe/London"}
    for change in (body, {"auto_apply": True}):
        run = api.post(f"{url}/build", change).json()["data"]
        assert api.post(f"/api/rate-imports/{run['id']}/apply").status_code == 200
    recipe = api.get(f"{url}/recipe").json()["data"]
    assert (recipe["auto_apply"], recipe["notice_zone"], list(recipe["markups"])) == (True, "Europe/London", ["CU"])
    assert (price(tenant, "53"), price(tenant, "44")) == ("1.2", "0.006")
    assert api.delete(f"{url}/recipe").status_code == 200
    amend(north, "53,Cuba,1.20,2027-01-01")
    assert retail.rate_imports.count() == 2


@pytest.mark.parametrize(
    "fault",
    [
        {"markups": {"XX": 5}},
        {"markups": {"07": 5}},
        {"markups": {"44": -5}},
        {"markups": {"44": 5, "+44": 6}},
        {"markups": ["44"]},
        {"least_margin_percent": 100},
        {"notice_zone": "../London"},
    ],
)
def test_a_recipe_that_makes_no_sense_is_refused(api, retail, north, fault):
    reply = api.post(f"/api/decks/{retail.pk}/build", {"supplier_ids": [north.pk]} | fault)
    assert (reply.status_code, RateImport.objects.filter(deck=retail).count()) == (422, 0)


def test_the_commands_cover_a_week(tenant, retail, north, tmp_path):
    flags = ("--supplier", north.pk, "--markup-percent", 50, "--markup-for", "CU=100", "--notice-days", 7)
    run_command("build_deck", "--deck", retail.pk, *flags)
    (file := tmp_path / "week.csv").write_bytes(deck_file("53,Cuba,0.7").read())
    [waiting] = json.loads(run_command("import_rates", file, "--supplier", north.pk, "--json")[1])["builds"]
    run_command("apply_rates", waiting["import_id"])
    assert around(tenant, "53", utc(2026, 12, 9)) == ("1.2", "1.4")
    assert run_command("rebuild_decks")[1] == "No deck needs a new build.\n"
    run_command("build_deck", "--deck", retail.pk, "--markup-percent", 25)
    assert (price(tenant, "44"), price(tenant, "53")) == ("0.005", "1.2")


def test_the_form_keeps_the_recipe_and_shows_it_again(api, tenant, retail, north):
    url = f"/decks/{retail.pk}/build/"
    form = {"suppliers": north.pk, "pick": "cheapest", "markup_percent": 50, "markup_fixed": 0, "places": 4}
    assert b"is not a markup" in api.post(url, form | {"markups": "Cuba=5"}, format="multipart").content
    preview = api.post(url, form | {"markups": "cu 100%\r\n", "notice_days": 7}, format="multipart").url
    run = retail.rate_imports.get()
    assert b"CU=100" in api.get(f"{url}?like={run.pk}").content
    api.post(f"{preview}apply/", {"mode": "replace", "notice_days": 7}, format="multipart")
    assert price(tenant, "53") == "1.2"
    assert b"CU=100" in api.get(url).content and b"CU 100%" in api.get(f"/decks/{retail.pk}/recipe/").content


def test_a_loss_under_a_deck_that_every_tenant_has_above_it_is_no_warning(tenant, other_tenant, retail, north):
    caribbean = Deck.objects.create(name="Caribbean")
    add(caribbean, "53", "2")
    TenantDeck.objects.filter(tenant=tenant).update(position=2)
    TenantDeck.objects.create(tenant=tenant, deck=caribbean, position=1)
    assert [used.deck for used in stack_of(tenant)] == [caribbean, retail]
    assert load(retail, "53,Cuba,0.1", dry_run=True).report["warnings"] == []
    assign_deck(other_tenant, retail)
    assert "53 (0.1000 against 0.6000)" in load(retail, "53,Cuba,0.1", dry_run=True).report["warnings"][0]
    assert not Rate.objects.of(retail).exists()


def test_a_prefix_that_comes_or_goes_as_an_increase_does_so_at_the_stated_midnight(tenant, retail, north):
    load(north.deck, "537,Cuba Havana,0.30")
    rows = ("447,UK Mobile,0.2,New,2027-01-01", "537,Cuba Havana,0.3,Deleted,2027-01-01")
    load(north.deck, *rows, header="Prefix,Destination,Rate,Status,Effective Date")
    build(retail, north, notice_zone="America/New_York")
    midnight = utc(2026, 12, 31, 5)
    assert (around(tenant, "447", midnight), around(tenant, "537", midnight)) == (("0.006", "0.3"), ("0.45", "0.9"))


def test_a_build_waits_for_however_long_it_takes(retail, north, clock):
    build(retail, north)
    amend(north, "53,Cuba,1.20,2027-02-01")
    clock.move(days=40)
    uploads.discard_forgotten_imports()
    assert waiting_builds().count() == 1


def test_a_waiting_build_does_not_bring_back_a_recipe_that_was_rolled_back(tenant, retail, north):
    build(retail, north)
    mistake = build(retail, north, markup_percent=Decimal(500))
    amend(north, "53,Cuba,1.20,2027-01-01")
    roll_back(mistake)
    rebuild_due_decks()
    uploads.apply_import(waiting_builds().get())
    assert around(tenant, "53", NEW_YEAR) == ("0.9", "1.8")


def test_a_build_can_be_made_an_update_which_keeps_other_prefixes(api, tenant, retail, north):
    add(retail, "33", "0.2")
    run = api.post(f"/api/decks/{retail.pk}/build", {"supplier_ids": [north.pk]}).json()["data"]
    assert api.patch(f"/api/rate-imports/{run['id']}", {"mode": "update"}).status_code == 200
    api.post(f"/api/rate-imports/{run['id']}/apply")
    assert (price(tenant, "33"), price(tenant, "53")) == ("0.2", "0.6")


def test_the_command_turns_a_recipes_notices_off(retail, north):
    build(retail, north, notify=True)
    for flags, notifies in (((), True), (("--no-notify",), False)):
        run_command("build_deck", "--deck", retail.pk, *flags)
        assert DeckRecipe.objects.get().settings["notify"] is notifies


def test_a_build_posted_as_a_form_keeps_the_parts_of_the_recipe_that_it_leaves_out(api, retail, north):
    build(retail, north, markups={"CU": Decimal(100)}, auto_apply=True, notify=True)
    run = api.post(f"/api/decks/{retail.pk}/build", {"markup_percent": 30}, format="multipart").json()["data"]
    assert (run["recipe"]["markups"], run["recipe"]["auto_apply"], run["notify"]) == ({"CU": "100"}, True, True)
