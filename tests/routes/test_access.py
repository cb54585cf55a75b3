"""No tenant or partner reads or writes another's data, and only the operator sees the buy side, on any route."""

import logging

import pytest
from django.contrib import admin
from django.urls import reverse

from tests.routes.rotation import wanted
from tests.routes.rules import ADMIN, EVERYONE, KEYS, OPERATORS, SIGNED_IN, Route
from tests.routes.walk import Walk, is_refusal, views_by_name
from tests.routes.world import BUY_SIDE, ROUTES, World


@pytest.fixture
def world(db):
    logging.disable(logging.WARNING)
    yield World()
    logging.disable(logging.NOTSET)


def test_every_route_has_a_rule():
    routes = {name for name in views_by_name() if not name.startswith("admin:")}
    unknown, gone = " ".join(sorted(routes - set(ROUTES))), " ".join(sorted(set(ROUTES) - routes))
    assert not unknown, f"Say in tests/routes/tables/ who may use: {unknown}"
    assert not gone, f"There are rules for routes that do not exist: {gone}"


def test_each_route_keeps_to_its_rule(world):
    """One test for all, as the world takes longer to make than most apps' routes take to walk."""
    views = views_by_name()
    faults = [fault for name in wanted(ROUTES) for fault in Walk(world, name, ROUTES[name], views[name]).run()]
    assert not faults, "\n".join(faults)


def test_the_django_admin_is_the_operators_and_only_an_admin_writes_in_it(world):
    for model in admin.site._registry:
        path = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        for actor in (SIGNED_IN | {"anonymous", "operator key"}) - OPERATORS:
            assert is_refusal(world.clients[actor].get(path)), (actor, path)
        assert is_refusal(world.clients["viewer"].post(f"{path}add/", format="multipart")), path


def test_the_walk_notices_each_kind_of_leak(world, monkeypatch):
    assert set(world.clients) == EVERYONE
    monkeypatch.setattr("tenants.viewer.Viewer._owned", lambda viewer, rows: rows)
    monkeypatch.setattr("tenants.viewer.Viewer.sees_buy_side", True)
    views = views_by_name()
    wrong_rules = {"explorer:call": Route(SIGNED_IN, pk="call.pk"), "api-cdr-list": Route(KEYS, ADMIN)}
    faults = "\n".join(
        fault for name, rule in wrong_rules.items() for fault in Walk(world, name, rule, views[name]).run()
    )
    for expected in ("partner reads another tenant's", "partner key is shown Zebra", "viewer may read", "key may post"):
        assert expected in faults
    assert [secret for secret in BUY_SIDE if secret != "0.4127" and f"is shown {secret}" not in faults] == []
