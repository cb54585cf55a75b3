import json
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from rest_framework.test import APIClient

from cdrs.api.incoming import DETAIL_NAMES, CdrInputSerializer
from cdrs.api.serializers import CdrSerializer
from cdrs.models import Cdr, CdrAdjustment
from tenants.models import Extension
from tests.cdrs.sample_calls import NINE, add_call, add_rate, add_supplier


@pytest.fixture
def call(tenant):
    add_rate(tenant)
    return {
        "tenant_id": tenant.pk,
        "caller_number": "+14155550100",
        "destination_number": "+14085550199",
        "direction": "outbound",
        "disposition": "ANSWERED",
        "duration_seconds": 125,
        "started_at": "2026-04-22T09:00:00Z",
        "ended_at": "2026-04-22T09:02:05Z",
    }


def ids(response):
    return [row["id"] for row in response.json()["data"]]


def test_a_posted_call_is_priced_by_the_server_alone(api, call):
    response = api.post("/api/cdrs", call | {"cost": "9.99", "bill_seconds": 1})
    assert (response.status_code, response.json()["message"]) == (201, "CDR created successfully.")
    row = response.json()["data"]
    assert row.items() >= (call | {"bill_seconds": 126, "cost": "0.0420", "net_cost": "0.0420"}).items()
    assert (row["tenant"]["name"], row["extension"]) == ("Acme", None)
    assert api.get("/api/cdrs").json() == {"message": "CDRs fetched successfully.", "data": [row]}
    assert api.get(f"/api/cdrs/{row['id']}/").json() == {"message": "CDR loaded successfully.", "data": row}


def test_the_reply_has_the_fields_that_its_serializer_documents(api, call):
    of_resold_calls = {"wholesale_cost", "wholesale_net_cost"}
    assert set(api.post("/api/cdrs", call).json()["data"]) == set(CdrSerializer().fields) - of_resold_calls
    assert set(DETAIL_NAMES) <= set(CdrInputSerializer().fields)


def test_what_the_switch_sent_comes_back_and_the_rest_is_null(api, call):
    sent = {"ring_seconds": 5, "pdd": 1.2, "jitter": 0, "context": "office", "progress_at": "2026-04-22T08:59:56Z"}
    row = api.post("/api/cdrs", call | sent | {"q850_cause": 16, "mos": 4.409, "trunk": ""}).json()["data"]
    assert row.items() >= (sent | {"hangup_cause": "NORMAL_CLEARING", "mos": 4.41}).items()
    assert [row[name] for name in ("trunk", "packet_loss", "read_codec", "recording_url")] == [None] * 4


def test_other_spellings_of_time_direction_and_disposition_are_read(api, call):
    other = {"started_at": "2026-04-22 09:00:00", "direction": "Outbound", "disposition": "NO ANSWER"}
    row = api.post("/api/cdrs", call | other).json()["data"]
    assert (row["started_at"], row["disposition"], row["cost"]) == ("2026-04-22T09:00:00Z", "NO_ANSWER", "0.0000")


def test_a_call_with_no_rate_is_kept_with_the_reason(api, call):
    row = api.post("/api/cdrs", call | {"destination_number": "+33123456789"}).json()["data"]
    assert (row["cost"], row["net_cost"], row["unrated_reason"]) == (None, None, "no_rate")


def test_a_repeat_answers_with_the_first_record_unless_its_content_differs(api, call):
    first = api.post("/api/cdrs", call | {"uuid": "a"}).json()["data"]
    again = api.post("/api/cdrs", call | {"uuid": "a", "mos": 4})
    assert (again.status_code, again.json()["data"]) == (200, first)
    other = api.post("/api/cdrs", call | {"uuid": "a", "duration_seconds": 126})
    assert other.status_code == 409
    assert "duration_seconds" in other.json()["errors"]["uuid"][0]
    assert Cdr.objects.count() == 1


