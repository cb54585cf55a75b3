"""The job worker: procrastinate's, started afresh whenever the database has been away."""

import asyncio
import contextlib
import logging
import signal
import time
from collections.abc import Callable
from typing import Any

import psycopg
from django.db import connections
from procrastinate.contrib.django import app
from procrastinate.contrib.django.db_cleanup import close_db_connections, close_db_connections_async
from procrastinate.contrib.django.utils import connector_params
from procrastinate.exceptions import ConnectorException
from procrastinate.psycopg_connector import PsycopgConnector

from billing_portal.database.failover import is_read_only
from billing_portal.database.hosts import finder_of, hosts_in, likeliest_first
from billing_portal.database.outages import StorageUnavailable, is_disk_full, is_outage
from operations.serving.lane_worker import LaneWorker
from operations.serving.stalled_jobs import HEARTBEAT_SECONDS, STALLED_AFTER_SECONDS

logger = logging.getLogger(__name__)

DEFAULT_CONCURRENCY = 4
CHECK_SECONDS = 2
FULL_DISK_PAUSE_SECONDS = 60


def run_worker(concurrency: int = DEFAULT_CONCURRENCY) -> None:
    """Runs jobs until SIGINT or SIGTERM, and then lets the running ones finish."""
    asyncio.run(_work_until_stopped(connector_params(), concurrency))


async def _work_until_stopped(parameters: dict[str, Any], concurrency: int) -> None:
    should_stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, should_stop.set)
    while not should_stop.is_set():
        try:
            await _work_while_connected(await asyncio.to_thread(_primary_first, parameters), concurrency, should_stop)
        except (psycopg.OperationalError, ConnectorException) as error:
            logger.warning("The worker is waiting for the database: %s", str(error).partition("\n")[0])
        await _pause(should_stop)


def _primary_first(parameters: dict[str, Any]) -> dict[str, Any]:
    """The pool goes through the hosts by itself, and would wait for a dead one each time that it connects."""
    if len(hosts := hosts_in(parameters)) > 1:
        finder_of(hosts).connect(parameters, lambda one_host: psycopg.connect(**one_host)).close()
    return likeliest_first(parameters)


async def _work_while_connected(parameters: dict[str, Any], concurrency: int, should_stop: asyncio.Event) -> None:
    # A worker that outlived an outage could hold a job whose end it failed to record, and that job would never count
    # as stalled. So one connection is watched, and its loss retires the worker.
    async with await psycopg.AsyncConnection.connect(**parameters, autocommit=True) as watched:
        await _require_writable(watched)
        with app.replace_connector(PsycopgConnector(kwargs=parameters, min_size=1, max_size=4, timeout=5)):
            async with app.open_async():
                worker = asyncio.create_task(_run_jobs(concurrency))
                try:
                    while not (should_stop.is_set() or worker.done()):
                        await _require_writable(watched)
                        await _pause(should_stop)
                finally:
                    worker.cancel()
                    with contextlib.suppress(asyncio.CancelledError):
                        await worker


async def _require_writable(connection: psycopg.AsyncConnection[Any]) -> None:
    await connection.execute("SELECT 1")
    if is_read_only(connection):
        raise psycopg.OperationalError("the server takes no writes")


async def _run_jobs(concurrency: int) -> None:
    app.perform_import_paths()
    worker = LaneWorker(
        app,
        bulk_slots=concurrency,
        install_signal_handlers=False,
        update_heartbeat_interval=HEARTBEAT_SECONDS,
        stalled_worker_timeout=STALLED_AFTER_SECONDS,
        delete_jobs="successful",
        task_middleware=[repeat_when_interrupted, close_db_connections, close_db_connections_async],
    )
    await worker.run()


async def _pause(should_stop: asyncio.Event) -> None:
    with contextlib.suppress(TimeoutError):
        await asyncio.wait_for(should_stop.wait(), CHECK_SECONDS)


def repeat_when_interrupted(call_next: Callable[[], Any], context: Any, worker: Any) -> Any:
    """Every job is safe to repeat, so one that lost the database or its files, or found the disk full runs again."""
    while True:
        try:
            return call_next()
        except Exception as error:
            if is_disk_full(error) or isinstance(error, StorageUnavailable):
                # Queued again rather than kept waiting, since jobs that need no disk must go on meanwhile.
                cause = "The disk is full" if is_disk_full(error) else error
                logger.error("%s, so %s will run again later", cause, context.job.task_name)
                later = context.task.configure(lock=context.job.lock, schedule_in={"seconds": FULL_DISK_PAUSE_SECONDS})
                return later.defer(**context.job.task_kwargs)
            if not is_outage(error):
                raise
        connections.close_all()
        time.sleep(CHECK_SECONDS)
