import tempfile
from pathlib import Path

import pytest

from testbed.mariadb import DATABASE, MariaDb
from tests.cdrs.fetching.servers import Postgres
from tests.cdrs.sample_calls import add_rate
from tests.programs import require_program


@pytest.fixture(scope="session")
def mariadb_server():
    program = require_program("mariadbd")
    with tempfile.TemporaryDirectory() as folder, MariaDb(program, Path(folder)) as server:
        yield server


@pytest.fixture(scope="session")
def postgres_server():
    with tempfile.TemporaryDirectory() as folder, Postgres(Path(folder)) as server:
        yield server


@pytest.fixture
def mariadb(mariadb_server):
    for statement in ("DROP DATABASE", "CREATE DATABASE", "USE"):
        mariadb_server.run(f"{statement} {DATABASE}")
    return mariadb_server


@pytest.fixture
def postgres(postgres_server):
    postgres_server.run("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
    return postgres_server


@pytest.fixture(params=["mariadb", "postgres"])
def server(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def tenant(tenant):
    """A call of 90 s costs it 0.03."""
    add_rate(tenant)
    return tenant


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr("cdrs.fetching.databases.walk.PIECE_ROWS", 2)
