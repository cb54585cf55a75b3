"""tests/operations/nodes/ has the tests with a real replica."""

from unittest.mock import Mock

import pytest
from django.db import OperationalError, connections

from billing_portal.database import replica


@pytest.mark.django_db(transaction=True)
def test_a_replica_that_failed_is_left_alone_for_a_while(monkeypatch):
    silent = Mock(**{"cursor.side_effect": OperationalError("connection timeout expired")})
    clock = Mock(**{"monotonic.return_value": 1000})
    monkeypatch.setattr(replica, "settings", Mock(DATABASES=["default", "replica"]))
    monkeypatch.setattr(replica, "connections", {"default": connections["default"], "replica": silent})
    monkeypatch.setattr(replica, "time", clock)
    monkeypatch.setattr(replica, "_left_alone_until", 0)

    assert [replica.report_database() for _ in range(3)] == ["default"] * 3
    assert silent.cursor.call_count == 1
    clock.monotonic.return_value = 1031
    replica.report_database()
    assert silent.cursor.call_count == 2
