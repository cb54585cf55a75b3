import time

import pytest
from django.db import connection

from billing_portal.api import throttling


@pytest.fixture(autouse=True)
def _three_a_minute(settings):
    settings.API_REQUESTS_PER_MINUTE = 3


def statuses(client, times, path="/v1/calls"):
    return [client.get(path).status_code for _ in range(times)]


def test_a_key_past_its_limit_is_told_when_to_return(client_with_key, api):
    client = client_with_key("calls:read")
    assert statuses(client, 4) == [200, 200, 200, 429]
    refused = client.get("/v1/calls")
    assert (refused.json()["code"], 50 < int(refused["Retry-After"]) <= 60) == (42901, True)
    assert "message" in client.get("/api/cdrs").json()
    assert statuses(client_with_key("calls:read"), 1) == [200]
    assert statuses(api, 4, "/api/cdrs") == [200] * 4


def test_the_count_is_not_in_the_process(client_with_key, tenant):
    client = client_with_key("calls:read", tenant=tenant)
    assert statuses(client, 3) == [200] * 3
    throttling._tallies.clear()
    assert statuses(client, 1) == [429]


def test_the_next_minute_starts_afresh(client_with_key, monkeypatch):
    client = client_with_key("calls:read")
    assert statuses(client, 4)[-1] == 429
    with connection.cursor() as cursor:
        cursor.execute("UPDATE api_request_count SET ends_at = ends_at - interval '1 minute'")
    clock = time.monotonic
    monkeypatch.setattr(time, "monotonic", lambda: clock() + 60)
    assert statuses(client, 4) == [200, 200, 200, 429]


def test_reading_too_much_does_not_stop_calls_arriving(client_with_key):
    client = client_with_key("calls:read", "calls:write")
    assert statuses(client, 4)[-1] == 429
    assert [client.post("/api/cdrs", {}).status_code for _ in range(31)] == [422] * 30 + [429]


def test_requests_reported_in_batches_still_reach_the_limit(client_with_key, settings, monkeypatch):
    settings.API_REQUESTS_PER_MINUTE = 8
    monkeypatch.setattr(throttling, "REPORTS_PER_LIMIT", 2)
    assert statuses(client_with_key("calls:read"), 13) == [200] * 11 + [429] * 2
