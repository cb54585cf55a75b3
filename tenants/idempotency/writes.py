"""Lets a retry know whether the try that died had committed anything.

One transaction around the whole request would tell, but would hold an account's lock until the reply was stored. So
each transaction that may write marks the request first, before it takes any lock, and the mark shares its fate.
"""

import re
from collections.abc import Callable
from typing import Any

from psycopg.pq import TransactionStatus

_MARK = "UPDATE public.tenants_keptrequest SET has_written = true WHERE id = %s AND NOT has_written"
# A mark made inside a savepoint could be rolled back without the writes that follow it.
_MAY_WRITE = re.compile(r"\b(INSERT|UPDATE|DELETE|SAVEPOINT|pg_advisory_xact_lock|procrastinate_defer\w*)\b")


class MarksWrites:
    """A wrapper for `connection.execute_wrapper`."""

    def __init__(self, request_id: int) -> None:
        self._request_id = request_id
        self._is_marked = False

    def __call__(self, execute: Callable[..., Any], sql: Any, parameters: Any, many: bool, context: Any) -> Any:
        database = context["connection"]
        if database.connection.pgconn.transaction_status == TransactionStatus.IDLE:
            self._is_marked = False
        if not self._is_marked and _MAY_WRITE.search(str(sql)):
            with database.wrap_database_errors:
                database.connection.execute(_MARK, [self._request_id])
            self._is_marked = True
        return execute(sql, parameters, many, context)
