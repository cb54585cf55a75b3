"""The parts of the database that follow from the code and hold no data: the views, and each app's `sql/` folder."""

import hashlib
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.db import connection, transaction

from tenants.backend.base import SCOPED_SCHEMA
from tenants.isolation.views import DROP_VIEWS, create_views_sql


def _statements() -> list[str]:
    ours = [apps.get_app_config(name) for name in settings.PROJECT_APPS]
    files = [file for app in ours for file in sorted(Path(app.path, "sql").glob("*.sql"))]
    return [file.read_text(encoding="utf-8") for file in files] + create_views_sql()


def _fingerprint(statements: list[str]) -> str:
    return hashlib.sha256("\n".join(statements).encode()).hexdigest()


def is_current() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT obj_description(to_regnamespace(%s), 'pg_namespace')", [SCOPED_SCHEMA])
        return bool(cursor.fetchone()[0] == _fingerprint(_statements()))


def drop_views() -> None:
    with connection.cursor() as cursor:
        cursor.execute(DROP_VIEWS)


@transaction.atomic
def rebuild() -> None:
    statements = _statements()
    drop_views()
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
        cursor.execute(f"COMMENT ON SCHEMA {SCOPED_SCHEMA} IS '{_fingerprint(statements)}'")
