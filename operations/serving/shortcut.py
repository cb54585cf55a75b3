"""A short way for a switch's usual request: a key, plain JSON and no cookie, which then succeeds.

Django's handler, the middleware and DRF have nothing to decide for such a request, and would take longer than the work.
Whatever else happens here, the request is given to them, and they word the answer. Both operations are safe to repeat.
"""

import time
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

import orjson
from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.db import DEFAULT_DB_ALIAS, connections
from django.http import HttpResponse
from django.middleware.clickjacking import XFrameOptionsMiddleware
from django.middleware.security import SecurityMiddleware
from django.urls import resolve
from rest_framework.serializers import Serializer

from billing_portal.api.fields import MAX_ID
from billing_portal.api.parsers import parse_json
from billing_portal.api.throttling import KeyRateThrottle
from billing_portal.database.outages import is_outage
from billing_portal.runtime.lanes import AUTHORISATIONS, turn
from billing_portal.runtime.requests import record, take_address_from_proxy
from billing_portal.runtime.unavailable import NO_DATABASE, unavailable
from cdrs.api.incoming import CdrInputSerializer
from cdrs.api.views import take_call
from ledger.api.authorization import AuthorizationRequest, answer_authorization
from tenants.api.authentication import BearerKeyAuthentication
from tenants.backend.prepared import reading_along, remembering
from tenants.capabilities import Can
from tenants.keys import key_for_token
from tenants.lookup import tenant_query
from tenants.middleware import act_as, viewer_context
from tenants.viewer import Viewer

# The body is parsed before the key is checked, so it must be small.
LARGEST_BODY_BYTES = 9999

_JSON = ("application/json", "application/json; charset=utf-8", "application/json;charset=utf-8")
_ACCEPTS_JSON = ("*/*", "application/json")
_STATUS_LINES = {200: "200 OK", 201: "201 Created"}
_KEYS = BearerKeyAuthentication()

Application = Callable[[dict[str, Any], Any], Iterable[bytes]]


class _Operation(NamedTuple):
    run: Callable[[Any, Viewer], tuple[str, Any, int]]
    request: type[Serializer[Any]]
    allowed_methods: str


_OPERATIONS = {
    "/api/calls/authorize": _Operation(answer_authorization, AuthorizationRequest, "POST, OPTIONS"),
    "/api/cdrs": _Operation(take_call, CdrInputSerializer, "GET, POST, HEAD, OPTIONS"),
}


def with_shortcut(long_way: Application) -> Application:
    """`wsgi.input` must be able to seek, so that the long way can read it again."""

    def application(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        if not (operation := _OPERATIONS.get(environ["PATH_INFO"].removesuffix("/"))) or not _is_plain(environ):
            return long_way(environ, start_response)
        started, body, request = time.perf_counter(), environ["wsgi.input"], WSGIRequest(environ)
        request.resolver_match = _route(request.path_info)
        if settings.BEHIND_TLS_PROXY:
            take_address_from_proxy(request)
        try:
            status, content = _answer(operation, request, parse_json(body.read(int(environ["CONTENT_LENGTH"]))))
            start_response(_STATUS_LINES[status], _headers(operation, request))
        except Exception as error:
            if not is_outage(error):
                body.seek(0)
                return long_way(environ, start_response)
            # The long way would wait for the database a second time.
            refusal = unavailable(request, NO_DATABASE)
            status, content = refusal.status_code, refusal.content
            start_response(f"{status} {refusal.reason_phrase}", list(refusal.items()))
        record(request, status, time.perf_counter() - started)
        return [content]

    return application


class _NotPlain(Exception):
    pass


def _is_plain(headers: dict[str, Any]) -> bool:
    length = headers.get("CONTENT_LENGTH", "")
    return (
        headers["REQUEST_METHOD"] == "POST"
        and not (headers.get("HTTP_COOKIE") or headers.get("QUERY_STRING") or headers.get("HTTP_IDEMPOTENCY_KEY"))
        and headers.get("CONTENT_TYPE", "").lower() in _JSON
        and headers.get("HTTP_ACCEPT", "*/*") in _ACCEPTS_JSON
        and length.isascii()
        and length.isdigit()
        and len(length) < 20
        and int(length) <= LARGEST_BODY_BYTES
    )


def _answer(operation: _Operation, request: Any, data: Any) -> tuple[int, bytes]:
    # Without a uuid, a call that failed after its commit would be stored again by the long way.
    if type(data) is not dict or not data.get("uuid") or not data.keys() <= operation.request._declared_fields.keys():
        raise _NotPlain
    request.get_host()  # It refuses a host that is not allowed.
    if not (token := _KEYS.token_in(request)) or (settings.SECURE_SSL_REDIRECT and not request.is_secure()):
        raise _NotPlain
    if turn.lane is AUTHORISATIONS and turn.client_is_gone():
        raise _NotPlain
    database = connections[DEFAULT_DB_ALIAS]
    if not database.in_atomic_block:
        database.close_if_unusable_or_obsolete()
    tenant_id = data.get("tenant_id")
    along = tenant_query(tenant_id) if type(tenant_id) is int and 0 < tenant_id <= MAX_ID else None
    with viewer_context(), remembering(), reading_along(along):
        request.auth = key_for_token(token, request.META.get("REMOTE_ADDR", ""))
        act_as(request, viewer := Viewer.for_key(request.auth))
        if not (viewer.can(Can.SEND_CALLS) and KeyRateThrottle().allow_request(request, None)):
            raise _NotPlain
        message, shown, status = operation.run(data, viewer)
    return status, orjson.dumps({"message": message, "data": shown}, default=float, option=orjson.OPT_UTC_Z)


_route = cache(resolve)
_known_headers: dict[tuple[str, bool], list[tuple[str, str]]] = {}


def _headers(operation: _Operation, request: WSGIRequest) -> list[tuple[str, str]]:
    if (key := (operation.allowed_methods, request.is_secure())) not in _known_headers:
        own = {"Content-Type": _JSON[0], "Allow": operation.allowed_methods, "Vary": "Accept, Cookie"}
        middleware: Any = SecurityMiddleware(XFrameOptionsMiddleware(lambda _: HttpResponse(headers=own)))
        _known_headers[key] = list(middleware(request).items())
    return _known_headers[key]
