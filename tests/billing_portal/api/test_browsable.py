import re

import pytest
from django.urls import reverse

from billing_portal.api.envelope import EnvelopeViewSet
from rating.models import Deck, Rate
from tests.rating.prices import add
from tests.routes.walk import text_of, views_by_name
from tests.routes.world import BUY_SIDE, ROUTES, World

HTML = {"HTTP_ACCEPT": "text/html"}


def test_every_list_has_a_search_box_and_filters_that_narrow_it(db):
    world = World()
    lists = [name for name, view in views_by_name().items() if getattr(view, "actions", {}).get("get") == "list"]
    assert "api-rates-list" in lists
    for name in lists:
        client = world.clients["admin" if "admin" in ROUTES[name].readers else "tenant"]
        path = reverse(name, kwargs=ROUTES[name].parts(world.ours))
        query = ROUTES[name].query(world.ours)
        form = re.search(r'<form class="query-form.*?</form>', client.get(path, query, **HTML).text, re.DOTALL)[0]
        assert {"search"} < set(re.findall(r'name="(\w+)"', form)), name
        assert client.get(path, query | {"search": "no such text"}).json()["data"] == [], name
        for field in {"id", "tenant_id"} & set(re.findall(r'name="(\w+)"', form)):
            found = client.get(path, query | {field: 999_999})
            assert found.status_code == 422 or found.json()["data"] == [], (name, field)


@pytest.mark.parametrize("actor", ["admin", "tenant"])
def test_every_route_of_a_resource_opens_in_a_browser_and_shows_no_secret(db, actor):
    world = World()
    for name, view in views_by_name().items():
        if issubclass(getattr(view, "cls", object), EnvelopeViewSet):
            path = reverse(name, kwargs=ROUTES[name].parts(world.ours))
            page = world.clients[actor].get(path, ROUTES[name].query(world.ours), **HTML)
            assert page.status_code in (200, 403, 404, 405), name
            if actor == "tenant":
                assert not [text for text in (*BUY_SIDE, *world.theirs.marks) if text in text_of(page)], name


def test_a_list_that_declares_no_filters_has_those_of_its_columns(api):
    for name, kind, currency in (("Retail", "sell", "USD"), ("Euro", "sell", "EUR"), ("Carrier", "buy", "EUR")):
        Deck.objects.create(name=name, kind=kind, currency=currency)
    assert [deck["name"] for deck in api.get("/api/decks?kind=sell&currency=eur").json()["data"]] == ["Euro"]
    assert api.get("/api/decks?kind=neither").status_code == 422


def test_a_reader_gets_no_form_and_a_missing_record_has_none(api, client_as, tenant):
    rate = add(tenant, "44", "0.1")
    assert 'name="_shown"' in api.get(f"/api/rates/{rate.pk}", **HTML).text
    assert 'name="_shown"' not in client_as("viewer").get(f"/api/rates/{rate.pk}", **HTML).text
    assert 'name="_content"' not in api.get(f"/api/rates/{rate.pk + 1}", **HTML).text
    assert 'name="_content"' not in api.delete(f"/api/rates/{rate.pk}", **HTML).text


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ({"_shown": "[1"}, 400),
        ({"_shown": '{"origin_prefixes": ""}', "origin_prefixes": "[33"}, 422),
        ({"_shown": '{"cost_per_minute": 5}', "cost_per_minute": "7"}, 409),
    ],
)
def test_a_broken_form_is_refused_and_changes_nothing(api, tenant, form, status):
    rate = add(tenant, "44", "0.1")
    before = Rate.objects.values().get()
    assert api.put(f"/api/rates/{rate.pk}", form, format="multipart", **HTML).status_code == status
    assert Rate.objects.values().get() == before


def test_an_action_has_the_form_of_its_own_request(api, tenant):
    page = api.get(f"/api/rates/{add(tenant, '44', '0.1').pk}/versions", **HTML).text
    assert 'name="effective_from"' in page
    assert 'name="prefix"' not in page
