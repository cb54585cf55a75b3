"""Routes that answer with or without a trailing slash, since a redirect would lose a POST."""

from collections.abc import Callable
from typing import Any

from django.urls import URLPattern, re_path
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ViewSetMixin


def resource(prefix: str, viewset: type[ViewSetMixin], name: str) -> list[Any]:
    router = SimpleRouter()
    router.trailing_slash = "/?"
    router.register(prefix, viewset, basename=name)
    return router.urls


def route(pattern: str, view: Callable[..., Any], name: str) -> URLPattern:
    return re_path(f"^{pattern}/?$", view, name=name)
