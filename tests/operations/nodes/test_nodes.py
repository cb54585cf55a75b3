"""Two web nodes and two workers behind PgBouncer, with a streaming replica."""

import json
import signal
import tempfile
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import psycopg
import pytest

from billing_portal.database.private import private_database
from testbed.databases import pgbouncer, query, streaming_replica
from testbed.processes import Server, Worker, environment_for, run_command, wait_until
from testbed.web_client import WebClient
from tests.programs import require_program


@pytest.fixture(scope="module")
def site():
    program = require_program("pgbouncer")
    with ExitStack() as running:
        folder = Path(running.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o711)
        primary = running.enter_context(private_database(folder / "primary"))
        query(primary, "CREATE TABLE job_runs (job text, tick bigint, pid integer)")
        replica = running.enter_context(streaming_replica(primary, folder / "replica"))
        shared = {
            "DATABASE_URL": running.enter_context(pgbouncer(program, primary)),
            "DATABASE_REPLICA_URL": replica,
            "BILLING_SECRET_KEY": "the same on every node",
            "BILLING_STORAGE_OPTIONS": json.dumps({"location": str(folder / "files")}),
            "DJANGO_SETTINGS_MODULE": "tests.operations.nodes.settings",
        }
        first, second = (environment_for(folder / name, **shared) for name in ("first", "second"))
        # All four start at once on an empty database, as they would under an orchestrator.
        servers = [
            running.enter_context(Server("--no-worker", "--processes=1", environment=e)) for e in (first, second)
        ]
        workers = [running.enter_context(Worker(environment=e)) for e in (first, second)]
        cookies = {}
        nodes = [WebClient(server.url, cookies) for server in servers]
        nodes[0].sign_in()
        wait_until(lambda: query(primary, "SELECT count(*) FROM procrastinate_workers") == [(2,)], what="two workers")
        yield SimpleNamespace(primary=primary, replica=replica, nodes=nodes, workers=workers, environment=first)


def create(node, path, **fields):
    answer = node.send("POST", path, fields)
    assert answer.status == 201, answer.text
    return answer.json["data"]


def test_nodes_that_start_together_make_one_admin_whose_session_works_on_both(site):
    assert query(site.primary, "SELECT count(*) FROM tenants_user") == [(1,)]
    assert [node.get("/api/admin/me").status for node in site.nodes] == [200, 200]


def test_a_rate_edited_on_one_node_prices_the_very_next_call_on_the_other(site):
    tenant = create(site.nodes[0], "/api/tenants", name="Acme")["id"]
    terms = {"prefix": "44", "destination": "United Kingdom", "billing_increment": 60, "status": "active"}
    rate = create(site.nodes[0], "/api/rates", tenant_id=tenant, cost_per_minute="0.01", **terms)["id"]
    call = {"caller_number": "1001", "destination_number": "442079460000", "direction": "outbound"}
    call |= {"disposition": "ANSWERED", "duration_seconds": 120, "started_at": "2025-04-22 10:00:00"}
    for turn, (price, cost) in enumerate([("0.02", "0.0400"), ("0.03", "0.0600"), ("0.05", "0.1000")]):
        editing, pricing = site.nodes[turn % 2], site.nodes[1 - turn % 2]
        assert editing.send("PATCH", f"/api/rates/{rate}", {"cost_per_minute": price}).status == 200
        assert create(pricing, "/api/cdrs", tenant_id=tenant, uuid=f"call-{turn}", **call)["cost"] == cost


READ_AS_EACH_TENANT = """
import time
from django.db import connections
from django_tenants.utils import tenant_context
from billing_portal.database.replica import report_database
from tenants.models import Extension, Tenant

def on_replica(statement):
    connections["replica"].set_schema_to_public()
    with connections["replica"].cursor() as cursor:
        cursor.execute(statement)
        return cursor.fetchone()[0]

def make(name):
    tenant = Tenant.objects.create(name=name)
    Extension.objects.create(tenant=tenant, extension_number="100", display_name=name)
    return tenant

def report(tenant):
    with tenant_context(tenant):
        alias = report_database()
        print(alias, *Extension.objects.using(alias).values_list("display_name", flat=True))

north, south = make("North"), make("South")
while on_replica("SELECT count(*) FROM tenants_extension") < 2:
    time.sleep(0.05)
report(north)
report(south)

on_replica("SELECT pg_wal_replay_pause()")
while on_replica("SELECT pg_get_wal_replay_pause_state()") != "paused":
    time.sleep(0.05)
report(make("Newest"))
on_replica("SELECT pg_wal_replay_resume()")

connections["replica"].close()
connections["replica"].settings_dict["NAME"] = "gone"
report(north)
"""


def test_reports_read_their_own_tenant_from_the_replica_or_else_from_the_primary(site):
    result = run_command("shell", "--no-imports", "-c", READ_AS_EACH_TENANT, environment=site.environment)
    assert result.stdout.splitlines() == ["replica North", "replica South", "default Newest", "default North"], (
        result.stderr
    )


def test_a_scheduled_job_runs_once_however_many_workers_there_are(site):
    since = query(site.primary, "SELECT extract(epoch FROM now())::bigint")[0][0]
    runs_by_tick = "SELECT count(*) FROM job_runs WHERE tick > %s GROUP BY tick"
    wait_until(lambda: len(query(site.primary, runs_by_tick, since)) >= 3, what="three ticks")
    assert set(query(site.primary, runs_by_tick, 0)) == {(1,)}


def test_a_dead_workers_job_is_finished_by_another(site):
    def pids(event):
        return [pid for (pid,) in query(site.primary, "SELECT pid FROM job_runs WHERE job = %s", event)]

    with psycopg.connect(site.primary) as holding_it_up:
        holding_it_up.execute("SELECT pg_advisory_lock(1)")
        query(site.primary, "INSERT INTO procrastinate_jobs (queue_name, task_name) VALUES ('default', 'held_up')")
        (doomed_pid,) = wait_until(lambda: pids("started"), what="the job to start")
        doomed, survivor = sorted(site.workers, key=lambda worker: worker.process.pid != doomed_pid)
        doomed.signal_all(signal.SIGKILL)
    # Saves waiting until its silence has lasted long enough.
    query(
        site.primary,
        "UPDATE procrastinate_workers SET last_heartbeat = now() - interval '1 minute' "
        "WHERE id IN (SELECT worker_id FROM procrastinate_jobs WHERE task_name = 'held_up')",
    )
    assert wait_until(lambda: pids("finished"), what="the job to finish") == [survivor.process.pid]
