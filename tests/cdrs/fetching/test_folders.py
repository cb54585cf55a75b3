"""Calls from a folder, on this machine and on a real SFTP server. Each call costs 0.03."""

import gzip
import json
import os
import signal
import socket
import threading
from datetime import timedelta
from decimal import Decimal

import paramiko
import pytest
from django.core.management import call_command
from django.db.models import F

from billing_portal.errors import Refusal
from cdrs.fetching.configuring import save_source
from cdrs.fetching.folders import local
from cdrs.fetching.folders.sftp import SftpFolder
from cdrs.fetching.interface import FetchFailed
from cdrs.fetching.running import sample_of
from cdrs.intake.bulk import Intake
from cdrs.models import CallImport, Cdr, FetchedFile, FetchState, Source
from tenants.models import AuditEntry
from testbed.openssh import PASSPHRASE
from tests.cdrs.fetching.servers import call, fetch
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import command, owed
from tests.file_servers import DAY, put, served_folder, sftp_server

TABLE = "Start,To,Seconds\n2024-07-15 12:00:00,+14085550199,90\n2024-07-15 13:00:00,+14085550199,120"
COLUMNS = "start=Start,destination=To,duration=Seconds"


def calls(*numbers):
    return master_csv(*map(call, numbers))


def time_passes(**length):
    by = timedelta(**length)
    FetchedFile.objects.update(waiting_since=F("waiting_since") - by, unchanged_since=F("unchanged_since") - by)


def change(source, **settings):
    Source.objects.filter(pk=source.pk).update(**settings)


@pytest.fixture
def here(tenant, tmp_path, settings):
    folder = tmp_path / "calls"
    folder.mkdir()
    settings.FETCH_FOLDERS = [str(folder)]
    return folder, Source.objects.create(name="pbx", tenant=tenant, fetch_url=f"file://{folder}")


@pytest.fixture
def there(tenant):
    folder, server = served_folder(), sftp_server()
    settings = {"fetch_url": server.url(folder), "fetch_host_key": server.fingerprint()}
    return folder, Source.objects.create(name="pbx", tenant=tenant, **settings)


@pytest.fixture(params=["here", "there"])
def either(request):
    return request.getfixturevalue(request.param)


def test_a_file_that_grows_is_rotated_and_is_replaced_bills_each_call_once(either, tenant):
    folder, source = either
    master = put(folder / "Master.csv", calls(0, 1))
    assert (fetch(source).stored, fetch(source).rows) == (2, 0)

    put(master, calls(0, 1, 2), age=600)
    report = fetch(source)
    assert (report.stored, report.duplicates) == (1, 2)

    master.rename(folder / "Master.csv.1")
    put(master, calls(3), age=300)
    put(folder / "Gespräche.csv.gz", gzip.compress(calls(3, 4).encode()), age=200)
    before = {path.name: (path.read_bytes(), path.stat().st_mtime) for path in folder.iterdir()}
    report = fetch(source)

    assert (report.stored, report.duplicates, CallImport.objects.count()) == (2, 1, 4)
    assert owed(tenant) == Decimal("0.15")
    assert {path.name: (path.read_bytes(), path.stat().st_mtime) for path in folder.iterdir()} == before


def test_only_finished_files_that_fit_the_pattern_are_taken(either):
    folder, source = either
    (folder / "old.csv").mkdir()
    os.mkfifo(folder / "pipe.csv")
    for number, name in enumerate(("A.CSV", ".b.csv", "c.csv.part", "d.csv.filepart", "e.txt", "old.csv/f.csv")):
        put(folder / name, calls(number))
    put(folder / "new.csv", calls(9), age=-DAY)  # by a clock that is ahead
    change(source, fetch_url=f"{source.fetch_url}/*.csv*")

    report = fetch(source)
    assert (report.stored, report.warnings[-1]) == (1, "new.csv may still be written to. A later fetch looks again.")
    time_passes(minutes=1)
    assert fetch(source).stored == 1
    assert sorted(CallImport.objects.values_list("name", flat=True)) == ["A.CSV", "new.csv"]


def test_an_upload_that_stalls_in_mid_number_is_not_billed_short(here):
    folder, source = here
    change(source, columns=COLUMNS, timezone="UTC")
    put(folder / "day.csv", TABLE[:-1], age=3600)
    assert fetch(source).rows == 0
    put(folder / "day.csv", TABLE, age=1800)
    assert fetch(source).rows == 0
    time_passes(minutes=10)
    fetch(source)
    assert sorted(Cdr.objects.values_list("duration_seconds", flat=True)) == [90, 120]


def test_a_log_that_never_rests_gives_its_whole_lines(here, tenant):
    folder, source = here
    put(folder / "Master.csv", calls(0), age=-600)
    assert fetch(source).rows == 0
    time_passes(minutes=10)
    put(folder / "Master.csv", calls(0, 1, 2)[:-30], age=-600)
    assert (fetch(source).rows, owed(tenant)) == (2, Decimal("0.06"))


