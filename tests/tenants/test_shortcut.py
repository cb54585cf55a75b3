"""A switch's request takes a short way to its view, and must get the answer that the long way gives."""

import json

import pytest
from django.db import transaction

from rating.models import Rate
from tenants.keys import issue_key

AUTHORIZE, CDRS = "/api/calls/authorize", "/api/cdrs/"
CALL = {"uuid": "a", "destination_number": "+442079460000", "caller_number": "201"}
ENDED = {"direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 61, "ended_at": "2026-03-01T10:00Z"}


@pytest.fixture
def both_ways(client, tenant):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.60")

    def answer(path, body, token, **headers):
        with transaction.atomic():
            headers["Authorization"] = f"Bearer {token}"
            response = client.post(path, json.dumps(body), "application/json", headers=headers)
            transaction.set_rollback(True)
        content = response.json() if response["Content-Type"] == "application/json" else {}
        for changing in ("id", "created_at", "expires_at"):
            content.get("data", {}).pop(changing, None)
        assert int(response["Content-Length"]) == len(response.content)
        del response["Content-Length"]
        return hasattr(response.wsgi_request, "session"), (response.status_code, dict(response.headers), content)

    def send(path, body, token, **headers):
        short_had_session, short = answer(path, body, token, **headers)
        long_had_session, long = answer(f"{path}?way=long", body, token, **headers)
        assert (short_had_session, long_had_session) == (False, True)
        assert short == long
        return short[0]

    return send


@pytest.mark.parametrize(("path", "call", "done"), [(AUTHORIZE, CALL, 200), (CDRS, CALL | ENDED, 201)])
def test_both_ways_give_the_same_answers(both_ways, tenant, other_tenant, path, call, done):
    call = call | {"tenant_id": tenant.pk}
    operators, own, others, reading = (
        issue_key("switch", [scope], tenant=owner)[1]
        for scope, owner in (
            ("calls:write", None),
            ("calls:write", tenant),
            ("calls:write", other_tenant),
            ("calls:read", None),
        )
    )
    assert [both_ways(path, call, token) for token in (operators, own, others)] == [done, done, 422]
    assert [both_ways(path, call, token) for token in (reading, "bp_unknown")] == [403, 401]
    assert both_ways(path, call | {"secnods": 5}, operators) == done
    assert both_ways(path, call | {"tenant_id": str(tenant.pk)}, operators) == done
    for bad in ([], None, {}, call | {"tenant_id": 2**63}, call | {"tenant_id": 10**9}, call | {"uuid": "\0"}):
        assert both_ways(path, bad, operators) == 422


def test_the_short_way_is_throttled_and_checks_the_host(client_with_key, settings):
    switch = client_with_key("calls:write")
    assert switch.post(AUTHORIZE, {}, HTTP_HOST="not a host").status_code == 400
    settings.API_REQUESTS_PER_MINUTE = 1
    answers = [switch.post(AUTHORIZE, {}) for _ in range(11)]
    assert [answer.status_code for answer in answers] == [422] * 10 + [429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 60
