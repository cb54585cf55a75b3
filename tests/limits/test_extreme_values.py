"""No page or API fails on NUL, NaN, 1e400, a huge integer, or the years 1 and 9999."""

import os
from random import Random

from django.urls import reverse

from tests.limits.routes import every_route
from tests.limits.sweep import Sweep
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES

CASES = int(os.environ.get("SWEEP_CASES", 1))  # for each method of each route


def some_of(cases):
    return Random(len(cases)).sample(cases, min(CASES, len(cases)))


def test_no_route_fails_on_an_extreme_value(world):
    views = views_by_name()
    routes = every_route()
    faults = [
        fault for name, route in routes.items() for fault in Sweep(world, name, route, views[name], some_of).run()
    ]
    assert not faults, "\n".join(faults)


def test_the_sweep_reaches_the_code_behind_a_form_and_notices_a_failure(world, monkeypatch):
    def fail_on_long_text(*_, description, **__):
        raise OverflowError(description)

    monkeypatch.setattr("ledger.views.bookings.top_up", fail_on_long_text)
    name = "ledger:top-up"

    def described_as_nan(cases):
        return [(path, data) for path, data in cases if data.get("description") == "NaN"]

    faults = Sweep(world, name, ROUTES[name], views_by_name()[name], described_as_nan).run()
    assert any(
        "OverflowError('NaN')" in fault and reverse(name, args=[world.ours.tenant.pk]) in fault for fault in faults
    )
