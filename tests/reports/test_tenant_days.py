from decimal import Decimal

import pytest

SEPTEMBER = {"from": "2026-09-01", "to": "2026-09-30"}


@pytest.fixture
def acme(make_tenant, sell, place_call):
    """In New York the first call is on 31 August and the last on 30 September. In UTC each is a day later."""
    tenant = make_tenant(timezone="America/New_York")
    sell(tenant)
    for at, minutes in (("2026-09-01T02:00:00Z", 1), ("2026-09-15T12:00:00Z", 2), ("2026-10-01T02:00:00Z", 4)):
        place_call(tenant, at, seconds=minutes * 60)
    return tenant


def test_the_operators_september_of_one_tenant_is_that_tenants(api, client_as, acme):
    chosen = {"tenant": acme.pk, **SEPTEMBER}
    pages = [(api, f"/tenants/{acme.pk}/"), (api, "/reports/"), (client_as("tenant", tenant=acme), "/")]
    for client, path in pages:
        page = client.get(path, chosen)
        assert (page.context["trends"].total.revenue, page.context["zone"]) == (Decimal("3.60"), "America/New_York")
    for path in ("/calls/", "/calls/totals/"):
        assert api.get(path, chosen).context["totals"].talk_seconds == 360
    assert "30 Sep 2026, 22:00:00 EDT" in api.get("/calls/", chosen).text
    assert api.get("/calls/", {**chosen, "hour": 22}).context["totals"].talk_seconds == 240
    assert api.get("/calls/", {"tenant": acme.pk, "since": "2026-09-30T23:00"}).context["totals"].calls == 0
    exported = api.get("/exports/calls.csv", chosen).getvalue().decode()
    assert "2026-09-30 22:00:00-04:00" in exported and "2026-09-01T02" not in exported
    assert "Wed 30 Sep 2026" in api.get("/exports/usage.csv", {**chosen, "by": "day"}).getvalue().decode()


def test_a_tenants_row_among_all_opens_the_calls_that_it_counted(api, acme):
    ((line, _),) = api.get("/reports/", {"by": "tenant", **SEPTEMBER}).context["lines"]
    listed = api.get(line.url)
    assert (line.figures.talk_seconds, listed.context["totals"].talk_seconds, listed.context["zone"]) == (
        180,
        180,
        "UTC",
    )
    assert api.get(line.url.replace("/calls/", "/calls/totals/")).context["totals"].talk_seconds == 180
