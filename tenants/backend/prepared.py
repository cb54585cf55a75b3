"""Prepared statements, for the few queries that every live call makes: planning them takes longer than running them."""

from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.utils import CursorWrapper


def prepared_cursor() -> CursorWrapper:
    """Like `connection.cursor()`, but for one statement at a time, whose parameters the server binds."""
    connection: Any = connections[DEFAULT_DB_ALIAS]
    return connection.prepared_cursor()
