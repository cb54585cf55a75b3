"""The migration operations for an index on a table that may be large."""

from typing import Any

from django.db.migrations import AddConstraint, AddIndex


class AddIndexOnce(AddIndex):
    """Builds the index while writers carry on, unless it is there already. Its migration needs `atomic = False`.

    An index is known by its name, so one with another definition needs another name.
    """

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        if not _is_built(schema_editor, self.index.name):
            schema_editor.add_index(to_state.apps.get_model(app_label, self.model_name), self.index, concurrently=True)


class AddUniqueIndexOnce(AddConstraint):
    """The same for a unique constraint with a condition, which PostgreSQL keeps as an index."""

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        if not _is_built(schema_editor, self.constraint.name):
            model = to_state.apps.get_model(app_label, self.model_name)
            create = str(self.constraint.create_sql(model, schema_editor))
            schema_editor.execute(create.replace(" INDEX ", " INDEX CONCURRENTLY ", 1), params=None)


def _is_built(schema_editor: Any, name: str) -> bool:
    """Drops what a build that was cut short has left."""
    with schema_editor.connection.cursor() as cursor:
        cursor.execute("SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass(%s)", [name])
        found = cursor.fetchone()
    if found == (False,):
        schema_editor.execute(f"DROP INDEX CONCURRENTLY {schema_editor.quote_name(name)}")
    return bool(found and found[0])
