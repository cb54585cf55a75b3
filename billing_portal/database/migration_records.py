"""Makes a migration and the record of it commit together."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db import transaction
from django.db.migrations.executor import MigrationExecutor


@contextmanager
def recording_in_the_same_transaction() -> Iterator[None]:
    """Django records one that adds a foreign key or its index only after the commit.

    Killed in between, it would be run again on tables that it has already changed, and fail at every start.
    """
    executors: Any = MigrationExecutor
    usual = executors.apply_migration

    def apply_migration(executor: Any, state: Any, migration: Any, *arguments: Any, **options: Any) -> Any:
        with transaction.atomic(executor.connection.alias) if migration.atomic else nullcontext():
            return usual(executor, state, migration, *arguments, **options)

    try:
        executors.apply_migration = apply_migration
        yield
    finally:
        executors.apply_migration = usual
