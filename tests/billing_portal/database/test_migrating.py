"""Migrating books that are large, and starting again after a kill."""

import pytest
from django.db import connection, migrations, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState

from billing_portal.database.indexes import AddIndexOnce, AddUniqueIndexOnce
from billing_portal.database.migration_records import recording_in_the_same_transaction
from billing_portal.database.statistics import analyse_new_columns

LARGE_TABLES = {("cdrs", "cdr"), ("ledger", "entry")}


def test_a_migration_that_is_not_recorded_leaves_nothing_behind(db, monkeypatch):
    migration, executor = migrations.Migration("0099_notes", "tenants"), MigrationExecutor(connection)
    migration.operations = [migrations.CreateModel("Note", [("page", models.IntegerField(db_index=True))])]
    monkeypatch.setattr(executor, "record_migration", lambda migration: 1 / 0)
    with recording_in_the_same_transaction(), pytest.raises(ZeroDivisionError):
        executor.apply_migration(ProjectState(), migration)
    assert "tenants_note" not in connection.introspection.table_names()


def test_calls_and_entries_get_their_indexes_while_writers_carry_on():
    building = [
        (migration.atomic, type(operation))
        for (app, name), migration in MigrationLoader(None).disk_migrations.items()
        for operation in migration.operations
        if name != "0001_initial"
        and (app, getattr(operation, "model_name", None)) in LARGE_TABLES
        and isinstance(operation, migrations.AddIndex | migrations.AddConstraint)
    ]
    assert set(building) == {(False, AddIndexOnce), (False, AddUniqueIndexOnce)}


def test_a_new_column_of_a_filled_table_is_analysed_and_an_empty_table_is_left_alone(db):
    with connection.cursor() as cursor:
        cursor.execute("""
            CREATE TABLE public.filled AS SELECT generate_series(1, 10) AS id; ANALYZE filled;
            ALTER TABLE filled ADD note text; CREATE TABLE public.unfilled (id integer)
        """)
        analyse_new_columns()
        cursor.execute("""
            SELECT (SELECT null_frac FROM pg_stats WHERE tablename = 'filled' AND attname = 'note'), reltuples
            FROM pg_class WHERE relname = 'unfilled'
        """)
        assert cursor.fetchone() == (1, -1)
