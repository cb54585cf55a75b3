"""Tells failures that pass, such as a database that is away, from faults in the work itself."""

import errno

import psycopg

# Connection exceptions, a server that is stopping or starting, and too many connections.
AWAY_STATES = ("08", "57P", "53300")


def is_outage(error: BaseException | None) -> bool:
    """Whether this error, or one that caused it, means that the same work may succeed once the database is back."""
    while error:
        if isinstance(error, psycopg.OperationalError):
            return error.sqlstate is None or error.sqlstate.startswith(AWAY_STATES)
        error = error.__cause__
    return False


def is_disk_full(error: BaseException) -> bool:
    is_ours = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
    return is_ours or isinstance(error.__cause__, psycopg.errors.DiskFull)
