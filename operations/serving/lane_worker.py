"""procrastinate's worker, taking jobs only from the queues that have a free slot."""

import asyncio
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from procrastinate import App
from procrastinate.job_context import JobContext
from procrastinate.worker import Worker

from billing_portal.runtime.job_lanes import BULK, SLOTS


class LaneWorker(Worker):
    def __init__(self, app: App, *, bulk_slots: int, **options: Any) -> None:
        self._slots = SLOTS | {BULK: bulk_slots}
        super().__init__(app, concurrency=sum(self._slots.values()), **options)

    @property
    def queues(self) -> list[str] | None:
        """The worker reads this before each fetch. None is every queue, also one that we do not know."""
        running = Counter(context.job.queue for context in self._running_jobs.values())
        free = [queue for queue, slots in self._slots.items() if running[queue] < slots]
        return None if len(free) == len(self._slots) else free

    @queues.setter
    def queues(self, _: object) -> None:
        pass

    async def run(self) -> None:
        # The usual executor has fewer threads than there are slots.
        asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(self.concurrency + 2))
        await super().run()

    async def _process_job(self, context: JobContext) -> None:
        # No notification comes for a job that was only waiting for this slot.
        task = asyncio.current_task()
        assert task
        task.add_done_callback(lambda _: self._new_job_event.set())
        await super()._process_job(context)
