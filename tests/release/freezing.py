"""Writes a release's frozen data set: a plain SQL dump, and the figures that it must keep."""

import json
import re
import subprocess

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from billing_portal.database.schema import migrate_quietly
from operations.backup.archive import connection_options, postgres_program
from tests.release.business import do_business
from tests.release.figures import figures_of, summed_columns

# These hold only what is worked out again, or soon forgotten.
MAY_BE_EMPTY = {"DailyPeak", "Export", "RezonedTenant", "RollupChange", "SignInAttempt"}
# Comments, a random key for psql, and a setting that PostgreSQL 15 and 16 do not know.
_NOT_PORTABLE = re.compile(
    r"^(--|-- (Name|Data for|Dumped|PostgreSQL).*|\\(un)?restrict .*|SET transaction_timeout.*|)\n", re.M
)

# The job queue's schema is its library's own code, and holds no data of the release. `migrate` makes it again.
_DROP_JOB_QUEUE = """
    SELECT 'DROP TABLE IF EXISTS ' || tablename || ' CASCADE' FROM pg_tables WHERE tablename ^@ 'procrastinate_'
    UNION ALL SELECT 'DROP FUNCTION IF EXISTS ' || proname FROM pg_proc WHERE proname ^@ 'procrastinate_'
    UNION ALL SELECT 'DROP TYPE IF EXISTS ' || typname || ' CASCADE' FROM pg_type WHERE typname ^@ 'procrastinate_'
    UNION ALL SELECT $$DELETE FROM django_migrations WHERE app = 'procrastinate'$$
"""


def freeze(folder, set_clock):
    migrate_quietly()
    do_business(set_clock)
    call_command("verify")
    labels = (*settings.PROJECT_APPS, "django_otp.plugins.otp_static", "django_otp.plugins.otp_totp")
    models = [model for model in apps.get_models(include_auto_created=True) if model._meta.app_config.name in labels]
    if empty := {model.__name__ for model in models if not model._base_manager.exists()} - MAY_BE_EMPTY:
        raise SystemExit(f"Give these some rows in tests/release/business.py: {', '.join(sorted(empty))}")
    figures = {
        model._meta.db_table: figures_of(connection.connection, model._meta.db_table, summed_columns(model))
        for model in models
    }
    for (statement,) in connection.connection.execute(_DROP_JOB_QUEUE).fetchall():
        connection.connection.execute(statement)
    options = ["--no-owner", "--no-privileges", "--rows-per-insert=1000", "--encoding=UTF8"]
    with postgres_program("pg_dump", *connection_options(), *options, stdout=subprocess.PIPE) as program:
        dump = program.stdout.read().decode()
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "database.sql").write_text(_NOT_PORTABLE.sub("", dump), encoding="utf-8")
    (folder / "figures.json").write_text(json.dumps(figures, indent=1, sort_keys=True) + "\n")
