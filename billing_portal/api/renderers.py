from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import orjson
from rest_framework.renderers import JSONRenderer

from billing_portal.money import amount_text


class ExactJSONRenderer(JSONRenderer):
    """Writes a Decimal as a JSON number, digit for digit, and a time in UTC as whole seconds with a Z."""

    def render(
        self, data: Any, accepted_media_type: str | None = None, renderer_context: Mapping[str, Any] | None = None
    ) -> bytes:
        return orjson.dumps(data, default=_exact_number, option=orjson.OPT_UTC_Z | orjson.OPT_OMIT_MICROSECONDS)


def _exact_number(value: Any) -> orjson.Fragment:
    if not isinstance(value, Decimal):
        raise TypeError(f"{type(value).__name__} has no JSON form.")
    return orjson.Fragment(amount_text(value, places=0))
