"""Files in a folder."""

import os
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage


class SyncedStorage(FileSystemStorage):
    """A committed row names its file, so the file must survive a power cut as the row does."""

    def _save(self, name: str, content: Any) -> str:
        stored: str = super()._save(name, content)  # type: ignore[misc]
        file = Path(self.path(stored))
        try:
            # A name is kept by its folder, and any of the folders may be new.
            for path in (file, *file.parents[: len(Path(stored).parts)]):
                _sync(path)
        except OSError:
            self.delete(stored)
            raise
        return stored


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
