from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from cdrs.models import Cdr
from reports.traffic.breakdowns import BREAKDOWNS
from tenants.models import Extension

MARCH = {"from": "2026-03-01", "to": "2026-03-31"}


@pytest.fixture
def traffic(make_tenant, partner, sell, carrier, place_call):
    """Acme (the partner's, in USD) makes four calls in March and one in April. Euro makes one, in EUR."""
    acme = make_tenant("Acme", partner=partner, timezone="Asia/Kolkata")
    euro = make_tenant("Euro", currency="EUR")
    Extension.objects.create(tenant=acme, extension_number="202", display_name="Sales")
    sell(acme)
    sell(acme, "49", "1.20", "Germany")
    sell(euro)
    place_call(acme, seconds=100, supplier=carrier, hangup_cause="NORMAL_CLEARING")  # sold 1.00, bought 0.50
    place_call(acme, seconds=10, to="+4930123456", supplier=carrier, caller_number="202")  # sold 0.20, bought 0.30
    place_call(acme, "2026-03-11T20:00:00Z", seconds=0, hangup_cause="USER_BUSY")
    place_call(acme, "2026-03-12T08:00:00Z", seconds=30, to="201", caller_number="+4930123456", direction="inbound")
    place_call(acme, "2026-04-02T12:00:00Z")
    place_call(euro)
    return acme


def report(client, name, **query):
    response = client.get(reverse(f"reports:{name}"), {**MARCH, **query})
    assert response.status_code == 200
    return response


def table(response):
    return [[line.name, line.detail, *(cell["text"] for cell in cells)] for line, cells in response.context["lines"]]


def test_loss_making_routes_come_first_and_unknown_margins_last(api, traffic):
    rows = table(report(api, "margin"))
    assert rows[:2] == [
        ["Germany", "Wholesale Ltd", "1", "0.2", "0.20 USD", "0.30 USD", "-0.10 USD", "-50.0%", "1"],
        ["UK", "Wholesale Ltd", "1", "1.7", "1.00 USD", "0.50 USD", "0.50 USD", "50.0%", "0"],
    ]
    assert {row[6] for row in rows[2:]} == {"–"}


def test_money_is_totalled_for_each_currency(api, traffic):
    totals = report(api, "index").context["totals"]
    assert [(total.calls, cells[-1]["text"]) for total, cells in totals] == [(4, "1.20 USD"), (1, "0.60 EUR")]


@pytest.mark.parametrize(
    ("by", "calls"),
    [
        ("country", {"United Kingdom (+44)": 3, "Germany (+49)": 1, "No country": 1}),
        ("extension", {"201": 3, "202 Sales": 1, "No extension": 1}),
        ("direction", {"Outbound": 4, "Inbound": 1}),
        ("hour", {"08:00 to 08:59": 1, "12:00 to 12:59": 3, "20:00 to 20:59": 1}),
        ("day", {"Tue 10 Mar 2026": 3, "Wed 11 Mar 2026": 1, "Thu 12 Mar 2026": 1}),
    ],
)
def test_a_breakdown_names_its_rows(api, traffic, by, calls):
    found = {}
    for line, _ in report(api, "quality", by=by).context["lines"]:
        found[line.name] = found.get(line.name, 0) + line.figures.calls
    assert found == calls


@pytest.mark.parametrize("role", ["admin", "tenant", "partner"])
def test_every_row_links_to_exactly_the_calls_that_it_counts(client_as, traffic, partner, role):
    client = client_as(role, **{"admin": {}, "tenant": {"tenant": traffic}, "partner": {"partner": partner}}[role])
    for by in BREAKDOWNS:
        lines = report(client, "index", by=by).context["lines"]
        assert sum(line.figures.calls for line, _ in lines) == (5 if role == "admin" else 4)
        for line, _ in lines:
            listed = list(client.get(line.url).context["page"])
            assert len(listed) == line.figures.calls, line.url
            assert sum(call.net_cost for call in listed) == line.figures.revenue, line.url


def test_a_count_of_some_calls_links_to_only_those(api, traffic):
    ((_, cells),) = [row for row in report(api, "margin", by="tenant").context["lines"] if row[0].name == "Acme"]
    assert [call.net_cost for call in api.get(cells[-1]["url"]).context["page"]] == [Decimal("0.20")]


