"""A field that a write route does not know is refused or, where programs may already send it, named in `warnings`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import copy
from difflib import get_close_matches
from typing import Any

from django.http import QueryDict
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import ListSerializer, Serializer

from billing_portal.api.first_release import took_writes_in_first_release
from billing_portal.api.warnings import with_warnings
from billing_portal.api.writing import WritesAreOperations

MOST_NAMED = 20
_LONGEST_NAME = 100
_UNKNOWN = "This route has no such field"

# A field's name, with the fields inside it where it is an object or a list of objects.
Fields = Mapping[str, "Fields | None"]
_fields_by_handler: dict[tuple[type, str], Fields] = {}


class NoticesUnknownFields(WritesAreOperations):
    # The known fields are those of the request that the route declares for the OpenAPI document. There is no
    # docstring, as that document would show it for every view without one.

    def sent_fields(self, request: Request) -> Any:
        """The part of the body that the declared request describes."""
        return request.data

    def fields_taken(self) -> Fields:
        return self._known_fields("POST")

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        refuses = self._is_write(request) and not took_writes_in_first_release(request)
        if refuses and (unknown := self._unknown(request)):
            raise ValidationError({name: f"{_UNKNOWN}.{hint or ' Leave it out.'}" for name, hint in unknown.items()})

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        was_read = response.status_code < 300 or response.status_code == 422
        warns = self._is_write(request) and took_writes_in_first_release(request)
        if was_read and warns and isinstance(response, Response):
            # A route that takes no body never minded one that cannot be parsed.
            with suppress(APIException):
                unknown = self._unknown(request).items()
                with_warnings(response, [f"{name}: {_UNKNOWN}, so it was ignored.{hint}" for name, hint in unknown])
        return super().finalize_response(request, response, *args, **kwargs)

    def _is_write(self, request: Request) -> bool:
        return request.method not in SAFE_METHODS and request.method in self.allowed_methods

    def _unknown(self, request: Request) -> dict[str, str]:
        sent = self.sent_fields(request)
        if isinstance(sent, QueryDict):
            # A form spells what is nested like "lines[0]amount", and the browsable API adds its token.
            sent = {re.split(r"[.\[]", name)[0]: None for name in sent if name != "csrfmiddlewaretoken"}
        found: dict[str, Fields] = {}
        for path, known in _unknown_in(sent, self._known_fields(str(request.method)), ""):
            found[path] = known
            if len(found) == MOST_NAMED:
                break
        return {path: _hint(path, known) for path, known in found.items()}

    def _known_fields(self, method: str) -> Fields:
        key = (type(self), getattr(self, "action", None) or method)
        if key not in _fields_by_handler:
            schema = getattr(getattr(self, method.lower()), "kwargs", {}).get("schema", type(self.schema))()
            schema.view, schema.method = self, method
            taken = {} if method == "DELETE" else _fields_of(schema.get_request_serializer()) or {}
            _fields_by_handler[key] = {**self._fields_shown(), **taken} if method in ("PUT", "PATCH") else taken
        return _fields_by_handler[key]

    def _fields_shown(self) -> Fields:
        """What a GET gave may be sent back."""
        if not hasattr(self, "retrieve"):
            return {}
        reader: Any = copy(self)
        reader.action = "retrieve"
        return dict.fromkeys(reader.get_serializer().fields)


def _fields_of(declared: Any) -> Fields | None:
    if isinstance(declared, dict):  # by media type
        return {name: inner for each in declared.values() for name, inner in (_fields_of(each) or {}).items()}
    if isinstance(declared, type):
        declared = declared()
    if isinstance(declared, ListSerializer):
        declared = declared.child
    if not isinstance(declared, Serializer):
        return None
    return {name: None if field.read_only else _fields_of(field) for name, field in declared.fields.items()}


def _unknown_in(sent: Any, known: Fields, prefix: str) -> Iterator[tuple[str, Fields]]:
    for item in sent if isinstance(sent, list) else [sent]:
        for name in item if isinstance(item, dict) else ():
            if name not in known:
                yield prefix + name[:_LONGEST_NAME], known
            elif inner := known[name]:
                yield from _unknown_in(item[name], inner, f"{prefix}{name}.")


def _hint(path: str, known: Fields) -> str:
    nearest = get_close_matches(path.rpartition(".")[2].lower(), list(known), n=1, cutoff=0.75)
    return f" Did you mean {nearest[0]}?" if nearest else ""
