"""Tells failures that pass, such as a database that is away, from faults in the work itself."""

import errno

import psycopg

# Connection exceptions, a server that is stopping or starting, and too many connections.
AWAY_STATES = ("08", "57P", "53300")


class StorageUnavailable(OSError):
    """The server that holds the stored files did not do as it was asked."""

    def __init__(self, cause: str) -> None:
        super().__init__(errno.EIO, f"The file storage cannot be used: {cause}")

    def __str__(self) -> str:
        return str(self.strerror)


def is_outage(error: BaseException | None) -> bool:
    """Whether this error, or one that caused it, means that the same work may succeed once a server is back."""
    while error:
        # A server that refuses to write has been demoted, or is not yet promoted.
        if isinstance(error, StorageUnavailable | psycopg.errors.ReadOnlySqlTransaction):
            return True
        if isinstance(error, psycopg.OperationalError):
            return error.sqlstate is None or error.sqlstate.startswith(AWAY_STATES)
        error = error.__cause__
    return False


def is_disk_full(error: BaseException) -> bool:
    is_ours = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
    return is_ours or isinstance(error.__cause__, psycopg.errors.DiskFull)
