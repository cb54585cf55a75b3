"""Serving the OpenAPI document."""

from functools import cache

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer


@require_safe
def openapi_document(request: HttpRequest) -> HttpResponse:
    """Always JSON, which a YAML reader takes too."""
    return HttpResponse(_rendered(), content_type="application/json")


@cache
def _rendered() -> bytes:
    # Making it takes a second or two, anyone may ask for it, and it changes only with the code.
    return OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={})
