"""What a route says that it reads, so that the browser's forms match the OpenAPI document."""

from inspect import isclass
from typing import Any

from rest_framework.fields import Field, HiddenField
from rest_framework.serializers import Serializer

Fields = dict[str, Field[Any, Any, Any, Any]]


def body_fields(view: Any, method: str) -> Fields:
    """The fields that a request's body may hold. The view's `action` must be the one for `method`."""
    if schema := _declared_schema(view, method):
        declared = schema.get_request_serializer()
    else:
        declared = view.get_serializer() if hasattr(view, "get_serializer") else None
    if isinstance(declared, dict):  # by media type
        declared = next(iter(declared.values()), None)
    return _writable_fields(declared, view)


def query_fields(view: Any) -> Fields:
    schema = _declared_schema(view, "GET")
    queries = [*(schema.get_override_parameters() if schema else ())]
    if getattr(view, "action", None) == "list":
        queries.append(getattr(view, "filters", None))
    return {name: field for query in queries for name, field in _writable_fields(query, view).items()}


def _declared_schema(view: Any, method: str) -> Any:
    """What `extend_schema` left on the method's handler."""
    schema_class = getattr(getattr(view, method.lower(), None), "kwargs", {}).get("schema")
    if schema_class is None:
        return None
    schema = schema_class()
    schema.view, schema.method = view, method
    return schema


def _writable_fields(serializer: Any, view: Any) -> Fields:
    if isclass(serializer) and issubclass(serializer, Serializer):
        serializer = serializer(context={"request": view.request, "view": view})
    if not isinstance(serializer, Serializer):
        return {}
    return {
        name: field
        for name, field in serializer.fields.items()
        if not field.read_only and not isinstance(field, HiddenField)
    }
