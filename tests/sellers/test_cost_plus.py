"""A reseller's deck that follows its wholesale prices."""

from datetime import time
from decimal import Decimal

from django.urls import reverse

from rating.builds.rebuilding import rebuild_due_decks, rebuild_followers
from rating.decks.sharing import assign_deck
from rating.engine import quote
from rating.models import Deck, Rate, TimeBand
from tests.cdrs.sample_calls import add_rate
from tests.docs.manual import table_under
from tests.invoices.billing import utc

USA = "+14085550199"


def prices(deck):
    rates = Rate.objects.of(deck).not_ended(utc("2026-04-02T12:00:01"))
    return sorted((rate.direction, rate.prefix, rate.status, str(rate.cost_per_minute.normalize())) for rate in rates)


def test_it_follows_a_scheduled_price_and_a_new_markup(northern, customer, wholesale_deck):
    assert quote(customer, USA, 600).cost == Decimal("1.04")

    add_rate(None, price="0.20", increment=60, deck=wholesale_deck, effective_from=utc("2026-05-01T00:00"))
    assert [run.state for run in rebuild_followers(wholesale_deck)] == ["applied"]
    assert quote(customer, USA, 600, at=utc("2026-04-30T23:59")).cost == Decimal("1.04")
    assert quote(customer, USA, 600, at=utc("2026-05-01T00:00")).cost == Decimal("2.08")  # 0.20 * 0.8 * 1.3

    assign_deck(northern.seller.wholesale_tenant, wholesale_deck, Decimal(0))
    rebuild_due_decks()
    assert quote(customer, USA, 600).cost == Decimal("1.30")
    assert rebuild_due_decks() == []


def test_the_manuals_example(northern, wholesale_deck):
    rows = table_under("reference/sellers.md", "Cost plus a markup")
    for digit, (ours, _, _) in enumerate(rows, 1):
        add_rate(None, f"44{digit}", price=ours, increment=60, deck=wholesale_deck)
    rebuild_due_decks()
    built = dict(northern.deck.rates.values_list("prefix", "cost_per_minute"))
    for digit, (_, cost, price) in enumerate(rows, 1):
        assert quote(northern.seller.wholesale_tenant, f"+44{digit}794600000", 60_000).cost == Decimal(cost) * 1000
        assert built[f"44{digit}"] == Decimal(price)


def test_its_cost_is_what_the_whole_stack_would_charge(northern, wholesale_deck):
    buyer = northern.seller.wholesale_tenant
    nights = TimeBand.objects.create(name="Nights", weekdays=[1, 2, 3, 4, 5, 6, 7], starts=time(0), ends=time(6))
    for prefix, price in (("44", "0.50"), ("447", "0.90"), ("49", "1.00")):
        add_rate(None, prefix, price=price, deck=wholesale_deck)
    add_rate(None, "53", deck=wholesale_deck, status="blocked")
    inbound = add_rate(None, "1800", price="0.05", deck=wholesale_deck, direction="inbound")
    add_rate(buyer, "44", price="0.02")  # hides both of the deck's
    add_rate(buyer, "49", price="0.01", time_band=nights)  # leaves the days to the deck
    rebuild_due_decks()
    outbound = [
        ("outbound", "1", "active", "0.104"),
        ("outbound", "44", "active", "0.026"),
        ("outbound", "49", "active", "1.04"),
        ("outbound", "53", "blocked", "0"),
    ]
    assert prices(northern.deck) == [("inbound", "1800", "active", "0.052"), *outbound]

    inbound.delete()
    rebuild_due_decks()
    assert prices(northern.deck) == outbound


def test_a_reseller_builds_its_own_and_is_told_of_no_carrier(northern, its_admin, wholesale_deck):
    deck = its_admin.post("/api/decks", {"name": "Premium"}).json()["data"]
    assert deck["seller_id"] == northern.seller.pk
    form = its_admin.get(reverse("rating:build-deck", args=[deck["id"]])).text
    assert "Build from your cost" in form and "supplier" not in form.lower()

    build = its_admin.post(f"/api/decks/{deck['id']}/build", {"markup_percent": 50}).json()["data"]
    its_admin.post(f"/api/rate-imports/{build['id']}/apply")
    assert prices(Deck.objects.get(pk=deck["id"])) == [("outbound", "1", "active", "0.12")]

    # 0.06 is below the carrier's 0.07 too.
    cheap = {"deck_id": deck["id"], "prefix": "1408", "destination": "San Jose", "cost_per_minute": "0.06"}
    saved = its_admin.post(reverse("rating:new-deck-rate", args=[deck["id"]]), cheap | _FORM, "multipart", follow=True)
    assert "below your cost, for 1 prefix: 1408 (0.0600 against 0.0800)" in saved.text
    again = its_admin.post(f"/api/decks/{deck['id']}/build", {})
    assert "below your cost" in again.text
    pages = [its_admin.get(reverse("rating:import", args=[again.json()["data"]["id"]])), again, saved]
    pages += [its_admin.get(reverse("rating:deck-recipe", args=[deck["id"]]))]
    for page in pages:
        assert page.status_code < 300
        assert not [secret for secret in ("Hushhush", "Dialtone", "0.0700", "0.1000") if secret in page.text]


def test_a_recipe_tells_the_margin_so_a_resellers_user_reads_it_and_its_key_cannot(
    northern, its_admin, client_with_key
):
    key, deck = client_with_key("rates:read", "rates:write", seller=northern.seller), f"/api/decks/{northern.deck.pk}"
    assert its_admin.get(f"{deck}/recipe").json()["data"]["markup_percent"] == "30.0000"
    assert key.get(deck).status_code == 200
    for refused in (key.get(f"{deck}/recipe"), key.delete(f"{deck}/recipe"), key.post(f"{deck}/build", {})):
        assert refused.status_code == 403 and "Sign in as a user" in refused.text
    assert key.get("/api/rate-imports").json()["data"] == []


_FORM = {"billing_increment": 60, "connect_fee": 0, "status": "active", "direction": "outbound"}


def test_a_deck_serves_only_its_own_sellers_tenants(api, northern, customer, tenant, wholesale_deck):
    for tenant_id, deck in ((tenant.pk, northern.deck), (customer.pk, wholesale_deck)):
        refused = api.post("/api/tenant-decks", {"tenant_id": tenant_id, "deck_id": deck.pk, "position": 1})
        assert refused.status_code == 422 and "another seller" in refused.text
    supplier_id = Deck.objects.get(kind="buy").supplier.pk
    refused = api.post(f"/api/decks/{northern.deck.pk}/build", {"supplier_ids": [supplier_id]})
    assert refused.status_code == 422 and "own cost" in refused.text
