"""What the API needs from a higher package. Start-up loads this, so it imports nothing of DRF."""

from collections.abc import Callable, Collection
from contextlib import ExitStack
from typing import Any, Protocol

from django.http import HttpResponse, HttpResponseBase

from billing_portal.hooks import Hook


class Try(Protocol):
    """One try of a request that has an Idempotency-Key."""

    def begin(self, fields: Collection[str], *, in_one_transaction: bool) -> HttpResponse | None: ...

    def end(self, response: HttpResponseBase) -> None: ...


NEW_TRY: Hook[Callable[[Any, str, ExitStack], Try]] = Hook("the keeper of requests")
SCOPES_NEEDED: Hook[Callable[[Any, str], list[str]]] = Hook("the scopes that a view's method takes")
