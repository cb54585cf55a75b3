"""A folder on an SFTP server, which must show the confirmed host key before it is told any secret."""

import logging
import stat
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from posixpath import basename, join
from typing import Any

import paramiko

from billing_portal.errors import Refusal
from cdrs.fetching.addresses import Address
from cdrs.fetching.folders.folder import PIECE_BYTES, Entry, Folder, UnreadableFile
from cdrs.fetching.interface import FetchFailed, UnconfirmedHostKey
from cdrs.fetching.remote import Remote
from cdrs.models.fetch_settings import FetchSettings

_KEEP_ALIVE_SECONDS = 30  # The connection is idle while a file is imported.
_REQUEST_BYTES = 32 * 1024

# paramiko logs a traceback for each failure that it also raises.
_unheard = logging.getLogger(f"{__name__}.paramiko")
_unheard.addHandler(logging.NullHandler())
_unheard.propagate = False


def read_private_key(text: str, passphrase: str) -> paramiko.PKey:
    for kind in (paramiko.Ed25519Key, paramiko.ECDSAKey, paramiko.RSAKey):
        with suppress(Exception):  # Each way of being wrong has an error of its own.
            lines = StringIO(text.strip().replace("\r\n", "\n") + "\n")
            return kind.from_private_key(lines, passphrase if "ENCRYPTED" in text or "OPENSSH" in text else None)
    raise Refusal(
        "The private key cannot be read. Paste the whole file that ssh-keygen wrote, not the .pub one, "
        "and give its passphrase, if any, as the password.",
        field="fetch_key",
    )


class SftpFolder(Remote, Folder):
    errors = (paramiko.SSHException, paramiko.SFTPError, EOFError, UnicodeError)
    usual_port = 22

    def __init__(self, address: Address, settings: FetchSettings, *, answer_seconds: float) -> None:
        super().__init__(address, answer_seconds=answer_seconds)
        self._settings = settings
        self._transport: paramiko.Transport | None = None

    def files(self) -> list[Entry]:
        with self._waiting(self.answer_seconds):
            listed = []
            try:
                for count, each in enumerate(self._client.listdir_iter(self.path), 1):
                    self._check_count(count)
                    if self._is_wanted(each.filename):
                        listed.append(each)
            except (FileNotFoundError, PermissionError) as error:
                raise FetchFailed(f"Could not list {self.path} on {self.address.host}: {error.strerror}.") from None
            entries = [
                self._entry(each.filename) if stat.S_ISLNK(each.st_mode or 0) else _as_entry(each.filename, each)
                for each in listed
            ]
            return [entry for entry in entries if entry]

    def pieces(self, entry: Entry, size: int) -> Iterator[bytes]:
        with self._waiting(self.answer_seconds):
            try:
                file = self._client.open(join(self.path, entry.name), "rb")
            except FileNotFoundError:
                return
            except PermissionError:
                raise UnreadableFile("Permission denied.") from None
        _quieten_prefetching(file)
        for start in range(0, size, PIECE_BYTES):
            end = min(size, start + PIECE_BYTES)
            with self._waiting(self.answer_seconds):
                parts = [(at, min(_REQUEST_BYTES, end - at)) for at in range(start, end, _REQUEST_BYTES)]
                piece = b"".join(file.readv(parts)) if len(parts) > 1 else _read(file, *parts[0])
            yield piece
            if len(piece) < end - start:
                break
        with self._waiting(self.answer_seconds):
            file.close()

    def look_again(self, entry: Entry) -> Entry | None:
        with self._waiting(self.answer_seconds):
            return self._entry(entry.name)

    def _entry(self, name: str) -> Entry | None:
        with suppress(FileNotFoundError, PermissionError):
            return _as_entry(name, self._client.stat(join(self.path, name)))
        return None

    def _open(self, password: str, *, public_only: bool) -> None:
        transport = self._transport = paramiko.Transport(self._connect(public_only=public_only))
        transport.set_log_channel(_unheard.name)
        self._ask_for_confirmed_kind_of_key(transport)
        transport.start_client()
        self._check_host_key(transport.get_remote_server_key())
        if key := self._settings.fetch_key.reveal():
            transport.auth_publickey(self.address.user, read_private_key(key, password))
        else:
            transport.auth_password(self.address.user, password)
        transport.set_keepalive(_KEEP_ALIVE_SECONDS)
        if not (transport.is_authenticated() and (client := transport.open_sftp_client())):
            raise paramiko.AuthenticationException
        self._client = client
        path = self.address.path
        path = f".{path[2:]}" if path[:3] in ("", "/~", "/~/") else path
        self._choose(path, is_folder="*" not in basename(path) and not self._is_file(path))

    def _is_file(self, path: str) -> bool:
        with suppress(FileNotFoundError, PermissionError):
            return stat.S_ISREG(self._client.stat(path).st_mode or 0)
        return False

    def _ask_for_confirmed_kind_of_key(self, transport: paramiko.Transport) -> None:
        """A server has several, and may be given another."""
        kind = self._settings.fetch_host_key.rpartition(" ")[0].replace("ssh-rsa", "rsa-")
        options = transport.get_security_options()
        options.key_types = sorted(options.key_types, key=lambda each: not each.startswith(kind))

    def _check_host_key(self, key: paramiko.PKey) -> None:
        confirmed, host = self._settings.fetch_host_key.rpartition(" ")[2], self.address.host
        if key.fingerprint != confirmed:
            cause = (
                f"The host key of {host} is not the confirmed one. It was set up anew, or someone is posing as it."
                if confirmed
                else f"The host key of {host} has not been confirmed yet."
            )
            raise UnconfirmedHostKey(f"{cause} No password was sent.", f"{key.get_name()} {key.fingerprint}")

    def _close(self) -> None:
        if self._transport:
            self._transport.close()

    def _cause(self, error: Exception) -> str:
        if isinstance(error, paramiko.AuthenticationException):
            return (
                f"it refused the user {self.address.user} with this {'key' if self._settings.fetch_key else 'password'}"
            )
        if isinstance(error, UnicodeError):
            return "a file's name there is not in UTF-8. Rename that file"
        if "banner" in str(error):
            return "it does not answer as an SFTP server. Check the port"
        return str(error).rstrip(": ") or "the connection was lost"


def _quieten_prefetching(file: Any) -> None:
    """`readv` sends its requests from a thread that catches nothing. The reader meets the same lost connection."""
    send_requests = file._prefetch_thread

    def send_until_lost(*arguments: Any) -> None:
        with suppress(OSError, *SftpFolder.errors):
            send_requests(*arguments)

    file._prefetch_thread = send_until_lost


def _read(file: paramiko.SFTPFile, start: int, size: int) -> bytes:
    file.seek(start)
    return file.read(size)


def _as_entry(name: str, status: paramiko.SFTPAttributes) -> Entry | None:
    return Entry(name, status.st_size or 0, status.st_mtime or 0) if stat.S_ISREG(status.st_mode or 0) else None
