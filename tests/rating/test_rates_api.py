from datetime import UTC, datetime

import pytest

from rating.models import Deck, Rate, TenantDeck
from tenants.models import AuditEntry
from tests.rating.prices import add


@pytest.fixture
def body(tenant):
    return {
        "tenant_id": tenant.pk,
        "prefix": "44",
        "destination": "UK Landline",
        "cost_per_minute": 0.025,
        "billing_increment": 60,
        "status": "active",
    }


def test_a_rate_is_created_read_replaced_and_deleted_with_the_exact_messages(api, body, tenant):
    created = api.post("/api/rates", body)
    assert (created.status_code, created.json()["message"]) == (201, "Rate created successfully.")
    assert created.json()["data"].items() >= (body | {"cost_per_minute": "0.0250"}).items()
    url = f"/api/rates/{created.json()['data']['id']}"

    loaded = api.get(url).json()
    assert (loaded["message"], loaded["data"]["tenant"]["name"]) == ("Rate loaded successfully.", "Acme")
    updated = api.put(url, body | {"cost_per_minute": "0.03", "billing_increment": 30}).json()
    assert (updated["message"], updated["data"]["cost_per_minute"]) == ("Rate updated successfully.", "0.0300")
    assert api.patch(url + "/", {"status": "inactive"}).json()["data"]["billing_increment"] == 30
    assert api.delete(url).json() == {"message": "Rate deleted successfully."}
    assert api.get(url).status_code == 404
    actions = AuditEntry.objects.filter(object_type="rate", actor=api.user.email).order_by("id")
    assert [entry.action for entry in actions] == ["created", "changed", "changed", "deleted"]


def test_put_states_the_whole_price_and_patch_only_a_part(api, body):
    url = f"/api/rates/{api.post('/api/rates', body | {'connect_fee': '0.1'}).json()['data']['id']}"
    assert api.patch(url, {"cost_per_minute": 1}).json()["data"]["connect_fee"] == "0.1000"
    assert api.put(url, body).json()["data"]["connect_fee"] == "0.0000"


def test_every_field_of_the_spec_is_required(api, body):
    assert set(api.post("/api/rates", {}).json()["errors"]) == set(body)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("tenant_id", 999_999),
        ("tenant_id", 10**30),
        ("prefix", "4" * 51),
        ("prefix", "4\0"),
        ("destination", "x" * 256),
        ("cost_per_minute", -1),
        ("cost_per_minute", "NaN"),
        ("cost_per_minute", "1e400"),
        ("cost_per_minute", "0.123456789"),
        ("billing_increment", 0),
        ("first_increment", 0),
        ("status", "s" * 51),
        ("effective_from", "9999-01-01T00:00:00Z"),
    ],
)
def test_a_bad_value_is_refused_by_name(api, body, field, value):
    response = api.post("/api/rates", body | {field: value})
    assert (response.status_code, list(response.json()["errors"])) == (422, [field])


def test_the_list_is_newest_first_and_holds_no_deck_rows(api, tenant, other_tenant):
    add(tenant, "1", "0.1")
    add(other_tenant, "2", "0.1")
    row = add(Deck.objects.create(name="Retail"), "3", "0.1")
    listed = api.get("/api/rates").json()
    assert listed["message"] == "Rates fetched successfully."
    assert [(rate["prefix"], rate["tenant"]["name"]) for rate in listed["data"]] == [("2", "Globex"), ("1", "Acme")]
    assert len(api.get(f"/api/rates?tenant_id={tenant.pk}").json()["data"]) == 1
    assert api.get(f"/api/rates/{row.pk}").status_code == 404


@pytest.mark.parametrize(
    ("search", "found"),
    [("%2B44", ["44"]), ("+44", ["44"]), ("44", ["1441", "44"]), ("uk land", ["44"]), ("INACT", ["1441"])],
)
def test_search_covers_prefix_destination_and_status(api, tenant, search, found):
    add(tenant, "44", "0.1", destination="UK Landline")
    add(tenant, "1441", "0.1", status="inactive")
    assert [rate["prefix"] for rate in api.get(f"/api/rates?search={search}").json()["data"]] == found


