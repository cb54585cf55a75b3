"""The migration operation for an index on a table that may be large."""

from typing import Any

from django.db.migrations import AddIndex


class AddIndexOnce(AddIndex):
    """Builds the index while writers carry on, unless it is there already. Its migration needs `atomic = False`.

    An index is known by its name, so one with another definition needs another name.
    """

    def database_forwards(self, app_label: str, schema_editor: Any, from_state: Any, to_state: Any) -> None:
        model = to_state.apps.get_model(app_label, self.model_name)
        with schema_editor.connection.cursor() as cursor:
            cursor.execute("SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass(%s)", [self.index.name])
            found = cursor.fetchone()
        if found == (True,):
            return
        if found:  # left by a build that was cut short
            schema_editor.remove_index(model, self.index, concurrently=True)
        schema_editor.add_index(model, self.index, concurrently=True)
