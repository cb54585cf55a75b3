from decimal import Decimal

import pytest

from rating.editing.scheduling import delete_rates
from rating.editing.versions import change_price
from rating.models import Deck, Rate
from tests.rating.prices import add, price, utc

JANUARY, FEBRUARY, MARCH, APRIL = (utc(2099, month, 1) for month in (1, 2, 3, 4))


def prices(tenant):
    return [price(tenant, "44", at) for at in (None, JANUARY, FEBRUARY, MARCH)]


@pytest.fixture
def versions(tenant):
    current = add(tenant, "44", "0.1")
    january = change_price(current, JANUARY, cost_per_minute=Decimal("0.2"))
    return current, january, change_price(january, MARCH, cost_per_minute=Decimal("0.3"))


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("post", "/rates/{}/cancel/", {}),
        ("post", "/rates/{}/delete/", {}),
        ("post", "/api/rates/{}/cancel", {}),
        ("delete", "/api/rates/{}", {}),
        ("post", "/admin/rating/rate/{}/delete/", {"post": "yes"}),
    ],
)
def test_the_current_price_carries_on_until_the_change_after(api, tenant, versions, method, path, body):
    assert getattr(api, method)(path.format(versions[1].pk), body, format="multipart").status_code in (200, 302)
    assert prices(tenant) == ["0.1", "0.1", "0.1", "0.3"]


def test_deleting_several_scheduled_changes_leaves_no_gap(tenant, other_tenant, versions):
    unrelated = [add(other_tenant, "44", "1", effective_to=JANUARY), add(tenant, "33", "1", effective_to=JANUARY)]
    assert delete_rates(Rate.objects.filter(effective_from__gte=JANUARY)) == 2
    assert prices(tenant) == ["0.1"] * 4
    assert list(Rate.objects.filter(effective_to=JANUARY).order_by("pk")) == unrelated


def test_a_version_that_has_started_cannot_be_cancelled(api, tenant, versions):
    reply = api.post(f"/api/rates/{versions[0].pk}/cancel")
    assert reply.status_code == 409
    assert f"Cancel rate {versions[1].pk}" in reply.json()["message"]
    assert prices(tenant) == ["0.1", "0.2", "0.2", "0.3"]


def test_a_scheduled_end_is_cancelled_up_to_the_next_version(api, tenant):
    rate = add(tenant, "44", "0.1", effective_to=JANUARY)
    add(tenant, "44", "0.3", effective_from=MARCH, effective_to=APRIL)
    assert api.post(f"/api/rates/{rate.pk}/cancel").json()["data"]["effective_to"] == "2099-03-01T00:00:00Z"
    assert prices(tenant) == ["0.1", "0.1", "0.1", "0.3"]


def test_the_page_says_which_price_will_apply(api, versions):
    assert f"/rates/{versions[1].pk}/cancel/" in api.get(f"/rates/{versions[0].pk}/").text
    facts = dict(api.get(f"/rates/{versions[1].pk}/cancel/").context["facts"])
    assert (facts["Was to be"], facts["Will be"]) == ("0.2000 USD a minute", "0.1000 USD a minute")


def test_a_decks_rate_names_its_scheduled_change_in_utc(api):
    rate = add(Deck.objects.create(name="Retail"), "44", "0.1")
    change_price(rate, JANUARY, cost_per_minute=Decimal("0.2"))
    assert "1 Jan 2099, 00:00:00 UTC" in api.get(f"/rates/{rate.pk}/").text


def test_the_admin_asks_again_if_the_selection_has_grown(api, tenant):
    chosen = {"action": "delete_selected", "select_across": 1, "_selected_action": add(tenant, "44", "0.1").pk}
    seen = api.post("/admin/rating/rate/", chosen | {"index": 0}, format="multipart").context["seen"]
    add(tenant, "33", "0.1")
    page = api.post("/admin/rating/rate/", chosen | {"post": "yes", "seen": seen}, format="multipart")
    assert "Delete 2 rates?" in page.text
    assert Rate.objects.count() == 2