@pytest.mark.parametrize("role", ["tenant", "partner"])
def test_only_the_operator_sees_the_buy_side_or_other_tenants(client_as, traffic, partner, role):
    client = client_as(role, **{role: traffic if role == "tenant" else partner})
    assert client.get(reverse("reports:margin")).status_code == 403
    pages = [client.get("/", MARCH), client.get(reverse("console:tenant", args=[traffic.pk]), MARCH, follow=True)]
    pages += [report(client, "index", by=by, sort="margin") for by in ("supplier", "route", "tenant")]
    for page in pages:
        assert "1.20 USD" in page.text
        assert not any(secret in page.text for secret in ("Wholesale", "Margin", "0.80", "loss", "Euro", "EUR"))


def test_a_partner_cannot_choose_a_tenant_that_is_not_its_own(client_as, traffic, partner, other_tenant, place_call):
    place_call(other_tenant)
    page = report(client_as("partner", partner=partner), "index", tenant=other_tenant.pk)
    assert "Choose a tenant from the list." in page.text
    assert [row[0] for row in table(page)] == ["Acme"]


@pytest.mark.parametrize(
    "query",
    [
        {"from": "9999-12-31", "to": "0001-01-01"},
        {"from": "2026-03-31", "to": "2026-03-01"},
        {"from": "?", "period": "never", "tenant": "1e400"},
    ],
)
def test_a_bad_period_is_explained_on_the_page(api, traffic, query):
    assert "errorlist" in report(api, "index", by="?", sort="?", currency="?", **query).text


def test_the_longest_period_is_shown(api, traffic):
    assert report(api, "capacity", **{"from": "1970-01-01", "to": "2099-12-31"}).context["trends"].total.calls == 6


def test_queries_do_not_grow_with_rows(api, traffic, make_tenant, place_call):
    def queries():
        report(api, "index", by="extension")
        with CaptureQueriesContext(connection) as captured:
            report(api, "index", by="extension")
        return len(captured)

    few = queries()
    for number in range(5):
        place_call(make_tenant(f"Tenant {number}"))
    assert queries() == few


def peaks(client, **query):
    return {peak.day.day: peak.calls for peak in report(client, "capacity", **query).context["peaks"].days}


def test_a_peak_counts_calls_that_overlap_also_across_midnight(api, tenant, other_tenant, place_call):
    place_call(tenant, "2026-03-10T12:00:00Z", 60)
    place_call(tenant, "2026-03-10T12:01:00Z", 60)  # starts as the first ends
    place_call(tenant, "2026-03-10T12:00:30Z", 0)
    place_call(tenant, "2026-03-10T23:59:00Z", 600)
    place_call(other_tenant, "2026-03-11T00:05:00Z", 60)
    assert peaks(api) == {10: 1, 11: 2, 12: 0}
    assert peaks(api, tenant=tenant.pk) == {10: 1, 11: 1}

    place_call(tenant, "2026-03-10T12:00:59Z", 5)
    assert peaks(api) == {10: 2, 11: 2, 12: 0}


def test_a_peak_is_measured_again_when_its_calls_move_within_the_day(api, tenant, place_call):
    place_call(tenant, "2026-03-10T12:00:00Z")
    in_the_wrong_zone = place_call(tenant, "2026-03-10T13:00:00Z")
    assert peaks(api)[10] == 1
    Cdr.objects.filter(pk=in_the_wrong_zone.pk).update(voided_at=timezone.now())
    place_call(tenant, "2026-03-10T12:00:00Z")
    assert peaks(api)[10] == 2


def test_the_heat_map_is_by_the_viewers_clock_and_links_to_its_calls(client_as, traffic):
    client = client_as("tenant", tenant=traffic)
    heat_map = report(client, "capacity").context["heat_map"]
    busy = {(day, hour): calls for day, row in enumerate(heat_map.values) for hour, calls in enumerate(row) if calls}
    assert busy == {(1, 17): 2, (3, 1): 1, (3, 13): 1}  # Tuesday 17:30, Thursday 01:30 and 13:30 in Kolkata
    assert len(client.get(heat_map.links[1][17]).context["page"]) == 2
