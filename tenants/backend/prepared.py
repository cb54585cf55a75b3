"""Prepared statements, for the few queries that every live call makes: planning them takes longer than running them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model
from django.db.models.base import ModelState

from tenants.backend.guesses import Guesses, learn
from tenants.backend.statements import Query

Row = TypeVar("Row", bound=Model)


def run_prepared(statement: str, parameters: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
    """The rows of one statement, if it has any.

    The connection keeps each text, with its last result, so the texts must be few and the results small.
    """
    connection: Any = connections[DEFAULT_DB_ALIAS]
    return connection.run_prepared(statement, parameters)


@contextmanager
def reading_along(query: Query | None) -> Iterator[None]:
    """Saves a round trip: this SELECT is sent right behind the block's first prepared statement.

    If it is then the very next that `run_prepared` is asked for, its rows are there already. If not, they are dropped.
    """
    connection: Any = connections[DEFAULT_DB_ALIAS]
    connection.to_read_along = query
    try:
        yield
    finally:
        connection.to_read_along = connection.read_along = None


@contextmanager
def remembering() -> Iterator[None]:
    """Saves a round trip: in this block, `run_remembered` answers with the rows that its query gave last time.

    The query is still sent, with the next statement. If its rows have changed, `RowsChanged` is raised before
    anything is written and before the block ends, and the caller starts again without it.
    """
    connection: Any = connections[DEFAULT_DB_ALIAS]
    connection.guesses = guesses = Guesses()
    try:
        yield
        connection.confirm_guesses()
    finally:
        connection.guesses = None
        guesses.forget()


def run_remembered(statement: str, value: int | str) -> list[Any]:
    connection: Any = connections[DEFAULT_DB_ALIAS]
    if connection.guesses is None or connection.schema_name != "public":
        return connection.run_prepared(statement, [value])
    return connection.guesses.guess(statement, value) or learn(
        statement, value, connection.run_prepared(statement, [value])
    )


@contextmanager
def committing_along() -> Iterator[None]:
    """Saves a round trip: COMMIT follows the block's one prepared statement, unless an outer transaction goes on.

    The caller's `atomic` block must end right after it.
    """
    connection: Any = connections[DEFAULT_DB_ALIAS]
    connection.to_commit_along = connection.commit_on_exit and len(connection.atomic_blocks) == 1
    try:
        yield
    finally:
        connection.to_commit_along = False


def text_array(texts: Collection[str]) -> str:
    """As a parameter for `text[]`. psycopg takes longer over a list of prefixes than their look-up does."""
    joined = "".join(texts)
    if '"' in joined or "\\" in joined:
        texts = [text.replace("\\", "\\\\").replace('"', '\\"') for text in texts]
    return '{"' + '","'.join(texts) + '"}' if texts else "{}"


def stored_row(model: type[Row], names: Sequence[str], values: Sequence[Any]) -> Row:
    """`Model.from_db`, without its signals and its checks of each field. Values past the last name are ignored."""
    row, state = model.__new__(model), ModelState()
    state.adding, state.db = False, DEFAULT_DB_ALIAS
    vars(row).update(zip(names, values, strict=False), _state=state)
    return row


def one_of(ids: Collection[int]) -> tuple[str, int | list[int]]:
    """What to write after `column =`, and its parameter. Given an array, PostgreSQL would plan every run afresh."""
    return ("%s", next(iter(ids))) if len(ids) == 1 else ("ANY(%s)", list(ids))
