"""The private PostgreSQL's files in a data folder: making them, and running programs on them."""

import os
import pwd
import shutil
import stat
import subprocess
import sys
from pathlib import Path
from typing import Any

from billing_portal.database import location
from billing_portal.database.programs import programs_folder
from billing_portal.errors import Refusal

LOCALE = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
CONFIGURATION = """
# Billing Portal's choices. Later lines, and ALTER SYSTEM, override them.
listen_addresses = ''
unix_socket_directories = '../socket'
unix_socket_permissions = 0700
port = 5432
max_connections = 300
shared_buffers = {shared_buffers_mb}MB
work_mem = 32MB
maintenance_work_mem = 256MB
max_wal_size = 4GB
checkpoint_timeout = 15min
# The log of a large batch is then mostly on disk before its commit waits for it.
wal_writer_delay = 20ms
random_page_cost = 1.1
timezone = 'UTC'
# Compiling a plan takes longer than our queries run.
jit = off
# A failed statement may hold a key or a phone number.
log_min_error_statement = panic
log_checkpoints = off
"""


class Cluster:
    def __init__(self, data_folder: Path) -> None:
        self.data_folder = data_folder
        self.socket_folder = location.socket_folder(data_folder)
        self.folder = self.socket_folder.parent
        self.files = self.folder / "cluster"
        self.log = self.folder / "postgres.log"
        self.users_lock = self.folder / "users.lock"
        self.keeper_lock = self.folder / "keeper.lock"

    def make_folder(self) -> None:
        self.data_folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.folder.mkdir(mode=0o700, exist_ok=True)
        if self.folder.stat().st_uid != os.geteuid():
            raise Refusal(
                f"The database in {self.data_folder} belongs to {self.folder.owner()}. Run this as that user."
            )
        address = location.socket_address(self.data_folder)
        if address != self.socket_folder:
            _link_privately(address, self.socket_folder)

    def create_if_missing(self) -> None:
        if os.geteuid() == 0:
            for folder in (self.data_folder, self.folder):
                folder.chmod(folder.stat().st_mode | stat.S_IXOTH | stat.S_IXGRP)
        self._make_servers_folder(self.socket_folder)
        if self.files.exists():
            return
        # Made under another name, so that an interrupted first start leaves nothing that looks like a database.
        draft = self.folder / "cluster.new"
        shutil.rmtree(draft, ignore_errors=True)
        self._make_servers_folder(draft)
        options = ["--username", location.PRIVATE_USER, "--encoding", "UTF8", "--locale", LOCALE, "--data-checksums"]
        self.run("initdb", *options, "--auth-local", "trust", "--auth-host", "reject", files=draft)
        with (draft / "postgresql.conf").open("a") as configuration:
            configuration.write(CONFIGURATION.format(shared_buffers_mb=_shared_buffers_mb()))
        self.run("postgres", "--single", "postgres", files=draft, script=f"CREATE DATABASE {location.PRIVATE_NAME}")
        draft.rename(self.files)

    def programs(self) -> Path:
        """Always of the major version that made the data, since no other can read it."""
        version = self.files / "PG_VERSION"
        return programs_folder(int(version.read_text()) if version.exists() else None)

    def spawn(self, program: str, *arguments: str, files: Path | None = None, **options: Any) -> subprocess.Popen[str]:
        files = files or self.files
        account = self._account()
        identity: dict[str, Any] = (
            {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []} if account else {}
        )
        command = [str(self.programs() / program), *arguments]
        environment = {"PGDATA": str(files), "PATH": os.defpath, "LC_ALL": "C"}
        handle = os.open(files, os.O_RDONLY)
        try:
            # The server's account may be shut out of a folder above its own, as it is of root's home. Handing it
            # its own folder, already open, spares us from loosening the permissions of the others.
            if account and subprocess.run(["test", "-x", files], **identity).returncode:
                environment["PGDATA"] = f"/proc/self/fd/{handle}"
            return subprocess.Popen(
                command, cwd="/", env=environment, pass_fds=[handle], text=True, **identity, **options
            )
        finally:
            os.close(handle)

    def run(self, program: str, *arguments: str, files: Path | None = None, script: str = "") -> None:
        pipe = subprocess.PIPE
        process = self.spawn(program, *arguments, files=files, stdin=pipe, stdout=subprocess.DEVNULL, stderr=pipe)
        errors = process.communicate(script)[1]
        if process.returncode:
            raise Refusal(f"PostgreSQL's {program} failed in {self.folder}: {' '.join(errors.split())}")

    def _account(self) -> pwd.struct_passwd | None:
        """Who runs the server in place of root, which PostgreSQL refuses."""
        if os.geteuid() != 0:
            return None
        if self.files.exists() and (owner := self.files.stat().st_uid):
            return pwd.getpwuid(owner)
        try:
            return pwd.getpwnam("postgres")
        except KeyError:
            return pwd.getpwnam("nobody")

    def _make_servers_folder(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, exist_ok=True)
        if account := self._account():
            os.chown(folder, account.pw_uid, account.pw_gid)


def _shared_buffers_mb() -> int:
    memory_mb = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2**20
    return max(128, min(memory_mb // 8, 1024))


def _link_privately(link: Path, target: Path) -> None:
    link.parent.mkdir(mode=0o700, exist_ok=True)
    status = link.parent.lstat()
    # The name can be guessed, and whoever could write there could pose as our database.
    if status.st_uid != os.geteuid() or status.st_mode & 0o077:
        raise Refusal(f"{link.parent} is open to another user. Remove it, or choose a shorter BILLING_DATA_DIR.")
    try:
        link.symlink_to(target)
    except FileExistsError:
        return
