"""A source that is wrong, down or hanging, and a worker that dies."""

import os
import signal
import socket
import sys
from decimal import Decimal
from threading import Thread

import pytest
from django.db import connection, transaction
from procrastinate.contrib.django.models import ProcrastinateJob

from alerts.episodes import check_states
from alerts.models import Alert
from billing_portal.runtime.job_lanes import FAILING_FETCHES, FETCHES
from cdrs.fetching.addresses import split_password
from cdrs.fetching.databases.walk import TableWalk
from cdrs.fetching.interface import FetchFailed
from cdrs.fetching.running import fetch_in_background, sample_of
from cdrs.fetching.schedule import fetch_soon, queue_due_fetches
from cdrs.models import CallImport, Cdr, FetchState, Source
from testbed.certificates import loopback_certificate
from testbed.processes import Background, address_of_this_database, environment_for, free_port, wait_until
from tests.cdrs.fetching.servers import call, create_cdr, encrypting, fetch, source_on
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import owed
from tests.file_servers import put, served_folder, sftp_server
from tests.programs import require_program

WORKER_WITH_SMALL_PIECES = """
import django, os
os.environ["DJANGO_SETTINGS_MODULE"] = "billing_portal.settings"
django.setup()
import billing_portal.cli, cdrs.intake.bulk, cdrs.fetching.databases.walk as walk
cdrs.intake.bulk.BATCH_ROWS, walk.PIECE_ROWS = 2, 6
billing_portal.cli.main()
"""