def test_a_file_that_changes_while_it_is_copied_waits(here, monkeypatch):
    folder, source = here
    master, pieces = put(folder / "Master.csv", calls(0)), local.LocalFolder.pieces
    monkeypatch.setattr(local.LocalFolder, "pieces", lambda *given: (put(master, calls(0, 1)), pieces(*given))[1])
    assert fetch(source).rows == 0


def test_calls_before_the_start_are_skipped_and_an_undone_file_is_fetched_again(here, tenant):
    folder, source = here
    put(folder / "Master.csv", calls(0, 1, 2))
    change(source, fetch_since="2024-07-15T12:01Z", timezone="UTC")
    status, report = command("fetch_calls", "--source", "pbx", "--json")
    assert (status, report["stored"], report["skipped"]) == (0, 2, 1)

    command("undo_import", report["import_id"])
    assert owed(tenant) == 0
    assert (fetch(source).stored, owed(tenant)) == (2, Decimal("0.06"))


def test_a_file_that_cannot_be_read_holds_up_no_other_and_is_tried_again_once_it_can(here):
    folder, source = here
    put(folder / os.fsdecode(b"M\xe4rz.csv"), TABLE, age=3 * DAY)
    good = put(folder / "Master.csv", calls(0))
    for _ in range(2):
        with pytest.raises(FetchFailed, match=r"^M\\udce4rz.csv could not be read: .*setting columns"):
            fetch(source)
    assert (Cdr.objects.count(), CallImport.objects.count()) == (1, 1)

    good.unlink()
    change(source, columns=COLUMNS, timezone="UTC")
    assert (fetch(source).stored, FetchState.objects.get().error) == (2, "")


def test_the_command_reports_what_it_took_beside_a_file_that_cannot_be_read(here, capsys):
    folder, _ = here
    put(folder / "table.csv", TABLE, age=3 * DAY)
    put(folder / "Master.csv", calls(0, 1))
    with pytest.raises(FetchFailed, match=r"^table\.csv could not be read"):
        call_command("fetch_calls", "--source", "pbx", "--json")
    assert json.loads(capsys.readouterr().out)["stored"] == 2


def test_sizes_and_counts_are_bounded(here, monkeypatch):
    folder, source = here
    for number in range(3):
        put(folder / f"{number}.csv", calls(number))
    monkeypatch.setattr("cdrs.fetching.folders.walk.FILES_PER_FETCH", 2)
    assert (fetch(source).stored, fetch(source).stored) == (2, 1)

    os.truncate(put(folder / "huge.csv", ""), 5 * 1024**3)
    os.utime(folder / "huge.csv", (0, 0))
    with pytest.raises(FetchFailed, match=r"huge\.csv could not be read: It is larger than the limit of 4,096 MB"):
        fetch(source)
    monkeypatch.setattr("cdrs.fetching.folders.folder.MAX_ENTRIES", 3)
    with pytest.raises(FetchFailed, match="holds over 3 files"):
        fetch(source)


def test_nothing_outside_the_listed_folders_is_read(here, tmp_path, settings, monkeypatch):
    folder, source = here
    outside = tmp_path / "calls-private"
    outside.mkdir()
    secret = put(outside / "Master.csv", calls(0))
    (folder / "door").symlink_to(outside)
    (folder / "link.csv").symlink_to(secret)
    assert fetch(source).rows == 0

    for path in (outside, f"{folder}/../calls-private", f"{folder}/%2e%2e/*", f"{folder}/door", f"{folder}/link.csv"):
        with pytest.raises(Refusal, match="BILLING_FETCH_FOLDERS"):
            save_source(Source(name="other", fetch_url=f"file://{path}"), by_operator_admin=True)
    with monkeypatch.context() as patch:  # as if the link were made just after the check
        patch.setattr(local, "allowed_path", lambda path: folder / "door" / "Master.csv")
        with pytest.raises(NotADirectoryError):
            local._open(str(folder))
    settings.FETCH_FOLDERS = []
    with pytest.raises(FetchFailed, match="BILLING_FETCH_FOLDERS"):
        fetch(source)


@pytest.mark.parametrize(("afterwards", "count"), [(range(5), 5), (range(5, 8), 5)])
def test_a_killed_import_goes_on_only_in_the_same_file(here, tenant, monkeypatch, afterwards, count):
    """An OSError leaves the import as a kill does: running, with its first batch committed."""
    folder, source = here
    put(folder / "Master.csv", calls(*range(5)))
    store = Intake._store

    def store_once(*arguments):
        if Cdr.objects.exists():
            raise OSError
        store(*arguments)

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr("cdrs.intake.bulk.BATCH_ROWS", 2)
        patch.setattr(Intake, "_store", store_once)
        fetch(source)
    assert (Cdr.objects.count(), CallImport.objects.get().status) == (2, "running")

    put(folder / "Master.csv", calls(*afterwards))
    fetch(source)
    assert (owed(tenant), set(CallImport.objects.values_list("status", flat=True))) == (
        count * Decimal("0.03"),
        {"done"},
    )


