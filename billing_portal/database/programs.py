"""Finds PostgreSQL's programs on this machine, or installs conda-forge's into a cache folder."""

import asyncio
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from billing_portal.database.locks import wait_for_lock
from billing_portal.errors import Refusal
from billing_portal.runtime import variables

OLDEST_MAJOR = 15
DOWNLOADED_MAJOR = 18
NEEDED = ("postgres", "initdb", "pg_ctl", "pg_dump", "pg_restore", "psql")
USUAL_PLACES = (
    "usr/lib/postgresql/*/bin",
    "usr/pgsql-*/bin",
    "usr/local/pgsql/bin",
    "opt/homebrew/opt/postgresql@*/bin",
    "usr/local/opt/postgresql@*/bin",
)


def programs_folder(major: int | None = None) -> Path:
    """The folder with the programs of this major version or, for new data, of the newest supported one at hand."""
    chosen = variables.text("BILLING_POSTGRES_BIN")
    if chosen == "download":
        return _downloaded(major or DOWNLOADED_MAJOR)
    found = {_major_of(folder): folder for folder in ([Path(chosen)] if chosen else _machine_folders())}
    wanted = major or max(OLDEST_MAJOR, 0, *found)
    if wanted in found:
        return found[wanted]
    if chosen:
        raise Refusal(
            f"BILLING_POSTGRES_BIN is {chosen}, which does not hold PostgreSQL {major or f'{OLDEST_MAJOR} or later'}."
            " Name the folder that holds its initdb, or unset the variable."
        )
    return _downloaded(major or DOWNLOADED_MAJOR)


def _machine_folders() -> Iterator[Path]:
    on_path = shutil.which("initdb")
    # Root runs the server as another user, who cannot reach programs in root's home.
    if on_path and not (os.geteuid() == 0 and Path(on_path).resolve().is_relative_to(Path.home())):
        yield Path(on_path).resolve().parent
    for pattern in USUAL_PLACES:
        yield from Path("/").glob(pattern)


def _major_of(folder: Path) -> int:
    """0 for a folder that lacks a program."""
    if not all((folder / name).exists() for name in NEEDED):
        return 0
    version = subprocess.run([folder / "postgres", "--version"], capture_output=True, text=True).stdout
    match = re.search(r"\d+", version)
    return int(match[0]) if match else 0


def _cache_folder() -> Path:
    if os.geteuid() == 0:
        return Path("/var/cache/billing-portal")
    return Path(variables.text("XDG_CACHE_HOME", "~/.cache")).expanduser() / "billing-portal"


def _downloaded(major: int) -> Path:
    prefix = _cache_folder() / f"postgresql-{major}"
    finished = prefix / ".installed"
    if finished.exists():
        return prefix / "bin"
    # The server may run as another user than the one who installs it.
    umask = os.umask(0o022)
    try:
        prefix.mkdir(parents=True, exist_ok=True)
        with wait_for_lock(prefix / ".lock"):
            if not finished.exists():
                print(f"Downloading PostgreSQL {major} from conda-forge into {prefix}.", file=sys.stderr)
                asyncio.run(_install(major, prefix))
                finished.touch()
    except Exception as error:  # rattler's errors share no base class.
        raise Refusal(
            f"PostgreSQL {major} is not on this machine and could not be downloaded ({' '.join(str(error).split())}). "
            "Install it, or set DATABASE_URL to a server."
        ) from error
    finally:
        os.umask(umask)
    return prefix / "bin"


async def _install(major: int, prefix: Path) -> None:
    import rattler  # Slow to import, and needed once.

    downloads = prefix.parent / "downloads"
    packages = await rattler.solve(
        ["conda-forge"],
        [f"postgresql {major}.*"],
        gateway=rattler.Gateway(cache_dir=downloads / "index"),
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    await rattler.install(packages, prefix, cache_dir=downloads / "packages", show_progress=False)
