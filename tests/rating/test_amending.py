"""What an amendment keeps, what its preview compares, and what its bands do on holidays."""

from datetime import date
from decimal import Decimal

import pytest

from rating.deckfiles import DeckQuestions
from rating.engine import quote
from rating.imports.uploads import start_import
from rating.models import Holiday, Rate, TimeBand
from tests.rating.prices import add, counts, deck_file, load, price, utc
from tests.rating.routine import DATED

FULL = "Prefix,Destination,Rate,Connect Fee,Increment"
BANDED = "Prefix,Destination,Peak,Off-Peak"
HOURS = {"price_column": "all", "band_hours": "peak=Mon-Fri 08:00-18:00; off-peak=other"}
HOLIDAY_NOON = utc(2027, 1, 1, 12)  # a Friday


def cost(tenant, number, seconds):
    return f"{quote(tenant, number, seconds).cost.normalize():f}"


def test_an_amendment_keeps_the_fee_and_increments_that_it_has_no_column_for(tenant):
    load(tenant, "44,UK,0.12,0.05,30/6", "33,France,0.12,0.05,30/6", header=FULL)
    run = load(tenant, "44,UK,0.24", "33,France,0.12", "49,Germany,0.12")
    # 31 s are billed as 36: 0.05 + 0.24 × 36 / 60.
    assert (cost(tenant, "442079460000", 31), cost(tenant, "49301234567", 31)) == ("0.194", "0.12")
    assert (counts(run), run.report["warnings"]) == ((1, 1, 0, 1), [])
    assert any("connect fee (2), increments (2)" in sentence for sentence in run.report["reading"])


def test_a_column_or_a_given_increment_does_change_them(tenant):
    load(tenant, "44,UK,0.12,0.05,30/6", header=FULL)
    load(tenant, "44,UK,0.12,0", header="Prefix,Destination,Rate,Connect Fee")
    assert cost(tenant, "442079460000", 31) == "0.072"
    load(tenant, "44,UK,0.12", answers={"increment": "1/1"})
    assert cost(tenant, "442079460000", 31) == "0.062"


def test_an_amendment_keeps_every_further_term(tenant):
    terms = {
        "first_cost_per_minute": Decimal("0.5"),
        "minimum_charge": Decimal("0.1"),
        "maximum_charge": Decimal(9),
        "grace_seconds": 3,
        "per_call": True,
        "intrastate_cost_per_minute": Decimal("0.3"),
        "indeterminate_cost_per_minute": Decimal("0.4"),
    }
    add(tenant, "1201", "0.1", **terms)
    load(tenant, "1201,USA,0.2,2099-01-01", header=DATED)
    assert Rate.objects.filter(cost_per_minute=Decimal("0.2")).values(*terms).get() == terms


def test_a_fee_outlives_a_block(tenant):
    load(tenant, "44,UK,0.12,0.05,30/6", header=FULL)
    for status in ("Blocked", "Active"):
        run = load(tenant, f"44,UK,0.24,{status}", header="Prefix,Destination,Rate,Status")
    assert cost(tenant, "442079460000", 31) == "0.194"
    assert run.report["warnings"] == ["Blocked numbers can be called again: 44 at 0.2400."]


def test_a_full_list_without_a_fee_column_warns_that_the_fees_go(tenant):
    load(tenant, "44,UK,0.12,0.05,60/60", header=FULL)
    run = load(tenant, "44,UK,0.12", mode="replace")
    assert run.report["warnings"] == ["The file has no column for the connect fee, so calls to 44 lose theirs."]


def test_a_lower_price_with_a_new_fee_is_dearer(api, tenant):
    load(tenant, "44,UK,0.10", "33,France,0.10")
    run = start_import(tenant, deck_file("44,UK,0.09,0.50,60/60", "33,France,0.11,0,1/1", header=FULL))
    [dearer], [cheaper] = run.report["moves"]["dearer"], run.report["moves"]["cheaper"]
    # A call of 150 s cost 3 × 0.10. It will cost 0.50 + 3 × 0.09, or 2.5 × 0.11.
    assert (dearer["after"]["call_cost"], dearer["percent"], dearer["call_percent"]) == ("0.7700", "-10.0", "156.7")
    assert (cheaper["before"]["call_cost"], cheaper["after"]["call_cost"]) == ("0.3000", "0.2750")
    assert b"0.7700" in api.get(run.get_absolute_url()).content


