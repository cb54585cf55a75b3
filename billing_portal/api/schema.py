"""What drf-spectacular cannot work out by itself: the envelope, the errors and the credentials."""

import re
from typing import Any, is_typeddict

from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension, OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import ResolvedComponent, get_doc, resolve_type_hint
from rest_framework.serializers import ListSerializer

from billing_portal.api.envelope import EnvelopeViewSet
from billing_portal.api.errors import handle_exception
from billing_portal.api.hooks import SCOPES_NEEDED
from billing_portal.api.idempotency import HEADER

_JSON, _UPLOAD = "application/json", "multipart/form-data"
_TEXT = {"type": "string"}
_FAILURE = {
    "type": "object",
    "properties": {
        "message": _TEXT,
        "errors": {"type": "object", "additionalProperties": {"type": "array", "items": _TEXT}},
    },
    "required": ["message"],
}
_NEXT_PAGE = {"type": "string", "format": "uri", "nullable": True}
_IDEMPOTENCY_KEY = {
    "in": "header",
    "name": HEADER,
    "schema": _TEXT,
    "description": "Any text of yours, such as a UUID. The same request with the same key is carried out once, and "
    "gets the first reply for 24 hours.",
}
_SENTENCES = {
    "list": "Lists {several}.",
    "create": "Adds one {noun}.",
    "retrieve": "Gives one {noun}.",
    "update": "Changes one {noun}.",
    "partial_update": "Changes the given fields of one {noun}.",
    "destroy": "Deletes one {noun}.",
}
_TAGS_BY_PATH = {"/v1/": "ZPBX", "/v1.0/": "VoIPbin", "/api/v1/": "Vobiz"}


def _json_reply(schema: dict[str, Any], description: str, media_type: str = _JSON) -> dict[str, Any]:
    return {"description": description, "content": {media_type: {"schema": schema}}}


def _in_a_sentence(noun: str) -> str:
    return noun if noun[1].isupper() else noun[0].lower() + noun[1:]


