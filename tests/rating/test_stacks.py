from decimal import Decimal as D
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import timezone

from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.record import CallRecord
from rating.decks.overrides import Overrides
from rating.decks.sharing import FinalPrices, assign_deck
from rating.decks.stacks import stack_deck, stack_of
from rating.models import Deck, TenantDeck
from tenants.models import Extension, Tenant
from tests.cdrs.sample_calls import NINE
from tests.rating.prices import add, price


@pytest.fixture
def world(tenant):
    deck = Deck.objects.create(name="World")
    for prefix, cost in (("1", "0.05"), ("1212555", "0.06"), ("1900", "0.07"), ("44", "0.10")):
        add(deck, prefix, cost)
    assign_deck(tenant, deck, D(50))
    return deck


@pytest.fixture
def domestic(db):
    deck = Deck.objects.create(name="Domestic")
    add(deck, "1212", "0.01")
    add(deck, "1900", "0", status="blocked")
    return deck


def order(tenant):
    return [(used.position, used.deck.name, used.markup_percent) for used in stack_of(tenant)]


def test_the_first_deck_that_matches_prices_or_blocks_with_its_own_markup(tenant, world, domestic):
    stack_deck(tenant, domestic, 1, D(10))
    add(tenant, "12129", "0.002")
    prefixes = ["12129", "1212555", "1900", "1312", "44"]
    assert [price(tenant, prefix) for prefix in prefixes] == ["0.002", "0.011", "blocked", "0.075", "0.15"]
    store_calls(tenant, [CallRecord(each, "101", "+" + each.ljust(11, "0"), NINE, 60, "ANSWERED") for each in prefixes])
    costs = dict(Cdr.objects.values_list("uuid", "cost"))
    assert [costs[prefix] for prefix in prefixes] == [D("0.002"), D("0.011"), None, D("0.075"), D("0.15")]
    stack_deck(tenant, domestic, 2)
    assert (price(tenant, "1212555"), order(tenant)) == ("0.09", [(1, "World", 50), (2, "Domestic", 10)])


def test_the_price_list_leaves_out_what_a_deck_above_takes(tenant, world, domestic, client_as):
    stack_deck(tenant, domestic, 1, D(10))
    rows = FinalPrices(tenant, timezone.now()).rows()
    assert [(row.prefix, row.cost_per_minute, row.status) for row in rows] == [
        ("1", D("0.075"), "active"),
        ("1212", D("0.011"), "active"),
        ("1900", 0, "blocked"),
        ("44", D("0.15"), "active"),
    ]
    page = client_as("tenant", tenant=tenant).get("/rates/")
    assert [line.tariff.cost_per_minute for line in page.context["lines"]] == [row.cost_per_minute for row in rows]
    assert "Domestic" not in page.text
    hidden = [Overrides(tenant, timezone.now(), used).hides("1212555", "outbound", False) for used in stack_of(tenant)]
    assert hidden == [False, True]


def test_what_knows_of_one_deck_means_the_last(tenant, other_tenant, world, domestic):
    stack_deck(tenant, domestic, 1)
    assert (tenant.shared_deck.deck, hasattr(other_tenant, "shared_deck")) == (world, False)
    assign_deck(tenant, Deck.objects.create(name="New world"), D(5))
    assign_deck(tenant, domestic, D(7))
    assert order(tenant) == [(1, "Domestic", 7), (2, "New world", 5)]


def test_the_one_deck_is_edited_and_fetched_as_a_one_to_one(tenant, other_tenant, world, domestic):
    stack_deck(tenant, domestic, 1)
    tenant.shared_deck.markup_percent = D(9)
    tenant.shared_deck.save()
    assert order(tenant) == [(1, "Domestic", 0), (2, "World", 9)]
    ours, theirs = Tenant.objects.select_related("partner", "shared_deck__deck").order_by("pk")
    assert (ours.shared_deck.deck, Tenant.objects.select_related("shared_deck").count()) == (world, 2)
    with pytest.raises(Tenant.shared_deck.RelatedObjectDoesNotExist):
        assert theirs.shared_deck
    assign_deck(theirs, domestic)
    assert (theirs.shared_deck.deck, theirs.deck_stack.count(), ours.deck_stack.count()) == (domestic, 1, 2)


