"""What makes a resource safe to use from a browser.

An HTML form sends every field, whether or not it was touched, and cannot tell an empty one from a missing one. So the
form also carries a digest of each value that it showed, and only the fields that differ from theirs are passed on.
"""

import json
from typing import Any

from django.http import QueryDict
from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.request import Request, is_form_media_type

from billing_portal.api.controls import digest, text_of, value_of, with_plain_newlines
from billing_portal.api.declared import Fields, body_fields
from billing_portal.api.list_filters import with_search_and_filters
from billing_portal.errors import Conflict

SHOWN = "_shown"


class Browsable:
    # A viewset with this sees a browser's PUT as a PATCH of what was edited, and its list has search and filters.
    # There is no docstring, as the OpenAPI document would show it for every view without one.

    filter_backends: Any
    # What the user changed in the form that this request came from, to show again if it is refused.
    typed: dict[str, str] | None = None

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        if hasattr(self, "list") and not kwargs.get("detail") and "filter_backends" not in kwargs:
            self.filter_backends = with_search_and_filters(self)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)  # type: ignore[misc]
        is_form = request.method in ("POST", "PUT") and is_form_media_type(request.content_type)
        if is_form and isinstance(request.data, QueryDict) and SHOWN in request.data:
            _read_form(self, request)


def stored_values(view: Any) -> dict[str, Any]:
    return dict(view.get_serializer(view.get_object()).data)


def _read_form(view: Any, request: Any) -> None:
    is_edit = request.method == "PUT"
    if is_edit and "patch" in view.action_map:
        request.method, view.action = "PATCH", view.action_map["patch"]
    if request.method.lower() not in view.action_map:
        return
    request._full_data = {}
    fields, shown = body_fields(view, request.method), _digests(request.POST.get(SHOWN))
    texts = {name: with_plain_newlines(request.POST.get(name, "")) for name in fields if name in shown}
    view.typed = edited = {name: text for name, text in texts.items() if digest(text) != shown[name]}
    values = {name: value_of(name, fields[name], text) for name, text in edited.items()}
    if is_edit:
        stored = stored_values(view)
        _refuse_conflicts(fields, edited, shown, stored)
        if request.method == "PUT":  # It takes no PATCH.
            values = {name: stored[name] for name in fields if name in stored} | values
    else:
        ticks = (name for name in texts if fields[name].required and isinstance(fields[name], serializers.BooleanField))
        values |= {name: value_of(name, fields[name], texts[name]) for name in ticks}
    request._full_data = values | {name: request.FILES[name] for name in fields if name in request.FILES}


def _digests(text: Any) -> dict[str, Any]:
    try:
        digests = json.loads(text)
    except (TypeError, ValueError, RecursionError):
        digests = None
    if not isinstance(digests, dict):
        raise ParseError("The form did not arrive whole. Open the page again.")
    return digests


def _refuse_conflicts(fields: Fields, edited: dict[str, str], shown: dict[str, Any], stored: dict[str, Any]) -> None:
    for name, text in edited.items():
        now = text_of(fields[name], stored.get(name))
        if digest(now) not in (shown[name], digest(text)):
            raise Conflict(
                f"Someone changed {name} to {now[:200] or 'nothing'} after you opened this form, so nothing was "
                "saved. Send it again to replace their change.",
                field=name,
            )
