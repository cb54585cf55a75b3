"""A start imports no heavy library that it may never need, and a live call imports no code."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from django.conf import settings
from django.contrib import admin
from django.core import checks
from django.db.migrations.recorder import MigrationRecorder
from procrastinate.contrib.django import app

from billing_portal import cli
from operations.serving import migrating
from operations.serving.migrating import migrate_if_behind
from tenants.isolation import schema
from testbed.processes import address_of_this_database, environment_for

ROOT = Path(__file__).parents[2]
ONLY_WHEN_USED = {
    *("PIL", "boto3", "holidays", "paramiko", "pymysql", "pypdf", "rattler", "segno", "stdnum", "stripe", "tqdm"),
    *("requests", "typst", "xlsxwriter", "phonenumbers.geodata", "phonenumbers.data.region_DE"),
}
ONLY_TO_SERVE = {
    *("cryptography", "gunicorn", "prometheus_client", "yaml", "rest_framework.serializers"),
    *("billing_portal.urls", "cdrs.tasks", "rating.admin"),
}


@pytest.fixture(scope="module")
def start(django_db_setup, tmp_path_factory):
    environment = environment_for(
        tmp_path_factory.mktemp("data"),
        DATABASE_URL=address_of_this_database(),
        DJANGO_SETTINGS_MODULE="billing_portal.settings",
    )
    command = [sys.executable, "-m", "tests.operations.first_calls"]
    ran = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout.splitlines()[-1])


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("stage", "unwanted"), [("set_up", ONLY_WHEN_USED | ONLY_TO_SERVE), ("serving", ONLY_WHEN_USED)]
)
def test_a_start_imports_no_heavy_library(start, stage, unwanted):
    assert "ledger.models" in start[stage]
    assert not unwanted.intersection(start[stage]), "Import it in the function that uses it."


@pytest.mark.django_db
def test_the_first_calls_import_only_numbering_plans(start):
    assert start["statuses"] == [200, 201, 200, 201, 200, 200, 422, 401]
    numbering_plans = ("phonenumbers.data.region_", "phonenumbers.shortdata.region_")
    added = [name for name in start["added"] if not name.startswith(numbering_plans)]
    assert not added, "Import it in operations/serving/preloading.py."


def test_our_commands_skip_the_system_checks_that_pass_here():
    assert cli._without_system_checks(["x", "verify", "-v0"]) == ["x", "verify", "--skip-checks", "-v0"]
    assert cli._without_system_checks(["x", "import_cdrs", "a.csv"]) == ["x", "import_cdrs", "a.csv"]
    assert admin.site._registry
    assert not checks.run_checks()


def test_the_worker_is_told_of_every_apps_jobs():
    found = {path.parent.name for path in ROOT.glob("*/tasks.py")}.intersection(settings.PROJECT_APPS)
    assert "cdrs" in found
    assert set(app.import_paths) == {f"{name}.tasks" for name in found}


@pytest.mark.django_db
def test_a_start_with_nothing_to_migrate_still_puts_back_missing_views():
    schema.drop_views()
    assert not schema.is_current()
    migrate_if_behind()
    assert schema.is_current()


@pytest.mark.django_db
def test_a_start_migrates_only_when_a_migration_is_not_recorded(monkeypatch):
    runs = []
    monkeypatch.setattr(migrating, "migrate_quietly", lambda: runs.append("migrated"))
    migrate_if_behind()
    assert runs == []
    MigrationRecorder.Migration.objects.filter(app="procrastinate").latest("pk").delete()
    migrate_if_behind()
    assert runs == ["migrated"]
