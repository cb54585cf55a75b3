"""A short way to the live views, for what a switch sends: a key, plain JSON and no cookie.

The middleware below this one has nothing to do for such a request, and nor has DRF's choice of parser and renderer.
The view still authenticates, permits, throttles, validates and words every answer. Any other request goes the long way.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from copy import copy
from functools import cache, partial
from typing import Any

from django.core.handlers.exception import convert_exception_to_response
from django.http import HttpRequest, HttpResponseBase
from django.middleware.clickjacking import XFrameOptionsMiddleware
from django.urls import resolve
from rest_framework.exceptions import ParseError
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request

from billing_portal.api.fields import MAX_ID
from billing_portal.api.parsers import parse_json
from billing_portal.runtime.lock_waits import waiting_briefly
from tenants.backend.prepared import reading_along
from tenants.lookup import tenant_query
from tenants.middleware import viewer_context

PATHS = frozenset(path + slash for path in ("/api/calls/authorize", "/api/cdrs") for slash in ("", "/"))
# The body is parsed before the key is checked, so it must be small.
LARGEST_BODY_BYTES = 9999

_JSON = ("application/json", "application/json; charset=utf-8", "application/json;charset=utf-8")
_ACCEPTS_JSON = ("*/*", "application/json")
_RENDERER = JSONRenderer()

Handler = Callable[[HttpRequest], HttpResponseBase]


def take_shortcut(get_response: Handler) -> Handler:
    short_way: Any = XFrameOptionsMiddleware(convert_exception_to_response(_answer))

    def middleware(request: Any) -> HttpResponseBase:
        if request.path_info not in PATHS or request.method != "POST" or not _is_plain(request.META):
            return get_response(request)
        try:
            request.parsed_body = parse_json(request.body)
        except ParseError:
            return get_response(request)
        return short_way(request)

    return middleware


def _is_plain(headers: dict[str, Any]) -> bool:
    length = str(headers.get("CONTENT_LENGTH"))
    return (
        headers.get("HTTP_AUTHORIZATION", "").startswith(("Bearer ", "Basic "))
        and not (headers.get("HTTP_COOKIE") or headers.get("QUERY_STRING"))
        and headers.get("CONTENT_TYPE", "").lower() in _JSON
        and headers.get("HTTP_ACCEPT", "*/*") in _ACCEPTS_JSON
        and length.isascii()
        and length.isdigit()
        and len(length) < 20
        and int(length) <= LARGEST_BODY_BYTES
    )


def _answer(request: HttpRequest) -> HttpResponseBase:
    request.get_host()  # It refuses a host that is not allowed.
    route = _route(request.path_info)
    request.resolver_match = route.match
    with viewer_context():
        response: Any = waiting_briefly(request, partial(route.dispatch, request))
    response["Content-Length"] = len(response.content)
    return response


class _Route:
    def __init__(self, path: str) -> None:
        self.match = resolve(path)
        function: Any = self.match.func
        view = self._view = function.cls(**function.initkwargs)
        actions = getattr(function, "actions", {"post": "post"})
        for method, action in actions.items():
            setattr(view, method, getattr(view, action))
        view.setup(None)
        view.action, view.format_kwarg = actions["post"], None
        self._authenticators = view.get_authenticators()
        self._headers = {**view.default_response_headers, "Vary": "Accept, Cookie", "Content-Type": _JSON[0]}

    def dispatch(self, plain_request: Any) -> HttpResponseBase:
        view = copy(self._view)
        request: Any = Request(
            plain_request, authenticators=self._authenticators, negotiator=view.get_content_negotiator()
        )
        request._full_data = plain_request.parsed_body
        request.accepted_renderer, request.accepted_media_type = _RENDERER, None
        view.request, view.headers = request, {}
        try:
            with _reading_tenant_with_key(request.data):
                view.perform_authentication(request)
                view.check_permissions(request)
                view.check_throttles(request)
                response = getattr(type(view), view.action)(view, request)
        except Exception as error:
            response = view.handle_exception(error)
        response = view.finalize_response(request, response)
        response.content = _RENDERER.render(response.data)
        for name, value in self._headers.items():
            response.headers[name] = value
        return response


_route = cache(_Route)


def _reading_tenant_with_key(body: Any) -> AbstractContextManager[None]:
    tenant_id = body.get("tenant_id") if isinstance(body, dict) else None
    return (
        reading_along(tenant_query(tenant_id)) if type(tenant_id) is int and 0 < tenant_id <= MAX_ID else nullcontext()
    )
