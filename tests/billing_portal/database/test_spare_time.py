from types import SimpleNamespace

import pytest
from django.db import DataError, connection

from billing_portal.database import spare_time as spare_time_module
from billing_portal.database.spare_time import SpareTime


def query(sql="SELECT 7, pg_sleep(0.1)"):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchone()[0]


def test_read_aheads_are_done_while_a_query_is_awaited(db):
    with SpareTime() as spare_time:
        first, second = spare_time.collect(range(120)), spare_time.collect("ab")
        assert not first.is_done
        assert query() == 7
        assert (first.is_done, second.is_done) == (True, True)
    assert (first.result(), second.result()) == (list(range(120)), ["a", "b"])


def test_an_answer_does_not_wait_for_a_long_read_ahead(db):
    with SpareTime() as spare_time:
        endless = spare_time.collect(iter(int, 1))
        assert query("SELECT 7") == 7
        assert not endless.is_done


def test_what_no_wait_had_time_for_is_done_when_asked_for(db):
    with SpareTime() as spare_time:
        read_ahead = spare_time.collect(range(120))
    query()
    assert not read_ahead.is_done
    assert read_ahead.result() == list(range(120))


@pytest.mark.parametrize("error", [ValueError, KeyboardInterrupt])
def test_a_read_aheads_error_waits_for_its_result_and_spares_the_query(db, error):
    def failing():
        yield 1
        raise error

    with SpareTime() as spare_time:
        read_ahead = spare_time.collect(failing())
        assert query() == 7
        with pytest.raises(error):
            read_ahead.result()


def test_a_querys_error_is_raised_as_usual(db):
    with SpareTime() as spare_time, pytest.raises(DataError, match="division by zero"):
        spare_time.collect(range(120))
        query("SELECT 1 / 0")


def test_a_read_ahead_that_makes_a_query_fails_instead_of_waiting_for_ever(db):
    with SpareTime() as spare_time:
        read_ahead = spare_time.collect(map(query, ["SELECT 1"]))
        assert query() == 7
        with pytest.raises(RuntimeError, match="SELECT 1"):
            read_ahead.result()


def test_ctrl_c_between_two_steps_cancels_the_query_and_spares_the_connection(transactional_db, monkeypatch):
    def interrupt_once():
        monkeypatch.undo()
        raise KeyboardInterrupt

    with SpareTime():
        query("SELECT 7")
        monkeypatch.setattr(spare_time_module, "select", SimpleNamespace(poll=interrupt_once))
        with pytest.raises(KeyboardInterrupt):
            query()
        assert query("SELECT 7") == 7
