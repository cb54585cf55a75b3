from datetime import timedelta
from decimal import Decimal
from urllib.parse import parse_qs, urlsplit

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from rest_framework.test import APIClient

from ledger.models import NumberAssignment
from rating.models import ExchangeRate
from tenants.keys import revoke_key
from tests.cdrs.sample_calls import NINE, WHOLE_CALL, add_call, add_rate, add_supplier


@pytest.fixture
def client(client_with_key, tenant):
    add_rate(tenant)
    return client_with_key("calls:read", "billing:read", tenant=tenant)


def uuids(response):
    return [call["uuid"] for call in response.json()["calls"]]


def test_a_call_has_the_vendors_names_and_types(api, client, tenant):
    call_id = api.post("/api/cdrs", WHOLE_CALL | {"tenant_id": tenant.pk}).json()["data"]["id"]
    expected = {
        "id": str(call_id),
        "uuid": "leg-1",
        "direction": "outbound",
        "from": "+14155550100",
        "to": "+14085550199",
        "startTime": "2026-04-22T08:59:52Z",
        "endTime": "2026-04-22T09:02:05Z",
        "duration": 133,
        "billDuration": 125,
        "bill_seconds": 126,
        "pdd": 1.25,
        "hangupCause": "NORMAL_CLEARING",
        "q850Cause": 16,
        "readCodec": "G722",
        "writeCodec": "OPUS",
        "price": 0.042,
        "currency": "USD",
        "recordingUrl": "/recordings/leg-1.wav",
    }
    page = {"calls": [expected], "nextPageUrl": None, "meta": {"pageSize": 50, "hasMore": False}}
    assert client.get("/v1/calls").json() == page
    assert client.get(f"/v1/calls/{call_id}").json() == expected | {"accountcode": "sales", "networkAddr": "192.0.2.1"}


def test_money_keeps_digits_that_a_float_would_lose(client_with_key, make_tenant):
    tenant = make_tenant(rounding_places=6)
    add_rate(tenant, price="999999.999999", increment=60)
    add_call(tenant, duration_seconds=44_639 * 60)
    assert '"price":44638999999.955361,' in client_with_key("calls:read").get("/v1/calls").text


def test_the_buy_side_needs_its_own_scope(client, client_with_key, tenant):
    supplier = add_supplier()
    add_call(tenant, supplier=supplier)
    (plain,) = client_with_key("calls:read").get("/v1/calls").json()["calls"]
    (full,) = client_with_key("calls:read", "calls:read_cost").get("/v1/calls").json()["calls"]
    assert full == plain | {"buyCost": 0.025, "buyCurrency": "USD", "margin": 0.017, "supplierId": str(supplier.pk)}
    assert not {"buyCost", "buyCurrency", "margin", "supplierId"} & set(plain)


def test_a_margin_across_currencies_needs_an_exchange_rate(client, client_with_key, tenant):
    supplier = add_supplier(currency="EUR")
    add_call(tenant, supplier=supplier)
    ExchangeRate.objects.create(from_currency="EUR", to_currency="USD", valid_from="2026-01-01", rate=Decimal("1.2"))
    add_call(tenant, supplier=supplier)
    calls = client_with_key("calls:read", "calls:read_cost").get("/v1/calls").json()["calls"]
    assert [(call["buyCost"], call["margin"]) for call in calls] == [(0.025, 0.012), (0.025, None)]


def test_filters_go_by_the_start_time_that_is_shown(client, tenant):
    add_call(tenant, uuid="rang", ring_seconds=8, hangup_cause="NORMAL_CLEARING")
    add_call(tenant, uuid="missed", ring_seconds=8, disposition="NO_ANSWER", direction="inbound", q850_cause=19)
    add_call(tenant, uuid="next", started_at=NINE + timedelta(days=1, microseconds=5), destination_number="+4420794609")
    expected = {
        "startTime[gte]=2026-04-22T08:59:52Z": ["next", "missed", "rang"],
        "startTime[gte]=2026-04-22T08:59:53Z": ["next", "missed"],
        "startTime[lte]=2026-04-22T10:59:52+02:00": ["rang"],
        "startTime[lte]=2026-04-22T08:59:51Z": [],
        "startTime[lte]=2026-04-22": ["missed", "rang"],
        "startTime[gte]=2026-04-23&startTime[lte]=2026-04-23T09:00:00Z": ["next"],
        "direction=inbound": ["missed"],
        "to=+4420&direction=": ["next"],
        "hangupCause=NO_ANSWER": ["missed"],
    }
    assert {query: uuids(client.get(f"/v1/calls?{query}")) for query in expected} == expected


