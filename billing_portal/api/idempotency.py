"""Where a view meets the Idempotency-Key header. `tenants.idempotency` keeps the requests."""

from collections.abc import Collection
from contextlib import ExitStack
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.views import APIView

from billing_portal.api.hooks import NEW_TRY, Try

HEADER = "Idempotency-Key"
REPLAYED = "Idempotent-Replayed"


class StillRunning(APIException):
    status_code = 409
    default_detail = f"The first request with this {HEADER} is still running. Send this one again in a moment."
    wait = 2  # DRF makes it Retry-After.


class _Answered(Exception):
    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class HonoursIdempotencyKey(APIView):
    # The caller and its permission are checked first, also for a repeat. A docstring would show in the document.

    keeps_replies = True
    # For a `create` that is short and waits on nobody: it commits with its kept reply, so no crash can part the two.
    is_created_with_its_reply = False
    _try: Try | None = None

    def fields_taken(self) -> Collection[str]:
        return ()

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with ExitStack() as self._until_kept:
            response = super().dispatch(request, *args, **kwargs)
            if self._try:
                self._try.end(response)
            return response

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        key = request.META.get("HTTP_IDEMPOTENCY_KEY", "").strip()
        if key and request.method == "POST" and self.keeps_replies and "POST" in self.allowed_methods:
            this_try = NEW_TRY.get()(request, key, self._until_kept)
            is_whole = self.is_created_with_its_reply and getattr(self, "action", None) == "create"
            if first := this_try.begin(self.fields_taken(), in_one_transaction=is_whole):
                raise _Answered(first)
            self._try = this_try

    def handle_exception(self, exc: Exception) -> Any:
        return exc.response if isinstance(exc, _Answered) else super().handle_exception(exc)
