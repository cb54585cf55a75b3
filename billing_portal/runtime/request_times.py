"""The histogram of request times, added up over the processes of one node."""

import functools
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from prometheus_client import Histogram, Metric, values
from prometheus_client.multiprocess import MultiProcessCollector

FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
BUCKET_SECONDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)


@contextmanager
def shared_between_processes() -> Iterator[None]:
    """Processes forked inside the block count into files that any of them can read."""
    with tempfile.TemporaryDirectory(prefix="billing-metrics-") as folder:
        os.environ[FOLDER_VARIABLE] = folder
        # The library looks at the variable only as it is imported, which has happened by now.
        values.ValueClass = values.get_value_class()
        yield


@functools.cache
def _histogram() -> Histogram:
    return Histogram(
        "billing_request_seconds",
        "Time until a response starts, on this node.",
        ["route", "status"],
        buckets=BUCKET_SECONDS,
        registry=None,
    )


@functools.cache
def _series(route: str, status_class: int) -> Histogram:
    return _histogram().labels(route, f"{status_class}xx")


def observe(route: str, status: int, seconds: float) -> None:
    _series(route, status // 100).observe(seconds)


def collect() -> Iterable[Metric]:
    return MultiProcessCollector(None).collect() if FOLDER_VARIABLE in os.environ else _histogram().collect()
