"""The real server behind nginx, with the settings that we ship but for ports and paths."""

import json
import os
import re
import socket
import ssl
from contextlib import ExitStack, contextmanager
from decimal import Decimal
from http.client import HTTPSConnection
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import psycopg
import pytest

from billing_portal.runtime.lanes import OFFICE
from ledger.posting.booking import top_up
from rating.models import Rate
from tenants.keys import issue_key
from testbed.certificates import loopback_certificate
from testbed.processes import (
    ADMIN_EMAIL,
    ADMIN_PASSWORD,
    Background,
    address_of_this_database,
    free_port,
    server_on_this_database,
    wait_until,
)
from testbed.web_client import WebClient
from tests.programs import require_program

SHIPPED_SETTINGS = Path(__file__).parents[2] / "deploy/nginx.conf"
AUTHORIZE = "/api/calls/authorize"


@contextmanager
def nginx(folder, portal):
    program, plain, port = require_program("nginx"), free_port(), free_port()
    certificate, key = loopback_certificate(folder)
    spools = "".join(f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    settings = SHIPPED_SETTINGS.read_text()
    for shipped, ours in {
        "user www-data;": "daemon off;" + ("user root;" if os.geteuid() == 0 else ""),
        "http {": "http {" + spools,
        "/run/nginx.pid": folder / "nginx.pid",
        "/var/log/nginx/error.log": "stderr",
        "listen 80;": f"listen 127.0.0.1:{plain};",
        "listen 443 ": f"listen 127.0.0.1:{port} ",
        "127.0.0.1:8000": portal,
        "/etc/ssl/billing-portal/fullchain.pem": certificate,
        "/etc/ssl/billing-portal/privkey.pem": key,
    }.items():
        assert settings.count(shipped) == 1
        settings = settings.replace(shipped, str(ours))
    (folder / "nginx.conf").write_text(settings)
    trust = ssl.create_default_context(cafile=certificate)

    def start(method, path, body=None, headers=None):
        """Sends a request, and leaves its answer unread."""
        connection = HTTPSConnection("127.0.0.1", port, context=trust, timeout=60)
        running.callback(connection.close)
        connection.request(method, path, body, headers or {})
        return connection

    with ExitStack() as running:
        process = running.enter_context(Background([program, "-e", "stderr", "-c", str(folder / "nginx.conf")]))
        wait_until(lambda: (folder / "nginx.pid").exists() or process.process.poll())
        assert process.process.poll() is None, process.output
        yield SimpleNamespace(
            start=start,
            ask=lambda *request: start(*request).getresponse(),
            origin=f"https://127.0.0.1:{port}",
            plain=WebClient(f"http://127.0.0.1:{plain}"),
            process=process,
        )


@pytest.fixture
def server(transactional_db):
    with server_on_this_database("--no-worker", "--processes=1", BILLING_BEHIND_TLS_PROXY="yes") as server:
        yield server


@pytest.fixture
def proxy(server, tmp_path):
    with nginx(tmp_path, urlsplit(server.url).netloc) as proxy:
        yield proxy


def test_an_admin_signs_in_over_tls(server, proxy):
    assert proxy.plain.get("/sign-in/").headers["Location"] == "https://127.0.0.1/sign-in/"
    page = proxy.ask("GET", "/sign-in/", None, {"X-Forwarded-For": "127.9.9.9", "X-Forwarded-Proto": "http"})
    assert (page.status, page.headers["Strict-Transport-Security"]) == (200, "max-age=31536000")
    html = page.read().decode()
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', html)[1]
    headers = {"Cookie": page.headers["Set-Cookie"].partition(";")[0], "Origin": proxy.origin}
    headers["Content-Type"] = "application/x-www-form-urlencoded"
    form = f"csrfmiddlewaretoken={token}&username={ADMIN_EMAIL}&password={ADMIN_PASSWORD}"
    signed_in = proxy.ask("POST", "/sign-in/", form, headers)
    assert signed_in.status == 302
    assert any(re.match(r"sessionid=.*; Secure", cookie) for cookie in signed_in.headers.get_all("Set-Cookie"))
    assert '"address": "127.0.0.1"' in server.output and "127.9.9.9" not in server.output

    # The portal refuses this from its head alone, so the proxy has neither a limit of its own nor waits for the body.
    refused = proxy.ask("POST", "/api/admin/login", b"{", {"Content-Length": 2**30, "Content-Type": "application/json"})
    assert (refused.status, refused.headers.get_content_type()) == (413, "application/json")


def test_a_call_is_authorised_past_slow_senders_and_a_full_office(proxy, tenant):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.60")
    top_up(tenant.pk, Decimal(100), idempotency_key="first")
    key = {"Authorization": f"Bearer {issue_key('switch', ['calls:write'])[1]}", "Content-Type": "application/json"}
    call = {"tenant_id": tenant.pk, "uuid": "call-1", "destination_number": "+442079460000"}
    with psycopg.connect(address_of_this_database()) as holder:
        holder.execute("LOCK django_session")
        for _ in range(30):
            proxy.start("POST", AUTHORIZE, b"{", {"Content-Length": 100})
        for _ in range(3 * OFFICE.threads):
            proxy.start("GET", "/", None, {"Cookie": "sessionid=" + "a" * 32})
        wait_until(lambda: holder.execute("SELECT FROM pg_locks WHERE NOT granted").rowcount >= OFFICE.threads)
        assert json.load(proxy.ask("POST", AUTHORIZE, json.dumps(call), key))["data"]["allowed"]


def test_each_request_has_a_connection_of_its_own_which_ends_when_its_client_hangs_up(tmp_path):
    with (
        socket.create_server(("127.0.0.1", 0)) as portal,
        nginx(tmp_path, f"127.0.0.1:{portal.getsockname()[1]}") as proxy,
    ):
        portal.settimeout(60)
        switch = proxy.start("POST", AUTHORIZE, b"")
        with portal.accept()[0] as passed_on:
            passed_on.settimeout(60)
            assert b"\r\nConnection: close\r\n" in passed_on.recv(4096)
            switch.close()
            assert passed_on.recv(4096) == b""


def test_a_portal_that_is_down_is_a_503_and_no_key_is_logged(tmp_path):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        with nginx(tmp_path, f"127.0.0.1:{not_listening.getsockname()[1]}") as proxy:
            answer = proxy.ask("POST", "/api/cdrs/freeswitch?key=bp_secret", b"{}")
            assert (answer.status, answer.headers["Retry-After"]) == (503, "2")
            assert "not available" in json.load(answer)["message"]
            assert "bp_secret" not in proxy.process.output
