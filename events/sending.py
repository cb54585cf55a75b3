"""Posts one message, signed in the Standard Webhooks scheme. It uses no database, so any thread may call it."""

import base64
import hmac
import secrets
import socket
import ssl
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from http.client import HTTPConnection, HTTPException
from threading import Event, Timer
from urllib.parse import urlsplit, urlunsplit

from billing_portal import outbound

SECRET_PREFIX = "whsec_"
TIMEOUT_SECONDS = 10


class Rejected(OSError):
    """The receiver answered, and not with 2xx."""

    def __init__(self, status: int) -> None:
        hint = " Redirects are not followed." if 300 <= status < 400 else ""
        super().__init__(f"It answered with status {status}.{hint}")
        self.status = status


def new_secret() -> str:
    return SECRET_PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def signature(secret: str, message_id: str, timestamp: str, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix(SECRET_PREFIX))
    return "v1," + base64.b64encode(hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")).decode()


def post(
    url: str, message_id: str, body: bytes, *, signed_with: Sequence[str], public_only: bool, timeout: float
) -> int:
    """Gives the status, or raises OSError unless that is 2xx. It uses no proxy, and follows no redirect."""
    address, timestamp = urlsplit(url), str(int(time.time()))
    host, is_secure = address.hostname or "", address.scheme == "https"
    if host.endswith(".invalid"):
        raise OSError("A name that ends in .invalid is only an example, so nothing was sent.")
    headers = {
        "Host": address.netloc,
        "Content-Type": "application/json",
        "User-Agent": "billing-portal",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": " ".join(signature(secret, message_id, timestamp, body) for secret in signed_with),
    }
    ends_at = time.monotonic() + timeout
    try:
        port = address.port or (443 if is_secure else 80)
        sock = outbound.connect(host, port, public_only=public_only, timeout=timeout)
        with sock, _cut_off_at(ends_at, sock), closing(HTTPConnection(host, port)) as connection:
            connection.sock = _tls().wrap_socket(sock, server_hostname=host) if is_secure else sock
            connection.request("POST", urlunsplit(("", "", address.path or "/", address.query, "")), body, headers)
            with connection.getresponse() as response:
                status = response.status
    except TimeoutError:
        raise OSError(f"It did not answer within {timeout} seconds.") from None
    except ssl.SSLCertVerificationError as error:
        raise OSError(f"Its certificate was not accepted: {error.verify_message}.") from error
    except ssl.SSLError as error:
        raise OSError("It did not agree on a secure connection. Check that this port speaks HTTPS.") from error
    except ConnectionRefusedError as error:
        raise OSError("It refused the connection.") from error
    except (HTTPException, ValueError) as error:
        raise OSError(f"It did not answer in HTTP ({type(error).__name__}).") from error
    if not 200 <= status < 300:
        raise Rejected(status)
    return status


@cache
def _tls() -> ssl.SSLContext:
    """Reading the system's certificates takes longer than a post."""
    return ssl.create_default_context()


@contextmanager
def _cut_off_at(ends_at: float, sock: socket.socket) -> Iterator[None]:
    """A socket's timeout starts again with each byte, so a receiver that drips would never meet it."""
    is_late = Event()
    # A copy, since TLS takes the socket over.
    with sock.dup() as beneath:

        def cut_off() -> None:
            is_late.set()
            with suppress(OSError):
                beneath.shutdown(socket.SHUT_RDWR)

        timer = Timer(ends_at - time.monotonic(), cut_off)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
            if is_late.is_set():
                raise TimeoutError
