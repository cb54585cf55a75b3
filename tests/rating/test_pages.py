from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rating.decks.sharing import assign_deck
from rating.imports.uploads import start_import
from rating.models import Deck, Rate, Supplier, TimeBand
from tests.rating.prices import add, deck_file, price, utc

TERMS = {"cost_per_minute": "0.2", "billing_increment": 60, "connect_fee": 0, "status": "active"}


@pytest.fixture
def customer(make_tenant, partner):
    tenant, deck = make_tenant(partner=partner), Deck.objects.create(name="Secret Deck")
    add(deck, "33", "0.1234", connect_fee=Decimal("0.0222"))
    add(deck, "447", "0.7777", destination="Overridden")
    add(tenant, "44", "0.0999", destination="Superseded")
    add(tenant, "44", "0.0555")
    assign_deck(tenant, deck, Decimal(100))
    return tenant


def text_of(response):
    assert response.status_code == 200
    return response.getvalue().decode()


@pytest.mark.parametrize("role", ["tenant", "partner"])
def test_customers_see_their_final_prices_and_nothing_before_markup(client_as, customer, role):
    client = client_as(role, **{role: customer if role == "tenant" else customer.partner})
    paths = ("/rates/?", "/rates/?own=1&show=all&", "/rates/export/?", "/rates/lookup/?number=33100000000&")
    pages = [text_of(client.get(f"{path}tenant={customer.pk}")) for path in paths]
    assert all("0.2468" in page and "0.0444" in page for page in pages)
    assert "0.0555" in pages[0] and "0.0555" in pages[2]
    for secret in ("0.1234", "0.0222", "Secret Deck", "markup", "Overridden", "Superseded"):
        assert not any(secret in page for page in pages)


def test_a_partner_gets_no_other_tenants_prices(client_as, partner, other_tenant):
    add(other_tenant, "44", "0.0555")
    client = client_as("partner", partner=partner)
    assert "0.0555" not in text_of(client.get(f"/rates/?tenant={other_tenant.pk}"))
    assert "0.0555" not in text_of(client.get(f"/rates/lookup/?tenant={other_tenant.pk}&number=442079460000"))
    assert client.get(f"/rates/export/?tenant={other_tenant.pk}").status_code == 404


def test_a_price_change_keeps_the_past_and_a_correction_rewrites_it(api, tenant):
    rate = add(tenant, "44", "0.1")
    api.post(f"/rates/{rate.pk}/new-price/", TERMS | {"starts": "2026-03-04T00:00"}, format="multipart")
    assert (price(tenant, "44", utc(2026, 3, 3)), price(tenant, "44", utc(2026, 3, 4))) == ("0.1", "0.2")
    fields = {"prefix": "44", "destination": "UK", "direction": "outbound", "effective_to": "2026-03-04T00:00"}
    api.post(f"/rates/{rate.pk}/correct/", TERMS | fields | {"cost_per_minute": "0.15"}, format="multipart")
    assert (price(tenant, "44", utc(2026, 3, 3)), Rate.objects.count()) == ("0.15", 2)


def test_a_new_own_rate_shows_the_deck_prefixes_that_it_hides(api, customer):
    fields = {"tenant": customer.pk, "prefix": "+3", "destination": "Zone 3", "direction": "outbound"}
    page = text_of(api.post("/rates/new/", TERMS | fields, format="multipart", follow=True))
    assert "hides 1 dearer or blocked prefix of Secret Deck: 33 at 0.2468" in page


def test_the_forms_set_up_a_supplier_a_band_and_a_tenants_deck(api, tenant):
    def post(path, **fields):
        assert api.post(path, fields, format="multipart").status_code == 302

    post("/suppliers/new/", name="North", currency="EUR", trunks="a, b", rounding_mode="up", rounding_places=4)
    post("/suppliers/exchange-rates/new/", from_currency="EUR", to_currency="USD", rate="1.1", valid_from="2026-01-01")
    post("/decks/bands/new/", name="Peak", weekdays=[1, 2, 3], starts="08:00", ends="18:00", on_holidays="never")
    post("/decks/new/", name="Retail", currency="USD")
    deck = Deck.objects.get(name="Retail")
    post(f"/decks/{deck.pk}/rates/new/", **TERMS, prefix="44", destination="UK", direction="outbound")
    post(f"/rates/tenants/{tenant.pk}/deck/", deck=deck.pk, markup_percent="-10")
    assert (Supplier.objects.get().trunks, TimeBand.objects.get().hours) == (["a", "b"], "Mon-Wed 08:00-18:00")
    assert price(tenant, "44") == "0.18"


@pytest.mark.parametrize("path", ["/rates/", "/rates/?tenant={}", "/api/rates", "/admin/rating/rate/"])
def test_a_list_takes_no_more_queries_for_more_rates(api, customer, path):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            text_of(api.get(path.format(customer.pk)))
        return len(captured)

    queries()
    few = queries()
    band = TimeBand.objects.create(name="Weekend", weekdays=[6, 7])
    for prefix in range(500, 510):
        add(customer, str(prefix), "0.1", time_band=band)
    assert queries() == few


def test_applying_with_a_changed_choice_shows_a_new_preview_first(api, tenant):
    add(tenant, "33", "0.1", billing_increment=6)
    run = start_import(tenant, deck_file("33,X,0.1"))
    assert (run.report["changed"], run.report["warnings"]) == (0, [])
    states = []
    for _ in range(2):
        api.post(f"/decks/imports/{run.pk}/apply/", {"mode": "replace", "increment": "6/6"}, format="multipart")
        run.refresh_from_db()
        states.append((run.state, run.mode, run.report["unchanged"]))
    assert states == [("ready", "replace", 1), ("applied", "replace", 1)]


def test_a_rate_is_edited_in_the_admins_list(api, tenant):
    rate = add(tenant, "44", "0")
    assert 'value="0.0000"' in text_of(api.get("/admin/rating/rate/"))
    row = {"id": rate.pk, "cost_per_minute": "0.25", "billing_increment": 60, "status": "active"}
    form = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "_save": "Save"}
    api.post("/admin/rating/rate/", form | {f"form-0-{name}": value for name, value in row.items()}, format="multipart")
    assert price(tenant, "44") == "0.25"


def test_a_link_fills_in_the_new_rates_prefix_and_direction(api, tenant):
    form = api.get(f"/rates/new/?tenant={tenant.pk}&prefix=4420&direction=inbound").context["form"]
    assert (form["prefix"].value(), form["direction"].value()) == ("4420", "inbound")


@pytest.mark.parametrize(
    ("path", "field"),
    [("/rates/new/", "origin_prefixes"), ("/suppliers/new/", "trunks"), ("/suppliers/new/", "addresses")],
)
def test_a_list_in_a_form_holds_a_thousand_items_at_most(api, path, field):
    for count, is_refused in ((1000, False), (1001, True)):
        page = api.post(path, {field: ",".join(map(str, range(1, count + 1)))}, format="multipart")
        assert (field in page.context["form"].errors) == is_refused
