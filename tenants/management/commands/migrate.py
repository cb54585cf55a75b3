import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.core.management.commands import migrate
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from billing_portal.database.migration_records import recording_in_the_same_transaction
from billing_portal.database.migration_state import rebuilding_only_the_changed_model
from billing_portal.database.statistics import analyse_new_columns
from tenants.isolation import schema


class Command(migrate.Command):
    help = "Updates the tables, then the triggers and the views that keep tenants apart."

    def handle(self, *args: Any, **options: Any) -> None:
        if options["plan"] or options["check_unapplied"]:
            super().handle(*args, **options)
            return
        with _one_node_at_a_time(), rebuilding_only_the_changed_model(), recording_in_the_same_transaction():
            # A view blocks any change to its table's columns. With nothing to change, running nodes keep their views.
            if options["app_label"] or _has_unapplied_migrations():
                schema.drop_views()
            super().handle(*args, **options)
            if not _has_unapplied_migrations() and not schema.is_current():
                analyse_new_columns()  # First, or the inbox would be counted by reading every call, under a lock.
                schema.rebuild()


def _has_unapplied_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def _one_node_at_a_time() -> Iterator[None]:
    with connection.cursor() as cursor:
        # A statement that waited for the lock would deadlock with the other node's concurrent index build.
        while not _try_lock(cursor):
            time.sleep(0.2)
    try:
        yield
    finally:
        if not connection.needs_rollback:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(hashtext('billing-portal migrate'))")


def _try_lock(cursor: Any) -> bool:
    cursor.execute("SELECT pg_try_advisory_lock(hashtext('billing-portal migrate'))")
    return bool(cursor.fetchone()[0])
