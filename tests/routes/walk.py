"""Trying one route as every role and kind of key, and saying what it let through."""

import io
import zipfile

from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse
from pypdf import PdfReader

from tests.routes.rules import KEYS, OWNERS, SEE_BUY_SIDE, SEE_EVERY_TENANT, SIGNED_IN
from tests.routes.scopes import COST, scopes_for
from tests.routes.world import BUY_SIDE, COSTS

_WRITING_METHODS = ("post", "put", "patch", "delete")
# If any of these worked, the tenant's one call, which has a supplier and makes a profit, would vanish from the reply.
_BUY_SIDE_FILTERS = {"loss": "yes", "supplier": "none", "supplier_id": 999_999_999, "ordering": "-buy_cost"}


def views_by_name(patterns=None, prefix=""):
    views = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            views |= views_by_name(
                pattern.url_patterns, f"{prefix}{pattern.namespace}:" if pattern.namespace else prefix
            )
        else:
            views[prefix + (pattern.name or str(pattern.pattern))] = pattern.callback
    return views


def is_refusal(response):
    if response.status_code == 302:
        return response.url.startswith((reverse("tenants:sign-in"), reverse("admin:login")))
    return response.status_code in (401, 403, 404, 405)


def text_of(response):
    """Also of a spreadsheet or a PDF."""
    body = response.getvalue()
    if body.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(body)) as packed:
            body = b"".join(map(packed.read, packed.namelist()))
    if body.startswith(b"%PDF"):
        return "".join(page.extract_text() for page in PdfReader(io.BytesIO(body)).pages)
    return body.decode(errors="replace")


class Walk:
    def __init__(self, world, name, route, view):
        self.world, self.name, self.route, self.view = world, name, route, view
        self.is_api = hasattr(view, "cls")
        methods = (getattr(view, "actions", None) or dir(view.cls)) if self.is_api else ("get", "post")
        self.writing_methods = [method for method in _WRITING_METHODS if method in methods]
        self.our_path = reverse(name, kwargs=route.parts(world.ours))
        self.their_path = reverse(name, kwargs=route.parts(world.theirs))
        self.faults = []

    def run(self):
        # A page knows no keys, so the strongest one stands for all.
        for actor in self.world.clients if self.is_api else (*sorted(SIGNED_IN), "anonymous", "operator key"):
            self._try_reading(actor)
            for method in self.writing_methods:
                self._try_writing(actor, method)
        return self.faults

    def _may(self, actor, method, allowed):
        if actor not in KEYS or allowed & KEYS:
            return actor in allowed
        scopes = scopes_for(self.view, method)
        return OWNERS[actor] in allowed and bool(scopes) and (actor in SEE_BUY_SIDE or COST not in scopes)

    def _try_reading(self, actor):
        ours, theirs = self.world.ours, self.world.theirs
        response = self._send(actor, "get", self.our_path, self.route.query(ours))
        if not self._may(actor, "get", self.route.readers):
            self._expect(self._is_refusal(response), actor, f"may read it ({response.status_code})")
            return
        self._expect(response.status_code < 400, actor, f"cannot read it ({response.status_code})")
        self._expect(self.is_api or " object at 0x" not in response.shown, actor, "is shown a Python object")
        is_list = self.their_path == self.our_path
        if actor not in SEE_EVERY_TENANT and not is_list:
            foreign = self._send(actor, "get", self.their_path, self.route.query(theirs))
            self._expect(self._is_refusal(foreign), actor, f"reads another tenant's ({foreign.status_code})")
        if actor not in SEE_EVERY_TENANT and is_list:
            asked = {"tenant": theirs.tenant.pk, "tenant_id": theirs.tenant.pk, "partner_id": theirs.partner.pk}
            self._send(actor, "get", self.our_path, asked | self.route.query(theirs))
        if actor not in SEE_BUY_SIDE and ours.number in response.shown:
            filtered = self._send(actor, "get", self.our_path, self.route.query(ours) | _BUY_SIDE_FILTERS)
            self._expect(filtered.status_code >= 400 or ours.number in filtered.shown, actor, "filters by the buy side")

    def _try_writing(self, actor, method):
        ours, theirs = self.world.ours, self.world.theirs
        body = (method != "delete" and self.route.body) or (lambda side: {})
        if not self._may(actor, method, self.route.writers):
            response = self._send(actor, method, self.our_path, body(ours))
            self._expect(self._is_refusal(response), actor, f"may {method} ({response.status_code})")
        elif actor not in SEE_EVERY_TENANT and (self.route.body or self.their_path != self.our_path):
            own = self._send(actor, method, self.our_path, body(ours))
            self._expect(own.status_code < 400, actor, f"cannot {method} its own ({own.status_code})")
            foreign = self._send(actor, method, self.their_path, body(theirs))
            is_stopped = self._is_refusal(foreign) or foreign.status_code == 422
            self._expect(is_stopped, actor, f"may {method} another tenant's ({foreign.status_code})")

    def _send(self, actor, method, path, data):
        options = {} if method == "get" else {"format": "json" if self.is_api else "multipart"}
        with transaction.atomic():
            response = getattr(self.world.clients[actor], method)(path, data, **options)
            response.shown = text_of(response)
            transaction.set_rollback(True)
        hidden = () if actor in SEE_EVERY_TENANT else self.world.theirs.marks
        for text in hidden + (() if actor in SEE_BUY_SIDE else COSTS if actor in SEE_EVERY_TENANT else BUY_SIDE):
            was_sent = text in path or text in str(data)
            self._expect(was_sent or text not in response.shown, actor, f"is shown {text} by {method} {path} {data}")
        return response

    def _is_refusal(self, response):
        return is_refusal(response) or response.status_code == self.route.refuses_with

    def _expect(self, holds, actor, fault):
        if not holds:
            self.faults.append(f"{self.name}: {actor} {fault}")
