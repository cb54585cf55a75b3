from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing_portal.errors import Refusal
from cdrs.explorer import finding
from cdrs.explorer.filters import visible_calls
from cdrs.explorer.matching import outside_number_ends_as
from cdrs.models import Cdr
from tenants.viewer import Viewer
from tests.cdrs.sample_calls import NINE, add_call, add_rate, add_supplier


def shown(response):
    return [call.uuid for call in response.context["page"]]


@pytest.fixture
def supplier(db):
    return add_supplier(price="0.03")


@pytest.fixture
def british(make_tenant):
    return make_tenant("Brit", country="GB", currency="GBP", timezone="Europe/London")


@pytest.fixture
def calls(tenant, british, supplier):
    add_rate(tenant)
    add_rate(british, "44", "0.06", 60, "UK")
    add_call(tenant, uuid="usa", supplier=supplier, ring_seconds=5, hangup_cause="NORMAL_CLEARING")
    late = NINE.replace(hour=23, minute=30)
    add_call(british, uuid="uk", caller_number="201", destination_number="020 7946 0958", started_at=late)
    add_call(tenant, uuid="unrated", destination_number="+33123456789", started_at=NINE - timedelta(days=1))
    Cdr.objects.filter(pk=add_call(tenant, uuid="voided").pk).update(voided_at=NINE)
    early = NINE - timedelta(days=2)
    add_call(tenant, uuid="busy", direction="inbound", disposition="BUSY", duration_seconds=0, started_at=early)


def test_each_filter(api, calls, british, supplier):
    expected = {
        "": ["uk", "usa", "unrated", "busy"],
        "q=79460": ["uk"],
        "q=%2B44 (20) 7946": ["uk"],
        "q=02079460958": ["uk"],
        "q=01 23 45 67 89": ["unrated"],
        "q=0033123456789": ["unrated"],
        "q=0033": [],
        "q=unrated": ["unrated"],
        "q=%25": [],
        "caller=201": ["uk"],
        "called=3312": ["unrated"],
        f"tenant={british.pk}": ["uk"],
        "from=2026-04-21&to=2026-04-21": ["unrated"],
        "since=2026-04-21T09:00&until=2026-04-22T09:00": ["usa", "unrated"],
        "direction=inbound": ["busy"],
        "status=busy": ["busy"],
        "status=failed": [],
        "disposition=busy": ["busy"],
        "hangup_cause=normal clearing": ["usa"],
        "hangup_cause=none": ["uk", "unrated", "busy"],
        "min_duration=130": ["usa"],
        "destination=UK": ["uk"],
        "destination=none": ["unrated", "busy"],
        "country=44": ["uk"],
        "extension=201": ["uk"],
        f"supplier={supplier.pk}": ["usa"],
        "supplier=none": ["uk", "unrated", "busy"],
        "currency=GBP": ["uk"],
        "hour=23": ["uk"],
        "hour=0": [],
        "weekday=1": ["busy"],
        "answered=yes": ["uk", "usa", "unrated"],
        "unrated=yes": ["unrated"],
        "loss=yes": ["usa"],
    }
    assert {query: shown(api.get(f"/calls/?{query}")) for query in expected} == expected


def test_a_tenants_days_are_in_its_own_zone(client_as, calls, british):
    client = client_as("tenant", tenant=british)
    assert shown(client.get("/calls/?from=2026-04-23&hour=0")) == ["uk"]
    assert shown(client.get("/calls/?to=2026-04-22")) == []


def test_totals_never_add_two_currencies(api, calls):
    for path in ("/calls/", "/calls/totals/", "/calls/totals/?min_duration=0"):
        totals = api.get(path).context["totals"]
        assert (totals.calls, totals.answered, totals.talk_seconds, totals.unrated) == (4, 3, 375, 1)
        assert [(sums["currency"], sums["revenue"], sums["margin"]) for sums in totals.by_currency] == [
            ("GBP", Decimal("0.18"), None),
            ("USD", Decimal("0.042"), Decimal("-0.0205")),
        ]


def test_a_partner_can_neither_see_nor_filter_by_the_buy_side(client_as, calls, tenant, partner):
    tenant.partner = partner
    tenant.save()
    response = client_as("partner", partner=partner).get("/calls/?loss=yes&supplier=none")
    assert shown(response) == ["usa", "unrated", "busy"]
    assert [text for text in ("0.0205", "Carrier One", "argin") if text in response.text.split("<main")[1]] == []


@pytest.mark.parametrize("query", ["to=9999-12-31", "tenant=1e400", "hour=24", "until=0001-01-01T00:00"])
def test_a_bad_filter_lists_nothing_and_is_named(api, calls, query):
    response = api.get(f"/calls/?{query}")
    assert list(response.context["filters"].errors) == [query.partition("=")[0]]
    assert "+14085550199" not in response.text
    with pytest.raises(Refusal):
        visible_calls(Viewer.for_user(api.user), response.wsgi_request.GET)


@pytest.fixture
def long_history(tenant, monkeypatch):
    monkeypatch.setattr(finding, "RECENT_CALLS", 3)
    add_call(tenant, uuid="ends", destination_number="+44 20 7946-0958", started_at=NINE - timedelta(days=9))
    add_call(tenant, uuid="holds", destination_number="2079460958123", started_at=NINE - timedelta(days=8))
    for minute in range(4):
        add_call(tenant, uuid=f"m{minute}", started_at=NINE + timedelta(minutes=minute))


def test_a_long_history_answers_from_the_index_first_and_in_full_after(api, long_history):
    first = api.get("/calls/?q=2079460958")
    assert shown(first) == ["ends"]
    assert 'hx-get="/calls/older/?q=2079460958"' in first.text
    assert 'hx-get="/calls/totals/?q=2079460958"' in first.text
    assert shown(api.get("/calls/older/?q=2079460958")) == ["holds", "ends"]
    assert shown(api.get("/calls/?q=2079460958&cursor=")) == ["holds", "ends"]
    assert [call.uuid for call in finding.find_calls(Viewer.for_user(api.user), "holds")] == ["holds"]


def test_a_page_that_recent_calls_fill_goes_on_into_older_ones(api, long_history, monkeypatch):
    monkeypatch.setattr("cdrs.explorer.views.PAGE_SIZE", 2)
    first = api.get("/calls/?q=5550199")
    assert (shown(first), first.context["is_searching"]) == (["m3", "m2"], False)
    assert shown(api.get("/calls/" + first.context["page"].next_url)) == ["m1", "m0"]


def test_the_number_index_serves_the_search(db):
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_seqscan = off")
    assert "call_by_number_ending" in Cdr.with_voided.filter(outside_number_ends_as("2079460958")).explain()


def test_a_query_past_the_time_limit_is_refused(db, monkeypatch):
    monkeypatch.setattr(finding, "TIME_LIMIT_MILLISECONDS", 50)
    with pytest.raises(Refusal, match="fewer days"), finding.time_limit(), connection.cursor() as cursor:
        cursor.execute("SELECT pg_sleep(5)")


@pytest.mark.parametrize("path", ["/calls/", "/admin/cdrs/cdr/"])
def test_queries_do_not_grow_with_the_list(api, make_tenant, supplier, path):
    counts = []
    for _ in range(3):
        add_call(make_tenant(), supplier=supplier)
        with CaptureQueriesContext(connection) as queries:
            assert api.get(path).status_code == 200
        counts.append(len(queries))
    assert counts[1] == counts[2]
