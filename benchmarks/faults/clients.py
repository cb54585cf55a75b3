"""Clients that send each thing until it is acknowledged, never send it again after that, and remember it."""

import itertools
import os
import random
import re
import signal
import subprocess
import threading
import time
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from http.client import HTTPException
from pathlib import Path
from typing import Any

from django.core.files.base import ContentFile
from django.test.client import encode_multipart

from testbed.processes import COMMAND, Background
from testbed.web_client import Answer, WebClient

DESTINATION = "442079460000"
CALLS_IN_A_FILE = 200
CALLS_IN_A_LARGE_FILE = 6000  # Over 1 MB, so that a worker reads it.
DISK_REFUSAL = "503 for a full disk"
PATIENCE_SECONDS = 180


@dataclass
class Acknowledged:
    # Each of the first three holds (tenant id, identity, seconds or cents).
    calls: list[tuple[int, str, int]] = field(default_factory=list)
    payments: list[tuple[int, str, int]] = field(default_factory=list)
    holds: list[tuple[int, str, int]] = field(default_factory=list)
    uploads: list[int] = field(default_factory=list)
    # The stand-in for Stripe's own record: (tenant id, its id for the payment, cents, the invoice's number or "").
    charges: list[tuple[int, str, int, str]] = field(default_factory=list)


class Clients:
    def __init__(self, urls: list[str], cookies: dict[str, str], tenant_ids: list[int], month: datetime) -> None:
        self.urls = urls
        self.nodes = [WebClient(url, cookies) for url in urls]
        self.tenant_ids = tenant_ids
        self.month = month
        self.numbers = itertools.count(1)
        self.acknowledged = Acknowledged()
        self.events: list[str] = []
        self.successes_by_node = [0] * len(urls)
        self.refusal_seconds: list[float] = []
        self.command_seconds: dict[str, float] = {}
        self.should_stop = threading.Event()

    @property
    def tally(self) -> Counter[str]:
        return Counter(self.events)

    def make_call(self) -> None:
        tenant, uuid, seconds = random.choice(self.tenant_ids), f"call-{next(self.numbers)}", random.randint(1, 600)
        call = {"tenant_id": tenant, "uuid": uuid, "caller_number": "1001", "destination_number": DESTINATION}
        assert self._post("/api/calls/authorize", call | {"seconds": 600}).json["data"]["allowed"]
        self.events.append("authorisations")
        if random.random() < 0.1:  # Still talking when the run ends.
            self.acknowledged.holds.append((tenant, uuid, 600))
            return
        self.post_call(tenant, uuid, seconds)

    def post_call(self, tenant: int, uuid: str, seconds: int) -> None:
        call = {"tenant_id": tenant, "uuid": uuid, "caller_number": "1001", "destination_number": DESTINATION}
        ending = {"direction": "outbound", "disposition": "ANSWERED", "duration_seconds": seconds}
        self._post("/api/cdrs", call | ending | {"started_at": self.month.isoformat()})
        self.acknowledged.calls.append((tenant, uuid, seconds))
        self.events.append("calls posted")

    def pay(self, node: int | None = None) -> None:
        tenant, key, cents = random.choice(self.tenant_ids), f"payment-{next(self.numbers)}", random.randint(1, 9999)
        amount = f"{cents // 100}.{cents % 100:02}"
        self._post("/api/ledger/top-ups", {"tenant_id": tenant, "amount": amount, "idempotency_key": key}, to=node)
        self.acknowledged.payments.append((tenant, key, cents))
        self.events.append("payments")

    def import_file(self, folder: Path) -> None:
        tenant, calls, content = self._new_file(CALLS_IN_A_FILE)
        (folder / "Master.csv").write_bytes(content)
        self._run("import_cdrs", str(folder / "Master.csv"), "--tenant", str(tenant))
        self.acknowledged.calls.extend(calls)
        self.events.append("files imported")

    def upload_file(self) -> None:
        is_large = len(self.acknowledged.uploads) % 8 == 0
        tenant, calls, content = self._new_file(CALLS_IN_A_LARGE_FILE if is_large else CALLS_IN_A_FILE)
        body = encode_multipart("boundary", {"tenant_id": tenant, "file": ContentFile(content, "Master.csv")})
        answer = self._post("/api/cdr-imports", body, {"Content-Type": "multipart/form-data; boundary=boundary"})
        self.acknowledged.calls.extend(calls)
        self.acknowledged.uploads.append(answer.json["data"]["id"])
        self.events.append("files uploaded for a worker" if answer.status == 202 else "files uploaded")
        self.should_stop.wait(1)

    def run_billing(self) -> None:
        """Calls move on to the next month first, so that each run has one of its own to close."""
        closing, self.month = self.month, (self.month + timedelta(days=31)).replace(day=10)
        self._run("run_billing", "--month", f"{closing:%Y-%m}", "--issue")
        self.events.append("billing runs")

    def _new_file(self, count: int) -> tuple[int, list[tuple[int, str, int]], bytes]:
        """An Asterisk Master.csv, whose account code says which call each row is."""
        tenant = random.choice(self.tenant_ids)
        calls = [(tenant, f"row-{next(self.numbers)}", random.randint(1, 600)) for _ in range(count)]
        moment = self.month
        rows = []
        for _, name, seconds in calls:
            start, end = f"{moment:%F %T}", f"{moment + timedelta(seconds=seconds):%F %T}"
            cells = [name, "1001", DESTINATION, "from-internal", "1001", f"PJSIP/1001-{name}", f"PJSIP/trunk-{name}"]
            cells += ["Dial", "", start, start, end, seconds, seconds, "ANSWERED", "DOCUMENTATION", name, ""]
            rows.append(",".join(f'"{cell}"' for cell in cells) + "\n")
        return tenant, calls, "".join(rows).encode()

    def _post(self, path: str, data: Any, headers: dict[str, str] | None = None, to: int | None = None) -> Answer:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (sent := time.monotonic()) < deadline:
            node = random.randrange(len(self.nodes)) if to is None else to
            try:
                answer = self.nodes[node].send("POST", path, data, headers)
            except (ConnectionError, HTTPException):
                self.events.append("requests that got no answer")
            else:
                if answer.status < 300:
                    self.successes_by_node[node] += 1
                    return answer
                assert answer.status == 503 and answer.headers["Retry-After"], f"{path}: {answer.status} {answer.text}"
                self.events.append(DISK_REFUSAL if "disk" in answer.text else "503 for no database")
                self.refusal_seconds.append(time.monotonic() - sent)
            time.sleep(0.1)
        raise TimeoutError(f"{path} was not acknowledged in {PATIENCE_SECONDS} s.")

    def _run(self, *arguments: str) -> None:
        """Runs a command until it succeeds, and kills some of the attempts late in their course."""
        for _ in range(100):
            started, usual = time.monotonic(), self.command_seconds.get(arguments[0])
            is_doomed = usual and random.random() < 0.5 and not self.should_stop.is_set()
            with Background([*COMMAND, *arguments], os.environ) as command:
                try:
                    status = command.process.wait(usual * random.uniform(0.6, 1) if usual and is_doomed else None)
                except subprocess.TimeoutExpired:
                    command.signal_all(signal.SIGKILL)
                    self.events.append("commands killed")
                    continue
            if status == 0:
                self.command_seconds[arguments[0]] = time.monotonic() - started
                return
            assert re.search("The database cannot be reached|went stale", command.output), command.output
            self.events.append("commands that asked to be run again")
        raise TimeoutError(f"{arguments[0]} never succeeded.")