def test_the_one_deck_is_joined_from_another_model(tenant, other_tenant, world, domestic, django_assert_num_queries):
    stack_deck(tenant, domestic, 1)
    for each in (tenant, other_tenant):
        each.extensions.create(extension_number="201")
    with django_assert_num_queries(1):
        ours, theirs = Extension.objects.select_related("tenant__shared_deck__deck").order_by("pk")
        assert (ours.tenant.shared_deck.deck, hasattr(theirs.tenant, "shared_deck")) == (world, False)
    assert [Tenant.objects.filter(shared_deck__deck=each).count() for each in (world, domestic)] == [1, 0]
    assert list(Tenant.objects.exclude(shared_deck__deck=world)) == [other_tenant]
    assert list(Tenant.objects.filter(pk__in=Tenant.objects.filter(shared_deck=None))) == [other_tenant]


def test_the_api_stacks_only_when_given_a_position(tenant, world, domestic, api):
    body = {"tenant_id": tenant.pk, "deck_id": domestic.pk}
    assert list(api.post("/api/tenant-decks", body).json()["errors"]) == ["tenant_id"]
    pk = api.post("/api/tenant-decks", body | {"position": 1}).json()["data"]["id"]
    assert api.post("/api/tenant-decks", body | {"position": 2}).status_code == 422
    assert api.put(f"/api/tenant-decks/{pk}", body | {"markup_percent": 3}).status_code == 200
    assert order(tenant) == [(1, "Domestic", 3), (2, "World", 50)]
    assert api.patch(f"/api/tenant-decks/{pk}", {"position": 9}).json()["data"]["position"] == 2
    api.delete(f"/api/tenant-decks/{TenantDeck.objects.get(deck=world).pk}")
    assert order(tenant) == [(1, "Domestic", 3)]


def test_a_deck_that_does_not_fit_leaves_the_stack_as_it_was(tenant, world, api):
    for deck in (Deck.objects.create(name="Euro", currency="EUR"), Deck.objects.create(name="Buy", kind="buy")):
        body = {"tenant_id": tenant.pk, "deck_id": deck.pk, "position": 1}
        assert api.post("/api/tenant-decks", body).status_code == 422
    assert order(tenant) == [(1, "World", 50)]


def test_the_command_stacks_and_removes(tenant, world, domestic):
    out = StringIO()
    call_command("assign_deck", tenant=tenant.pk, deck=domestic.pk, position=1, markup_percent=D(10), stdout=out)
    assert out.getvalue() == f"{tenant} is on Domestic plus 10%, then World plus 50%.\n"
    call_command("assign_deck", tenant=tenant.pk, remove=domestic.pk, stdout=out)
    assert order(tenant) == [(1, "World", 50)]


def test_the_pages_stack_move_and_remove(tenant, world, domestic, api):
    def post(path, **fields):
        return api.post(path, fields, format="multipart")

    post(f"/rates/tenants/{tenant.pk}/decks/add/", deck=domestic.pk, position=1, markup_percent=10)
    # The form for one deck, sent from a page that was opened earlier, must not empty the stack.
    assert post(f"/rates/tenants/{tenant.pk}/deck/", deck="", markup_percent=0).url.endswith("/decks/")
    used = TenantDeck.objects.get(deck=domestic)
    post(f"/rates/stacked-decks/{used.pk}/", position=2, markup_percent=20)
    assert order(tenant) == [(1, "World", 50), (2, "Domestic", 20)]
    post(f"/rates/stacked-decks/{used.pk}/remove/")
    assert order(tenant) == [(1, "World", 50)]
