"""File locks between commands. The kernel drops a lock when its holder dies, so none is ever stale."""

import fcntl
from pathlib import Path
from typing import IO


def wait_for_lock(path: Path, *, shared: bool = False) -> IO[str]:
    """The locked file; closing it unlocks."""
    file = path.open("a")
    fcntl.flock(file, fcntl.LOCK_SH if shared else fcntl.LOCK_EX)
    return file


def try_lock(path: Path) -> IO[str] | None:
    file = path.open("a")
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        file.close()
        return None
    return file


def is_locked(path: Path) -> bool:
    file = try_lock(path)
    if file:
        file.close()
    return file is None
