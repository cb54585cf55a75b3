"""A switch that asks at a steady pace, whether or not its earlier questions have been answered."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from http.client import HTTPException
from math import ceil, inf
from typing import NamedTuple
from uuid import uuid4

from testbed.web_client import WebClient

PATIENCE_SECONDS = 2
ROUNDS_A_SECOND = 10


class Waits(NamedTuple):
    """In seconds, from the shortest. One that was lost is infinite."""

    each: list[float]

    @property
    def late_or_lost(self) -> int:
        return sum(seconds > PATIENCE_SECONDS for seconds in self.each)

    def percentile(self, percent: int) -> float:
        return self.each[ceil(len(self.each) * percent / 100) - 1]


class Switch:
    def __init__(self, url: str, token: str, number: str) -> None:
        self._client, self._number = WebClient(url, timeout=5 * PATIENCE_SECONDS), number
        self._headers = {"Authorization": f"Bearer {token}"}

    def ask_during(self, work: Callable[[], None], tenant_ids: Sequence[int]) -> Waits:
        asked: list[Future[float]] = []
        with ThreadPoolExecutor(128) as threads:
            working = threads.submit(work)
            while not (asked and working.done()):
                for tenant_id in tenant_ids:
                    asked.append(threads.submit(self._authorise, tenant_id, time.perf_counter()))
                    time.sleep(1 / ROUNDS_A_SECOND / len(tenant_ids))
            working.result()
        return Waits(sorted(each.result() for each in asked))

    def _authorise(self, tenant_id: int, since: float) -> float:
        call = {"tenant_id": tenant_id, "uuid": str(uuid4()), "destination_number": self._number}
        try:
            answer = self._client.send("POST", "/api/calls/authorize", call, self._headers)
        except (OSError, HTTPException):
            return inf
        return time.perf_counter() - since if answer.status == 200 and answer.json["data"]["allowed"] else inf
