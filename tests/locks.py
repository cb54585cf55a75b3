"""Looks at the accounts' locks from another connection, as a live call would."""

import psycopg
from django.db import connection

from testbed.processes import address_of_this_database


def is_free(table, **where):
    ((column, value),) = where.items()
    with psycopg.connect(address_of_this_database(), autocommit=True) as other:
        query = f"SELECT FROM {table} WHERE {column} = %s FOR NO KEY UPDATE SKIP LOCKED"
        return other.execute(query, [value]).rowcount == 1


def account_is_free(tenant):
    return is_free("ledger_account", tenant_id=tenant.pk)


def note_at_each_call(monkeypatch, owner, name, look):
    """What `look` gave each time that the function was about to run."""
    seen, real = [], getattr(owner, name)

    def watched(*args, **kwargs):
        seen.append(look())
        return real(*args, **kwargs)

    monkeypatch.setattr(owner, name, watched)
    return seen


class Killed(BaseException):
    pass


def die_at_call(monkeypatch, owner, name, number):
    calls = []

    def count():
        calls.append(name)
        if len(calls) == number:
            raise Killed

    note_at_each_call(monkeypatch, owner, name, count)


def someone_waits():
    """For a lock that this connection holds."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.rowcount > 0
