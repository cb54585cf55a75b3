"""Cuts rows into batches, and lets the next ones be made ready while PostgreSQL stores the last."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from billing_portal.database.spare_time import SpareTime

Item = TypeVar("Item")

_OBJECTS_BETWEEN_COLLECTIONS = 600_000
_ITEMS_FREED_AT_ONCE = 10
_USUAL_THRESHOLDS = gc.get_threshold()


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """A batch is freed by reference counting. Searching it, and the decks, for cycles is time wasted."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*_USUAL_THRESHOLDS)


def in_batches(items: Iterable[Item], size: int, spare_time: SpareTime | None) -> Iterator[list[Item]]:
    """With `spare_time`, each batch is read while the one before it is in use."""
    rest = iter(items)
    batch = list(islice(rest, size))
    while batch:
        coming = spare_time.collect(islice(rest, size)) if spare_time else None
        yield batch
        batch = coming.result() if coming else list(islice(rest, size))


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


def freeing(*lists: list[Any]) -> Iterator[None]:
    """Empties the lists little by little, as a read-ahead: PostgreSQL would be idle while a batch is freed at once."""
    while any(lists):
        for items in lists:
            del items[-_ITEMS_FREED_AT_ONCE:]
        yield
