import os
import signal
import stat
import sys
from pathlib import Path

import psycopg
import pytest

from billing_portal.database.cluster import Cluster
from billing_portal.database.private import private_database
from billing_portal.database.programs import programs_folder
from billing_portal.errors import Refusal
from testbed.processes import Background, wait_until

HOLD_OPEN = """
import sys, time, pathlib
from billing_portal.database.private import private_database
with private_database(pathlib.Path(sys.argv[1])):
    print("joined", flush=True)
    time.sleep(120)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Too long for a socket, awkward for a shell and for libpq, and (for root) closed to the server's account."""
    return tmp_path_factory.mktemp("private") / ("Zoë's books, " + "long " * 20).strip()


def ask(address, query):
    with psycopg.connect(address) as connection:
        return connection.execute(query).fetchone()


def pid_file(folder):
    return Cluster(folder).files / "postmaster.pid"


def server_pid(folder):
    return int(pid_file(folder).read_text().split()[0])


def test_it_is_durable_unicode_and_reachable_only_by_its_owner(folder):
    with private_database(folder) as address:
        names = ("fsync", "synchronous_commit", "server_encoding", "listen_addresses")
        assert [ask(address, f"SHOW {name}")[0] for name in names] == ["on", "on", "UTF8", ""]
        assert ask(address, "SELECT upper('é')") == ("É",)
        assert stat.S_IMODE(Cluster(folder).socket_folder.stat().st_mode) == 0o700
    assert not pid_file(folder).exists()


def test_commands_share_one_server_which_stops_after_the_last_even_if_that_is_killed(folder):
    with Background([sys.executable, "-c", HOLD_OPEN, str(folder)]) as other:
        with private_database(folder) as address:
            other.wait_for_output("joined")
            pid = server_pid(folder)
        assert ask(address, "SELECT 1") == (1,)
        assert server_pid(folder) == pid
        other.signal_all(signal.SIGKILL)
    wait_until(lambda: not pid_file(folder).exists(), what="the server to stop")


def test_a_killed_server_comes_back_with_what_it_had_committed(folder):
    with private_database(folder) as address:
        with psycopg.connect(address) as connection:
            connection.execute("CREATE TABLE kept AS SELECT 42 AS answer")
        os.kill(server_pid(folder), signal.SIGKILL)

        def answer():
            try:
                return ask(address, "SELECT answer FROM kept")
            except psycopg.OperationalError:
                return None

        assert wait_until(answer) == (42,)


def test_a_server_that_cannot_start_is_reported_with_its_reason(folder):
    with private_database(folder):
        overrides = Cluster(folder).files / "postgresql.auto.conf"
    overrides.write_text("shared_buffers = 'plenty'\n")
    try:
        with pytest.raises(Refusal, match=r"did not start.*contains errors"), private_database(folder):
            pass
    finally:
        overrides.write_text("")


def fake_programs(folder: Path, version):
    (folder / "bin").mkdir()
    for name in ("postgres", "initdb", "pg_ctl", "pg_dump", "pg_restore", "psql"):
        (folder / "bin" / name).write_text(f"#!/bin/sh\necho '{name} (PostgreSQL) {version}'\n")
        (folder / "bin" / name).chmod(0o755)
    return folder / "bin"


def test_data_is_opened_only_by_the_major_version_that_made_it(tmp_path, monkeypatch):
    programs = fake_programs(tmp_path, "17.2")
    monkeypatch.setenv("BILLING_POSTGRES_BIN", str(programs))
    cluster = Cluster(tmp_path / "data")
    assert cluster.programs() == programs
    cluster.files.mkdir(parents=True)
    (cluster.files / "PG_VERSION").write_text("16\n")
    with pytest.raises(Refusal, match="does not hold PostgreSQL 16"):
        cluster.programs()


def test_a_version_before_15_is_not_used(tmp_path, monkeypatch):
    monkeypatch.setenv("BILLING_POSTGRES_BIN", str(fake_programs(tmp_path, "14.9")))
    with pytest.raises(Refusal, match="15 or later"):
        programs_folder()
