"""Choosing among several hosts. tests/operations/nodes/test_failover.py does it with real servers."""

import threading
from unittest.mock import Mock

import psycopg
import pytest

from billing_portal.database import hosts
from billing_portal.database.hosts import HostFinder, hosts_in, with_hosts
from billing_portal.database.location import database_at
from billing_portal.errors import Refusal


def options_of(url, **choices):
    return database_at(url, variable="DATABASE_URL", **choices)["OPTIONS"]


def test_several_hosts_mean_the_one_that_takes_writes_unless_the_address_says_otherwise():
    assert options_of("postgresql://ann@one,two/books")["target_session_attrs"] == "read-write"
    assert options_of("postgresql://ann@one,two/books?target_session_attrs=any")["target_session_attrs"] == "any"
    assert options_of("postgresql://ann@one,two/books", is_replica=True)["target_session_attrs"] == "prefer-standby"
    # A backup may be taken from a standby that is named alone.
    assert "target_session_attrs" not in options_of("postgresql://ann@one/books")


def test_hosts_and_ports_must_pair_up():
    with pytest.raises(Refusal, match="unequal numbers of hosts and ports"):
        options_of("postgresql:///books?host=one,two,three&port=5432,5433")


@pytest.mark.parametrize(
    ("given", "reversed_"),
    [
        ({"host": "one,two", "port": "1,2"}, {"host": "two,one", "port": "2,1"}),
        ({"host": "one,two", "port": "1"}, {"host": "two,one", "port": "1,1"}),
        ({"host": "one,two", "port": ",2"}, {"host": "two,one", "port": "2,"}),
        ({"host": "one,two", "port": ","}, {"host": "two,one"}),
        ({"hostaddr": "127.0.0.1,::1", "dbname": "books"}, {"hostaddr": "::1,127.0.0.1", "dbname": "books"}),
    ],
)
def test_each_host_keeps_its_port_when_their_order_changes(given, reversed_):
    assert with_hosts(given, *reversed(hosts_in(given))) == reversed_


def test_a_silent_host_is_waited_for_once_and_used_again_when_it_has_answered(monkeypatch):
    parameters, now, waited_for = {"host": "one,two"}, [0], []
    states, comes_back = {"one": "silent", "two": "primary"}, threading.Event()

    def connect(one_host):
        waited_for.append(host := one_host["host"])
        now[0] += 2 if states[host] == "silent" else 0
        if states[host] != "primary":
            raise psycopg.OperationalError(states[host])
        return host

    monkeypatch.setattr(hosts, "time", Mock(monotonic=lambda: now[0]))
    monkeypatch.setattr(hosts.psycopg, "connect", lambda **_: Mock(answered=comes_back.wait(60)))
    finder = HostFinder(hosts_in(parameters))
    assert [finder.connect(parameters, connect) for _ in range(2)] == ["two", "two"]
    states["two"] = "read-only"
    for _ in range(2):
        with pytest.raises(psycopg.OperationalError, match="two:5432: read-only; one:5432: it does not answer"):
            finder.connect(parameters, connect)
    assert waited_for == ["one", "two", "two", "two", "two"]

    (check,) = [thread for thread in threading.enumerate() if thread.name == "checking one:5432"]
    states["one"] = "primary"
    comes_back.set()
    check.join()
    assert finder.connect(parameters, connect) == "one"
