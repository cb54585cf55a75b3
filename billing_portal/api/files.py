"""Routes that answer with a file."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from rest_framework import serializers
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request

from billing_portal.tables.downloads import CONTENT_TYPES

# For `extend_schema(responses=...)`.
TABLE_FILES = {(200, content_type.split(";")[0]): OpenApiTypes.BINARY for content_type in CONTENT_TYPES.values()}


class FileNegotiation(DefaultContentNegotiation):
    """A client may ask for `application/pdf`, which no renderer gives. An error is then still JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> tuple[Any, str]:
        return renderers[0], renderers[0].media_type


class TableFileQuery(serializers.Serializer[Any]):
    file_format = serializers.ChoiceField(list(CONTENT_TYPES), default="csv")
