"""Writes a backup while the service runs."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.files.storage import FileSystemStorage, default_storage
from django.db import connection, transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.runtime import variables
from operations.backup import archive


def write_backup(path: Path) -> int:
    """Returns the number of stored files. The path holds either what it held before or a whole backup."""
    if path.is_dir():
        raise Refusal(f"{path} is a folder. Name the file to write, such as {path / 'billing.zip'}.")
    if isinstance(default_storage, FileSystemStorage) and path.resolve().is_relative_to(
        Path(default_storage.location).resolve()
    ):
        raise Refusal(f"{path} is among the stored files, so the backup would copy itself. Choose another folder.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-backup-") as folder:
            draft = Path(folder, path.name)
            draft.touch(mode=0o600)
            with draft.open("wb") as file:
                with ZipFile(file, "w") as backup:
                    file_count = _fill(backup)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        place = f" ({error.filename})" if isinstance(error, PermissionError) else ""
        raise Refusal(f"The backup was not written to {path}: {error.strerror}{place}.") from error
    return file_count


@transaction.atomic
def _fill(backup: ZipFile) -> int:
    with connection.cursor() as cursor:
        # This transaction only holds the snapshot, and hosted servers end one that looks idle.
        cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        cursor.execute("SELECT pg_export_snapshot()")
        (snapshot,) = cursor.fetchone()
    manifest = {"format": archive.FORMAT, "taken_at": timezone.now().isoformat(), "postgresql": archive.server_major()}
    backup.writestr(archive.MANIFEST, json.dumps(manifest))
    if not variables.text("BILLING_SECRET_KEY"):
        backup.writestr(archive.SECRET_KEY, settings.SECRET_KEY)

    # A file is stored before the row that names it commits, so every file of the snapshot is whole by now. They are
    # copied ahead of the long dump, to leave the least time for one to be deleted.
    file_count = sum(_copy_file(name, backup) for name in _stored_names(""))

    options = ["--format=custom", "--compress=1", f"--snapshot={snapshot}", *archive.connection_options()]
    with (
        archive.postgres_program("pg_dump", *options, stdout=subprocess.PIPE) as dump,
        backup.open(archive.DUMP, "w", force_zip64=True) as member,
    ):
        assert dump.stdout
        shutil.copyfileobj(dump.stdout, member)
    return file_count


def _stored_names(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in files)
    for name in folders:
        yield from _stored_names(f"{folder}{name}/")


def _copy_file(name: str, backup: ZipFile) -> bool:
    try:
        with default_storage.open(name) as file, backup.open(archive.FILES + name, "w", force_zip64=True) as member:
            shutil.copyfileobj(file, member)
    except FileNotFoundError:  # Deleted since it was listed.
        return False
    return True
