import select
from functools import partial
from time import monotonic
from typing import Any

import psycopg
from django.db.backends.postgresql.features import DatabaseFeatures
from django.db.backends.postgresql.schema import DatabaseSchemaEditor
from django_tenants.postgresql_backend import base

from billing_portal.database.failover import FollowsPrimary, is_read_only
from tenants.backend.guesses import Guesses
from tenants.backend.statements import Parameters, Query, Statements

SCOPED_SCHEMA = "scoped"
RESOLD_SCHEMA = "resold"
_FRESH_SECONDS = 1
_COMMIT: Query = ("COMMIT", ())


class ViewAwareFeatures(DatabaseFeatures):
    # A view has no primary key, so GROUP BY must name every column.
    allows_group_by_selected_pks = False


class SchemaEditorWithoutPatternIndexes(DatabaseSchemaEditor):
    def _create_like_index_sql(self, model: Any, field: Any) -> None:
        """Django gives each indexed text column a second index, for LIKE 'x%'. None of ours is searched that way."""


class DatabaseWrapper(base.DatabaseWrapper, FollowsPrimary):
    SchemaEditorClass = SchemaEditorWithoutPatternIndexes
    features_class = ViewAwareFeatures
    search_path_set_schemas: list[str] | None  # the path in force, if it is known
    health_check_done: bool
    _wanted_path: list[str]
    _statements: Statements | None = None
    _last_answered = 0.0
    guesses: Guesses | None = None
    to_read_along: Query | None = None
    to_commit_along = False
    read_along: tuple[Query, list[str], list[Any]] | None = None  # with the search path that it had, and its rows

    def _get_cursor_search_paths(self) -> list[str]:
        first, *rest = super()._get_cursor_search_paths()
        if first == "public":
            return [first, *rest]
        return [first, getattr(self.tenant, "views_schema", SCOPED_SCHEMA), *rest]

    def set_tenant(self, tenant: Any, include_public: bool = True) -> None:
        self.confirm_guesses()
        # A context that is entered and left without a query needs no round trip.
        path_in_force = self.search_path_set_schemas
        super().set_tenant(tenant, include_public)
        self.search_path_set_schemas, self._wanted_path = path_in_force, self._get_cursor_search_paths()

    def set_schema_to_public(self) -> None:
        if self.schema_name != "public":
            super().set_schema_to_public()

    def _cursor(self, name: str | None = None) -> Any:
        self.confirm_guesses()
        if self.search_path_set_schemas != self._wanted_path:
            self.search_path_set_schemas = None
        return super()._cursor(name)

    def check_database_version_supported(self) -> None:
        # django-tenants hides a failure to set the search path, and a connection that is lost by then has version 0.
        if not self.pg_version:
            del self.pg_version
            self.close()
            with self.wrap_database_errors:
                raise psycopg.OperationalError("the server closed the connection")
        super().check_database_version_supported()

    def close_if_health_check_failed(self) -> None:
        """A server that ends a connection makes its socket readable. So one that has just answered needs no query."""
        if self.health_check_done:
            return
        if self.connection and not self.connection.closed and monotonic() - self._last_answered < _FRESH_SECONDS:
            socket = select.poll()
            socket.register(self.connection.pgconn.socket, select.POLLIN)
            self.health_check_done = not (socket.poll(0) or is_read_only(self.connection))
        super().close_if_health_check_failed()

    def confirm_guesses(self) -> None:
        if (guesses := self.guesses) and guesses.queries:
            statements = self._ready_statements()
            with self.wrap_database_errors:
                guesses.confirm(statements.run(guesses.queries))

    def _ready_statements(self) -> Statements:
        self.close_if_health_check_failed()
        if self.connection is None or self.search_path_set_schemas != self._wanted_path:
            guesses, self.guesses = self.guesses, None
            try:
                self.cursor().close()  # It connects, and sets the search path.
            finally:
                self.guesses = guesses
        if self._statements is None or self._statements.connection is not self.connection:
            self._statements = Statements(self.connection)
        return self._statements

    def run_prepared(self, statement: str, parameters: Parameters) -> list[Any]:
        self._ready_statements()
        run: Any = self._run
        for wrapper in reversed(self.execute_wrappers):
            run = partial(wrapper, run)
        started = monotonic()
        rows = run(statement, parameters, False, {"connection": self, "cursor": None})
        self._last_answered = monotonic()
        if self.queries_logged:
            self.queries_log.append({"sql": statement, "time": f"{self._last_answered - started:.3f}"})
        return rows

    def _run(self, statement: str, parameters: Parameters, *_: object) -> list[Any]:
        assert self._statements
        self.validate_no_broken_transaction()
        query, read, self.read_along = (statement, parameters), self.read_along, None
        if read and read[:2] == (query, self._wanted_path):
            return read[2]
        along, self.to_read_along = self.to_read_along, None
        after = [] if along is None or along == query else [along]
        if self.to_commit_along:
            after, along = [_COMMIT], None
        guesses = self.guesses
        if guesses and guesses.queries and not statement.lstrip().startswith("SELECT"):
            self.confirm_guesses()
        before = guesses.queries if guesses else []
        with self.wrap_database_errors:
            rows = self._statements.run([*before, query, *after])
        if guesses and before:
            guesses.confirm(rows[: len(before)])
        if along and after:
            self.read_along = (along, self._wanted_path, rows[-1])
        return rows[len(before)]
