"""One lane's threads in one process."""

import threading
from collections.abc import Callable
from queue import SimpleQueue

from django.db import connections

from billing_portal.runtime.lanes import Lane, turn


class LaneThreads:
    """A thread whose request steps aside is replaced at once, and ends with that request."""

    def __init__(self, lane: Lane) -> None:
        self._lane = lane
        self._jobs: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._places_aside = threading.Semaphore(lane.most_aside)
        for _ in range(lane.threads):
            self._start_thread()

    def run(self, job: Callable[[], None]) -> None:
        self._jobs.put(job)

    def _start_thread(self) -> None:
        threading.Thread(target=self._work, name=self._lane.name, daemon=True).start()

    def _work(self) -> None:
        is_aside = False

        def step_aside() -> bool:
            nonlocal is_aside
            if not is_aside and self._places_aside.acquire(blocking=False):
                is_aside = True
                self._start_thread()
            return is_aside

        turn.lane, turn.step_aside = self._lane, step_aside
        while not is_aside:
            self._jobs.get()()
        connections.close_all()
        self._places_aside.release()
