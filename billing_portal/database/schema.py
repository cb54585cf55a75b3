"""Brings a database's tables up to date."""

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from billing_portal.errors import Refusal


def migrate_quietly() -> None:
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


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
    migrate_quietly()
