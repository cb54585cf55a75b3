"""Cuts rows into batches, and reads the next while PostgreSQL finishes the last."""

import gc
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import Self

from cdrs.record import Row

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_USUAL_THRESHOLDS = gc.get_threshold()


class Batches:
    def __init__(self, rows: Iterable[Row], size: int) -> None:
        self._rows, self._size = iter(rows), size

    def next(self) -> list[Row]:
        """Empty at the end."""
        return list(islice(self._rows, self._size))

    def use_a_pause(self) -> None:
        """Called when a batch's calls are all sent, and what is left of it is mostly the database's work."""


class BatchesReadAhead(Batches):
    """Only one thread runs Python at a time, so reading any earlier than the pause would just slow the pricing."""

    def __enter__(self) -> Self:
        self._reader = ThreadPoolExecutor(1)
        self._ahead: Future[list[Row]] | None = None
        # A batch is freed by reference counting. Searching it, and the decks, for cycles is time wasted.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        return self

    def __exit__(self, *exception: object) -> None:
        self._reader.shutdown()
        gc.set_threshold(*_USUAL_THRESHOLDS)

    def next(self) -> list[Row]:
        ahead, self._ahead = self._ahead, None
        return ahead.result() if ahead else super().next()

    def use_a_pause(self) -> None:
        self._ahead = self._ahead or self._reader.submit(super().next)
