"""Answers 503 with Retry-After, in place of 500, for a failure that passes: no database or storage, or a full disk."""

import sys
from typing import Any

from django.core.signals import got_request_exception
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from psycopg.errors import LockNotAvailable

from billing_portal.api.refusing import Failure, failure_of_api
from billing_portal.database.outages import StorageUnavailable, is_disk_full, is_outage
from billing_portal.runtime.requests import Handler

RETRY_AFTER_SECONDS = 2
NO_DATABASE = "The database is not available just now. Send the same request again in a moment."
NO_STORAGE = "The file storage is not available just now. Send the same request again in a moment."
NO_SPACE = "The server's disk is full, so this was not stored. Send it again once the operator has made room."
LOCKED = "The database is busy with other work. Send the same request again in a moment."
REASON = "billing.unavailable"


def answer_503_when_unavailable(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        reason = request.META.get(REASON)
        return unavailable(request, reason) if reason else response

    return middleware


def unavailable(request: HttpRequest, reason: str) -> HttpResponse:
    response = failure_of_api(request, Failure(reason, 503)) or _plain_answer(request, reason)
    response["Retry-After"], response["Cache-Control"] = str(RETRY_AFTER_SECONDS), "no-store"
    return response


def _plain_answer(request: HttpRequest, reason: str) -> HttpResponse:
    if "text/html" in request.headers.get("Accept", ""):
        return HttpResponse(reason, content_type="text/plain; charset=utf-8", status=503)
    return JsonResponse({"message": reason}, status=503)


# Django turns an exception into a 500 at the layer that raised it, so outer layers see it only through this signal.
@receiver(got_request_exception)
def _note_reason(request: HttpRequest | None = None, **_: Any) -> None:
    error = sys.exception()
    if request is None or error is None:
        return
    if isinstance(error, StorageUnavailable):
        request.META[REASON] = NO_STORAGE
    elif is_outage(error):
        request.META[REASON] = NO_DATABASE
    elif is_disk_full(error):
        request.META[REASON] = NO_SPACE
    elif isinstance(error.__cause__, LockNotAvailable):
        request.META[REASON] = LOCKED
