"""The real server, and clients that are slow, cut off or old-fashioned."""

import re
import socket
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from billing_portal.runtime.lanes import UPLOADS
from cdrs.models import CallImport
from tenants.keys import issue_key
from testbed.processes import server_on_this_database

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def server():
    with server_on_this_database("--no-worker", "--processes", "1") as server:
        yield server
    assert "Traceback" not in server.output
    assert "no-body response" not in server.output


def send(server, line, *headers, body=b""):
    sock = socket.create_connection(("127.0.0.1", urlsplit(server.url).port), timeout=60)
    sock.sendall("\r\n".join([line, "Host: localhost", "Connection: close", *headers, "", ""]).encode() + body)
    return sock


def statuses(sock):
    with sock, sock.makefile("rb") as answer:
        return [int(status) for status in re.findall(rb"HTTP/1\.[01] (\d+)", answer.read())]


def test_stalled_uploads_hold_up_no_other_and_leave_nothing(server):
    body = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n%s\r\n--x--\r\n' % (
        b"a" * 6_000_000
    )
    head = (
        "POST /api/cdr-imports HTTP/1.1",
        f"Authorization: Bearer {issue_key('test', ['calls:write'])[1]}",
        "Content-Type: multipart/form-data; boundary=x",
        f"Content-Length: {len(body)}",
    )
    with ExitStack() as held:
        stalled = [held.enter_context(send(server, *head, body=body[:500_000])) for _ in range(UPLOADS.threads + 1)]
        assert statuses(send(server, *head, body=body.replace(b'name="file"', b'name="pile"'))) == [422]
        for sock in stalled:
            with pytest.raises(BlockingIOError), sock.dup() as same:
                same.setblocking(False)
                same.recv(1)
            sock.settimeout(60)
            sock.shutdown(socket.SHUT_WR)
            assert statuses(sock) == [408]
    assert not CallImport.objects.exists()


def test_each_kind_of_framing_gets_one_answer(server):
    post, json = "POST /api/admin/login HTTP/1.1", "Content-Type: application/json"
    asking = send(server, post, json, "Content-Length: 2", "Expect: 100-continue")
    assert asking.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
    asking.sendall(b"{}")
    assert statuses(asking) == [422]
    cut = send(server, post, json, "Transfer-Encoding: chunked", body=b"2\r\n{}XX0\r\n\r\n")
    assert statuses(cut) == [400]
    assert statuses(send(server, "HEAD /healthz HTTP/1.1")) == [200]
