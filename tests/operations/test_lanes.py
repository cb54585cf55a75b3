"""With the real server, a live call is answered while everything else is full. Nothing here is timed."""

import json
import socket
from contextlib import ExitStack, contextmanager
from decimal import Decimal
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psycopg
import pytest

from billing_portal.runtime.lanes import BATCHES, OFFICE
from cdrs.intake.bulk import store_calls
from cdrs.record import CallRecord
from ledger.models import Entry
from ledger.posting.booking import top_up
from rating.models import Rate
from tenants.keys import issue_key
from testbed.processes import address_of_this_database, server_on_this_database, wait_until
from testbed.web_client import WebClient
from tests.invoices.billing import utc

pytestmark = pytest.mark.django_db(transaction=True)
AUTHORIZE = "/api/calls/authorize"


@pytest.fixture
def server(tenant, other_tenant):
    for each in (tenant, other_tenant):
        Rate.objects.create(tenant=each, prefix="44", destination="UK", cost_per_minute="0.60")
        top_up(each.pk, Decimal(1000), idempotency_key="first")
    limits = {"BILLING_DOWNLOADS_AT_ONCE": "2", "BILLING_DOWNLOADS_PER_KEY": "1"}
    with server_on_this_database("--no-worker", "--processes", "1", **limits) as server:
        yield server
    assert "Traceback" not in server.output


def bearer(scope):
    return {"Authorization": f"Bearer {issue_key('test', [scope])[1]}"}


def call(tenant, uuid):
    return {"tenant_id": tenant.pk, "uuid": uuid, "destination_number": "+442079460000"}


def start(server, method, path, data=None, headers=None, *, missing_bytes=0):
    """Sends a request, and leaves its answer unread."""
    body = json.dumps(data).encode() if data else b""
    fields = {"Host": "localhost", "Content-Type": "application/json", "Content-Length": len(body) + missing_bytes}
    lines = [f"{method} {path} HTTP/1.1", *(f"{name}: {value}" for name, value in (fields | (headers or {})).items())]
    sock = socket.socket()
    sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    sock.settimeout(60)
    sock.connect(("127.0.0.1", urlsplit(server.url).port))
    sock.sendall("\r\n".join([*lines, "", ""]).encode() + body)
    return sock


def status_of(sock):
    return int(sock.recv(12)[-3:])


@contextmanager
def locked(statement):
    """Holds a lock, and gives a function that counts who waits for one."""
    with psycopg.connect(address_of_this_database()) as holder:
        holder.execute(statement)
        yield lambda: holder.execute("SELECT count(*) FROM pg_locks WHERE NOT granted").fetchone()[0]


def account(tenant):
    return f"SELECT FROM ledger_account WHERE tenant_id = {tenant.pk} FOR UPDATE"


