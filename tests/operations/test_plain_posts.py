import socket

import pytest
from gunicorn.config import Config
from gunicorn.http import RequestParser, wsgi

from operations.serving.client import Client
from operations.serving.plain_posts import plain_environ

SERVER = ("127.0.0.1", 8000)
HEAD = "POST /api/cdrs HTTP/1.1\r\nHost: a\r\ncontent-length: 2\r\nAuthorization:  Bearer x \r\n{}\r\n"


@pytest.fixture
def client_sending():
    ours, theirs = socket.socketpair()

    def make(head):
        client = Client(ours, ("127.0.0.1", 5))
        client.request.take_head(head.encode("latin-1") + b"{}POST")
        client.request.take_body(b"")
        return client

    with ours, theirs:
        yield make


def test_a_plain_post_reads_as_it_does_to_gunicorn(client_sending):
    head = HEAD.format("Content-Type: application/json\r\nX-Forwarded-For: 10.0.0.1\r\nX-Empty:\r\n")
    ours, client = plain_environ(client_sending(head), SERVER), client_sending(head)
    request = next(RequestParser(Config(), client, client.address))
    theirs = wsgi.create(request, client, client.address, SERVER, Config())[1]
    assert ours.pop("wsgi.input").read() == theirs["wsgi.input"].read() == b"{}"
    names = [name for name in theirs if name.isupper() and name not in ("RAW_URI", "REMOTE_PORT", "SERVER_SOFTWARE")]
    assert {name: ours.get(name) for name in names} == {name: theirs[name] for name in names}


@pytest.mark.parametrize(
    "line",
    [
        "Content-Length: 2",
        "Transfer-Encoding: chunked",
        "Expect: 100-continue",
        "X_Forwarded_For: 10.0.0.1",
        "Host: b",
        "Name : value",
        " folded",
        "Name: a\nb",
        "Name: é",
        "Connection: close, TE",
    ],
)
def test_anything_unusual_is_left_to_gunicorn(client_sending, line):
    assert plain_environ(client_sending(HEAD.format(f"{line}\r\n")), SERVER) is None
