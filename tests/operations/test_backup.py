import stat
import subprocess
import sys
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from django.core.management import call_command

from billing_portal.database.private import private_database
from billing_portal.errors import Refusal
from testbed.databases import query
from testbed.processes import environment_for, run_command

FILL_THE_BOOKS = """
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from cdrs.models import Cdr
from events import feed, models as events
from payments.models import GatewayAccount
from rating.models import Rate
from tenants.models import Extension, Tenant

for name in ("Zoë & Co", "Globex"):
    tenant = Tenant.objects.create(name=name)
    Extension.objects.create(tenant=tenant, extension_number="100", display_name=name)
    Rate.objects.create(tenant=tenant, prefix="44", destination="United Kingdom", cost_per_minute="0.25")
    for started_at in ("2025-03-10 10:00Z", "2025-04-10 10:00Z"):
        call = {"destination_number": "442079460000", "disposition": "ANSWERED", "duration_seconds": 61}
        Cdr.objects.create(tenant=tenant, started_at=started_at, direction="outbound", **call)
call_command("run_billing", month="2025-03", issue=True)
GatewayAccount.objects.create(seller_id=1, secret_key="sk_test_kept", is_stand_in=True, caught_up_at="2025-04-01 0:00Z")
events.WebhookEndpoint.objects.create(seller_id=1, url="https://crm.invalid/", secret="whsec_kept")
feed.publish()
default_storage.save("uploads/2025/März calls.csv", ContentFile(bytes(range(256))))
"""

CONFIRM_SEVEN_AND_BILL_APRIL = """
from django.core.management import call_command
from events import feed, models as events
from payments.models import GatewayAccount

cursor = events.Feed.objects.get().last_position
assert events.WebhookEndpoint.objects.get().secret.reveal() == "whsec_kept"
assert GatewayAccount.objects.get().secret_key.reveal() == "sk_test_kept"
call_command("confirm_invoice_number", "7")
call_command("run_billing", month="2025-04", issue=True)
assert [each.type for each in feed.page_after(events.Event.objects.all(), cursor, 9).events] == ["invoice.issued"] * 2
call_command("verify")
"""


def succeed(*arguments, folder):
    result = run_command(*arguments, environment=environment_for(folder))
    assert result.returncode == 0, result.stderr
    return result.stdout


def contents(address):
    """Every row, and where each sequence stands, but for the pause in numbering and its line in the audit log."""
    tables = query(address, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    rows = {
        name: sorted(query(address, f"SELECT (to_jsonb(t) - 'is_paused')::text FROM {name} t")) for (name,) in tables
    }
    everything = rows | dict(query(address, "SELECT sequencename, last_value FROM pg_sequences"))
    return {name: value for name, value in everything.items() if not name.startswith("tenants_auditentry")}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("backup")
    with private_database(folder / "data") as address:
        # The folder has never been migrated: a command on it just works.
        succeed("shell", "-c", FILL_THE_BOOKS, folder=folder / "data")
        assert "1 stored file." in succeed("backup", folder / "books.zip", folder=folder / "data")
        return SimpleNamespace(backup=folder / "books.zip", folder=folder / "data", contents=contents(address))


def test_a_backup_restores_into_an_empty_data_folder_and_issuing_waits_for_the_last_number(original, tmp_path):
    with private_database(tmp_path) as address:
        succeed("restore", original.backup, folder=tmp_path)
        assert contents(address) == original.contents
        as_first_tenant = address + " options=-csearch_path=t1,scoped,public"
        assert query(as_first_tenant, "SELECT display_name FROM tenants_extension") == [("Zoë & Co",)]
        assert query(address, "SELECT sum(credit_balance) FROM ledger_account") == [(-2_000_000,)]

        april = ("run_billing", "--month", "2025-04", "--issue")
        assert "paused after a restore" in run_command(*april, environment=environment_for(tmp_path)).stderr
        succeed("shell", "-c", CONFIRM_SEVEN_AND_BILL_APRIL, folder=tmp_path)
        assert query(address, "SELECT serial FROM invoices_invoice ORDER BY serial") == [(1,), (2,), (8,), (9,)]
    assert (tmp_path / "files/uploads/2025/März calls.csv").read_bytes() == bytes(range(256))
    assert (tmp_path / "secret-key").read_text() == (original.folder / "secret-key").read_text()


KILLED_AT = """
import os, signal, django
os.environ["DJANGO_SETTINGS_MODULE"] = "billing_portal.settings"
django.setup()
import billing_portal.cli, console.backup.restoring
console.backup.restoring.{step} = lambda: os.kill(os.getpid(), signal.SIGKILL)
billing_portal.cli.main()
"""


def test_a_killed_restore_leaves_either_nothing_or_books_with_issuing_paused(original, tmp_path):
    def restore_until(step):
        command = [sys.executable, "-c", KILLED_AT.format(step=step), "restore", original.backup]
        assert subprocess.run(command, env=environment_for(tmp_path), check=False).returncode == -9

    with private_database(tmp_path) as address:
        restore_until("_pause_numbering")
        assert query(address, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'") == []
        restore_until("migrate_quietly")
        assert query(address, "SELECT last_serial, is_paused FROM invoices_numbering") == [(2, True)]


def test_only_its_owner_can_read_a_backup(original):
    assert stat.S_IMODE(original.backup.stat().st_mode) == 0o600


def test_a_restore_never_overwrites_books(original, db):
    with pytest.raises(Refusal, match="already in use"):
        call_command("restore", original.backup)


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda whole: whole[: len(whole) // 2], "cut short"),
        (lambda whole: b"", "not a backup"),
        (lambda whole: whole.replace(b"PGDMP", b"PGDMQ"), "damaged in database.dump"),
    ],
)
def test_a_spoilt_backup_is_refused(original, spoil, complaint, tmp_path, db):
    (tmp_path / "spoilt.zip").write_bytes(spoil(original.backup.read_bytes()))
    with pytest.raises(Refusal, match=complaint):
        call_command("restore", tmp_path / "spoilt.zip")


def test_a_backup_cannot_write_outside_the_file_store(original, tmp_path, db):
    (tmp_path / "odd.zip").write_bytes(original.backup.read_bytes())
    with ZipFile(tmp_path / "odd.zip", "a") as backup:
        backup.writestr("files/../outside", "x")
    with pytest.raises(Refusal, match="not a backup"):
        call_command("restore", tmp_path / "odd.zip")


def test_a_backup_to_a_missing_folder_says_so(tmp_path, db):
    with pytest.raises(Refusal, match=r"was not written.*No such file or directory"):
        call_command("backup", tmp_path / "missing/books.zip")


def test_a_backup_is_not_written_among_the_files_that_it_copies(settings, db):
    settings.MEDIA_ROOT.mkdir()
    with pytest.raises(Refusal, match="among the stored files"):
        call_command("backup", settings.MEDIA_ROOT / "books.zip")
