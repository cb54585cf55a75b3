"""Restores a backup into an empty database."""

import json
import shutil
import subprocess
from datetime import datetime
from pathlib import Path, PurePosixPath
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import connection
from psycopg import sql

from billing_portal.database.schema import has_tables, migrate_quietly
from billing_portal.errors import Refusal
from billing_portal.runtime import data_folder
from invoices.models import Numbering
from operations.backup import archive
from tenants.models import AuditEntry


def restore_backup(path: Path) -> datetime:
    """Returns the moment that the backup shows. Nothing is written before the whole file has been checked."""
    try:
        with ZipFile(path) as backup:
            manifest = _checked_manifest(backup, path)
            _require_room_for(manifest)
            # The database comes last, in one transaction, so a restore that fails part way can simply be run again.
            _restore_files(backup)
            _restore_database(backup)
    except BadZipFile:
        raise Refusal(f"{path} is not a backup, or is cut short. Use a file that `backup` wrote.") from None
    except OSError as error:
        raise Refusal(f"{path} was not restored: {error.strerror}.") from error
    migrate_quietly()
    for numbering in Numbering.objects.order_by("pk"):
        AuditEntry.record("paused", numbering, after={"restored_to": manifest["taken_at"]})
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")  # A dump carries no statistics, and queries are slow without them.
    return datetime.fromisoformat(manifest["taken_at"])


def _checked_manifest(backup: ZipFile, path: Path) -> dict[str, Any]:
    names = backup.namelist()
    leaves_its_folder = any(".." in PurePosixPath(name).parts or "//" in name for name in names)
    if leaves_its_folder or not {archive.MANIFEST, archive.DUMP} <= set(names):
        raise BadZipFile
    if damaged := backup.testzip():
        raise Refusal(f"{path} is damaged in {damaged}. Use another copy of the backup.")
    manifest = json.loads(backup.read(archive.MANIFEST))
    if manifest["format"] > archive.FORMAT:
        raise Refusal(f"{path} was written by a later release. Upgrade Billing Portal, then restore it.")
    return manifest


def _require_room_for(manifest: dict[str, Any]) -> None:
    if has_tables():
        raise Refusal(
            "This database is already in use, and a restore never overwrites one. "
            "Set BILLING_DATA_DIR to a new folder, or DATABASE_URL to an empty database."
        )
    if (major := archive.server_major()) < manifest["postgresql"]:
        raise Refusal(
            f"The backup is from PostgreSQL {manifest['postgresql']}, and this database runs the older {major}. "
            "Restore into a newer server, or into a new data folder with BILLING_POSTGRES_BIN=download."
        )


def _restore_files(backup: ZipFile) -> None:
    for member in backup.namelist():
        if member.startswith(archive.FILES) and not member.endswith("/"):
            name = member.removeprefix(archive.FILES)
            default_storage.delete(name)  # Or the storage would pick another name, which no row knows.
            with backup.open(member) as content:
                default_storage.save(name, File(content))
    if archive.SECRET_KEY in backup.namelist():
        data_folder.replace_secret_key(settings.DATA_DIR, backup.read(archive.SECRET_KEY).decode())


def _restore_database(backup: ZipFile) -> None:
    """The books and the pause in numbering commit together. Without our COMMIT, as after a kill, neither does."""
    psql_options = ["--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", *archive.connection_options()]
    with archive.postgres_program("psql", *psql_options, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as psql:
        assert psql.stdin
        psql.stdin.write(b"BEGIN;\n")
        psql.stdin.flush()
        try:
            _write_as_sql(backup, psql.stdin)
        except Refusal:
            # If psql gave up first, pg_restore only lost its reader, and psql's message has the cause.
            psql.stdin.close()
            if not psql.wait():
                raise
        else:
            psql.stdin.write(f"{_pause_numbering()};\nCOMMIT;\n".encode())


def _write_as_sql(backup: ZipFile, script: IO[bytes]) -> None:
    options = ["--file=-", "--no-owner", "--no-privileges", "--no-comments"]
    with (
        backup.open(archive.DUMP) as dump,
        archive.postgres_program("pg_restore", *options, stdin=subprocess.PIPE, stdout=script) as restore,
    ):
        assert restore.stdin
        shutil.copyfileobj(dump, restore.stdin)


def _pause_numbering() -> str:
    """A backup does not know of the invoice numbers that were sent after it was made, and would give them out again.

    The row goes as JSON, so that it also fits the table of an older release, which is not migrated yet and may
    have no sellers. A seller that had issued nothing by then has no row, and gets one.
    """
    paused, table = Numbering(pk=1, is_paused=True), f"public.{Numbering._meta.db_table}"
    row = json.dumps({field.column: getattr(paused, field.attname) for field in Numbering._meta.concrete_fields})
    return f"""DO $$
        DECLARE sellers bigint[] := '{{1}}';
        BEGIN
            IF EXISTS (SELECT FROM pg_attribute WHERE attrelid = '{table}'::regclass AND attname = 'seller_id') THEN
                sellers := ARRAY(SELECT id FROM public.tenants_seller);
            END IF;
            INSERT INTO {table} SELECT paused.* FROM unnest(sellers) AS seller, jsonb_populate_record(
                NULL::{table}, {sql.quote(row)}::jsonb || jsonb_build_object('id', seller, 'seller_id', seller)
            ) AS paused
            ON CONFLICT (id) DO UPDATE SET is_paused = true;
        END $$"""