def without_trailing_slashes(endpoints: list[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Every route answers either way, and the manuals write none."""
    return [(path.rstrip("/"), *rest) for path, *rest in endpoints]


class AutoSchema(openapi.AutoSchema):
    def get_tags(self) -> list[str]:
        vendors = [tag for start, tag in _TAGS_BY_PATH.items() if self.path.startswith(start)]
        return vendors or super().get_tags()

    def get_description(self) -> str:  # type: ignore[override]
        """The library would fall back on a base class's docstring, which speaks to the maintainer."""
        view = self.view
        if not isinstance(view, EnvelopeViewSet) or get_doc(getattr(view, view.action)):
            return super().get_description()
        if hasattr(next(each for each in type(view).__mro__ if each.__doc__), "noun"):
            return super().get_description()
        noun, several = map(_in_a_sentence, (view.noun, view.plural_noun or f"{view.noun}s"))
        sentence = _SENTENCES.get(view.action, f"{view.action.replace('_', ' ').capitalize()} one {{noun}}.")
        return sentence.format(noun=noun, several=several)

    def get_operation_id(self) -> str:
        """From the method and the whole path, which no two operations share."""
        words = re.findall("[A-Za-z0-9]+", self.path.removeprefix("/api/").replace("{", "by_"))
        return "_".join([self.method, *words]).lower()

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation is None:
            return None
        replies = operation["responses"]
        if self._is_session_api:
            if isinstance(self.view, EnvelopeViewSet) and self.view.action == "destroy":
                replies.pop("204", None)
                replies["200"] = _json_reply({"type": "object", "properties": {"message": _TEXT}}, "Deleted.")
            for status, described in replies.items():
                if status.startswith("2") and (body := described.get("content", {}).get(_JSON)):
                    body["schema"] = self._in_envelope(body["schema"])
        media_type = getattr(self.view, "failure_media_type", _JSON)
        replies.setdefault("4XX", _json_reply(self._failure(), "Refused. The body says why.", media_type))
        if body := operation.get("requestBody"):
            body["content"] = self._in_one_media_type(body["content"])
        if self.method == "POST" and getattr(self.view, "keeps_replies", False):
            operation.setdefault("parameters", []).append(dict(_IDEMPOTENCY_KEY))
        if {"key": []} in operation.get("security", ()):
            self._name_scopes(operation)
        return operation

    def _in_one_media_type(self, content: dict[str, Any]) -> dict[str, Any]:
        """A route takes forms too, but a generated client that is offered a choice sends nested fields as a form."""
        if _JSON not in content or _UPLOAD not in content:
            return content
        fields = self._whole(content[_UPLOAD]["schema"]).get("properties", {}).values()
        chosen = _UPLOAD if any(field.get("format") == "binary" for field in fields) else _JSON
        return {chosen: content[chosen]}

    def _whole(self, schema: dict[str, Any]) -> dict[str, Any]:
        name = schema.get("$ref", "").rpartition("/")[2]
        return self.registry[name, ResolvedComponent.SCHEMA].schema if name else schema

    def _name_scopes(self, operation: dict[str, Any]) -> None:
        """OpenAPI 3.0 lists scopes under `security` only for OAuth."""
        if by_list := getattr(self.view, "scopes_by_list", None):
            operation["x-scopes-by-list"] = by_list()
            note = "A key needs the read scope of the list's own area, as `x-scopes-by-list` gives them."
        elif scopes := [str(scope) for scope in SCOPES_NEEDED.get()(self.view, self.method)]:
            operation["x-scopes"] = scopes
            note = f"A key needs {' and '.join(f'`{scope}`' for scope in scopes)}."
        else:
            operation["security"].remove({"key": []})
            return
        operation["description"] = f"{operation.get('description', '')}\n\n{note}".strip()

    def _get_response_bodies(self, *args: Any, **kwargs: Any) -> dict[str, Any]:
        """Lets `responses=` name a TypedDict, which is how the vendors' formats are declared."""
        if is_typeddict(declared := self.get_response_serializers()):
            return {"200": _json_reply(resolve_type_hint(declared), "")}
        return super()._get_response_bodies(*args, **kwargs)

    def _map_serializer_field(self, field: Any, *args: Any, **kwargs: Any) -> Any:
        """The library leaves out the limit of a list of objects."""
        schema = super()._map_serializer_field(field, *args, **kwargs)
        most = getattr(field, "max_length", None)
        return schema | {"maxItems": most} if most and isinstance(field, ListSerializer) else schema

    def _get_paginator(self) -> None:
        """Keeps a list a plain array, for the envelope to wrap."""

    def _get_pagination_parameters(self) -> list[dict[str, Any]]:
        paginator = getattr(self.view, "paginator", None)
        return paginator.get_schema_operation_parameters(self.view) if paginator and self._is_list_view() else []

    @property
    def _is_session_api(self) -> bool:
        return self.view.get_exception_handler() is handle_exception

    def _in_envelope(self, schema: dict[str, Any]) -> dict[str, Any]:
        if "message" in self._whole(schema).get("properties", {}):
            return schema
        properties = {"message": _TEXT, "data": schema} | (
            {"meta": self._meta()} if schema.get("type") == "array" else {}
        )
        if self.method != "GET":
            properties["warnings"] = {"type": "array", "items": _TEXT}
        return {"type": "object", "properties": properties, "required": ["message", "data"]}

    def _meta(self) -> dict[str, Any]:
        """A paginator that says more than where the next page is names that in `meta_properties`."""
        more = getattr(getattr(self.view, "paginator", None), "meta_properties", {})
        return {"type": "object", "properties": {"next": _NEXT_PAGE, **more}}

    def _failure(self) -> dict[str, Any]:
        """A view with errors of another shape names their type as `failure_type`."""
        if self._is_session_api:
            name, schema = "Failure", _FAILURE
        elif failure_type := getattr(self.view, "failure_type", None):
            name, schema = failure_type.__name__, resolve_type_hint(failure_type)
        else:
            return {"type": "object"}
        component = ResolvedComponent(name, ResolvedComponent.SCHEMA, schema, object=name)
        self.registry.register_on_missing(component)
        return component.ref


class SessionScheme(OpenApiAuthenticationExtension):
    target_class = "tenants.api.authentication.SameOriginSessionAuthentication"
    name = "session"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "cookie", "name": "sessionid", "description": "Set by POST /api/admin/login."}


class BearerKeyScheme(OpenApiAuthenticationExtension):
    target_class = "tenants.api.authentication.BearerKeyAuthentication"
    name = "key"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "An API key with the scope that the route needs."}


class IdFieldSchema(OpenApiSerializerFieldExtension):
    target_class = "billing_portal.api.fields.IdField"
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return {"type": "integer", "format": "int64", "minimum": 1}


class TimeOfDaySchema(OpenApiSerializerFieldExtension):
    """JSON Schema's "time" format demands an offset, which a time on a tenant's own clock does not have."""

    target_class = "rest_framework.fields.TimeField"

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return {"type": "string", "pattern": "^[0-9]{2}:[0-9]{2}", "example": "08:00:00"}
