"""A stored file is on the disk before any row can name it."""

import errno
import os
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage


def test_a_file_is_synced_whole_and_so_is_each_folder_on_the_way_to_it(monkeypatch):
    synced = {}

    def note(descriptor):
        status = os.fstat(descriptor)
        synced[status.st_ino] = status.st_size

    monkeypatch.setattr(os, "fsync", note)
    file = Path(default_storage.path(default_storage.save("decks/2026/rates.csv", ContentFile(b"44,0.03\n"))))
    assert set(synced) == {path.stat().st_ino for path in (file, *file.parents[:3])}
    assert synced[file.stat().st_ino] == 8


def test_a_file_that_the_disk_did_not_take_is_not_kept(monkeypatch):
    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(OSError, match="No space"):
        default_storage.save("unsynced.csv", ContentFile(b"44,0.03\n"))
    assert not default_storage.exists("unsynced.csv")
