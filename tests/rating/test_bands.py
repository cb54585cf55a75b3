from datetime import date, time

import pytest

from rating.models import Holiday, TimeBand
from rating.weeks import week_of
from tests.cdrs.sample_calls import add_call
from tests.rating.prices import add, price, utc

NIGHTS = {"name": "Night", "weekdays": [1, 2, 3, 4, 5], "starts": "22:00", "ends": "06:00", "on_holidays": "as_usual"}
MONDAY_AT_TWO, SATURDAY_AT_TWO = utc(2026, 3, 2, 2), utc(2026, 3, 7, 2)
# England's bank holidays. Boxing Day falls on a Saturday, so the Monday is a day off as well.
ENGLAND_2026 = ["01-01", "04-03", "04-06", "05-04", "05-25", "08-31", "12-25", "12-26", "12-28"]


def night_prices(tenant):
    add(tenant, "44", "0.1")
    add(tenant, "44", "0.01", time_band=TimeBand.objects.get())
    return price(tenant, "44", MONDAY_AT_TWO), price(tenant, "44", SATURDAY_AT_TWO)


def test_the_form_offers_nights_that_run_into_the_next_day(api, tenant):
    assert api.get("/decks/bands/new/").context["form"]["past_midnight"].value() == "next_day"
    api.post("/decks/bands/new/", NIGHTS | {"past_midnight": "next_day"}, format="multipart")
    assert night_prices(tenant) == ("0.1", "0.01")


def test_a_band_that_does_not_choose_behaves_as_bands_always_have(api, tenant):
    assert "leaves out Saturday before 06:00" in api.post("/api/time-bands", NIGHTS).json()["warnings"][0]
    api.post(f"/decks/bands/{TimeBand.objects.get().pk}/", NIGHTS | {"name": "Renamed"}, format="multipart")
    assert TimeBand.objects.get().name == "Renamed"
    assert night_prices(tenant) == ("0.01", "0.1")


@pytest.mark.parametrize(
    ("starts", "ends", "past_midnight", "drawn"),
    [
        (22, 6, "same_day", {"Sunday": "00:00–06:00 22:00–24:00"}),
        (22, 6, "next_day", {"Monday": "00:00–06:00", "Sunday": "22:00–24:00"}),
        (18, 0, "next_day", {"Sunday": "18:00–24:00"}),
        (8, 18, "next_day", {"Sunday": "08:00–18:00"}),
        (8, 8, "next_day", {"Sunday": "00:00–24:00"}),
    ],
)
def test_the_drawn_week_has_the_hours_that_are_priced(starts, ends, past_midnight, drawn):
    week = week_of(TimeBand(weekdays=[7], starts=time(starts), ends=time(ends), past_midnight=past_midnight))
    assert {day: " ".join(map(str, spans)) for day, spans in week if spans} == drawn


def test_a_countrys_holidays_are_added_once(api):
    Holiday.objects.create(date=date(2026, 1, 1), name="New Year")
    asked = {"country": "GB", "region": "ENG", "first_year": 2026}
    assert [day["date"][5:] for day in api.post("/api/holidays/country", asked).json()["data"]] == ENGLAND_2026[1:]
    assert api.post("/api/holidays/country", asked).json()["data"] == []


def test_only_the_ticked_holidays_are_added(api):
    path = "/decks/holidays/country/?country=us&first_year=2026"
    assert "Thanksgiving" in api.get(path).text
    api.post(path, {"days": ["2026-11-26", "2026-11-27"]}, format="multipart")
    assert list(Holiday.objects.values_list("date", "country")) == [(date(2026, 11, 26), "US")]


@pytest.mark.parametrize("fault", [{"country": "XX"}, {"country": "AC"}, {"region": "Atlantis"}, {"last_year": 2090}])
def test_holidays_that_cannot_be_found_are_refused_by_field(api, fault):
    reply = api.post("/api/holidays/country", {"country": "GB", "first_year": 2026} | fault)
    assert (reply.status_code, list(reply.json()["errors"])) == (422, list(fault))


@pytest.mark.parametrize("on_holidays", ["all_day", "never"])
def test_a_calls_page_shows_the_local_time_and_holiday_that_decided_its_band(client_as, make_tenant, on_holidays):
    tenant = make_tenant(country="US", timezone="America/New_York")
    add(tenant, "1", "0.1")
    add(tenant, "1", "0.2", time_band=TimeBand.objects.create(name="Band", weekdays=[4], on_holidays=on_holidays))
    Holiday.objects.create(date=date(2025, 11, 27), name="Thanksgiving", country="US", created_at=utc(2025, 1, 1))
    Holiday.objects.create(date=date(2025, 11, 27), name="Elsewhere", country="GB")
    call = add_call(tenant, started_at=utc(2025, 11, 28, 2, 30))
    for client in (client_as(), client_as("tenant", tenant=tenant)):
        page = client.get(f"/calls/{call.pk}/").text
        assert "Thursday 27 Nov 2025, 21:30:00 EST" in page
        assert "<dd>Thanksgiving</dd>" in page
