from typing import Any, NamedTuple

from django.db.backends.postgresql.base import ServerBindingCursor
from django.db.backends.postgresql.features import DatabaseFeatures
from django.db.backends.postgresql.schema import DatabaseSchemaEditor
from django_tenants.postgresql_backend import base
from psycopg.types.numeric import Int8Dumper

SCOPED_SCHEMA = "scoped"
_RUNS_BEFORE_PREPARING = 3


class ViewAwareFeatures(DatabaseFeatures):
    # A view has no primary key, so GROUP BY must name every column.
    allows_group_by_selected_pks = False


class SchemaEditorWithoutPatternIndexes(DatabaseSchemaEditor):
    def _create_like_index_sql(self, model: Any, field: Any) -> None:
        """Django gives each indexed text column a second index, for LIKE 'x%'. None of ours is searched that way."""


class _Prepared(NamedTuple):
    """psycopg keeps a cursor's adapters for as long as it is given the very same string."""

    statement: str
    cursor: Any


class DatabaseWrapper(base.DatabaseWrapper):
    SchemaEditorClass = SchemaEditorWithoutPatternIndexes
    features_class = ViewAwareFeatures
    search_path_set_schemas: list[str] | None
    _prepared: dict[str, _Prepared]
    _next_statement: str | None = None

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        self._prepared = {}
        return super().get_new_connection(conn_params)

    def _get_cursor_search_paths(self) -> list[str]:
        first, *rest = super()._get_cursor_search_paths()
        return [first, *rest] if first == "public" else [first, SCOPED_SCHEMA, *rest]

    def set_tenant(self, tenant: Any, include_public: bool = True) -> None:
        path_in_force = self.search_path_set_schemas
        super().set_tenant(tenant, include_public)
        # Entering the context that is already in force needs no round trip.
        if path_in_force == self._get_cursor_search_paths():
            self.search_path_set_schemas = path_in_force

    def run_prepared(self, statement: str, parameters: Any) -> list[Any]:
        # By way of cursor(), which connects, checks the connection's health and sets the search path.
        self._next_statement = statement
        try:
            wrapper = self.cursor()
        finally:
            self._next_statement = None
        statement, cursor = self._prepared[statement]
        wrapper.execute(statement, parameters)
        with self.wrap_database_errors:
            return [] if cursor.rownumber is None else cursor.fetchall()

    def create_cursor(self, name: str | None = None) -> Any:
        if (statement := self._next_statement) is None:
            return super().create_cursor(name)
        if statement not in self._prepared or self._prepared[statement].cursor.closed:
            # Django's usual cursors bind on the client, so they stay unprepared.
            self.connection.prepare_threshold = _RUNS_BEFORE_PREPARING
            cursor: Any = ServerBindingCursor(self.connection)  # type: ignore[call-arg]
            # Otherwise a number's type follows its size, and each mix of types is prepared apart.
            cursor.adapters.register_dumper(int, Int8Dumper)
            self._prepared[statement] = _Prepared(statement, cursor)
        return self._prepared[statement].cursor
