"""A node whose DATABASE_URL names a dead host, a standby and the primary, through a change of primary."""

import socket
import tempfile
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import pytest
from psycopg.conninfo import conninfo_to_dict, make_conninfo

from billing_portal.database.private import private_database
from testbed.databases import query, streaming_replica
from testbed.processes import Server, environment_for, run_command, wait_until
from testbed.web_client import WebClient


@pytest.fixture
def site():
    with ExitStack() as running:
        folder = Path(running.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o711)
        dead = running.enter_context(socket.create_server(("127.0.0.1", 0)))  # It never says a word.
        primary = running.enter_context(private_database(folder / "primary"))
        standby = running.enter_context(streaming_replica(primary, folder / "standby"))
        hosts = ",".join(["127.0.0.1", *(conninfo_to_dict(each)["host"] for each in (standby, primary))])
        url = make_conninfo(primary, host=hosts, port=f"{dead.getsockname()[1]},5432,5432")
        environment = environment_for(folder / "node", DATABASE_URL=url)
        server = running.enter_context(Server("--processes=1", environment=environment))
        yield SimpleNamespace(folder=folder, primary=primary, standby=standby, server=server, environment=environment)


def stop_taking_writes(address):
    """Its connections stay open, so the portal has to notice by itself."""
    query(address, "ALTER SYSTEM SET default_transaction_read_only = on")
    query(address, "SELECT pg_reload_conf()")
    wait_until(lambda: query(address, "SHOW transaction_read_only") == [("on",)])


def test_requests_jobs_and_backups_follow_the_primary(site):
    web = WebClient(site.server.url)
    assert web.sign_in().status == 200
    tenant = web.send("POST", "/api/tenants", {"name": "Acme"}).json["data"]["id"]

    def pay(key):
        return web.send("POST", "/api/ledger/top-ups", {"tenant_id": tenant, "amount": "5", "idempotency_key": key})

    assert (pay("before").status, web.get("/readyz").status) == (201, 200)
    assert wait_until(lambda: query(site.primary, "SELECT 1 FROM procrastinate_workers"), what="the worker")

    stop_taking_writes(site.primary)
    for answer in (pay("during"), web.get("/readyz")):
        assert (answer.status, answer.headers["Retry-After"]) == (503, "2")
    site.server.wait_for_output("The worker is waiting for the database")

    top_ups = "SELECT count(*) FROM ledger_entry WHERE kind = 'top_up'"
    wait_until(lambda: query(site.standby, top_ups) == [(1,)], what="the standby to catch up")
    query(site.standby, "SELECT pg_promote()")
    ((promoted_at,),) = query(site.standby, "SELECT now()")
    wait_until(lambda: (pay("during").status, web.get("/readyz").status) == (201, 200), what="the new primary")
    assert (query(site.primary, top_ups), query(site.standby, top_ups)) == ([(1,)], [(2,)])
    heartbeats = "SELECT 1 FROM procrastinate_workers WHERE last_heartbeat > %s"
    wait_until(lambda: query(site.standby, heartbeats, promoted_at), what="the worker on the new primary")

    def succeeds(*arguments, url):
        result = run_command(*arguments, environment=site.environment | {"DATABASE_URL": url})
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    hosts = ",".join(conninfo_to_dict(each)["host"] for each in (site.primary, site.standby))
    old_primary_first = make_conninfo(site.primary, host=hosts)
    assert succeeds("dbshell", "--", "-XAtc", top_ups, url=old_primary_first) == "2"
    succeeds("backup", site.folder / "books.zip", url=old_primary_first)
    query(site.standby, "CREATE DATABASE restored")
    succeeds("restore", site.folder / "books.zip", url=make_conninfo(old_primary_first, dbname="restored"))
    assert query(make_conninfo(site.standby, dbname="restored"), top_ups) == [(2,)]