def test_a_walk_keeps_its_filters_and_sees_each_call_once_while_others_arrive(client, tenant):
    for number in range(5):
        add_call(tenant, uuid=f"out{number}")
        add_call(tenant, uuid=f"in{number}", direction="inbound")
    seen, url = [], "/v1/calls?pageSize=2&direction=outbound"
    while url:
        response = client.get(url)
        seen += uuids(response)
        add_call(tenant)
        url = response.json()["nextPageUrl"]
        assert response.json()["meta"] == {"pageSize": 2, "hasMore": url is not None}
        assert url is None or set(parse_qs(urlsplit(url).query)) == {"pageSize", "cursor"}
    assert seen == ["out4", "out3", "out2", "out1", "out0"]


def test_a_cursor_opens_nothing_to_another_key(client, client_with_key, tenant, other_tenant):
    add_call(tenant)
    call = add_call(tenant)
    url = client.get("/v1/calls?pageSize=1").json()["nextPageUrl"]
    stranger = client_with_key("calls:read", tenant=other_tenant)
    assert uuids(stranger.get(url)) == []
    assert stranger.get(f"/v1/calls/{call.pk}").status_code == 404


def test_a_page_holds_a_thousand_at_most(client):
    assert client.get("/v1/calls?pageSize=5000").json()["meta"]["pageSize"] == 1000


@pytest.mark.parametrize(
    "query",
    [
        "pageSize=0",
        "cursor=eyJj",
        "cursor=é:é",
        "direction=up",
        "startTime[gte]=soon",
        "startTime[lte]=9999-12-31",
        "to=%00",
    ],
)
def test_a_bad_parameter_is_named_in_a_problem_document(client, query):
    response = client.get(f"/v1/calls?{query}")
    assert (response.status_code, response.json()["status"], response.json()["code"]) == (400, 400, 40001)
    assert response.json()["detail"].startswith(f"{query.partition('=')[0]}: ")


def test_each_refused_key_has_its_code(api, client_with_key):
    expired = client_with_key("calls:read", expires_at=timezone.now() - timedelta(seconds=1))
    revoked = client_with_key("calls:read")
    revoke_key(revoked.key)
    clients = [api, APIClient(HTTP_AUTHORIZATION="Bearer wrong"), expired, revoked, client_with_key("calls:write")]
    replies = [client.get("/v1/calls") for client in clients]
    assert [(reply.status_code, reply.json()["code"]) for reply in replies] == [
        *((401, 20001), (401, 20003), (401, 20004), (401, 20005), (403, 20006))
    ]
    assert {reply["Content-Type"] for reply in replies} == {"application/problem+json"}


@pytest.mark.parametrize("path", ["/v1/calls/clx", f"/v1/calls/{10**30}", "/v1/messages"])
def test_what_is_not_there_is_a_problem_document_too(client, path):
    assert client.get(path).json()["code"] == 40401


def test_balance_rate_and_numbers(client, client_with_key, tenant, other_tenant):
    add_call(tenant)
    add_rate(tenant, "1408", "0.015", 6, first_increment=30)
    for owner, number in ((tenant, "14155550100"), (other_tenant, "14155550101")):
        NumberAssignment.objects.create(tenant=owner, number=number, starts_at=NINE.replace(year=2020), renews_at=NINE)
    balance = {"billingGroupId": str(tenant.pk), "balance": -0.042, "currency": "USD", "disabled": False}
    assert client.get("/v1/balances").json() == balance
    assert client.get("/v1/rates?destination=14085550199").json() == {
        "destination": "14085550199",
        "matchedPrefix": "1408",
        "sellRate": 0.015,
        "billingIncrement": "30/6",
        "currency": "USD",
    }
    assert client.get("/v1/rates?destination=33123456789").status_code == 404
    assert [row["number"] for row in client.get("/v1/numbers").json()["numbers"]] == ["14155550100"]
    assert client_with_key("billing:read").get("/v1/balances").status_code == 400


def test_queries_do_not_grow_with_the_page(client_with_key, make_tenant):
    for number in range(4):
        add_call(make_tenant(), supplier=add_supplier(f"Carrier {number}"))
    client, counts = client_with_key("calls:read", "calls:read_cost"), []
    for size in (1, 1, 4):
        with CaptureQueriesContext(connection) as queries:
            assert len(uuids(client.get(f"/v1/calls?pageSize={size}"))) == size
        counts.append(len(queries))
    assert counts[1] == counts[2]
