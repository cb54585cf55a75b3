"""The portal's and the admin's edits in a deck that is built from suppliers' prices."""

from decimal import Decimal

from rating.editing.versions import change_price
from rating.models import Rate
from tests.rating.prices import load, price
from tests.rating.routine import DATED, NEW_YEAR, build


def cuba(deck):
    return Rate.objects.of(deck).filter(prefix="53").order_by("effective_to")


def act(api, action, rate):
    return api.post("/admin/rating/rate/", {"action": action, "_selected_action": rate.pk}, format="multipart")


def test_a_rate_switched_off_in_the_admin_stays_off_until_it_is_released(api, tenant, retail, north):
    build(retail, north)
    rate = cuba(retail).get()
    act(api, "deactivate", rate)
    build(retail, north)
    assert price(tenant, "53") == "no_rate"
    assert f"/rates/{rate.pk}/release/" in api.get(f"/rates/{rate.pk}/").text
    act(api, "release", rate)
    build(retail, north)
    assert price(tenant, "53") == "0.9"


def test_a_cancelled_increase_is_not_scheduled_again(api, tenant, retail, north):
    load(north.deck, "53,Cuba,0.70,2027-01-01", header=DATED)
    build(retail, north)
    api.post(f"/rates/{cuba(retail).last().pk}/cancel/", format="multipart")
    build(retail, north)
    assert price(tenant, "53", NEW_YEAR) == "0.9"


def test_cancelling_ones_own_change_leaves_no_pin(api, retail, north):
    build(retail, north)
    scheduled = change_price(cuba(retail).get(), NEW_YEAR, cost_per_minute=Decimal(2))
    api.post(f"/api/deck-rates/{scheduled.pk}/cancel")
    assert list(cuba(retail).values_list("pinned", "effective_to")) == [(False, None)]