@pytest.fixture
def silent_port():
    """It takes connections, and says nothing."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


def test_each_mistake_is_one_line_without_the_password(server, tenant):
    create_cdr(server, call(0))
    mistakes = {
        ("fetch_url", server.url.replace("#1", "#2")): "Access denied|password authentication failed",
        ("fetch_url", server.url.replace(str(server.port), str(free_port()))): "Connection refused",
        ("fetch_url", f"{server.url}?sslmode=require"): "SSL",
        ("fetch_table", "calls"): "calls.* does(n't| not) exist",
    }
    for (setting, value), cause in mistakes.items():
        source = source_on(server, tenant, **{setting: value})
        with pytest.raises(FetchFailed, match=f"^Could not read from 127.0.0.1:.*({cause}).*\\.$"):
            fetch(source)
        assert "p@ss" not in FetchState.objects.get().error
        source.delete()
    assert not CallImport.objects.exists()


def test_tls_is_used_and_only_verify_full_checks_the_certificate(server, tenant, tmp_path, monkeypatch):
    def sample(mode):
        return sample_of(Source(name="pbx", tenant=tenant, fetch_url=f"{url}?sslmode={mode}", **settings))

    require_program("openssl")
    create_cdr(server, call(0))
    url, password = split_password(server.url)
    settings = {"fetch_table": "cdr", "fetch_password": password}
    certificate, key = loopback_certificate(tmp_path)
    with encrypting(server, certificate, key):
        untrusted = [sample(mode) for mode in ("prefer", "require", "verify-full")]
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        trusted = sample("verify-full")

    assert [len(each.rows) for each in (*untrusted, trusted)] == [1, 1, 0, 1], trusted.summary
    assert "certificate verify failed" in untrusted[-1].summary


def test_a_server_of_another_kind_is_named_as_such(tenant):
    def greet():
        with listener.accept()[0] as client:
            client.sendall(b"\x03\0\0\0abc")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        Thread(target=greet).start()
        url = f"mysql://billing@127.0.0.1:{listener.getsockname()[1]}/pbx"
        assert "Check the port" in sample_of(Source(name="pbx", fetch_url=url, fetch_table="cdr")).summary


def test_a_silent_or_frozen_server_is_given_up_on(server, silent_port, tenant, monkeypatch):
    create_cdr(server, call(0))
    if server.url.startswith("mysql"):
        monkeypatch.setattr("cdrs.fetching.remote.CONNECT_SECONDS", 0.05)
        source = source_on(server, tenant, fetch_url=server.url.replace(str(server.port), str(silent_port)))
        with pytest.raises(FetchFailed, match="did not answer within"):
            fetch(source)
        return
    run = TableWalk.run

    def frozen(walk):
        ((backend,),) = server.run("SELECT pid FROM pg_stat_activity WHERE usename = 'pbx' ORDER BY backend_start")[-1:]
        walk._table._connection.answer_seconds = 0.05
        os.kill(backend, signal.SIGSTOP)
        try:
            run(walk)
        finally:
            os.kill(backend, signal.SIGCONT)

    monkeypatch.setattr(TableWalk, "run", frozen)
    with pytest.raises(FetchFailed, match="did not answer within"):
        fetch(source_on(server, tenant))


def test_a_server_that_dies_in_mid_fetch_raises_an_alert_and_the_next_fetch_catches_up(
    mariadb, tenant, small_pieces, monkeypatch
):
    create_cdr(mariadb, *map(call, range(7)))
    mariadb.run("FLUSH LOGS")
    source, advance = source_on(mariadb, tenant), TableWalk._advance
    with monkeypatch.context() as patch:
        patch.setattr(TableWalk, "_advance", lambda *arguments: (advance(*arguments), mariadb.kill()))
        try:
            fetch_in_background(source, resume=False)
        finally:
            mariadb.start()

    (alert,) = (each for each in check_states() if each.kind == "silent_source")
    assert alert.text.startswith("Fetching from the source pbx has stopped. Could not read from 127.0.0.1:")
    assert (Cdr.objects.count(), CallImport.objects.get().status) == (2, "done")

    assert fetch(source).rows == 5
    check_states()
    assert Alert.objects.get(pk=alert.pk).ended_at
    assert owed(tenant) == Decimal("0.21")


def test_due_sources_are_queued_once_and_failing_ones_in_a_lane_of_their_own(tenant):
    url = f"mysql://billing@127.0.0.1:{free_port()}/pbx"
    new, failing, fresh, _ = (
        Source.objects.create(name=name, fetch_url=url, fetch_table="cdr", fetch_every_minutes=minutes)
        for name, minutes in (("new", 5), ("failing", 5), ("fresh", 60), ("by-hand", 0))
    )
    Source.objects.create(name="files")
    for source in (failing, fresh):
        fetch_in_background(source, resume=False)
    FetchState.objects.filter(source=failing).update(tried_at="2024-07-15T12:00Z")

    queue_due_fetches()
    queue_due_fetches()

    jobs = ProcrastinateJob.objects.filter(task_name="cdrs.tasks.fetch_calls")
    assert sorted(jobs.values_list("args__source_id", "queue_name")) == [
        (new.pk, FETCHES),
        (failing.pk, FAILING_FETCHES),
    ]


@pytest.mark.parametrize("kind", ["table", "sftp"])
def test_a_worker_passes_a_hanging_source_and_when_killed_leaves_the_books_to_the_next_fetch(
    transactional_db, postgres, tenant, other_tenant, silent_port, settings, tmp_path, kind
):
    """The other tenant's account is locked, so the fetch stands still at that call, in the middle of a piece."""
    calls = [*map(call, range(9)), call(9, accountcode=other_tenant.slug), *map(call, range(10, 14))]
    create_cdr(postgres, *calls)
    place = {}
    if kind == "sftp":
        file, server = put(served_folder() / "Master.csv", master_csv(*calls)), sftp_server()
        place = {"fetch_url": server.url(file), "fetch_host_key": server.fingerprint()}
    hanging = f"mysql://billing@127.0.0.1:{silent_port}/pbx"
    fetch_soon(source_on(postgres, tenant, name="hanging", fetch_url=hanging))
    fetch_soon(source := source_on(postgres, tenant, account_code_is_tenant=True, **place))
    owed(other_tenant)
    variables = {"DATABASE_URL": address_of_this_database(), "BILLING_SECRET_KEY": settings.SECRET_KEY}
    command = [sys.executable, "-c", WORKER_WITH_SMALL_PIECES, "worker"]

    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("INSERT INTO ledger_account (tenant_id) VALUES (%s) ON CONFLICT DO NOTHING", [other_tenant.pk])
        cursor.execute("SELECT FROM ledger_account WHERE tenant_id = %s FOR UPDATE", [other_tenant.pk])
        with Background(command, environment_for(tmp_path, **variables)) as worker:
            wait_until(lambda: Cdr.objects.count() == 8, what="the first calls")
            worker.signal_all(signal.SIGKILL)

    assert fetch(source).stored == 14
    assert (CallImport.objects.get().status, Cdr.objects.count()) == ("done", 14)
    assert owed(tenant) == Decimal("0.39")
