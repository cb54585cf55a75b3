"""Does other work whenever this thread would only be waiting for PostgreSQL.

A second thread could do the same, but much of the gain would go on handing the interpreter's lock back and forth.
"""

import select
from collections import deque
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, Generic, NoReturn, Self, TypeVar

from django.db import connection
from psycopg.abc import PQGen
from psycopg.waiting import Wait

Item = TypeVar("Item")
Result = TypeVar("Result")

# PostgreSQL's answer lies unread for the rest of a step.
_ITEMS_IN_A_STEP = 30
_EVENTS = {Wait.R: select.POLLIN, Wait.W: select.POLLOUT, Wait.RW: select.POLLIN | select.POLLOUT}


class ReadAhead(Generic[Item]):
    """Collects an iterator's items, a few at a time."""

    def __init__(self, items: Iterable[Item]) -> None:
        self.is_done = False
        self._rest = iter(items)
        self._items: list[Item] = []
        self._error: BaseException | None = None

    def step(self) -> None:
        """An error, even Ctrl-C, is kept for `result`: raised here, it would leave a statement half sent."""
        expected = len(self._items) + _ITEMS_IN_A_STEP
        try:
            self._items += islice(self._rest, _ITEMS_IN_A_STEP)
        except BaseException as error:
            self._error = error
        self.is_done = self._error is not None or len(self._items) < expected

    def result(self) -> list[Item]:
        """Does now whatever is left."""
        if self._error:
            raise self._error
        self.is_done = True
        self._items += self._rest
        return self._items


class _WithReadAheads:
    """One of psycopg's exchanges, which yield what they need of the socket before they can go on.

    Not a generator: Ctrl-C would end one, and psycopg goes on with the exchange to cancel its query.
    """

    def __init__(self, exchange: PQGen[Any], work_until: Callable[[Wait], None]) -> None:
        self._exchange, self._work_until = exchange, work_until

    def __next__(self) -> Wait:
        return self.send(None)

    def send(self, ready: Any) -> Wait:
        needed = self._exchange.send(ready)
        self._work_until(needed)
        return needed


class SpareTime:
    """While it is entered, the default connection's waits go to its read-aheads, the oldest first."""

    def __init__(self) -> None:
        self._read_aheads: deque[ReadAhead[Any]] = deque()

    def __enter__(self) -> Self:
        connection.ensure_connection()
        self._database = connection.connection
        self._plain_wait, self._database.wait = self._database.wait, self._wait
        return self

    def __exit__(self, *exception: object) -> None:
        self._database.wait = self._plain_wait

    def collect(self, items: Iterable[Item]) -> ReadAhead[Item]:
        """Making an item must take no query, and little time, as the waiting transaction may hold locks."""
        read_ahead = ReadAhead(items)
        self._read_aheads = deque(each for each in (*self._read_aheads, read_ahead) if not each.is_done)
        return read_ahead

    def _wait(self, exchange: PQGen[Result], *arguments: Any, **options: Any) -> Result:
        return self._plain_wait(_WithReadAheads(exchange, self._work_until), *arguments, **options)

    def _work_until(self, needed: Wait) -> None:
        socket = select.poll()
        socket.register(self._database.fileno(), _EVENTS[needed])
        with connection.execute_wrapper(_refuse_query):
            while self._read_aheads and not socket.poll(0):
                if self._read_aheads[0].is_done:
                    self._read_aheads.popleft()
                else:
                    self._read_aheads[0].step()


def _refuse_query(execute: object, sql: str, *details: object) -> NoReturn:
    """It would wait for ever for the connection, whose transaction may hold locks that others need."""
    raise RuntimeError(f"A read-ahead must make no query, but one tried this: {sql}")
