"""Fields that only tenants and extensions have."""

import json
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.parsers import parse_json

MAX_SETTINGS_LENGTH = 65_536


class SettingsField(serializers.JSONField):
    """A client's own JSON. We only keep it, so its fractions may be floats."""

    def to_internal_value(self, data: Any) -> Any:
        if getattr(data, "is_json_string", False):
            data = parse_json(data.encode() or b"{}")
        try:
            text = json.dumps(data, default=float, allow_nan=False)
        except (TypeError, ValueError) as error:
            raise serializers.ValidationError("A number in this is too large. Send it as a string.") from error
        if len(text) > MAX_SETTINGS_LENGTH:
            raise serializers.ValidationError(f"Keep this under {MAX_SETTINGS_LENGTH:,} characters.")
        if "\\u0000" in text.replace("\\\\", ""):
            raise serializers.ValidationError("This holds a NUL character. Remove it.")
        return json.loads(text)


@extend_schema_field({"type": "array", "items": {}, "maxItems": 0})
class SwitchRowsField(serializers.ReadOnlyField):
    """Queues and devices live in the switch. Clients expect the lists, so they are there, and empty."""

    def __init__(self) -> None:
        super().__init__(source="*")

    def to_representation(self, value: Any) -> list[Any]:
        return []


def nulls_as_blanks(values: dict[str, Any], **blanks: Any) -> dict[str, Any]:
    """Clients clear an optional field with null, where our columns hold an empty value."""
    return {name: blanks.get(name) if value is None else value for name, value in values.items()}