def test_a_tenant_user_reads_only_its_own_rates_and_writes_none(client_as, tenant, other_tenant, body):
    add(tenant, "1", "0.1")
    theirs = add(other_tenant, "2", "0.1")
    client = client_as("tenant", tenant=tenant)
    assert [rate["prefix"] for rate in client.get("/api/rates").json()["data"]] == ["1"]
    assert client.get(f"/api/rates/{theirs.pk}").status_code == 404
    assert client.get(f"/api/rates/quote?tenant_id={other_tenant.pk}&number=2123456789").status_code == 404
    assert client.post("/api/rates", body).status_code == 403
    assert client.get("/api/deck-rates").status_code == 403


def test_a_quote_prices_a_call_or_says_why_not(api, tenant):
    add(tenant, "1", "0.02", billing_increment=6)
    add(tenant, "1900", "0", status="blocked")
    url = f"/api/rates/quote?tenant_id={tenant.pk}&seconds=125&number="
    expected = {"prefix": "1", "cost_per_minute": "0.0200", "bill_seconds": 126, "cost": "0.0420"}
    assert api.get(url + "+14085550199").json()["data"].items() >= expected.items()
    assert api.get(url + "33123456789").json() == {"message": "No rate matches this number."}
    blocked = api.get(url + "19005550100")
    assert (blocked.status_code, blocked.json()["message"]) == (404, "Calls to this prefix are blocked.")


def test_only_the_operator_learns_the_markup_from_a_quote(api, client_as, tenant):
    deck = Deck.objects.create(name="Retail")
    add(deck, "44", "0.10")
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=25)
    url = f"/api/rates/quote?tenant_id={tenant.pk}&number=442079460000&seconds=60"
    theirs = client_as("tenant", tenant=tenant).get(url).json()["data"]
    assert (theirs["cost_per_minute"], theirs["deck"], theirs["markup_percent"]) == ("0.1250", None, None)
    assert api.get(url).json()["data"]["markup_percent"] == "25.0000"


def test_a_new_version_leaves_earlier_calls_at_the_old_price(api, tenant):
    old = add(tenant, "44", "0.10")
    change = {"cost_per_minute": "0.2", "effective_from": "2026-03-04T00:00:00Z"}
    assert api.post(f"/api/rates/{old.pk}/versions", change).status_code == 201
    url = f"/api/rates/quote?tenant_id={tenant.pk}&number=442079460000&at="
    assert api.get(url + "2026-03-03T23:59:59Z").json()["data"]["cost"] == "0.1000"
    assert api.get(url + "2026-03-04T00:00:00Z").json()["data"]["cost"] == "0.2000"
    old.refresh_from_db()
    assert old.effective_to == datetime(2026, 3, 4, tzinfo=UTC)
    assert api.post(f"/api/rates/{old.pk}/versions", change).status_code == 422


def test_an_own_rate_warns_of_the_dearer_deck_prefixes_that_it_hides(api, tenant, body):
    deck = Deck.objects.create(name="Retail")
    for prefix, price in [("4420", "0.01"), ("447", "0.02"), ("449", "1"), ("33", "1")]:
        add(deck, prefix, price)
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=50)
    add(tenant, "449", "2")
    [warning] = api.post("/api/rates", body).json()["warnings"]
    assert "1 dearer or blocked prefix of Retail: 447 at 0.0300." in warning


def test_the_admin_points_out_the_rate_that_a_newer_one_hides(api, tenant):
    add(tenant, "44", "0.1")
    newer = add(tenant, "44", "0.2")
    add(tenant, "44", "0.3", direction="inbound")
    page = api.get("/admin/rating/rate/?q=%2B44").content.decode()
    assert page.count("Hidden by") == 1
    assert f"the newer rate {newer.pk}<" in page


def test_bulk_activation_in_the_admin_is_audited(api, tenant):
    rates = [add(tenant, prefix, "0.1", status="inactive") for prefix in "123"]
    chosen = {"action": "activate", "_selected_action": [rate.pk for rate in rates[:2]]}
    api.post("/admin/rating/rate/", chosen, format="multipart")
    assert list(Rate.objects.order_by("id").values_list("status", flat=True)) == ["active", "active", "inactive"]
    assert AuditEntry.objects.filter(action="changed", object_type="rate", actor=api.user.email).count() == 2
