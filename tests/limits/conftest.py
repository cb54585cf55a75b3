import logging
import socket

import pytest

from tests.routes.world import World


@pytest.fixture
def world(db, monkeypatch):
    """No value that is sent can make the portal look up or reach an address."""
    for owner, name in ((socket.socket, "connect"), (socket, "getaddrinfo")):
        monkeypatch.setattr(owner, name, lambda *_, **__: pytest.fail("A request opened a connection."))
    logging.disable(logging.ERROR)
    yield World()
    logging.disable(logging.NOTSET)
