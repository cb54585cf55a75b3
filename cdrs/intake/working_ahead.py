"""A second thread that reads and prices the next batches while PostgreSQL stores the last. It makes no query."""

import gc
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_USUAL_THRESHOLDS = gc.get_threshold()
_SECONDS_BETWEEN_SWITCHES = 0.0002
_USUAL_SWITCH_INTERVAL = sys.getswitchinterval()


@contextmanager
def tuned_for_batches() -> Iterator[None]:
    # A batch is freed by reference counting. Searching it, and the decks, for cycles is time wasted.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # After each answer from PostgreSQL, the storing thread waits this long for its turn to run.
    sys.setswitchinterval(_SECONDS_BETWEEN_SWITCHES)
    try:
        yield
    finally:
        gc.set_threshold(*_USUAL_THRESHOLDS)
        sys.setswitchinterval(_USUAL_SWITCH_INTERVAL)


def in_batches(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch


def read_ahead(batches: Iterator[list[Item]], helper: Executor) -> Iterator[list[Item]]:
    """The helper reads each batch while the one before it is in use."""
    coming: Future[list[Item]] = helper.submit(next, batches, [])
    while batch := coming.result():
        coming = helper.submit(next, batches, [])
        yield batch


def one_behind(items: Iterator[Item]) -> Iterator[Item]:
    """Hands each item over once the next has been made, or has failed to be."""
    held = list(islice(items, 1))
    while held:
        item = held.pop()
        try:
            held = list(islice(items, 1))
        except Exception:
            yield item
            raise
        yield item
