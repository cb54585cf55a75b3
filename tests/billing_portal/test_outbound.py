"""Every name here is answered by a stub, and only with loopback addresses."""

import socket
from threading import Event

import pytest

from billing_portal import outbound


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield server


def answer_with(monkeypatch, *answers):
    remaining = list(answers)
    monkeypatch.setattr(outbound, "_look_up", lambda host, port: remaining.pop(0))
    return remaining


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "0.0.0.0", "10.1.2.3", "172.31.0.1", "192.168.1.1", "100.64.0.1", "169.254.1.1", "224.0.0.1"),
        *("::1", "::", "fe80::1", "fec0::1", "fd12::1", "ff0e::1"),
        *("::ffff:127.0.0.1", "::127.0.0.1", "64:ff9b::7f00:1", "2002:7f00:1::"),
    ],
)
def test_these_numbers_are_not_public(address):
    assert not outbound.is_public(address)


@pytest.mark.parametrize("address", ["172.32.0.1", "100.128.0.1", "2a00::1", "::ffff:172.32.0.1", "64:ff9b::ac20:1"])
def test_the_numbers_just_outside_the_private_ranges_are_public(address):
    assert outbound.is_public(address)


def test_a_name_that_leads_to_loopback_is_refused_before_any_connection(monkeypatch, listener):
    answer_with(monkeypatch, ["127.0.0.1"])
    with pytest.raises(outbound.NotPublic, match=r"^crm\.test is not a public address"):
        outbound.connect("crm.test", listener.getsockname()[1], public_only=True, timeout=5)
    with pytest.raises(BlockingIOError):
        listener.accept()


def test_one_private_address_among_public_ones_is_enough_to_refuse(monkeypatch):
    answer_with(monkeypatch, ["127.0.0.1", "127.0.0.2"])
    monkeypatch.setattr(outbound, "is_public", "127.0.0.1".__eq__)
    with pytest.raises(outbound.NotPublic):
        outbound.addresses_of("crm.test", 443, public_only=True)


def test_the_connection_goes_to_the_address_that_was_checked(monkeypatch, listener):
    unasked = answer_with(monkeypatch, ["127.0.0.1"], ["127.0.0.2"])
    monkeypatch.setattr(outbound, "is_public", "127.0.0.1".__eq__)
    with outbound.connect("crm.test", listener.getsockname()[1], public_only=True, timeout=5) as connection:
        assert (connection.getpeername(), unasked) == (listener.getsockname(), [["127.0.0.2"]])


def test_an_operator_admins_address_may_be_private(monkeypatch, listener):
    answer_with(monkeypatch, ["127.0.0.1"])
    with outbound.connect("pbx.test", listener.getsockname()[1], public_only=False, timeout=5) as connection:
        assert connection.getpeername() == listener.getsockname()


def test_a_name_server_that_hangs_is_not_waited_for(monkeypatch):
    is_over = Event()
    monkeypatch.setattr(outbound, "_look_up", lambda host, port: is_over.wait(60) and [])
    with pytest.raises(TimeoutError):
        outbound.connect("crm.test", 443, public_only=True, timeout=0.01)
    is_over.set()


def test_a_form_can_refuse_some_hosts_without_looking_them_up():
    hosts = ["localhost", "a.LOCALHOST.", "127.0.0.1", "::1", "crm.test"]
    assert list(map(outbound.is_plainly_private, hosts)) == [True, True, True, True, False]
