"""Chooses the database that a report reads from."""

import logging
import time
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connections

logger = logging.getLogger(__name__)

REPLICA = "replica"
MOST_LAG_SECONDS = 30
# A page asks many times, and each try at a replica that has vanished takes seconds to time out.
PAUSE_AFTER_FAILURE_SECONDS = 30

_left_alone_until = 0.0


def report_database() -> str:
    """The alias for `.using()`, entered into the same tenant as the primary's connection is at this moment.

    Call it where the query runs: inside `tenant_context()`, and inside the generator of a streamed response. It is the
    replica if there is one, it answers and it is nearly up to date; otherwise the primary.
    """
    global _left_alone_until
    primary: Any = connections[DEFAULT_DB_ALIAS]
    # A transaction expects to read its own writes.
    if REPLICA not in settings.DATABASES or primary.in_atomic_block or time.monotonic() < _left_alone_until:
        return DEFAULT_DB_ALIAS
    with primary.cursor() as cursor:
        cursor.execute("SELECT pg_current_wal_flush_lsn()::text")
        (position,) = cursor.fetchone()

    replica: Any = connections[REPLICA]
    replica.set_tenant(primary.tenant)
    try:
        with replica.cursor() as cursor:
            # A tenant made a moment ago may have no schema there yet.
            cursor.execute(
                """
                SELECT current_schema() = %s
                   AND (pg_last_wal_replay_lsn() >= %s::pg_lsn
                        OR pg_last_xact_replay_timestamp() > now() - make_interval(secs => %s))
                """,
                [primary.schema_name, position, MOST_LAG_SECONDS],
            )
            (is_current,) = cursor.fetchone()
    except Error as error:
        logger.warning("Reading from the primary, as the replica failed: %s", str(error).partition("\n")[0])
        replica.close()
        _left_alone_until = time.monotonic() + PAUSE_AFTER_FAILURE_SECONDS
        return DEFAULT_DB_ALIAS
    return REPLICA if is_current else DEFAULT_DB_ALIAS
