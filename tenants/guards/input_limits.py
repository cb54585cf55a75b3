"""Refuses, before any view runs, what PostgreSQL could not store and bodies that are too large.

A view, or its class, with a limit of its own sets `max_body_bytes`.
"""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, QueryDict
from rest_framework.exceptions import ValidationError

from billing_portal.api.refusing import failure_of_api
from tenants.capabilities import Can
from tenants.guards.base import Guard, refuse
from tenants.viewer import viewer_of

MAX_UPLOAD_BYTES = 4 * 1024**3  # for files of calls
MAX_OFFICE_UPLOAD_BYTES = 256 * 1024**2  # for decks, bank statements and logos

_READ_WHOLE = ("application/json", "application/x-www-form-urlencoded")
_HOLDS_NUL = "holds a NUL character. Remove it and try again."


class InputLimitsMiddleware(Guard):
    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if "\0" in request.path:
            return refuse(request, f"The address {_HOLDS_NUL}", 400)
        if any("\0" in value for value in request.COOKIES.values()):
            return refuse(request, f"A cookie {_HOLDS_NUL}", 400)
        return self.get_response(request)

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponseBase | None:
        if (name := _name_with_nul(request.GET)) is not None:
            answer = failure_of_api(request, ValidationError({name: [f"This {_HOLDS_NUL}"]}))
            return answer or refuse(request, f'The parameter "{name}" {_HOLDS_NUL}', 400)
        length = str(request.META.get("CONTENT_LENGTH") or 0)
        if not (length.isascii() and length.isdigit() and len(length) < 20):
            return refuse(request, "Content-Length is not a number of bytes.", 400)
        if int(length) > (limit := _body_limit(request, view)):
            return refuse(request, f"The request is over {limit / 1024**2:,.0f} MB. Send it in smaller parts.", 413)
        # The APIs read their own bodies, after they have checked who is calling, and their fields refuse a NUL.
        if not _is_api(view) and (name := _name_with_nul(request.POST)) is not None:
            return refuse(request, f'The field "{name}" {_HOLDS_NUL}', 400)
        return None


def _is_api(view: Callable[..., Any]) -> bool:
    return getattr(view, "csrf_exempt", False)


def _body_limit(request: HttpRequest, view: Callable[..., Any]) -> int:
    if own_limit := getattr(getattr(view, "cls", view), "max_body_bytes", None):
        return int(own_limit)
    # A page's form is written to disk before its view can turn a stranger away. An API checks the key first.
    viewer = viewer_of(request)
    if request.content_type not in _READ_WHOLE:
        if viewer.can(Can.IMPORT_CALLS) if viewer.user else _is_api(view):
            return MAX_UPLOAD_BYTES
        if any(map(viewer.can, (Can.MANAGE_RATES, Can.MOVE_MONEY, Can.MANAGE_SETTINGS))):
            return MAX_OFFICE_UPLOAD_BYTES
    return int(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)


def _name_with_nul(values: QueryDict) -> str | None:
    for name, texts in values.lists():
        if "\0" in name or any("\0" in text for text in texts):
            return name.replace("\0", "")[:100]
    return None
