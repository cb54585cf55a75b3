"""A switch's request takes a short way, and must get the answer that the long way gives."""

import json
from io import BytesIO

import pytest
from django.db import connection, transaction
from django.test import RequestFactory
from django.test.client import ClientHandler

from cdrs.models import Cdr
from ledger.models import Entry
from operations.serving.shortcut import with_shortcut
from rating.models import Rate
from tenants.keys import issue_key, revoke_key
from tenants.models import Tenant

AUTHORIZE, CDRS = "/api/calls/authorize", "/api/cdrs/"
CALL = {"uuid": "a", "destination_number": "+442079460000", "caller_number": "201"}
ENDED = {"direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 61, "ended_at": "2026-03-01T10:00Z"}


@pytest.fixture
def tenant(tenant):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.60")
    return tenant


def send(path, body, token, **headers):
    """The way that it took, and the status, headers and body of its answer."""
    ways, answer = ["short"], {}

    def long_way(environ, start_response):
        ways.append("long")
        response = ClientHandler(enforce_csrf_checks=False)(environ)
        start_response(str(response.status_code), list(response.items()))
        return [response.content]

    def start_response(status, sent):
        answer.update(status=int(status[:3]), headers={name: text for name, text in sent if name != "Content-Length"})

    text, headers = json.dumps(body), {"Authorization": f"Bearer {token}", **headers}
    environ = RequestFactory().post(path, text, "application/json", headers=headers).environ
    content = b"".join(with_shortcut(long_way)(environ | {"wsgi.input": BytesIO(text.encode())}, start_response))
    is_json = answer["headers"]["Content-Type"] == "application/json"
    return ways[-1], answer["status"], answer["headers"], json.loads(content) if is_json else {}


def both_ways(path, body, token, **headers):
    answers = []
    for address in (path, f"{path}?way=long"):
        with transaction.atomic():
            answers.append(send(address, body, token, **headers))
            transaction.set_rollback(True)
        data = answers[-1][3].get("data", {})
        data.update(
            {name: len(data[name]) > 19 and data[name][-1] for name in ("created_at", "expires_at") if data.get(name)}
        )
        data.pop("id", None)
    assert (answers[1][0], answers[0][1:]) == ("long", answers[1][1:])
    return answers[0][:2]


@pytest.mark.parametrize(("path", "call", "done"), [(AUTHORIZE, CALL, 200), (CDRS, CALL | ENDED | {"mos": 4.25}, 201)])
def test_both_ways_give_the_same_answers(tenant, other_tenant, path, call, done):
    call = call | {"tenant_id": tenant.pk}
    owners = [("calls:write", None), ("calls:write", tenant), ("calls:write", other_tenant), ("calls:read", None)]
    keys = [issue_key("switch", [scope], tenant=owner)[1] for scope, owner in owners]
    operators, own, others, reading = keys
    assert [both_ways(path, call, token) for token in (operators, own)] == [("short", done)] * 2
    assert [both_ways(path, call, token)[1] for token in (others, reading, "bp_unknown")] == [422, 403, 401]
    assert both_ways(path, call | {"secnods": 5}, operators) == ("long", done)
    assert both_ways(path, call | {"tenant_id": str(tenant.pk), "uuid": " é "}, operators)[1] == done
    assert both_ways(path, call, operators, Host="not a host") == ("long", 400)
    for bad in ([], None, {}, call | {"tenant_id": 2**63}, call | {"tenant_id": 10**9}, call | {"uuid": "\0"}):
        assert both_ways(path, bad, operators) == ("long", 422)


def test_behind_a_proxy_both_ways_insist_on_tls(tenant, settings):
    settings.SECURE_SSL_REDIRECT, settings.SECURE_HSTS_SECONDS = True, 60
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    call, token = CALL | {"tenant_id": tenant.pk}, issue_key("switch", ["calls:write"])[1]
    assert send(AUTHORIZE, call, token)[:2] == ("long", 301)
    assert both_ways(AUTHORIZE, call, token, **{"X-Forwarded-Proto": "https"}) == ("short", 200)


def test_the_short_way_is_throttled(tenant, settings):
    settings.API_REQUESTS_PER_MINUTE, token = 1, issue_key("switch", ["calls:write"])[1]
    answers = [send(AUTHORIZE, CALL | {"tenant_id": tenant.pk}, token) for _ in range(11)]
    assert [answer[1] for answer in answers] == [200] * 10 + [429]
    assert 0 < int(answers[-1][2]["Retry-After"]) <= 60


@pytest.mark.parametrize("owns_key", [False, True])
def test_a_change_to_the_key_or_the_tenant_holds_for_the_very_next_call(tenant, owns_key):
    key, token = issue_key("switch", ["calls:write"], tenant=tenant if owns_key else None)

    def ask(path, uuid):
        return send(path, CALL | (ENDED if path == CDRS else {}) | {"tenant_id": tenant.pk, "uuid": uuid}, token)

    assert [ask(AUTHORIZE, uuid)[3]["data"]["allowed"] for uuid in "abc"] == [True] * 3
    Tenant.objects.filter(pk=tenant.pk).update(status="suspended")
    assert ask(AUTHORIZE, "d")[3]["data"]["reason"] == "suspended"
    assert [ask(CDRS, uuid)[:2] for uuid in "ab"] == [("short", 201)] * 2
    revoke_key(key)
    assert (ask(CDRS, "c")[1], Cdr.objects.count(), Entry.objects.count()) == (401, 2, 3)


@pytest.mark.django_db(transaction=True)
def test_a_usual_call_takes_two_round_trips_to_authorise_and_three_to_post(tenant, monkeypatch):
    token, trips = issue_key("switch", ["calls:write"])[1], []

    def call(uuid):
        for path, more in ((AUTHORIZE, {}), (CDRS, ENDED)):
            trips.append(0)
            assert send(path, CALL | more | {"tenant_id": tenant.pk, "uuid": uuid}, token)[1] < 300

    call("a"), call("b"), call("c")
    statements = connection._statements
    exchange = statements._exchange
    monkeypatch.setattr(statements, "_exchange", lambda sends: trips.append(trips.pop() + 1) or exchange(sends))
    monkeypatch.setattr(connection, "_commit", lambda: trips.append(connection.connection.info.transaction_status.name))
    call("d")
    assert trips[-3:] == [2, 3, "IDLE"]
