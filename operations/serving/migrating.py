"""Migrating at a start. Django would import every migration and build every model, only to find nothing to do."""

from pathlib import Path

from django.apps import apps
from django.db import connection

from billing_portal.database.schema import has_tables, migrate_quietly
from tenants.isolation import schema


def migrate_if_behind() -> None:
    if not (has_tables() and _shipped() <= _recorded() and schema.is_current()):
        migrate_quietly()


def _shipped() -> set[tuple[str, str]]:
    return {
        (app.label, file.stem) for app in apps.get_app_configs() for file in Path(app.path).glob("migrations/[!_~]*.py")
    }


def _recorded() -> set[tuple[str, str]]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT app, name FROM public.django_migrations")
        return set(cursor.fetchall())
