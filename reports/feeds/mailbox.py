"""An IMAP mailbox, over verified TLS. It is only examined, so not even a message's flags change."""

import base64
import imaplib
import re
import socket
import ssl
from datetime import date, datetime, timedelta
from typing import Any

from cdrs.fetching.addresses import Address
from cdrs.fetching.remote import Remote

MAX_MESSAGE_BYTES = 50 * 1024**2

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_ROOM_FOR_PROTOCOL = 2 * 1024**2


class _Client(imaplib.IMAP4):
    def __init__(self, connection: socket.socket, host: str) -> None:
        self._connection, self._received = connection, 0
        super().__init__(host)

    def ask(self, command: str, *arguments: Any) -> list[Any]:
        self._received = 0
        status, data = getattr(self, command)(*arguments)
        if status != "OK":
            raise self.error(data[-1])
        return data

    def _create_socket(self, timeout: float | None) -> socket.socket:
        return self._connection

    def read(self, size: int) -> bytes:
        self._count(size)
        return super().read(size)

    def readline(self) -> bytes:
        line = super().readline()
        self._count(100 + len(line))  # A line costs memory, however short.
        return line

    def _count(self, size: int) -> None:
        self._received += size
        if self._received > MAX_MESSAGE_BYTES + _ROOM_FOR_PROTOCOL:
            raise self.abort("it sent more than was asked for")


class Mailbox(Remote):
    errors = (imaplib.IMAP4.error, ValueError)
    usual_port = 993

    validity: str  # UIDs hold only while this stays the same

    def __init__(self, address: Address, *, answer_seconds: float) -> None:
        super().__init__(address, answer_seconds=answer_seconds)
        self.port = address.port or (143 if address.scheme == "imap" else self.usual_port)
        self.folder = address.path.strip("/") or "INBOX"
        self._client: _Client | None = None

    def messages_from(self, senders: list[str], *, after: int, since: datetime | None) -> list[int]:
        """UIDs, the oldest first. A server matches loosely, so check each message's sender."""
        terms = [f"UID {after + 1}:*"]
        if since:
            day = since.date() - timedelta(days=1) if since.year > 1970 else date(1970, 1, 1)  # It has its own zone.
            terms.append(f"SINCE {day.day}-{_MONTHS[day.month - 1]}-{day.year}")
        terms += ["OR"] * (len(senders) - 1) + [f"FROM {_quoted(sender)}" for sender in senders]
        with self._waiting(self.answer_seconds):
            found = {int(uid) for line in self._ask("uid", "SEARCH", *terms) for uid in (line or b"").split()}
        return sorted(uid for uid in found if uid > after)  # n:* always includes the last message

    def message(self, uid: int) -> tuple[bytes, bool]:
        """Empty if it has gone. With False, it is over the limit and this is only its header."""
        with self._waiting(self.answer_seconds):
            sizes = re.findall(r"RFC822\.SIZE ([0-9]+)", str(self._ask("uid", "FETCH", str(uid), "(RFC822.SIZE)")))
            is_whole = all(int(size) <= MAX_MESSAGE_BYTES for size in sizes)
            part = f"(BODY.PEEK[{'' if is_whole else 'HEADER'}]<0.{MAX_MESSAGE_BYTES + 1}>)"
            data = self._ask("uid", "FETCH", str(uid), part)
        content = next((each[1] for each in data if isinstance(each, tuple)), b"")
        return content, is_whole and len(content) <= MAX_MESSAGE_BYTES

    def _ask(self, command: str, *arguments: Any) -> list[Any]:
        assert self._client is not None
        return self._client.ask(command, *arguments)

    def _open(self, password: str, *, public_only: bool) -> None:
        host, user, tls = self.address.host, self.address.user, ssl.create_default_context()
        connection = self._connect(public_only=public_only)
        if self.address.scheme == "imaps":
            connection = tls.wrap_socket(connection, server_hostname=host)
        self._connection = connection
        client = self._client = _Client(connection, host)
        if self.address.scheme == "imap":
            self._ask("starttls", tls)
        try:
            if "AUTH=PLAIN" in client.capabilities:
                self._ask("authenticate", "PLAIN", lambda challenge: f"\0{user}\0{password}".encode())
            elif (user + password).isascii() and password.isprintable():
                self._ask("login", _quoted(user), password)
            else:
                raise client.error("it takes only plain ASCII in a name or password")
        except client.abort:
            raise
        except client.error as error:
            cause = self._cause(error).replace(password or "\0", "...")
            raise client.error(f"it refused the user {user} with this password ({cause})") from None
        self._ask("select", _quoted(_in_imaps_utf7(self.folder)), True)
        self.validity = str(int(client.response("UIDVALIDITY")[1][-1] or b"0"))

    def _close(self) -> None:
        if self._client:
            self._client.shutdown()
        elif hasattr(self, "_connection"):
            self._connection.close()

    def _cause(self, error: Exception) -> str:
        said = error.args[0] if isinstance(error, imaplib.IMAP4.error) else "its answer is not IMAP. Check the port"
        return said.decode(errors="replace") if isinstance(said, bytes) else str(said)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _in_imaps_utf7(name: str) -> str:
    """RFC 3501, section 5.1.3."""

    def shifted(run: re.Match[str]) -> str:
        return f"&{base64.b64encode(run[0].encode('utf-16-be'), b'+,').decode().rstrip('=')}-"

    return re.sub("[^ -~]+", shifted, name.replace("&", "&-"))
