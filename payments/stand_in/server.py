"""The stand-in's server: keys, idempotency, and the ways in which it can be made to misbehave."""

import json
import re
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from hashlib import sha256
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any, Self
from urllib.parse import urlsplit

from payments.stand_in.account import METHODS, Account, Object
from payments.stand_in.api import Api, ApiError, decode
from payments.stand_in.checkout_page import checkout_page

KEYS_KEPT_SECONDS = 86_400

_KEY = re.compile(r"Bearer [sr]k_(?:test|live)_([A-Za-z0-9]+)(?:_\w+)?")


class Fault(Enum):
    REFUSE = auto()  # 429, with nothing done
    LOSE_REQUEST = auto()  # hangs up, with nothing done
    LOSE_ANSWER = auto()  # does it, and hangs up
    HANG = auto()  # does it, and says nothing until the client has given up
    FAIL_AFTERWARDS = auto()  # does it, and answers 500, which the same key then replays


class StandIn(ThreadingTCPServer):
    """A key `sk_test_NAME`, or `sk_test_NAME_anything`, opens the account NAME. Hold `lock` to change one."""

    daemon_threads = allow_reuse_address = True
    request_queue_size = 64

    def __init__(self, file: Path | None = None, clock: Callable[[], float] = time.time) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.lock, self.file, self.clock = threading.RLock(), file, clock
        self.undelivered: deque[Object] = deque()
        self.requests: deque[str] = deque(maxlen=1000)
        self.choose_fault: Callable[[str], Fault | None] = lambda request: None
        self._objects: dict[str, dict[str, Object]] = {}
        self._answers: dict[tuple[str, str], tuple[float, str, int, Object]] = {}
        self.load()

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.shutdown()
        self.server_close()

    def account(self, name: str) -> Account:
        return Account(self._objects.setdefault(name, {}), self.clock, self.undelivered.append)

    def fail_once(self, request: str, fault: Fault) -> None:
        """The next time that it gets this request, such as "POST /v1/payment_intents"."""
        waiting = {request: fault}
        self.choose_fault = lambda asked: waiting.pop(asked, None)

    def load(self) -> None:
        if self.file and self.file.exists():
            self._objects = json.loads(self.file.read_text())

    def save(self) -> None:
        if self.file:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            draft = self.file.with_suffix(".new")
            draft.write_text(json.dumps(self._objects))
            draft.replace(self.file)

    def call(self, verb: str, path: str, form: str, headers: Any, fault: Fault | None) -> tuple[int, Object]:
        if not (key := _KEY.fullmatch(headers.get("Authorization", ""))) or key[1] == "revoked":
            return 401, ApiError(401, "Invalid API Key provided.").body
        identity, content = (key[1], headers.get("Idempotency-Key", "")), sha256(f"{path}?{form}".encode()).hexdigest()
        if (earlier := self._answers.get(identity)) and self.clock() - earlier[0] < KEYS_KEPT_SECONDS:
            changed = ApiError(400, "This key was used with other parameters.", type="idempotency_error")
            return earlier[2:] if earlier[1] == content else (changed.status, changed.body)
        try:
            status, body = 200, Api(self.account(key[1]), f"acct_{key[1]}", self.url).answer(verb, path, decode(form))
        except ApiError as error:
            status, body = error.status, error.body
        if fault is Fault.FAIL_AFTERWARDS:
            status, body = 500, ApiError(500, "Something went wrong on our end.", type="api_error").body
        if verb == "POST":
            self.save()
            if identity[1]:
                self._answers[identity] = (self.clock(), content, status, body)
        return status, body

    def find_session(self, url: str) -> tuple[Account, Object] | None:
        session_id = url.rpartition("/")[2]
        for name, objects in self._objects.items():
            if objects.get(session_id, {}).get("object") == "checkout.session":
                return self.account(name), objects[session_id]
        return None

    def pay(self, checkout_url: str, choice: str = "card") -> bool:
        """As the customer would on its page."""
        with self.lock:
            found = self.find_session(checkout_url)
            is_done = bool(found and found[0].complete_checkout(found[1], choice))
            self.save()
            return is_done


class _Handler(BaseHTTPRequestHandler):
    server: StandIn
    timeout = 60

    def do_GET(self) -> None:
        self._serve(urlsplit(self.path).query)

    def do_POST(self) -> None:
        self._serve(self.rfile.read(int(self.headers.get("Content-Length") or 0)).decode(errors="replace"))

    def log_message(self, *arguments: Any) -> None:
        """Its addresses hold checkouts' ids."""

    def _serve(self, form: str) -> None:
        path = urlsplit(self.path).path
        with suppress(OSError):  # The client may have been killed, or have given up.
            (self._serve_api if path.startswith("/v1/") else self._serve_checkout)(path, form)

    def _serve_api(self, path: str, form: str) -> None:
        with self.server.lock:
            self.server.requests.append(request := f"{self.command} {path}")
            if (fault := self.server.choose_fault(request)) is Fault.LOSE_REQUEST:
                return
            if fault is Fault.REFUSE:
                status, body = 429, ApiError(429, "Too many requests.", code="rate_limit").body
            else:
                status, body = self.server.call(self.command, path, form, self.headers, fault)
        if fault is Fault.HANG:
            self.rfile.read(1)
        elif fault is not Fault.LOSE_ANSWER:
            self._send(status, json.dumps(body), {"Content-Type": "application/json"})

    def _serve_checkout(self, path: str, form: str) -> None:
        html = {"Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store"}
        with self.server.lock:
            if not (found := self.server.find_session(path)):
                return self._send(404, "There is no such checkout at this stand-in for Stripe.", html)
            account, session = found
            choice = decode(form).get("choice") if self.command == "POST" and account.is_open(session) else None
            if choice in list(METHODS) and self.server.pay(path, choice):
                return self._send(303, "", {"Location": session["success_url"]})
            return self._send(200, checkout_page(session, was_declined=bool(choice)), html)

    def _send(self, status: int, text: str, headers: dict[str, str]) -> None:
        self.send_response(status)
        for name, value in {**headers, "Content-Length": str(len(text.encode()))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())
