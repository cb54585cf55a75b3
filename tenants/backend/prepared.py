"""Prepared statements, for the few queries that every live call makes: planning them takes longer than running them."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections


def run_prepared(statement: str, parameters: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
    """The rows of one statement, if it has any.

    The connection keeps a cursor for each text, with its last result, so the texts must be few and the results small.
    """
    connection: Any = connections[DEFAULT_DB_ALIAS]
    return connection.run_prepared(statement, parameters)


def one_of(ids: Collection[int]) -> tuple[str, int | list[int]]:
    """What to write after `column =`, and its parameter. Given an array, PostgreSQL would plan every run afresh."""
    return ("%s", next(iter(ids))) if len(ids) == 1 else ("ANY(%s)", list(ids))
