"""Reads and answers a POST that has nothing unusual about it, for a fraction of what gunicorn's parser costs.

A head that does not match to the letter is left to gunicorn, which accepts it or says what is wrong with it.
"""

import re
import sys
import time
from collections.abc import Callable
from email.utils import formatdate
from functools import lru_cache
from typing import Any

from gunicorn import SERVER

from operations.serving.client import Client

LARGEST_HEAD_BYTES = 4096

_HEAD = re.compile(r"POST ([a-z/]+) HTTP/1\.1\r\n((?:[A-Za-z0-9-]+:[ -~]*\r\n){1,50})\r\n")
_UNUSUAL = frozenset({"HTTP_TRANSFER_ENCODING", "HTTP_EXPECT", "HTTP_UPGRADE"})
_ALWAYS = {
    "REQUEST_METHOD": "POST",
    "SERVER_PROTOCOL": "HTTP/1.1",
    "SCRIPT_NAME": "",
    "QUERY_STRING": "",
    "wsgi.version": (1, 0),
    "wsgi.url_scheme": "http",
    "wsgi.errors": sys.stderr,
    "wsgi.multithread": True,
    "wsgi.multiprocess": True,
    "wsgi.run_once": False,
}


def plain_environ(client: Client, server: tuple[Any, ...]) -> dict[str, Any] | None:
    request = client.request
    if request.is_last or len(request.head) > LARGEST_HEAD_BYTES:
        return None
    if not (head := _HEAD.fullmatch(request.head.decode("latin-1"))):
        return None
    environ: dict[str, Any] = {}
    for line in head[2].splitlines():
        name, _, value = line.partition(":")
        if (key := _key_of(name)) in environ or key in _UNUSUAL:
            return None
        environ[key] = value.strip()
    if "HTTP_HOST" not in environ or environ.get("HTTP_CONNECTION", "close").lower() not in ("close", "keep-alive"):
        return None
    environ["wsgi.input"] = request.body
    environ.update(_ALWAYS, PATH_INFO=head[1], REMOTE_ADDR=client.address[0])
    environ.update(SERVER_NAME=server[0], SERVER_PORT=str(server[1]))
    return environ


def answer_plainly(application: Callable[..., Any], environ: dict[str, Any], client: Client, *, may_stay: bool) -> bool:
    """Sends the head and the body in one piece, and says whether the connection may stay."""
    stays = may_stay and environ.get("HTTP_CONNECTION", "").lower() != "close"
    lines: list[str] = []

    def start_response(status: str, headers: list[tuple[str, str]]) -> None:
        lines.append(f"HTTP/1.1 {status}\r\nServer: {SERVER}\r\nDate: {_date(int(time.time()))}")
        lines.extend(f"{name}: {value}" for name, value in headers if name != "Content-Length")

    response = application(environ, start_response)
    try:
        body = b"".join(response)
    finally:
        if hasattr(response, "close"):
            response.close()
    lines.append(f"Content-Length: {len(body)}\r\nConnection: {'keep-alive' if stays else 'close'}\r\n\r\n")
    try:
        client.sendall("\r\n".join(lines).encode("latin-1") + body)
    except OSError:
        return False
    return stays


@lru_cache(maxsize=256)
def _key_of(header: str) -> str:
    key = header.upper().replace("-", "_")
    return key if key in ("CONTENT_TYPE", "CONTENT_LENGTH") else f"HTTP_{key}"


@lru_cache(maxsize=1)
def _date(second: int) -> str:
    return formatdate(second, usegmt=True)
