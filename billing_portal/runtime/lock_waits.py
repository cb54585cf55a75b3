"""A live request waits for a lock in short tries, so that one tenant's locked account holds up no other tenant."""

import time
from collections.abc import Callable
from threading import Semaphore
from typing import Any, TypeVar

from django.db import OperationalError, connections, transaction
from django.db.backends.signals import connection_created
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from psycopg.errors import LockNotAvailable

from billing_portal.runtime.lanes import AUTHORISATIONS, BATCHES, CALLS, turn
from billing_portal.runtime.requests import Handler
from billing_portal.runtime.unavailable import unavailable

TRY_MILLISECONDS = 100
BUSY = "This tenant's account is busy, and nothing was done. Send the same request again in a moment."
CALLS_TRYING_AT_ONCE = 4
BATCH_WAIT_SECONDS = 20
# While a batch waits for one of its accounts it holds others, whose authorisations have 1.5 s.
LONGEST_TRY_MILLISECONDS = 400

Locked = TypeVar("Locked")

_places_to_try = Semaphore(CALLS_TRYING_AT_ONCE)


@receiver(connection_created)
def _limit_lock_waits(connection: Any, **_: Any) -> None:
    if turn.lane and turn.lane.lock_wait_seconds:
        connection.connection.execute(f"SET lock_timeout = {TRY_MILLISECONDS}")


def in_short_tries(request: HttpRequest, answer: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """`answer` must be safe to run again after a lock timeout, which rolls its transaction back."""
    assert turn.lane
    deadline = time.monotonic() + turn.lane.lock_wait_seconds
    request.body  # noqa: B018  (kept, for the next try)
    has_place = False
    try:
        # A switch that has given up has refused the call, so a hold for it would only freeze money.
        while not (turn.lane is AUTHORISATIONS and turn.client_is_gone()):
            try:
                return answer()
            except OperationalError as error:
                if not isinstance(error.__cause__, LockNotAvailable):
                    raise
            may_wait = turn.step_aside()
            # A call's record has time to queue. An authorisation behind it in the lane has none.
            if turn.lane is CALLS:
                may_wait = has_place = has_place or _take_place_to_try(deadline)
            if time.monotonic() > deadline or not may_wait:
                break
    finally:
        if has_place:
            _places_to_try.release()
    return unavailable(request, BUSY)


def _take_place_to_try(deadline: float) -> bool:
    """Many calls may wait for a locked account, so all but a few do so without a connection to the database."""
    if _places_to_try.acquire(blocking=False):
        return True
    connections.close_all()
    return _places_to_try.acquire(timeout=max(0, deadline - time.monotonic()))


class StillLocked(Exception):
    """A batch has given up waiting."""


def locking_aside(lock: Callable[[], Locked], *, is_one_lock: bool) -> Locked:
    """Call it in a transaction. A posted batch has been priced by now, so only its locking is tried again."""
    if turn.lane is not BATCHES:
        return lock()
    deadline, milliseconds = time.monotonic() + BATCH_WAIT_SECONDS, TRY_MILLISECONDS
    while True:
        try:
            # Going back to the savepoint lets go of the locks that this try did get.
            with transaction.atomic(), connections["default"].cursor() as cursor:
                cursor.execute(f"SET LOCAL lock_timeout = {milliseconds}")
                locked = lock()
                cursor.execute("SET LOCAL lock_timeout = DEFAULT")
                return locked
        except OperationalError as error:
            if not isinstance(error.__cause__, LockNotAvailable):
                raise
        left = int((deadline - time.monotonic()) * 1000)
        if left <= 0 or not turn.step_aside():
            raise StillLocked
        # With one lock to take it holds none, and so can keep its place in the queue.
        milliseconds = left if is_one_lock else min(2 * milliseconds, LONGEST_TRY_MILLISECONDS)


class BriefLockWaitsMiddleware:
    """It runs the view itself, so it comes last."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return self.get_response(request)

    def process_view(
        self, request: HttpRequest, view: Callable[..., HttpResponseBase], args: Any, kwargs: Any
    ) -> HttpResponseBase | None:
        if not (turn.lane and turn.lane.lock_wait_seconds):
            return None
        return in_short_tries(request, lambda: view(request, *args, **kwargs))
