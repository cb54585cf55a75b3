"""No page or API fails on NUL, NaN, 1e400, a huge integer, or the years 1 and 9999."""

import os
from math import ceil
from random import Random

import pytest
from django.urls import reverse

from tests.limits.routes import every_route
from tests.limits.sweep import Sweep
from tests.routes.rotation import in_rotation, seed, turn_of
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES

IS_THOROUGH = bool(os.environ.get("SWEEP_ALL"))
QUICK_ROUTES = 20
QUICK_CASES = 8  # for each method of a route


def some_of(cases):
    return cases if IS_THOROUGH else Random(seed()).sample(cases, min(QUICK_CASES, len(cases)))


def test_no_route_fails_on_an_extreme_value(world):
    views, routes = views_by_name(), every_route()
    names = in_rotation(routes, QUICK_ROUTES, is_whole=IS_THOROUGH)
    faults = [fault for name in names for fault in Sweep(world, name, routes[name], views[name], some_of).run()]
    assert not faults, "\n".join([f"With ROUTE_SEED={seed()}:", *faults])


@pytest.mark.parametrize("first", [0, 123_456])
def test_successive_seeds_go_through_every_route(first):
    turns = [turn_of(ROUTES, QUICK_ROUTES, first + turn) for turn in range(ceil(len(ROUTES) / QUICK_ROUTES))]
    assert {len(set(names)) for names in turns} == {QUICK_ROUTES}
    assert set().union(*turns) == set(ROUTES)


def test_the_sweep_reaches_the_code_behind_a_form_and_notices_a_failure(world, monkeypatch):
    def fail(*_, description, **__):
        raise OverflowError(description)

    monkeypatch.setattr("ledger.posting.booking.top_up", fail)
    name = "ledger:top-up"

    def described_as_nan(cases):
        return [(path, data) for path, data in cases if data.get("description") == "NaN"]

    faults = Sweep(world, name, ROUTES[name], views_by_name()[name], described_as_nan).run()
    assert any(
        "OverflowError('NaN')" in fault and reverse(name, args=[world.ours.tenant.pk]) in fault for fault in faults
    )
