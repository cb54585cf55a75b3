"""Notes who made each request, logs it and times it."""

import ipaddress
import logging
import re
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.urls import Resolver404, resolve
from django.utils.encoding import escape_uri_path

from billing_portal.runtime import request_times
from billing_portal.runtime.logs import HIDDEN, is_secret_name

logger = logging.getLogger("billing_portal.operations.requests")  # Log filters know it by this name.

_PLAIN_PATH = re.compile(r"[a-z0-9/-]*")

Handler = Callable[[HttpRequest], HttpResponseBase]


def record_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if settings.BEHIND_TLS_PROXY:
            take_address_from_proxy(request)
        started = time.perf_counter()
        response = get_response(request)
        if not request.path.startswith(str(settings.STATIC_URL)):
            record(request, response.status_code, time.perf_counter() - started)
        return response

    return middleware


def take_address_from_proxy(request: HttpRequest) -> None:
    # Our proxy appends the address that it saw. Whatever stands before that came from the client.
    last = request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2].strip()
    with suppress(ValueError):
        request.META["REMOTE_ADDR"] = str(ipaddress.ip_address(last))


def record(request: HttpRequest, status: int, seconds: float) -> None:
    route = request.resolver_match.view_name if request.resolver_match else "unmatched"
    request_times.observe(route, status, seconds)
    if not logger.isEnabledFor(logging.INFO):
        return
    # The query string is left out whole: it carries access keys, and searches for people's numbers.
    path = _path_without_secrets(request)
    fields = {
        "method": request.method,
        "path": path,
        "route": route,
        "status": status,
        "milliseconds": round(seconds * 1000, 1),
        "address": request.META.get("REMOTE_ADDR"),
    }
    # Made by hand, as `info` would first search the stack for its caller.
    line = logging.LogRecord(logger.name, logging.INFO, "", 0, "%s %s %s", (request.method, path, status), None)
    line.fields = fields
    logger.handle(line)


def _path_without_secrets(request: HttpRequest) -> str:
    path = request.path
    for name, value in _path_arguments(request).items():
        if value and is_secret_name(name):
            path = path.replace(str(value), HIDDEN)
    # Escaped, so that a line break in a path cannot forge a line of the log.
    return path if _PLAIN_PATH.fullmatch(path) else HIDDEN.join(map(escape_uri_path, path.split(HIDDEN)))


def _path_arguments(request: HttpRequest) -> dict[str, Any]:
    # A request that is redirected to HTTPS, or to its address with the closing slash, has not been matched.
    try:
        return (request.resolver_match or resolve(request.path_info.removesuffix("/") + "/")).kwargs
    except Resolver404:
        return {}
