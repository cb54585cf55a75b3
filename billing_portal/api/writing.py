"""A route that writes runs as an operation. `get_object` and `IdField` still look rows up as the viewer."""

from contextlib import ExitStack
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from billing_portal.api.idempotency import HonoursIdempotencyKey
from billing_portal.reach import operating


class WritesAreOperations(HonoursIdempotencyKey):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with ExitStack() as self._until_answered:
            return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if request.method not in SAFE_METHODS:
            self._until_answered.enter_context(operating())
