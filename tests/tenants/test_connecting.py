import pytest
from django.db import OperationalError, connection, connections

from billing_portal.database.outages import is_outage


def test_a_server_lost_during_the_first_connection_is_an_outage_and_no_old_version(db, monkeypatch):
    monkeypatch.setattr("django.db.backends.base.base.RAN_DB_VERSION_CHECK", set())
    first = connections.create_connection("default")

    def connect_and_be_cut_off(parameters):
        del first.get_new_connection
        made = first.get_new_connection(parameters)
        connection.cursor().execute("SELECT pg_terminate_backend(%s, 10000)", [made.info.backend_pid])
        return made

    first.get_new_connection = connect_and_be_cut_off
    with pytest.raises(OperationalError) as lost:
        first.cursor()
    assert is_outage(lost.value)
    with first.cursor() as cursor:
        cursor.execute("SELECT 1")
        assert cursor.fetchone() == (1,)
    first.close()
