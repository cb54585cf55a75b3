"""Gives the tests a database that is not the user's own, and lets none skip in CI."""

import gc
import os
import tempfile
from pathlib import Path

import psycopg
import pytest
from django.conf import settings

from billing_portal.database import location
from billing_portal.database.private import private_database


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix):
    """Without DATABASE_URL, starts a throw-away PostgreSQL, and only for a run that needs one."""
    if settings.DATABASE_URL:
        yield
        return
    with tempfile.TemporaryDirectory(prefix="billing-tests-") as folder, private_database(Path(folder)) as address:
        with psycopg.connect(address, autocommit=True) as server:
            server.execute("ALTER SYSTEM SET fsync = off")
            server.execute("SELECT pg_reload_conf()")
        database = settings.DATABASES["default"]
        database["HOST"] = str(location.socket_address(Path(folder)))
        database["OPTIONS"]["options"] = "-c synchronous_commit=off"
        yield


def pytest_collection_modifyitems(config, items):
    """The folders with the longest tests go first, or one worker would end the run alone."""
    longest = ("tests/routes/", "tests/year/", "tests/browser/", "tests/operations/", "tests/limits/")
    if hasattr(config, "workerinput"):
        items.sort(key=lambda item: not item.nodeid.startswith(longest))


def pytest_collection_finish():
    """What has been imported stays for the whole run, so searching it for garbage is time wasted."""
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_skip_in_ci((yield))


def _fail_skip_in_ci(report):
    # CI installs every program that a test needs, so a skip there is a test that silently stopped running.
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"Tests may not skip in CI. {report.longrepr[-1]}"
    return report
