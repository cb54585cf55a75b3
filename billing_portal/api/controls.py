"""A serializer's field as a control of an HTML form: its value as text, and that text as a value again."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from django.core.exceptions import FieldDoesNotExist
from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.utils.encoders import JSONEncoder

from billing_portal.api.parsers import parse_json

TICKED = "true"

_LISTS = (
    serializers.ListField,
    serializers.ListSerializer,
    serializers.ManyRelatedField,
    serializers.MultipleChoiceField,
)
_OBJECTS = (serializers.DictField, serializers.JSONField, serializers.Serializer)
_YES_OR_NO = [(TICKED, "Yes"), ("false", "No")]
_LONGEST_LINE = 80


@dataclass(frozen=True)
class Control:
    name: str
    label: str
    kind: str  # "checkbox", "select", "textarea", or the type of an input
    text: str
    choices: Sequence[tuple[str, str]] = ()
    help_text: str = ""
    errors: Sequence[str] = ()


def control_for(name: str, field: Any, text: str, errors: Sequence[str] = (), *, in_query: bool = False) -> Control:
    kind, choices, hint, label = field.style.get("input_type", "text"), [], "", str(field.label)
    if is_checkbox(field) and not in_query:
        kind = "checkbox"
    elif isinstance(field, _LISTS + _OBJECTS):
        kind, hint = "textarea", _shape_of(field)
    elif isinstance(field, serializers.BooleanField):
        kind, choices = "select", [("", ""), *_YES_OR_NO]
    elif isinstance(field, serializers.ChoiceField):
        kind, choices = "select", _choices(field, text)
    elif isinstance(field, serializers.FileField):
        kind = "file"
    elif isinstance(field, serializers.DateTimeField):
        label, hint = f"{label} (UTC)", "Like 2026-03-31T09:00:00Z, or with an offset such as -04:00."
    elif isinstance(field, serializers.DateField):
        kind = "date"
    elif "\n" in text or field.style.get("base_template") == "textarea.html":
        kind = "textarea"
    return Control(name, label, kind, text, choices, f"{field.help_text or ''} {hint}".strip(), errors)


def is_checkbox(field: Any) -> bool:
    return isinstance(field, serializers.BooleanField) and not field.allow_null


def text_of(field: Any, value: Any) -> str:
    if is_checkbox(field):
        return TICKED if value else ""
    if value is None:
        return ""
    if isinstance(value, bool) or isinstance(field, _LISTS + _OBJECTS):
        line = json.dumps(value, cls=JSONEncoder, ensure_ascii=False)
        return line if len(line) <= _LONGEST_LINE else json.dumps(value, cls=JSONEncoder, ensure_ascii=False, indent=2)
    return str(value)


def starting_text(field: Any) -> str:
    """For a new record. Only a checkbox needs one, as it cannot be left unanswered."""
    if not is_checkbox(field):
        return ""
    if isinstance(field.default, bool):
        return text_of(field, field.default)
    column = column_of(field)
    return text_of(field, column is not None and column.default is True)


def value_of(name: str, field: Any, text: str) -> Any:
    """What a program would have sent as JSON."""
    if is_checkbox(field):
        return bool(text)
    if not text.strip():
        if isinstance(field, _LISTS):
            return []
        if field.allow_null:
            return None
        return {} if isinstance(field, _OBJECTS) else ""
    if isinstance(field, _LISTS) and not text.lstrip().startswith(("[", "{")):
        return [item.strip() for item in text.replace("\n", ",").split(",") if item.strip()]
    if isinstance(field, _LISTS + _OBJECTS):
        try:
            return parse_json(text.encode())
        except ParseError as error:
            raise serializers.ValidationError({name: str(error.detail).replace("The body", "This")}) from error
    return text


def digest(text: str) -> str:
    return sha256(with_plain_newlines(text).encode()).hexdigest()[:16]


def with_plain_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def column_of(field: Any) -> Any:
    """The model's column behind a serializer's field, if it stands for exactly one."""
    try:
        column = field.parent.Meta.model._meta.get_field(field.source)
    except (AttributeError, FieldDoesNotExist):
        return None
    return column if column.concrete and not column.many_to_many else None


def _choices(field: Any, text: str) -> list[tuple[str, str]]:
    choices = {str(key): str(label) for key, label in field.choices.items()}
    # A stored value that is no longer offered must not turn into the first that is.
    extra = [text, *([""] if field.allow_null or field.allow_blank else [])]
    return list(({key: key for key in extra if key not in choices} | choices).items())


def _shape_of(field: Any) -> str:
    item = getattr(field, "child", field)
    if isinstance(item, serializers.Serializer):
        keys = ", ".join(name for name, inner in item.fields.items() if not inner.read_only)
        return f"JSON: {'a list of objects' if item is not field else 'an object'} with {keys}."
    if not isinstance(field, _LISTS):
        return "JSON."
    offered = f" Any of: {', '.join(map(str, item.choices))}." if isinstance(item, serializers.ChoiceField) else ""
    return f"A JSON list, or values with commas between.{offered}"