@pytest.mark.parametrize(
    ("sold", "bought", "example"),
    [
        ({"billing_increment": 1}, {}, "0.0020 against 0.1000 for a call of 1 s"),
        ({"grace_seconds": 5}, {}, "0.0000 against 0.1000 for a call of 1 s"),
        ({}, {"minimum_charge": Decimal("0.5")}, "0.1200 against 0.5000 for a call of 60 s"),
        ({"maximum_charge": Decimal(1)}, {}, "1.0000 against 6.0000 for a call of 3,600 s"),
        ({"per_call": True}, {}, "0.1200 against 0.3000 for a call of 150 s"),
        ({}, {"intrastate_cost_per_minute": Decimal("0.2")}, "0.1200 against 0.2000 intrastate"),
    ],
)
def test_a_loss_is_found_in_any_term(retail, north, sold, bought, example):
    add(retail, "1201", "0.12", **sold)
    add(north.deck, "1201", "0.10", **bought)
    [warning] = load(north.deck, "1201,New Jersey,0.10").report["warnings"]
    assert warning.endswith(f"for 1 prefix: 1201 ({example}).")


def test_a_loss_between_two_scheduled_changes_is_found(retail, north):
    load(retail, "53,Cuba,0.9,2026-01-01", "53,Cuba,1.8,2027-01-20", header=DATED)
    run = load(north.deck, "53,Cuba,1.2,2027-01-10", "44,UK,0.005,2027-02-01", header=DATED)
    assert "53 (0.9000 against 1.2000 from 10 Jan 2027 until 20 Jan 2027)" in run.report["warnings"][0]


def test_a_date_on_the_import_form_is_in_the_tenants_zone(api, make_tenant):
    run = start_import(make_tenant(timezone="America/New_York"), deck_file("44,UK,0.1"))
    assert b"America/New_York" in api.get(run.get_absolute_url()).content
    api.post(run.get_absolute_url(), {"mode": "update", "effective_from": "2027-01-01T09:00"}, format="multipart")
    run.refresh_from_db()
    assert run.effective_from == utc(2027, 1, 1, 14)


@pytest.mark.parametrize(
    ("answer", "expected"), [("sunday", "0.1"), ("never", "0.1"), ("Peak=never", "0.1"), ("usual", "0.3")]
)
def test_holidays_are_asked_about_with_a_bands_hours(tenant, answer, expected):
    Holiday.objects.create(date=date(2027, 1, 1), name="New Year")
    with pytest.raises(DeckQuestions) as asked:
        load(tenant, "44,UK,0.3,0.1", header=BANDED, answers={"price_column": "all"})
    assert [question.key for question in asked.value.questions] == ["band_hours", "band_holidays"]
    run = load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=HOURS | {"band_holidays": answer})
    assert (price(tenant, "44", HOLIDAY_NOON), price(tenant, "44", utc(2027, 1, 4, 12))) == (expected, "0.3")
    assert run.report["warnings"] == []
    assert counts(load(tenant, "44,UK,0.3,0.1", header=BANDED)) == (0, 0, 0, 2)


def test_like_a_sunday_gives_a_holiday_to_the_weekend_band(tenant):
    Holiday.objects.create(date=date(2027, 1, 1), name="New Year")
    hours = {"band_hours": "peak=Mon-Fri 08:00-18:00; off-peak=other; weekend=Sat-Sun", "band_holidays": "sunday"}
    load(tenant, "44,UK,0.3,0.2,0.1", header=f"{BANDED},Weekend", answers=HOURS | hours)
    assert price(tenant, "44", HOLIDAY_NOON) == "0.1"


def test_a_band_in_use_keeps_its_rule_for_holidays(tenant, other_tenant):
    Holiday.objects.create(date=date(2027, 1, 1), name="New Year")
    assert "like any other day" in load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=HOURS).report["warnings"][0]
    answers = HOURS | {"band_holidays": "sunday"}
    assert "keeps its rule" in load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=answers).report["warnings"][0]
    load(other_tenant, "44,UK,0.3,0.1", header=BANDED, answers=answers)
    assert [price(each, "44", HOLIDAY_NOON) for each in (tenant, other_tenant)] == ["0.3", "0.1"]
    assert TimeBand.objects.count() == 2


def test_an_answer_about_holidays_that_means_nothing_is_asked_again(tenant):
    with pytest.raises(DeckQuestions, match="says nothing that a band can do"):
        load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=HOURS | {"band_holidays": "maybe"})


@pytest.mark.parametrize(("ending", "saturday", "warnings"), [(" next day", "0.1", 0), ("", "0.3", 1)])
def test_a_night_can_run_into_the_next_day(tenant, ending, saturday, warnings):
    hours = {"band_hours": f"peak=other; off-peak=Mon-Fri 22:00-06:00{ending}", "band_holidays": "usual"}
    run = load(tenant, "44,UK,0.3,0.1", header=BANDED, answers=HOURS | hours)
    assert (price(tenant, "44", utc(2027, 1, 9, 2)), len(run.report["warnings"])) == (saturday, warnings)


def test_a_full_list_without_increments_warns_that_they_change(tenant):
    add(tenant, "33", "0.1", billing_increment=6)
    assert "Increments change for 33." in load(tenant, "33,X,0.1", mode="replace").report["warnings"][0]
