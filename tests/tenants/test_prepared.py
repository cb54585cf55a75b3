from datetime import UTC, datetime
from decimal import Decimal
from itertools import product

import psycopg
import pytest
from django.db import DataError, connection, transaction

from tenants.backend.prepared import reading_along, run_prepared, text_array
from tenants.models import Tenant
from testbed.processes import address_of_this_database

pytestmark = pytest.mark.django_db
COUNTER = ("SELECT nextval('counter')", [])


def test_values_come_back_as_they_went_with_any_mix_of_nulls():
    values = (2**40, "é's %s", Decimal("0.000001"), datetime(2026, 3, 1, tzinfo=UTC), ["a", "{b}"], True)
    for mix in product(*((None, value) for value in values)):
        assert run_prepared("SELECT %s, %s, %s, %s, %s::text[], %s", mix) == [mix]
    assert run_prepared("SELECT %(b)s %% %(a)s, %(b)s", {"a": 4, "b": 7}) == [(3, 7)]


def test_rows_that_were_read_along_serve_only_the_very_next_statement():
    connection.cursor().execute("CREATE TEMPORARY SEQUENCE counter")
    with reading_along(COUNTER):
        assert run_prepared(f"{COUNTER[0]} AS first") == [(1,)]
        assert run_prepared("SELECT 'another'") == [("another",)]
        assert run_prepared(*COUNTER) == [(3,)]
    with reading_along(COUNTER):
        run_prepared("SELECT 1")
        connection.cursor().execute(COUNTER[0])
        assert (run_prepared(*COUNTER), run_prepared(*COUNTER)) == ([(4,)], [(6,)])


@pytest.mark.django_db(transaction=True)
def test_a_failure_rolls_the_transaction_back_and_leaves_the_connection_fit(tenant):
    with pytest.raises(DataError), transaction.atomic(), reading_along(("SELECT 1 / %s", [0])):
        run_prepared("UPDATE tenants_tenant SET name = 'Changed'")
    assert run_prepared("SELECT name FROM tenants_tenant") == [(tenant.name,)] == [(Tenant.objects.get().name,)]


@pytest.mark.django_db(transaction=True)
def test_a_connection_that_the_server_has_just_ended_is_replaced():
    ((process,),) = run_prepared("SELECT pg_backend_pid()")
    with psycopg.connect(address_of_this_database()) as other:
        other.execute("SELECT pg_terminate_backend(%s, 30000)", [process])
    connection.health_check_done = False  # as at the start of a request
    assert run_prepared("SELECT pg_backend_pid()") != [(process,)]


@pytest.mark.parametrize("texts", [[], [""], ["44", "NULL", " a,b ", "{é}"], ['a"b', "c\\"]])
def test_a_text_array_comes_back_as_it_was(texts):
    assert run_prepared("SELECT %s::text[]", [text_array(texts)]) == [(texts,)]
