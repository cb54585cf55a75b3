"""Large work takes an account's lock again as soon as it has let go, which would leave a queue of calls no time."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from django.db import connection, transaction

LONGEST_PAUSE_SECONDS = 1

# Releasing a savepoint wakes whoever waits for a row that was locked within it, who then waits again for the whole
# transaction. In between, it is blocked by nobody, and only its lock on the tuple shows that it is there.
_IS_AWAITED = """
    SELECT EXISTS (
        SELECT FROM pg_locks, pg_blocking_pids(pid) AS blockers
        WHERE (NOT granted OR locktype = 'tuple') AND (
            pg_backend_pid() = ANY(blockers)
            OR blockers = '{}' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())))
"""

Item = TypeVar("Item")


def batches(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


@contextmanager
def step() -> Iterator[None]:
    """One transaction of many. If it kept anyone waiting, it then pauses for as long as it took."""
    will_commit, started = not connection.in_atomic_block, time.monotonic()
    with transaction.atomic():
        yield
        is_awaited = will_commit and _is_awaited()
    if is_awaited:
        time.sleep(min(time.monotonic() - started, LONGEST_PAUSE_SECONDS))


def _is_awaited() -> bool:
    with connection.cursor() as cursor:
        cursor.execute(_IS_AWAITED)
        return cursor.fetchone()[0]
