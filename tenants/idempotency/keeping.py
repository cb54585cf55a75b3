"""Carrying a request out once. Its tries take turns by an advisory lock, which a process that dies lets go of."""

import base64
import hashlib
import hmac
import json
import time
from collections.abc import Collection
from contextlib import ExitStack, suppress
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import Error, connection, transaction
from django.db.models import QuerySet
from django.http import HttpResponse, HttpResponseBase
from django.utils import timezone
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.idempotency import HEADER, REPLAYED, StillRunning
from billing_portal.errors import Conflict
from billing_portal.runtime.lanes import turn
from tenants.idempotency.fingerprints import content_of
from tenants.idempotency.writes import MarksWrites
from tenants.isolation.contexts import public_context
from tenants.models import KeptRequest
from tenants.viewer import Viewer, viewer_of

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

KEPT_FOR = timedelta(hours=24)
WAIT_SECONDS = 10.0

_LOCK = "hashtextextended(%s, 0)"
_KEPT_HEADERS = ("Content-Type", "Content-Disposition", "Location", "Cache-Control")
_OTHER_REQUEST = (
    f"This {HEADER} was used for another request, or in another role. Send a new one with each new request."
)
_REPLY_LOST = (
    f"The first request with this {HEADER} was cut short after it had stored some or all of its work, so it was not "
    "carried out again. Look at what it did, and send what is missing under a new key."
)


class Once:
    def __init__(self, request: Request, key: str, until_answered: ExitStack) -> None:
        caller: Any = request.auth or request.user
        identity = f"{caller._meta.model_name} {caller.pk} {key}".encode(errors="backslashreplace")
        self._request, self._until_answered = request, until_answered
        self._name = hashlib.sha256(identity).hexdigest()
        self._secret = hmac.digest(settings.SECRET_KEY.encode(), b"kept reply " + identity, "sha256")

    def begin(self, fields: Collection[str], *, in_one_transaction: bool) -> HttpResponse | None:
        """The first reply, if there was one. `fields` are those that the route takes."""
        asked = _authority_of(viewer_of(self._request)) + content_of(self._request)
        fingerprint = hmac.new(self._secret, asked, "sha256").hexdigest()
        self._wait_for_turn()
        with public_context():
            kept = self._row().first()
            if kept and not (kept.has_written or kept.sealed_reply):
                self._row().delete()  # It died having done nothing.
                kept = None
            kept = kept or KeptRequest.objects.create(name=self._name, fingerprint=fingerprint)
        if kept.fingerprint != fingerprint:
            raise Conflict(_OTHER_REQUEST)
        if kept.sealed_reply:
            return self._unsealed(bytes(kept.sealed_reply))
        if not self._leave_to_the_route(fields, kept) and kept.has_written:
            raise Conflict(_REPLY_LOST)
        self._is_second_try = kept.has_written
        self._in_one_transaction = in_one_transaction
        self._working = self._until_answered.enter_context(ExitStack())
        self._working.enter_context(
            transaction.atomic() if in_one_transaction else connection.execute_wrapper(MarksWrites(kept.pk))
        )
        return None

    def end(self, response: HttpResponseBase) -> None:
        """A refusal is not kept, so the request may be corrected. After a failure, `has_written` decides."""
        with public_context():
            if response.status_code < 400 and isinstance(response, HttpResponse):
                with self._working:
                    self._row().update(sealed_reply=self._sealed(response))
                return
            if self._in_one_transaction:
                transaction.set_rollback(True)
            self._working.close()
            if response.status_code < 500 and not self._is_second_try:
                self._row().delete()

    def _row(self) -> QuerySet[KeptRequest]:
        return KeptRequest.objects.filter(name=self._name)

    def _wait_for_turn(self) -> None:
        deadline = time.monotonic() + min(WAIT_SECONDS, (turn.lane and turn.lane.lock_wait_seconds) or WAIT_SECONDS)
        while not self._ask("pg_try_advisory_lock"):
            if time.monotonic() >= deadline or not turn.step_aside():
                raise StillRunning
            time.sleep(0.05)
        self._until_answered.callback(self._end_turn)

    def _end_turn(self) -> None:
        with suppress(Error):
            self._ask("pg_advisory_unlock")

    def _ask(self, function: str) -> bool:
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}({_LOCK})", [self._name])
            return bool(cursor.fetchone()[0])

    def _leave_to_the_route(self, fields: Collection[str], kept: KeptRequest) -> bool:
        """Whether the route itself will know a repeat, as those do that book money or a call."""
        if {"idempotency_key", "uuid"}.isdisjoint(fields) or type(sent := self._request.data) is not dict:
            return False
        if "idempotency_key" not in fields:
            return bool(sent.get("uuid"))
        # The books keep theirs for ever, and a header may be used again once it has been forgotten.
        return bool(sent.setdefault("idempotency_key", f"request-{kept.pk}-{self._name[:24]}"))

    def _sealed(self, response: HttpResponse) -> bytes:
        """A reply may hold a token or a password link, which only whoever knows the key can then read."""
        headers = {name: response[name] for name in _KEPT_HEADERS if name in response}
        if isinstance(response, Response):
            body, headers["Content-Type"] = JSONRenderer().render(response.data), "application/json"
        else:
            body = response.content
        return self._cipher().encrypt(json.dumps([response.status_code, headers]).encode() + b"\n" + body)

    def _unsealed(self, sealed: bytes) -> HttpResponse:
        head, _, body = self._cipher().decrypt(sealed).partition(b"\n")
        status, headers = json.loads(head)
        return HttpResponse(body, status=status, headers=headers | {REPLAYED: "true"})

    def _cipher(self) -> "Fernet":
        from cryptography.fernet import Fernet

        return Fernet(base64.urlsafe_b64encode(hmac.digest(self._secret, b"cipher", "sha256")))


def _authority_of(viewer: Viewer) -> bytes:
    """A reply is not given again to someone whose role or owner has changed, and who might no longer read it."""
    owners = [owner and owner.pk for owner in (viewer.tenant, viewer.partner, viewer.seller)]
    return json.dumps([owners, viewer.user and viewer.user.role, viewer.key and sorted(viewer.key.scopes)]).encode()


def forget_old_requests() -> None:
    KeptRequest.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