def test_a_call_is_authorised_and_stored_while_all_else_is_full(server, tenant, other_tenant):
    web, key, reader = WebClient(server.url), bearer("calls:write"), bearer("calls:read")
    with ExitStack() as held:
        waiters = held.enter_context(locked(account(tenant)))
        held.enter_context(locked("LOCK django_session"))
        for path in (AUTHORIZE, "/api/cdrs", "/api/admin/login") * 10:
            held.enter_context(start(server, "POST", path, {"a": 1}, missing_bytes=100))
        cookie = {"Cookie": "sessionid=" + "a" * 32}
        pages = [held.enter_context(start(server, "GET", "/", headers=cookie)) for _ in range(3 * OFFICE.threads)]
        wait_until(lambda: waiters() == OFFICE.threads)
        for number in range(20):
            held.enter_context(start(server, "POST", AUTHORIZE, call(tenant, f"held-{number}"), key))

        assert web.send("POST", AUTHORIZE, call(other_tenant, "a"), key).json["data"]["allowed"]
        ended = {"caller_number": "201", "direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 60}
        assert web.send("POST", "/api/cdrs", call(other_tenant, "a") | ended, key).status == 201
        assert (web.get("/healthz").status, web.get("/readyz").status) == (200, 200)
        busy = web.send("POST", AUTHORIZE, call(tenant, "b"), key)
        assert (busy.status, busy.headers["Retry-After"]) == (503, "2")
        pages[0].setblocking(False)
        with pytest.raises(BlockingIOError):
            pages[0].recv(1)
    assert web.get("/api/cdrs", reader).status == 200


def test_calls_that_wait_for_one_account_hold_up_no_other_tenants(server, tenant, other_tenant):
    key = bearer("calls:write")
    ended = {"caller_number": "201", "direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 60}
    with ExitStack() as held:
        with locked(account(tenant)):
            posts = (start(server, "POST", "/api/cdrs", call(tenant, str(number)) | ended, key) for number in range(12))
            waiting = list(map(held.enter_context, posts))
            assert WebClient(server.url).send("POST", "/api/cdrs", call(other_tenant, "a") | ended, key).status == 201
        assert list(map(status_of, waiting)) == [201] * 12
    assert Entry.objects.filter(tenant=tenant, kind="call").count() == 12


def test_batches_that_wait_for_one_account_hold_up_no_other_tenants(server, tenant, other_tenant):
    key, path = bearer("calls:write"), "/api/cdrs/batch"
    ended = {"caller_number": "201", "direction": "outbound", "disposition": "ANSWERED", "duration_seconds": 60}
    free, busy = sorted((tenant, other_tenant), key=lambda each: each.pk)  # accounts are locked in this order
    with ExitStack() as held:
        with locked(account(busy)) as waiters:
            batches = [call(busy, "a") | ended], [call(free, "b") | ended, call(busy, "c") | ended]
            waiting = [held.enter_context(start(server, "POST", path, batch, key)) for batch in batches]
            wait_until(lambda: waiters() == 2, seconds=15)
            assert WebClient(server.url).send("POST", path, [call(free, "d") | ended], key).json["data"]["stored"] == 1
            for uuid in "ef":
                waiting.append(held.enter_context(start(server, "POST", path, [call(busy, uuid) | ended], key)))
            wait_until(lambda: waiters() == BATCHES.most_aside)
            refused = WebClient(server.url).send("POST", path, [call(busy, "g") | ended], key)
            assert (refused.status, refused.headers["Retry-After"]) == (503, "2")
        assert list(map(status_of, waiting)) == [200] * 4
    assert [Entry.objects.filter(tenant=each, kind="call").count() for each in (free, busy)] == [2, 4]


def test_an_abandoned_authorisation_leaves_no_hold(server, tenant):
    key = bearer("calls:write")
    with locked(account(tenant)) as waiters:
        with start(server, "POST", AUTHORIZE, call(tenant, "gone"), key):
            wait_until(waiters)
        server.wait_for_output(f"POST {AUTHORIZE} 503")
    assert WebClient(server.url).send("POST", AUTHORIZE, call(tenant, "next"), key).json["data"]["allowed"]
    assert Entry.objects.held().count() == 1


def test_downloads_are_capped_for_each_key_and_in_all(server, tenant):
    at = utc("2026-03-01T10:00")
    store_calls(tenant, [CallRecord(str(number), "201", "+4420", at, 0, "BUSY") for number in range(2001)])
    web, (first, second, third) = WebClient(server.url), (bearer("calls:read") for _ in range(3))
    places = "SELECT pg_advisory_lock(7001, 0), pg_advisory_lock(7001, 1)"
    with locked(places):
        refused = web.get("/api/cdrs", first)
        assert (refused.status, refused.headers["Retry-After"]) == (429, "5")
        assert "The server has 2 downloads" in refused.json["message"]
        assert web.get("/api/cdrs?page_size=5", first).status == 200
    downloads = [start(server, "GET", "/api/cdrs", headers=second) for _ in range(OFFICE.threads)]
    assert set(map(status_of, downloads)) == {200, 429}
    # None of them is read, and they hold nothing that another needs.
    assert len(web.get("/api/cdrs", third).json["data"]) == 2001
    wait_until(lambda: web.get("/api/cdrs", second).status == 200)
    for download in downloads:
        download.close()


def test_one_connection_serves_both_kinds_of_request_and_a_stalled_one_gets_408(server, tenant):
    stalled = start(server, "POST", AUTHORIZE, {"a": 1}, missing_bytes=1)
    connection = HTTPConnection(urlsplit(server.url).netloc, timeout=60)
    statuses, ports = [], set()
    for path in ("/healthz", "/sign-in/", "/readyz", "/static/css/tokens.css", "/healthz"):
        connection.request("GET", path)
        with connection.getresponse() as response:
            statuses.append((response.status, bool(response.read())))
        ports.add(connection.sock.getsockname())
    assert (statuses, len(ports)) == ([(200, True)] * 5, 1)
    assert status_of(stalled) == 408
