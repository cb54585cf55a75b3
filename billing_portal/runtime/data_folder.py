"""The folder that holds an installation's private database, stored files and secret key."""

import os
import secrets
import tempfile
from pathlib import Path

from billing_portal.errors import Refusal
from billing_portal.runtime import variables

SECRET_KEY_FILE = "secret-key"


def default_folder(name: str = "billing-portal") -> Path:
    # PostgreSQL refuses to run as root, and the user that it runs as instead cannot enter root's home.
    if os.geteuid() == 0:
        return Path("/var/lib", name)
    return Path(variables.text("XDG_DATA_HOME", "~/.local/share")).expanduser() / name


def chosen_folder() -> Path:
    return Path(variables.text("BILLING_DATA_DIR") or default_folder()).expanduser().resolve()


def kept_secret_key(folder: Path) -> str:
    """The folder's secret key, generated on first use."""
    path = folder / SECRET_KEY_FILE
    try:
        if not path.exists():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            _write_once(path, secrets.token_urlsafe(48))
        return path.read_text().strip()
    except OSError as error:
        raise Refusal(
            f"The data folder {folder} cannot be used: {error.strerror}. "
            "Set BILLING_DATA_DIR to a folder that this user can write to."
        ) from None


def replace_secret_key(folder: Path, key: str) -> None:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    (folder / SECRET_KEY_FILE).unlink(missing_ok=True)
    _write_once(folder / SECRET_KEY_FILE, key)


def _write_once(path: Path, content: str) -> None:
    # Linking a finished file means that commands which start together all read the same, whole key.
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return
