"""Brings a database's tables up to date."""

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from billing_portal.errors import Refusal

MIGRATION_LOCK = 0x62696C6C  # Any number that no other advisory lock of ours uses.


def migrate_in_turn() -> None:
    """Nodes that start together take turns, and the later ones find nothing to do."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    finally:
        connection.close()


def has_tables() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT to_regclass('public.django_migrations') IS NOT NULL")
        return cursor.fetchone() == (True,)


def require_tables() -> None:
    """A new private database is ours to set up. An empty external one may be a mistyped name."""
    if has_tables():
        return
    if settings.DATABASE_URL:
        raise Refusal("The database in DATABASE_URL has no tables yet. Run `billing-portal migrate` first.")
    migrate_in_turn()
