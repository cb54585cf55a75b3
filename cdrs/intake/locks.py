"""The advisory locks of intake and repairs. PostgreSQL lets go of them when their process dies."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from django.db import Error, connection

_SOURCES = 6001
UNDOS = 6002
RERATES = 6003
CREDIT_NOTES = 6004
ACCOUNT_IMPORTS = 6005
_RULES = 6006
FETCHES = 6007
SUPPLIER_FEEDS = 6008


def lock_sources(source_ids: Iterable[int | None]) -> None:
    """Until the transaction ends; take them before any account.

    Two runs might give one call to two tenants, and then no account's lock would keep them apart.
    """
    for source_id in sorted(set(filter(None, source_ids))):
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [_SOURCES, source_id])


def lock_rules(source_id: int) -> None:
    """Not the source's row: intake writes to that while it holds accounts."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", [_RULES, source_id])


@contextmanager
def working_on(kind: int, pk: int, *, wait: bool = True) -> Iterator[bool]:
    """Across transactions. False if another process has the work and we were not to wait."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT pg_{'' if wait else 'try_'}advisory_lock(%s, %s)", [kind, pk])
        is_ours = wait or cursor.fetchone()[0]
    try:
        yield is_ours
    finally:
        if is_ours:
            with suppress(Error), connection.cursor() as cursor:  # a lost connection has let go already
                cursor.execute("SELECT pg_advisory_unlock(%s, %s)", [kind, pk])