def test_no_password_is_sent_until_the_host_key_is_confirmed_on_the_page(there, api):
    (folder, source), server = there, sftp_server()
    put(folder / "Master.csv", calls(0))
    tries, page, key = server.server.output.count("password"), f"/sources/{source.pk}/test-fetch/", server.fingerprint()
    for pinned, said in (("", "has not been confirmed"), (server.fingerprint("user"), "is not the confirmed one")):
        change(source, fetch_host_key=pinned)
        with pytest.raises(FetchFailed, match=said):
            fetch(source)
    assert f'value="ssh-ed25519 {key}"' in api.post(page).text
    assert api.post(f"/api/sources/{source.pk}/test-fetch").data["data"]["host_key"] == f"ssh-ed25519 {key}"
    assert server.server.output.count("password") == tries

    assert "+14085550199" in api.post(page, {"host_key": f"ssh-ed25519 {key}"}, format="multipart").text
    assert key in AuditEntry.objects.latest("id").after["fetch_host_key"]
    assert not Cdr.objects.exists()


def test_a_private_key_with_a_passphrase_signs_in_and_is_never_shown(there, api):
    (folder, source), server = there, sftp_server()
    put(folder / "Master.csv", calls(0))
    path, settings = f"/api/sources/{source.pk}", {"fetch_key": server.private_key}
    assert "private key cannot be read" in api.patch(path, settings).text

    settings |= {"fetch_password": PASSPHRASE, "fetch_host_key": f"ecdsa-sha2-nistp256 {server.fingerprint('host2')}"}
    saved = api.patch(path, settings | {"fetch_url": source.fetch_url.replace(str(server.home), "/~") + "/Master.csv"})
    assert fetch(source).stored == 1
    shown = saved.text + api.get(f"/sources/{source.pk}/fetching/").text + str(AuditEntry.objects.values("after"))
    assert server.private_key.split("\n")[1] not in shown

    api.patch(path, {"fetch_url": "sftp://pbx@127.0.0.2/calls"})
    source.refresh_from_db()
    assert not (source.fetch_key or source.fetch_password or source.fetch_host_key)


def test_each_mistake_is_one_line(there, monkeypatch):
    folder, source = there
    put(folder / "Master.csv", calls(0)).chmod(0)
    assert sample_of(source).summary.endswith("It could not be read: Permission denied.")
    source.fetch_url += "/nowhere/"
    assert sample_of(source).summary.endswith("on 127.0.0.1: No such file.")
    source.fetch_password = "wrong"
    assert sample_of(source).summary.endswith("it refused the user pbx with this password.")
    source.fetch_is_trusted = False
    assert "is not a public address" in sample_of(source).summary

    monkeypatch.setattr("cdrs.fetching.remote.CONNECT_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        source.fetch_url, source.fetch_is_trusted = f"sftp://pbx@127.0.0.1:{silent.getsockname()[1]}/", True
        assert "did not answer within" in sample_of(source).summary


@pytest.mark.parametrize(
    ("blow", "said"), [(signal.SIGKILL, "Could not read from"), (signal.SIGSTOP, "did not answer")]
)
def test_a_server_lost_in_mid_file_leaves_the_books_to_the_next_fetch(there, tenant, monkeypatch, blow, said):
    folder, source = there
    put(folder / "1.csv", calls(0), age=3 * DAY)
    put(folder / "2.csv", calls(1) + "\n" * 150_000 + calls(2))
    monkeypatch.setattr("cdrs.fetching.folders.sftp.PIECE_BYTES", 70_000)
    pieces = SftpFolder.pieces

    def pieces_until_lost(remote, entry, size):
        for piece in pieces(remote, entry, size):
            if entry.name == "2.csv":
                sftp_server().signal_sessions(blow)
                remote.answer_seconds = 0.05 if blow == signal.SIGSTOP else 60
            yield piece

    with monkeypatch.context() as patch, pytest.raises(FetchFailed, match=said):
        patch.setattr(SftpFolder, "pieces", pieces_until_lost)
        fetch(source)
    sftp_server().signal_sessions(signal.SIGKILL)
    assert Cdr.objects.count() == 1
    assert (fetch(source).stored, owed(tenant)) == (2, Decimal("0.09"))


def test_requests_that_meet_a_lost_server_leave_no_traceback(there, monkeypatch):
    folder, source = there
    put(folder / "1.csv", calls(0) + "\n" * 100_000)
    uncaught, senders, send = [], [], paramiko.SFTPClient._send_packet

    def hang_up_and_send(client, *packet):
        if threading.current_thread() is not threading.main_thread():
            senders.append(threading.current_thread())
            client.sock.close()
        send(client, *packet)

    monkeypatch.setattr(paramiko.SFTPClient, "_send_packet", hang_up_and_send)
    monkeypatch.setattr(threading, "excepthook", uncaught.append)
    with pytest.raises(FetchFailed, match="Could not read from"):
        fetch(source)
    senders[0].join()
    assert uncaught == []