def test_a_start_taken_from_the_clock_makes_no_conflict(api, call, monkeypatch):
    timeless = call | {"uuid": "a", "started_at": None, "ended_at": None}
    assert api.post("/api/cdrs", timeless).status_code == 201
    later = timezone.now() + timedelta(minutes=1)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert api.post("/api/cdrs", timeless).status_code == 200


def test_a_missing_start_is_the_talk_time_before_the_end(api, call):
    del call["started_at"]
    assert api.post("/api/cdrs", call).json()["data"]["started_at"] == "2026-04-22T09:00:00Z"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("tenant_id", None),
        ("tenant_id", 999_999_999),
        ("tenant_id", 10**30),
        ("extension_id", 999_999_999),
        ("supplier_id", 999_999_999),
        ("destination_number", "4\0"),
        ("destination_number", "4" * 51),
        ("direction", "sideways"),
        ("disposition", "ß" * 50),
        ("duration_seconds", -1),
        ("duration_seconds", 1.5),
        ("duration_seconds", 2**31),
        ("started_at", "9999-12-31T23:59:59-12:00"),
        ("ended_at", "2026-04-22T08:00:00Z"),
        ("mos", "NaN"),
        ("jitter", "1e400"),
        ("caller_name", ["a"]),
    ],
)
def test_bad_input_is_refused_by_field(api, call, field, value):
    response = api.post("/api/cdrs", call | {field: value})
    assert (response.status_code, list(response.json()["errors"])) == (422, [field])
    assert not Cdr.objects.exists()


@pytest.mark.parametrize("body", ["[]", "null", "7", '"x"', ""])
def test_a_body_that_is_no_call_is_refused(api, body):
    assert api.post("/api/cdrs", body, content_type="application/json").status_code == 422


def test_a_call_takes_only_its_own_tenants_extension_and_outlives_it(api, call, tenant, other_tenant):
    ours, theirs = (Extension.objects.create(tenant=t, extension_number="101") for t in (tenant, other_tenant))
    assert api.post("/api/cdrs", call | {"extension_id": theirs.pk}).status_code == 422
    row = api.post("/api/cdrs", call | {"extension_id": ours.pk}).json()["data"]
    assert row["extension"]["extension_number"] == "101"
    ours.delete()
    assert api.get("/api/cdrs").json()["data"][0]["extension"] is None


def test_only_an_admin_or_a_writing_key_posts(call, tenant, client_as, client_with_key):
    assert APIClient().post("/api/cdrs", call).json() == {"message": "Unauthorized."}
    for client in (client_as("viewer"), client_as("tenant", tenant=tenant), client_with_key("calls:read")):
        assert client.post("/api/cdrs", call).status_code == 403
    assert client_with_key("calls:write").post("/api/cdrs", call).status_code == 201
    assert client_with_key("calls:write").get("/api/cdrs").status_code == 403


def test_a_tenants_key_posts_for_that_tenant_alone(call, tenant, other_tenant, client_with_key):
    client = client_with_key("calls:write", tenant=tenant)
    row = client.post("/api/cdrs", call | {"tenant_id": None}).json()["data"]
    assert (row["tenant_id"], row["cost"]) == (tenant.pk, "0.0420")
    assert client.post("/api/cdrs", call | {"tenant_id": other_tenant.pk}).status_code == 422
    assert client.post("/api/cdrs", call | {"supplier_id": add_supplier().pk}).status_code == 422


def test_only_the_operator_sees_the_buy_side(api, call, tenant, client_as, client_with_key):
    row = api.post("/api/cdrs", call | {"supplier_id": add_supplier().pk}).json()["data"]
    assert (row["buy_cost"], row["margin"]) == ("0.0250", "0.0170")
    for client in (client_as("tenant", tenant=tenant), client_with_key("calls:read")):
        (seen,) = client.get("/api/cdrs").json()["data"]
        assert set(row) - set(seen) == {"supplier_id", "buy_cost", "exchange_rate", "margin"}


