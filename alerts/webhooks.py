"""Posts an alert, signed in the Standard Webhooks scheme."""

import base64
import hmac
import json
import socket
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from threading import Event, Timer
from typing import Any
from urllib.parse import urlsplit, urlunsplit

from alerts.models import SECRET_PREFIX, AlertRecipient

TIMEOUT_SECONDS = 10


def signature(secret: str, message_id: str, timestamp: str, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix(SECRET_PREFIX))
    return "v1," + base64.b64encode(hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")).decode()


def post(recipient: AlertRecipient, message_id: str, event: dict[str, Any]) -> None:
    """Raises OSError unless the answer is 2xx. It follows no redirect, so it reaches only what the operator named."""
    address, body, timestamp = urlsplit(recipient.address), json.dumps(event).encode(), str(int(time.time()))
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "billing-portal",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": signature(recipient.secret, message_id, timestamp, body),
    }
    connect = HTTPSConnection if address.scheme == "https" else HTTPConnection
    try:
        with closing(connect(address.netloc, timeout=TIMEOUT_SECONDS)) as connection, _within_deadline(connection):
            connection.request("POST", urlunsplit(("", "", address.path or "/", address.query, "")), body, headers)
            status = connection.getresponse().status
    except (HTTPException, ValueError) as error:
        raise OSError(f"It did not answer in HTTP ({type(error).__name__}).") from error
    if not 200 <= status < 300:
        raise OSError(f"It answered with status {status}.")


@contextmanager
def _within_deadline(connection: HTTPConnection) -> Iterator[None]:
    """A socket's timeout starts again with each byte, so a receiver that drips would never meet it."""
    is_late = Event()

    def cut_off() -> None:
        is_late.set()
        if sock := connection.sock:
            with suppress(OSError):
                socket.socket.shutdown(sock, socket.SHUT_RDWR)  # beneath any TLS

    timer = Timer(TIMEOUT_SECONDS, cut_off)
    timer.start()
    try:
        # Connecting, with its TLS handshake, has the socket's timeout as a whole.
        connection.connect()
        if is_late.is_set():
            raise TimeoutError
        yield
    finally:
        timer.cancel()
        if is_late.is_set():
            raise OSError(f"It did not answer within {TIMEOUT_SECONDS} seconds.")
