"""Caps the streams and exports that run at once, for each key or user and in all.

A place is one of PostgreSQL's advisory locks, so the caps hold across nodes, and a process that dies frees its own.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from threading import local
from typing import Any, ParamSpec
from zlib import crc32

from django.conf import settings
from django.core.signals import request_finished, request_started
from django.db import Error, connection
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase

from billing_portal.languages import say
from billing_portal.runtime.lanes import turn
from tenants.guards.base import Guard, refuse
from tenants.viewer import viewer_of

RETRY_AFTER_SECONDS = 5

_ALL_PLACES, _OWN_PLACES = 7001, 7002
_FIRST_FREE = (
    "SELECT place FROM generate_series(%s::int, %s::int) AS place WHERE pg_try_advisory_lock(%s, place) LIMIT 1"
)
_thread = local()
Arguments = ParamSpec("Arguments")


def counts_as_download(view: Callable[Arguments, Any]) -> Callable[Arguments, Any]:
    """For a view or action that writes a whole file before it answers. A streamed response needs no mark."""

    @wraps(view)
    def limited(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Any:
        request: Any = next(each for each in args if hasattr(each, "META"))
        return _refusal_if_full(getattr(request, "_request", request)) or view(*args, **kwargs)

    return limited


class DownloadLimitsMiddleware(Guard):
    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if response.streaming and (refusal := _refusal_if_full(request)):
            # Whatever the response holds open is closed with the one that takes its place.
            refusal._resource_closers += response._resource_closers  # type: ignore[attr-defined]
            return refusal
        return response


def _refusal_if_full(request: HttpRequest) -> HttpResponseBase | None:
    if getattr(_thread, "has_place", False):
        return None
    viewer, own, in_all = viewer_of(request), settings.DOWNLOADS_PER_KEY, settings.DOWNLOADS_AT_ONCE
    name = f"key {viewer.key.pk}" if viewer.key else f"user {viewer.user and viewer.user.pk}"
    if not _take_place(_OWN_PLACES, crc32(name.encode()) // 4, own):
        message = say(
            "You have {count} downloads running, which is the most at once. Try again when one has ended.", count=own
        )
    elif not _take_place(_ALL_PLACES, 0, in_all):
        message = say(
            "The server has {count} downloads running, which is the most at once. Try again in a moment.", count=in_all
        )
    else:
        _thread.has_place = True
        turn.step_aside()
        return None
    refusal = refuse(request, message, 429)
    refusal["Retry-After"] = str(RETRY_AFTER_SECONDS)
    return refusal


def _take_place(kind: int, first: int, count: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(_FIRST_FREE, [first, first + count - 1, kind])
        if row := cursor.fetchone():
            _thread.locks = [*getattr(_thread, "locks", ()), (kind, row[0])]
    return row is not None


@receiver([request_started, request_finished])
def _free_places(**_: Any) -> None:
    locks, _thread.locks, _thread.has_place = getattr(_thread, "locks", ()), (), False
    # A connection that is lost or closed has freed them already.
    if locks and connection.connection:
        with suppress(Error), connection.cursor() as cursor:
            for lock in locks:
                cursor.execute("SELECT pg_advisory_unlock(%s, %s::int)", lock)
