"""What people type into a rate: prefixes in national form, statuses, and times on a tenant's clock."""

from decimal import Decimal

import pytest

from rating.dialling.national import in_international_form
from rating.models import Deck, Rate, TenantDeck
from tests.rating.prices import add, price, utc

TYPED = {
    "prefix": "087",
    "destination": "Premium",
    "cost_per_minute": "0",
    "billing_increment": 60,
    "status": "blocked",
}
FORM = TYPED | {"connect_fee": "0", "direction": "outbound"}
FORM_PAGES = ["/rates/new/", "/admin/rating/rate/add/"]


@pytest.fixture
def london(make_tenant):
    return make_tenant(country="GB", timezone="Europe/London")


@pytest.fixture
def new_york(make_tenant):
    return make_tenant(country="US", timezone="America/New_York")


@pytest.mark.parametrize(
    ("country", "typed", "meant"),
    [
        ("GB", "07", "447"),
        ("GB", "(020) 7", "44207"),
        ("GB", "0", "44"),
        ("IT", "02", "3902"),
        ("HU", "0620", "3620"),
        ("US", "01144", "44"),
        ("US", "011", None),
        ("US", "07", None),
        ("ES", "06", None),
        ("GB", "+07", None),
        ("", "07", None),
    ],
)
def test_a_national_prefix_is_read_by_its_countrys_rules(country, typed, meant):
    assert in_international_form(typed, country) == meant


@pytest.mark.parametrize("path", FORM_PAGES)
def test_a_block_typed_in_national_form_bars_the_call(api, london, path):
    add(london, "44", "0.1")
    form = FORM | {"tenant": london.pk}
    assert "saved as 4487" in api.post(path, form, format="multipart", follow=True).text
    assert price(london, "4487") == "blocked"


def test_the_api_converts_and_says_so(api, london):
    reply = api.post("/api/rates", TYPED | {"tenant_id": london.pk, "origin_prefixes": ["020", "33"]}).json()
    assert (reply["data"]["prefix"], reply["data"]["origin_prefixes"]) == ("4487", ["33", "4420"])
    assert "saved as 4487" in reply["warnings"][0]


@pytest.mark.parametrize("path", ["/decks/{}/rates/new/", "/admin/rating/rate/add/"])
def test_a_form_asks_where_there_is_no_country_to_go_by(api, london, path):
    deck = Deck.objects.create(name="Retail")
    TenantDeck.objects.create(tenant=london, deck=deck)
    path, form = path.format(deck.pk), FORM | {"deck": deck.pk}
    page = api.post(path, form, format="multipart").text
    assert "in GB, 087 is 4487" in page
    assert 'type="checkbox" name="keep_prefix"' in page
    assert not Rate.objects.exists()
    api.post(path, form | {"keep_prefix": "on"}, format="multipart")
    assert Rate.objects.get().prefix == "087"


def test_the_api_keeps_what_it_cannot_convert_and_warns(api, tenant):
    reply = api.post("/api/rates", TYPED | {"tenant_id": tenant.pk}).json()
    assert reply["data"]["prefix"] == "087"
    assert "national form" in reply["warnings"][0]


def test_a_stored_prefix_and_a_short_code_are_left_alone(api, london):
    stored = api.put(f"/api/rates/{add(london, '087', '1').pk}", TYPED | {"tenant_id": london.pk}).json()
    assert stored["data"]["prefix"] == "087"
    assert "will never match" in stored["warnings"][0]
    short = api.post("/api/rates", TYPED | {"tenant_id": london.pk, "prefix": "012", "is_short_code": True}).json()
    assert (short["data"]["prefix"], "warnings" in short) == ("012", False)


