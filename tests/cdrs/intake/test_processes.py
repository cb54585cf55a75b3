"""What needs real commits: parallel imports, a kill, and following a file."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection, transaction
from psycopg.conninfo import make_conninfo

from cdrs.intake import bulk
from cdrs.intake.files.growing_file import GrowingFile
from cdrs.models import CallImport, Cdr, Source
from testbed.processes import environment_for, wait_until
from tests.cdrs.sample_calls import add_call, add_rate
from tests.cdrs.sample_imports import command, load, owed, rows
from tests.locks import someone_waits

IN_SMALL_BATCHES = """
import django, os
os.environ["DJANGO_SETTINGS_MODULE"] = "billing_portal.settings"
django.setup()
import billing_portal.cli, cdrs.intake.bulk, cdrs.intake.files.following
cdrs.intake.bulk.BATCH_ROWS, cdrs.intake.files.following.POLL_SECONDS = 20, 0.05
billing_portal.cli.main()
"""


@pytest.fixture
def start(transactional_db, tmp_path):
    names = {"dbname": "NAME", "user": "USER", "password": "PASSWORD", "host": "HOST", "port": "PORT"}
    address = make_conninfo(**{key: connection.settings_dict[name] or None for key, name in names.items()})
    started = []

    def start(*arguments):
        command_line = [sys.executable, "-c", IN_SMALL_BATCHES, "import_cdrs", *map(str, arguments)]
        environment = environment_for(tmp_path / "data", DATABASE_URL=address)
        started.append(subprocess.Popen(command_line, env=environment, stdout=subprocess.PIPE, text=True))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()
        process.stdout.close()


def count_waiting(cursor):
    cursor.execute("SELECT pg_stat_clear_snapshot()")
    cursor.execute("SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
    return cursor.rowcount


def together(*jobs):
    def alone(job):
        try:
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(alone, jobs))


def test_parallel_imports_and_live_calls_bill_each_call_once(transactional_db, tenant, other_tenant, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH_ROWS", 25)
    add_rate(tenant)
    runs = together(*[lambda: load(rows(300), tenant=tenant)] * 3, lambda: [add_call(tenant) for _ in range(10)])[:3]
    assert sum(run.report["stored"] for run in runs) == 300
    assert owed(tenant) == Decimal("9.42")

    source, text = Source.objects.create(name="sbc"), rows(300, src="311")
    together(lambda: load(text, source=source, tenant=tenant), lambda: load(text, source=source, tenant=other_tenant))
    assert Cdr.objects.filter(source=source).count() == 300


def test_a_live_call_that_meets_an_import_waits_for_one_batch(start, tenant, tmp_path):
    add_rate(tenant)
    path = tmp_path / "Master.csv"
    path.write_text(rows(3000))
    process = start(path, "--tenant", tenant.pk)
    wait_until(Cdr.objects.exists, what="a first batch")
    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic(), connection.cursor() as cursor:
            # This stops the importer in the middle of a batch, with the account locked.
            cursor.execute("LOCK ledger_entry IN SHARE MODE")
            wait_until(someone_waits)
            committed = Cdr.objects.count()
            live = pool.submit(together, lambda: add_call(tenant))
            wait_until(lambda: count_waiting(cursor) == 2, what="the live call to queue")
        (call,) = live.result()
    assert process.wait() == 0
    assert Cdr.objects.filter(pk__lt=call.pk).count() == committed + 20 < 3000


def test_a_kill_and_the_same_command_again_end_with_the_books_of_a_clean_run(start, tenant, tmp_path):
    add_rate(tenant)
    path = tmp_path / "Master.csv"
    path.write_text(rows(3000))
    process = start(path, "--tenant", tenant.pk)
    wait_until(Cdr.objects.exists, what="a first batch")
    with transaction.atomic(), connection.cursor() as cursor:
        # The importer now stops between copying a batch's calls and booking them: the worst moment to die.
        cursor.execute("LOCK ledger_entry IN SHARE MODE")
        wait_until(someone_waits)
        process.kill()
        process.wait()
    kept = Cdr.objects.count()
    assert 0 < kept == CallImport.objects.get().report["stored"] < 3000
    assert owed(tenant) == kept * Decimal("0.03")
    _, report = command("import_cdrs", path, "--tenant", tenant.pk, "--json")
    assert (report["duplicates"], Cdr.objects.count(), owed(tenant)) == (kept, 3000, Decimal("90"))


def test_following_takes_a_growing_and_rotated_file_at_the_rates_of_the_moment(start, tenant, tmp_path):
    path, lines = tmp_path / "Master.csv", rows(5).splitlines(keepends=True)
    path.write_text(lines[0] + lines[1][:90])
    process = start(path, "--tenant", tenant.pk, "--follow")
    wait_until(Cdr.objects.exists, what="the first line")
    add_rate(tenant)
    with path.open("a") as old:
        old.write(lines[1][90:])
        path.rename(tmp_path / "Master.csv.1")
        old.write(lines[2])
    path.write_text(lines[3] + lines[4][:-9])
    wait_until(lambda: Cdr.objects.count() == 4, what="the rotated file")
    process.send_signal(signal.SIGTERM)
    assert "5 rows: 4 stored, 0 duplicates, 0 skipped, 0 waiting, 1 refused" in process.communicate()[0]
    assert owed(tenant) == Decimal("0.09")


def test_a_file_that_was_emptied_and_has_grown_past_its_old_size_is_read_from_the_top(tmp_path):
    path = tmp_path / "Master.csv"
    path.write_text("one\n")
    growing = GrowingFile(path)
    assert list(growing.new_lines()) == [(1, b"one\n")]
    path.write_text("two\nthree\nfo")
    assert list(growing.new_lines()) == [(1, b"two\nthree\n")]
    growing.file.close()
