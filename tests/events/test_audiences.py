"""The operator, a reseller and a tenant each read, and are sent, only their own events and fields."""

from types import SimpleNamespace

import pytest

from alerts.announcing import announce_alert
from alerts.models import Alert
from events.attempts import message_for
from events.feed import publish
from events.models import Event
from rating.decks.sharing import assign_deck
from rating.models import Deck
from tenants.models import Seller, Tenant
from tests.rating.prices import load

OF_BAKERY = ["tenant.suspended Bakery"]
OF_ACME = ["tenant.suspended Acme"]


@pytest.fixture
def world(partner, make_tenant, make_user, add_endpoint):
    reseller = Seller.objects.create(name="Bright", wholesale_tenant=make_tenant("Bright wholesale"))
    bakery, acme = make_tenant("Bakery", seller=reseller), make_tenant(partner=partner)
    assign_deck(acme, retail := Deck.objects.create(name="Retail"))
    Event.objects.all().delete()
    users = {
        "operator": make_user(),
        "reseller": make_user("seller_admin", seller=reseller),
        "acme": make_user("tenant_admin", tenant=acme),
        "bakery": make_user("tenant_admin", tenant=bakery),
    }
    endpoints = {name: add_endpoint("https://crm.invalid/", by=user) for name, user in users.items()}
    for tenant in Tenant.objects.filter(name__in=["Acme", "Bakery"]).order_by("pk"):
        tenant.suspend("fraud")
    load(retail, "44,UK,0.05")
    load(Deck.objects.create(name="Carrier", kind="buy"), "44,UK,0.01")
    for seller_id, kind in ((1, "high_risk"), (1, "negative_margin"), (reseller.pk, "short_calls")):
        announce_alert(Alert.objects.create(seller_id=seller_id, kind=kind, tenant=bakery, subject=kind))
    publish()
    return SimpleNamespace(**locals())


def told(messages):
    def name(data):
        deck = Deck.objects.filter(pk=data.get("deck_id")).first()
        return data.get("name") or data.get("kind") or (deck.name if deck else "own")

    return [f"{each['type']} {name(each['data'])}" for each in messages]


def test_each_reads_its_own_and_its_endpoint_is_given_the_same(world, client):
    expected = {
        "operator": [
            *(*OF_BAKERY, *OF_ACME, "rates.changed Retail", "rates.changed Carrier"),
            *("alert.raised high_risk", "alert.raised negative_margin"),
        ],
        "reseller": [*OF_BAKERY, "alert.raised short_calls"],
        "acme": [*OF_ACME, "rates.changed own"],
        "bakery": OF_BAKERY,
    }
    for name, user in world.users.items():
        client.force_login(user)
        listed, endpoint = client.get("/api/events").json()["data"], world.endpoints[name]
        sent = [message_for(endpoint, each.event) for each in endpoint.deliveries.order_by("pk")]
        assert told(listed) == expected[name]
        assert [each["data"] for each in sent] == [each["data"] for each in listed]
        for_staff = {"reasons", "partner_id", "seller_id"} & set(listed[0]["data"])
        assert len(for_staff) == (3 if name in ("operator", "reseller") else 0)


def test_roles_and_keys_hear_only_of_what_they_may_read(world, client_as, client_with_key, partner):
    def read(client):
        return told(client.get("/api/events").json()["data"])

    without_costs = [*OF_BAKERY, *OF_ACME, "rates.changed Retail", "alert.raised high_risk"]
    assert read(client_as("support")) == read(client_with_key("events:read")) == without_costs
    assert len(read(client_with_key("events:read", "calls:read_cost"))) == 6
    assert read(client_as("partner", partner=partner)) == [*OF_ACME, "rates.changed own"]
    assert read(client_with_key("events:read", tenant=world.bakery)) == OF_BAKERY
    assert client_with_key("customers:read").get("/api/events").status_code == 403


def test_an_edit_by_hand_reaches_the_decks_tenants_and_a_reseller_hears_of_its_own_account(world, client):
    wholesale = world.reseller.wholesale_tenant
    assign_deck(wholesale, world.retail)
    publish()
    Event.objects.all().delete()
    world.retail.rates.update(cost_per_minute="0.06")
    wholesale.suspend("debt")

    def read(name):
        client.force_login(world.users[name])
        listed = client.get("/api/events").json()["data"]
        assert len(listed) == world.endpoints[name].deliveries.count()
        return [(each["type"], each["data"]) for each in listed]

    assert read("acme") == [("rates.changed", {"tenant_id": world.acme.pk})]
    assert read("reseller") == [(f"wholesale.{each}", {"tenant_id": None}) for each in ("rates_changed", "suspended")]
    assert [kind for kind, _ in read("operator")] == ["rates.changed", "tenant.suspended"]
    assert read("bakery") == []


def test_a_key_cannot_reach_costs_by_pointing_the_operators_endpoint_at_itself(world, client_with_key):
    own = f"/api/webhook-endpoints/{world.endpoints['operator'].pk}"
    key, costly = client_with_key("events:write"), Event.objects.get(needs="read_margin").deliveries.get()
    key.patch(own, {"url": "https://elsewhere.invalid/"})
    assert key.post(f"{own}/replay", {"since": "2020-01-01T00:00:00Z"}).json()["data"] == {"events": 4}
    assert key.post(f"/api/webhook-deliveries/{costly.pk}/replay").status_code == 404
    assert not type(costly).objects.filter(pk=costly.pk, status="waiting").exists()


def test_only_those_who_may_change_an_address_see_its_path(add_endpoint, client_as):
    endpoint, viewer = add_endpoint("https://crm.invalid/k3y"), client_as("viewer")
    assert viewer.get("/api/webhook-endpoints").json()["data"][0]["url"] == "https://crm.invalid"
    assert "/k3y" not in viewer.get(endpoint.get_absolute_url()).text
