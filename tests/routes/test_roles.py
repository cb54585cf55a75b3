"""The route walk for the billing clerk, support, and a reseller's staff, keys and customers."""

import logging
import os

import pytest
from django.urls import reverse

from alerts.models import Alert
from tenants.models import User
from tests.routes import roles
from tests.routes.resold_world import ResoldWorld
from tests.routes.role_walk import Actor, RoleWalk
from tests.routes.rotation import in_rotation, seed
from tests.routes.walk import is_refusal, views_by_name
from tests.routes.world import OPERATORS_SECRET, ROUTES, World, signed_in

# The supplier's name, its price, and the margin. The deck that tenants share is no secret from support.
BUY_COSTS = (f"{OPERATORS_SECRET} Carrier", "0.3179", "0.5075")
IS_WHOLE = bool(os.environ.get("WALK_ALL"))
ROUTES_IN_TURN = 8
_TELLING_ROUTES = ["tenants:list", "tenants:edit", "api-tenant-detail", "api-cdr-detail"]


@pytest.fixture(autouse=True)
def quiet(db):
    logging.disable(logging.ERROR)
    yield
    logging.disable(logging.NOTSET)


def faults_of(actor, side, names=None):
    """The widest roles read every route on each run. The rest of the walk rotates, unless it is asked for whole."""
    walk, views = RoleWalk(actor, side), views_by_name()
    thorough = names or in_rotation(ROUTES, ROUTES_IN_TURN, is_whole=IS_WHOLE)
    for name in thorough:
        walk.route(name, ROUTES[name], views[name])
    is_widest = actor.name in ("support", "reseller admin")
    if not names and is_widest:
        for name in ROUTES.keys() - set(thorough):
            walk.glance(name, ROUTES[name], views[name])
    if not names and (is_widest or (IS_WHOLE and "key" not in actor.like and actor.limits.capabilities)):
        walk.exports()
    return [f"{fault} (ROUTE_SEED={seed()})" for fault in walk.faults]


def test_a_clerk_and_support_keep_to_their_work_and_see_no_buy_cost():
    world, faults = World(), []
    loss = Alert.objects.create(kind="negative_margin", subject="loss", text="Sold 0.5075 below cost.", path="/")
    buy_rate = world.supplier.deck.rates.get()
    of_the_buy_side = [
        reverse("alerts:alert", args=[loss.pk]),
        *(reverse(name, args=[buy_rate.deck_id]) for name in ("rating:deck", "rating:export-deck", "api-decks-export")),
        *(reverse(name, args=[buy_rate.pk]) for name in ("rating:rate", "api-deck-rates-detail")),
        *(reverse(f"admin:{name}") for name in ("index", "cdrs_cdr_changelist", "rating_rate_changelist")),
    ]
    for role, limits in (("billing_clerk", roles.CLERK), ("support", roles.SUPPORT)):
        client = signed_in(User.objects.create_user(f"{role}@example.com", role=role))
        client.raise_request_exception = False
        faults += faults_of(Actor(role, client, limits, BUY_COSTS, "viewer"), world.ours)
        faults += [f"{role} may read {path}" for path in of_the_buy_side if not is_refusal(client.get(path))]
    assert not faults, "\n".join(faults)


def test_no_one_sees_another_sellers_rows_a_carrier_or_a_wholesale_price(monkeypatch):
    world = ResoldWorld()
    actors = world.actors()
    admin = actors["reseller admin"]
    faults = [fault for actor in actors.values() for fault in faults_of(actor, world.ours)]
    assert not faults, "\n".join(faults)

    # The database's views hold without the code's filter.
    monkeypatch.setattr("tenants.viewer.Viewer._owned", lambda viewer, rows: rows)
    faults = faults_of(admin._replace(name="unfiltered reseller admin"), world.ours)
    faults += faults_of(admin, world.ours, _TELLING_ROUTES)
    assert not faults, "\n".join(faults)

    # Without the views too, the walk sees it.
    monkeypatch.setattr("tenants.viewer.Viewer.search_path", None)
    without_either = "\n".join(faults_of(admin, world.ours, _TELLING_ROUTES))
    for expected in ("is shown Zebra", "is shown Okapi", "may post Zebra's"):
        assert expected in without_either
