"""One tenant's dealings with a gateway take turns, so that each sees how the one before it ended."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import Error, connection

from billing_portal.errors import Refusal
from tenants.isolation.contexts import acting_for

_LOCK = "hashtextextended('collecting from tenant', %s)"


class Busy(Refusal):
    pass


@contextmanager
def turn_of(tenant_id: int, wait_seconds: float = 25) -> Iterator[None]:
    """No transaction is open and no account is locked, so live calls go on while the gateway is asked.

    The lock dies with its connection. What then still stops a second charge is the attempt that was committed first.
    """
    deadline = time.monotonic() + wait_seconds
    with acting_for(tenant_id):
        while not _run(f"pg_try_advisory_lock({_LOCK})", tenant_id):
            if time.monotonic() >= deadline:
                raise Busy("Another payment of this tenant is being dealt with. Try again in a moment.")
            time.sleep(0.05)
        try:
            yield
        finally:
            with suppress(Error):
                _run(f"pg_advisory_unlock({_LOCK})", tenant_id)


def _run(function: str, tenant_id: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}", [tenant_id])
        return bool(cursor.fetchone()[0])