def test_a_mistyped_status_is_refused_by_the_admin_and_warned_of_by_the_api(api, tenant):
    mistyped = {"prefix": "44", "status": "actve"}
    page = api.post("/admin/rating/rate/add/", FORM | mistyped | {"tenant": tenant.pk}, format="multipart")
    assert "actve is not one of the available choices" in page.text
    reply = api.post("/api/rates", TYPED | mistyped | {"tenant_id": tenant.pk}).json()
    assert reply["data"]["status"] == "actve"
    assert "this rate is off" in reply["warnings"][0]
    assert "warnings" not in api.patch(f"/api/rates/{reply['data']['id']}", {"status": "Inactive"}).json()


@pytest.mark.parametrize(
    ("path", "typed"),
    [
        ("/rates/new/", {"effective_from": "2099-01-15T09:00"}),
        ("/admin/rating/rate/add/", {"effective_from_0": "2099-01-15", "effective_from_1": "09:00"}),
    ],
)
def test_a_time_is_read_on_the_chosen_tenants_clock(api, new_york, path, typed):
    api.post(path, FORM | typed | {"tenant": new_york.pk, "prefix": "44"}, format="multipart")
    assert Rate.objects.get().effective_from == utc(2099, 1, 15, 14)


def test_a_stored_rates_forms_show_and_read_its_tenants_clock(api, new_york):
    rate = add(new_york, "44", "0.1", effective_from=utc(2020, 7, 1, 13))
    correcting, admin = (
        api.get(path.format(rate.pk)).text for path in ("/rates/{}/correct/", "/admin/rating/rate/{}/change/")
    )
    assert "(America/New_York)" in correcting
    assert 'value="2020-07-01T09:00"' in correcting
    assert "(America/New_York)" in admin
    assert 'value="09:00:00"' in admin
    api.post(f"/rates/{rate.pk}/new-price/", FORM | {"starts": "2099-01-15T00:00"}, format="multipart")
    assert Rate.objects.latest("pk").effective_from == utc(2099, 1, 15, 5)


def test_typing_the_old_price_into_a_form_from_before_does_not_claim_to_have_saved_it(api, tenant):
    rate = add(tenant, "44", "0.2", connect_fee=0)
    shown = {name: field.value() or "" for name, field in _fields(api.get(f"/rates/{rate.pk}/correct/")).items()}
    shown["cost_per_minute"] = "0.1000"
    form = shown | {f"initial-{name}": value for name, value in shown.items()}
    assert "Nothing was saved" in api.post(f"/rates/{rate.pk}/correct/", form, format="multipart", follow=True).text
    assert price(tenant, "44") == "0.2"


def _fields(page):
    return {field.name: field for field in page.context["form"]}


def test_rare_terms_are_folded_away_until_a_rate_has_them(api, tenant):
    def open_groups(rate):
        form = api.get(f"/rates/{rate.pk}/new-price/").context["form"]
        return [fields[0].name for _, fields, is_open in form.folded_groups() if is_open]

    assert open_groups(add(tenant, "44", "0.1")) == []
    assert open_groups(add(tenant, "33", "0.1", grace_seconds=3)) == ["minimum_charge"]
    assert open_groups(add(tenant, "1", "0.1", intrastate_cost_per_minute=0)) == ["intrastate_cost_per_minute"]


def test_a_new_price_takes_the_further_terms(api, tenant):
    rate = add(tenant, "44", "0.1")
    typed = {"status": "active", "cost_per_minute": "0.1", "minimum_charge": "0.25", "grace_seconds": ""}
    api.post(f"/rates/{rate.pk}/new-price/", FORM | typed, format="multipart")
    assert Rate.objects.latest("pk").minimum_charge == Decimal("0.25")
    assert price(tenant, "44") == "0.25"


@pytest.mark.parametrize(("prefix", "advice"), [("+44 087", ["Write it as 4487."]), ("3906", []), ("4420", [])])
def test_a_trunk_zero_behind_the_country_code_is_warned_of(api, tenant, prefix, advice):
    rate = {"prefix": prefix, "destination": "X", "cost_per_minute": "1", "billing_increment": 60, "status": "blocked"}
    warnings = api.post("/api/rates", rate | {"tenant_id": tenant.pk}).json().get("warnings", [])
    assert [warning.split(". ")[-1] for warning in warnings] == advice
