"""A throw-away OpenSSH server on loopback. Its one account exists only for it, by way of libnss-wrapper."""

import os
import signal
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import Self

from testbed.processes import Background, free_port

USER, PASSWORD, PASSPHRASE = "pbx", "p@ss/wörd#1", "open sesame"
NOBODY = 65534


class OpenSsh:
    def __init__(self, program: str, nss_wrapper: Path, folder: Path) -> None:
        self.port, self.home, self._folder = free_port(), folder / "home", folder
        folder.chmod(0o755)
        self.home.mkdir()
        is_root = os.geteuid() == 0
        if is_root:
            Path("/run/sshd").mkdir(exist_ok=True)  # as its service would
        for name, kind, passphrase in (("host", "ed25519", ""), ("host2", "ecdsa", ""), ("user", "ecdsa", PASSPHRASE)):
            _run("ssh-keygen", "-q", "-t", kind, "-a", "1", "-N", passphrase, "-f", str(folder / name))
        self.private_key = (folder / "user").read_text()
        account = f"{NOBODY}:{NOBODY}" if is_root else f"{os.geteuid()}:{os.getegid()}"
        hashed = _run("openssl", "passwd", "-6", PASSWORD)
        users = f"{USER}:{hashed}:{account}::{self.home}:/bin/sh\nsshd:*:{NOBODY - 1}:{NOBODY}::/:/bin/false\n"
        (folder / "passwd").write_text(users)
        (folder / "group").write_text(f"{USER}:x:{account.partition(':')[2]}:\n")
        (folder / "config").write_text(
            f"ListenAddress 127.0.0.1:{self.port}\nHostKey {folder}/host\nHostKey {folder}/host2\nPidFile none\n"
            f"AuthorizedKeysFile {folder}/user.pub\nStrictModes no\nUsePAM no\nDisableForwarding yes\n"
            "Subsystem sftp internal-sftp\nForceCommand internal-sftp\nLogLevel VERBOSE\n"
        )
        accounts = {"NSS_WRAPPER_PASSWD": str(folder / "passwd"), "NSS_WRAPPER_GROUP": str(folder / "group")}
        self.server = Background(
            [program, "-De", "-f", f"{folder}/config"], {"LD_PRELOAD": str(nss_wrapper)} | accounts
        )

    def url(self, path: object) -> str:
        return f"sftp://{USER}:{PASSWORD}@127.0.0.1:{self.port}{path}"

    def fingerprint(self, key: str = "host") -> str:
        return _run("ssh-keygen", "-l", "-f", f"{self._folder}/{key}.pub").split()[1]

    def signal_sessions(self, number: int) -> None:
        """Each has left the server's process group."""
        parents = {}
        for status in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                parents[int(status.parent.name)] = int(status.read_text().rpartition(")")[2].split()[1])
        family = [self.server.process.pid]
        for pid in family:
            family += [child for child, parent in parents.items() if parent == pid]
        for pid in family[1:]:
            with suppress(ProcessLookupError):
                os.kill(pid, number)

    def __enter__(self) -> Self:
        self.server.wait_for_output("Server listening")
        return self

    def __exit__(self, *exception: object) -> None:
        self.signal_sessions(signal.SIGKILL)
        self.server.signal_all(signal.SIGKILL)


def _run(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()
