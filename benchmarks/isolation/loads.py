"""The office's work. Each load runs to its end, and fails if it did not do what it is there for."""

import json
import os
import socket
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from http.client import HTTPConnection
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from benchmarks.isolation.books import Books
from tenants.keys import issue_key
from testbed.processes import run_command
from testbed.web_client import WebClient

_HALF_A_REQUEST = (
    b"POST /api/calls/authorize HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
    b'Content-Length: 40\r\n\r\n{"tenant_id": 1, "uu'
)
_PATIENCE_SECONDS = 900


class Load(NamedTuple):
    name: str
    tenant_id: int  # whose account it bears on
    work: Callable[[], None]


def loads_on(books: Books, url: str, seconds: float) -> list[Load]:
    """Those that have no end of their own go on for `seconds`."""
    office, large = WebClient(url, timeout=_PATIENCE_SECONDS), books.invoice.tenant
    office.sign_in()
    token = issue_key("reader", ["calls:read"], tenant=large)[1]
    return [
        Load("30 connections send half a request body", large.pk, partial(_half_requests, url, seconds)),
        Load("One key downloads /api/cdrs 16 times at once", large.pk, partial(_downloads, url, token, seconds)),
        Load(f"A credit note for {books.invoiced_calls:,} calls", large.pk, partial(_credit_note, office, books)),
        Load(f"import_accounts --dry-run on {books.accounts:,} tenants", books.imported.pk, partial(_dry_run, books)),
        Load(f"Re-rating {books.rerated_calls:,} calls on as many rates", books.rerated.pk, partial(_rerate, books)),
    ]


def _half_requests(url: str, seconds: float) -> None:
    with ExitStack() as sockets:
        for _ in range(30):
            sockets.enter_context(socket.create_connection(("127.0.0.1", urlsplit(url).port))).sendall(_HALF_A_REQUEST)
        time.sleep(seconds)


def _downloads(url: str, token: str, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    with ThreadPoolExecutor(16) as clients:
        if not sum(clients.map(lambda _: _download_until(url, token, deadline), range(16))):
            raise RuntimeError("No download was served.")


def _download_until(url: str, token: str, deadline: float) -> int:
    """Again and again, a second after each refusal. Returns the bytes that it was served."""
    served = 0
    while time.monotonic() < deadline:
        connection = HTTPConnection(urlsplit(url).netloc, timeout=_PATIENCE_SECONDS)
        connection.request("GET", "/api/cdrs", headers={"Authorization": f"Bearer {token}"})
        response = connection.getresponse()
        if response.status == 429:
            time.sleep(1)
        elif response.status != 200:
            raise RuntimeError(f"A download answered {response.status}.")
        while response.status == 200 and (chunk := response.read(2**16)):
            served += len(chunk)
            if time.monotonic() > deadline:
                break
        connection.close()
    return served


def _credit_note(office: WebClient, books: Books) -> None:
    request = {"reason": "Billed in error", "idempotency_key": "whole"}
    answer = office.send("POST", f"/api/invoices/{books.invoice.pk}/credit-notes", request)
    if answer.status != 201:
        raise RuntimeError(f"The credit note answered {answer.status}: {answer.text}")


def _dry_run(books: Books) -> None:
    if _report_of("import_accounts", books.accounts_file, "--dry-run")["numbers_added"] != books.accounts:
        raise RuntimeError("The dry run passed over some rows.")


def _rerate(books: Books) -> None:
    report = _report_of("rerate", "--tenant", books.rerated.pk, "--reason", "Wrong prices")
    if sum(line["calls"] for line in report["lines"]) == 0:
        raise RuntimeError("The re-rating changed no call.")


def _report_of(*arguments: object) -> Any:
    result = run_command(*arguments, "--json", environment=os.environ)
    if result.returncode:
        raise RuntimeError(f"{arguments[0]} failed: {result.stdout[-1000:]}{result.stderr}")
    return json.loads(result.stdout)
