"""Every release's data still migrates, keeps its figures and adds up."""

import json
from pathlib import Path

import psycopg
import pytest
from django.db import connection
from psycopg.conninfo import make_conninfo

from testbed.databases import query
from testbed.processes import address_of_this_database, environment_for, run_command
from tests.release.figures import figures_of

RELEASES = sorted(Path(__file__).with_name("frozen").iterdir())
SEARCH_INDEX_FILE = "SELECT pg_relation_filenode('call_by_number_ending')"
INDEXES = "SELECT array_agg(indexname::text ORDER BY indexname) FROM pg_indexes WHERE tablename ~ '^(cdrs|ledger)_'"


@pytest.fixture
def new_database(db):
    server, name = address_of_this_database(), f"{connection.settings_dict['NAME']}_frozen"
    drop = f'DROP DATABASE IF EXISTS "{name}" WITH (FORCE)'
    query(server, drop)
    query(server, f'CREATE DATABASE "{name}"')
    yield make_conninfo(server, dbname=name)
    query(server, drop)


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_releases_data_migrates_unchanged_and_verifies(release, new_database, tmp_path):
    with psycopg.connect(new_database) as database:
        database.execute((release / "database.sql").read_text(encoding="utf-8"))
    environment = environment_for(tmp_path, DATABASE_URL=new_database)
    search_index = query(new_database, SEARCH_INDEX_FILE)

    migrated = run_command("migrate", "--skip-checks", environment=environment)
    assert migrated.returncode == 0, migrated.stderr
    assert query(new_database, SEARCH_INDEX_FILE) == search_index
    assert query(new_database, INDEXES) == query(address_of_this_database(), INDEXES)
    recorded = json.loads((release / "figures.json").read_text())
    with psycopg.connect(new_database) as database:
        assert {table: figures_of(database, table, list(was["sums"])) for table, was in recorded.items()} == recorded
    verified = run_command("verify", "--skip-checks", environment=environment)
    assert (verified.returncode, verified.stdout.splitlines()[-1:]) == (0, ["The books add up."]), verified