def test_a_correction_moves_the_net_cost_only(api, call, tenant):
    stored = add_call(tenant)
    CdrAdjustment.objects.create(tenant=tenant, cdr=stored, amount="-0.01", bill_seconds=126, reason="Wrong rate")
    row = api.get(f"/api/cdrs/{stored.pk}").json()["data"]
    assert (row["cost"], row["net_cost"]) == ("0.0420", "0.0320")


@pytest.mark.parametrize("method", ["put", "patch", "delete"])
def test_a_call_cannot_be_changed(api, tenant, method):
    assert getattr(api, method)(f"/api/cdrs/{add_call(tenant).pk}").status_code == 405


def test_search_and_filters(api, call, tenant, other_tenant):
    usa = add_call(tenant).pk
    london = add_call(other_tenant, destination_number="+442079460958", started_at=NINE + timedelta(days=1)).pk
    busy = add_call(tenant, direction="inbound", disposition="BUSY", started_at=NINE - timedelta(days=1)).pk
    expected = {
        "": [london, usa, busy],
        "search=+4420": [london],
        "search=%2B4420": [london],
        "search=busy": [busy],
        "search=INBOUND": [busy],
        "search=%25": [],
        f"tenant_id={other_tenant.pk}": [london],
        "start_date=2026-04-22&end_date=2026-04-22": [usa],
        "started_after=2026-04-22T11:00:00+02:00&started_before=2026-04-23T09:00:00": [usa],
        "direction=outbound&disposition=answered": [london, usa],
        "unrated=true": [london],
        "unrated=0": [usa, busy],
    }
    assert {query: ids(api.get(f"/api/cdrs?{query}")) for query in expected} == expected


@pytest.mark.parametrize(
    "query",
    [
        "end_date=9999-12-31",
        "start_date=soon",
        "tenant_id=1e400",
        "unrated=maybe",
        "search=%00",
        "cursor=x",
        "uuid=%00",
    ],
)
def test_a_bad_filter_is_named(api, query):
    response = api.get(f"/api/cdrs?{query}")
    assert (response.status_code, list(response.json()["errors"])) == (422, [query.partition("=")[0]])


def test_pages_lose_no_call_among_equal_times(api, tenant):
    stored = [add_call(tenant).pk for _ in range(5)]
    seen, url = [], "/api/cdrs?page_size=2"
    while url:
        response = api.get(url)
        seen += ids(response)
        url = response.json()["meta"]["next"]
    assert seen == stored[::-1]


def test_a_long_list_is_streamed_whole_and_stays_the_tenants_own(client_as, tenant, other_tenant, monkeypatch):
    monkeypatch.setattr("billing_portal.api.envelope.STREAM_BATCH_ROWS", 2)
    stored = [add_call(owner).pk for _ in range(4) for owner in (tenant, other_tenant)]
    body = json.loads(b"".join(client_as("tenant", tenant=tenant).get("/api/cdrs").streaming_content))
    assert [row["id"] for row in body["data"]] == stored[::2][::-1]


def test_the_lists_queries_do_not_grow_with_it(api, make_tenant):
    counts = []
    for _ in range(3):
        owner = make_tenant()
        add_call(owner, extension=Extension.objects.create(tenant=owner, extension_number="101"))
        with CaptureQueriesContext(connection) as queries:
            api.get("/api/cdrs")
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_the_browsable_api_pages_and_offers_a_form(api, call, tenant):
    add_call(tenant)
    page = api.get("/api/cdrs", HTTP_ACCEPT="text/html").text
    assert "&quot;meta&quot;" in page
    assert 'name="destination_number"' in page
    form = call | {"extension_id": "", "pdd": "", "progress_at": ""}
    assert api.post("/api/cdrs", form, format="multipart", HTTP_ACCEPT="text/html").status_code == 201
    assert api.post("/api/cdrs", {}, format="multipart", HTTP_ACCEPT="text/html").status_code == 422
