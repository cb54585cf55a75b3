import socket
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing_portal.runtime import lanes
from operations.serving.client import Client
from operations.serving.incoming import READING_SECONDS, Incoming
from operations.serving.reception import Handover, Reception

POST = b"POST /api/cdrs HTTP/1.1\r\nHost: a\r\n"
WHOLE = [
    b"GET / HTTP/1.1\r\n\r\n",
    POST + b"Content-Length: 9\r\n\r\nab\r\n\r\ncde",
    POST + b"Transfer-Encoding: chunked\r\n\r\n0000000000000005\r\n0\r\n\r\n\r\n1;x=y\r\na\r\n0\r\nA: b\r\n\r\n",
]


def fed(*pieces):
    request = Incoming()
    for piece in pieces:
        assert not request.is_ready
        if request.lane is None:
            request.take_head(piece)
            piece = b""
        if request.lane:
            request.take_body(piece)
    return request


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.sampled_from(WHOLE), st.data())
def test_a_request_is_ready_with_its_last_byte_however_it_is_cut(whole, data):
    cuts = [0, *sorted(data.draw(st.sets(st.integers(1, len(whole) - 1)))), len(whole)]
    request = fed(*(whole[start:end] for start, end in zip(cuts, cuts[1:], strict=False)))  # noqa: RUF007
    assert request.is_ready and b"".join(iter(lambda: request.read(7), b"")) == whole


def test_the_next_request_is_left_over():
    assert fed(WHOLE[1] + WHOLE[0]).surplus == WHOLE[0]


@pytest.mark.parametrize(
    "headers",
    [
        b"Content-Length: 1\r\nContent-Length: 2",
        b"Content-Length: -1",
        b"Transfer-Encoding: gzip",
        b"A: " + b"b" * 70_000,
    ],
)
def test_a_request_whose_end_is_in_doubt_ends_its_connection(headers):
    request = fed(POST + headers + (b"\r\n\r\n" if len(headers) < 100 else b""))
    assert request.is_ready and request.is_last


@pytest.mark.parametrize(
    ("start", "lane"),
    [
        (b"POST /api/calls/authorize/?a=b HTTP/1.1", lanes.AUTHORISATIONS),
        (b"POST /api/cdrs HTTP/1.1", lanes.CALLS),
        (b"GET /api/cdrs HTTP/1.1", lanes.OFFICE),
        (b"HEAD /healthz HTTP/1.0", lanes.PROBES),
        (b"POST /api/cdrs HTTP/1.1\r\nContent-Length: 6000000", lanes.UPLOADS),
    ],
)
def test_a_request_finds_its_lane(start, lane):
    assert fed(start + b"\r\n\r\n").lane is lane


def test_a_large_body_earns_time_but_a_trickle_does_not(monkeypatch):
    monkeypatch.setattr("time.monotonic", lambda: 100.0)
    start = POST + b"Content-Length: 2000000\r\n\r\n"
    assert fed(start, b"a").deadline < 100 + READING_SECONDS + 1
    assert fed(start, b"a" * 1_638_400).deadline >= 100 + READING_SECONDS + 100


def test_only_http_1_1_is_told_to_continue():
    rest = b"\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n"
    assert [fed(b"POST / HTTP/" + version + rest).expects_continue for version in (b"1.0", b"1.1")] == [False, True]


def test_an_upload_is_not_late_for_its_time_in_the_queue(monkeypatch):
    ours, theirs = socket.socketpair()
    with ours, theirs:
        client = Client(ours, ("", 0))
        client.request = fed(POST + b"Content-Length: 6000000\r\n\r\n")
        client.recv(1000)
        an_hour_on = time.monotonic() + 3600
        monkeypatch.setattr("time.monotonic", lambda: an_hour_on)
        theirs.send(b"abc")
        assert client.recv(1000) == b"abc"


def test_a_fault_with_one_client_ends_only_its_connection(monkeypatch):
    monkeypatch.setattr("operations.serving.reception.LaneThreads", lambda lane: None)
    monkeypatch.setattr(Incoming, "take_head", lambda *_: 1 / 0)
    live, office = Handover.open()
    ours, theirs = socket.socketpair()
    with live, office, theirs:
        reception = Reception(None, office, bool, most_clients=10)
        with ours:
            socket.send_fds(live, [WHOLE[0]], [ours.fileno()])
        reception.attend(1)
        assert theirs.recv(1) == b"" and not reception.has_work
