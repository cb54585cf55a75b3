"""No page or API fails on NUL, NaN, 1e400, a huge integer, or the years 1 and 9999."""

import os
from random import Random

from django.urls import reverse

from tests.limits.routes import every_route
from tests.limits.sweep import Sweep
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES

IS_THOROUGH = bool(os.environ.get("SWEEP_ALL"))
QUICK_CASES = 8  # for each method of these routes, which between them take every kind of input
QUICK_ROUTES = """
    api-cdr-list api-tenant-detail api-rates-list api-rerate-list api-top-ups vobiz-account-calls zpbx-calls
    voipbin-billings explorer:list alerts:list ledger:new-recurring-item invoices:new-run tenants:key-create
    admin:rating_rate_change admin:tenants_user_add reports:index
"""


def some_of(cases):
    return cases if IS_THOROUGH else Random(0).sample(cases, min(QUICK_CASES, len(cases)))


def test_no_route_fails_on_an_extreme_value(world):
    views, routes = views_by_name(), every_route()
    names = routes if IS_THOROUGH else QUICK_ROUTES.split()
    faults = [fault for name in names for fault in Sweep(world, name, routes[name], views[name], some_of).run()]
    assert not faults, "\n".join(faults)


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
