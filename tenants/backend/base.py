from typing import Any

from django.db.backends.postgresql.base import ServerBindingCursor
from django.db.backends.postgresql.features import DatabaseFeatures
from django.db.backends.postgresql.schema import DatabaseSchemaEditor
from django_tenants.postgresql_backend import base

SCOPED_SCHEMA = "scoped"
_RUNS_BEFORE_PREPARING = 3


class ViewAwareFeatures(DatabaseFeatures):
    # A view has no primary key, so GROUP BY must name every column.
    allows_group_by_selected_pks = False


class SchemaEditorWithoutPatternIndexes(DatabaseSchemaEditor):
    def _create_like_index_sql(self, model: Any, field: Any) -> None:
        """Django gives each indexed text column a second index, for LIKE 'x%'. None of ours is searched that way."""


class DatabaseWrapper(base.DatabaseWrapper):
    SchemaEditorClass = SchemaEditorWithoutPatternIndexes
    features_class = ViewAwareFeatures
    search_path_set_schemas: list[str] | None
    _next_cursor_prepares = False

    def _get_cursor_search_paths(self) -> list[str]:
        first, *rest = super()._get_cursor_search_paths()
        return [first, *rest] if first == "public" else [first, SCOPED_SCHEMA, *rest]

    def set_tenant(self, tenant: Any, include_public: bool = True) -> None:
        path_in_force = self.search_path_set_schemas
        super().set_tenant(tenant, include_public)
        # Entering the context that is already in force needs no round trip.
        if path_in_force == self._get_cursor_search_paths():
            self.search_path_set_schemas = path_in_force

    def prepared_cursor(self) -> Any:
        self._next_cursor_prepares = True
        try:
            return self.cursor()
        finally:
            self._next_cursor_prepares = False

    def create_cursor(self, name: str | None = None) -> Any:
        if not self._next_cursor_prepares:
            return super().create_cursor(name)
        # Django's usual cursors bind on the client, so they stay unprepared.
        self.connection.prepare_threshold = _RUNS_BEFORE_PREPARING
        return ServerBindingCursor(self.connection)  # type: ignore[call-arg]
