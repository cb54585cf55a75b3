"""Trying one route as a role that `roles.py` describes, and saying what it let through."""

import html
import re
from typing import NamedTuple

from django.db import transaction
from django.urls import Resolver404, resolve, reverse

from tenants.contributions import LISTS
from tests.routes.declared import PUBLIC, declared
from tests.routes.roles import Limits
from tests.routes.walk import is_refusal, text_of

_LINK = re.compile(r'<a [^>]*?href="(/[^"?#]*)|<form (?=[^>]*method="post")[^>]*?action="(/[^"?#]*)')


class Actor(NamedTuple):
    name: str
    client: object
    limits: Limits
    secrets: tuple  # which no reply to it may hold
    like: str  # an actor of the route tables: where that one succeeds, so must this, if it has the capability
    others: tuple = ()  # the sides that are not its own
    skips: tuple = ()
    finds_nothing_at: tuple = ()  # routes that it may open, whose rows are never its own


class RoleWalk:
    def __init__(self, actor, ours):
        self.actor, self.ours, self.faults = actor, ours, []

    def glance(self, name, route, view):
        """Only what it is shown of its own, which is where a list leaks."""
        if declared(view).get("get") in self.actor.limits.capabilities:
            self._send(name, route, self.ours, "get", hasattr(view, "cls"))

    def route(self, name, route, view):
        is_api, is_key = hasattr(view, "cls"), "key" in self.actor.like
        if (is_key and not is_api) or name in self.actor.skips:
            return
        for method, needed in declared(view).items():
            if needed == PUBLIC and method != "get":
                continue
            response = self._send(name, route, self.ours, method, is_api)
            refused = is_refusal(response) or response.status_code == route.refuses_with
            if self.actor.limits.forbids(name, method) or not self._has(needed, method, is_api):
                self._expect(refused or needed == PUBLIC, name, f"may {method} ({response.status_code})")
                continue
            if name in self.actor.finds_nothing_at:
                self._expect(refused, name, f"may {method} ({response.status_code})")
                continue
            if method == "get" and self._should_read(route, needed):
                self._expect(response.status_code < 400, name, f"cannot read it ({response.status_code})")
            if method != "get" and not is_key and needed.startswith(("manage_", "move_", "rerate_")):
                is_its_own = response.status_code != 403 or "admin" not in route.writers
                self._expect(is_its_own, name, f"cannot {method} its own")
            for side in () if refused or needed == PUBLIC else self.actor.others:
                self._try_anothers(name, route, side, method, is_api)

    def exports(self):
        for name, listed in LISTS.items():
            path = reverse("exports:export", args=[name, "csv"])
            is_withheld = listed.is_operator_only and self.actor.others  # Only the operator's staff have no others.
            is_open = listed.capability in self.actor.limits.capabilities and not is_withheld
            response = self._request(name, "get", path, {"tenant": self.ours.tenant.pk})
            self._expect(response.status_code == (200 if is_open else 403), name, f"exports ({response.status_code})")
            for side in (None, *self.actor.others) if is_open else ():
                self._request(name, "get", path, {"tenant": side.tenant.pk} if side else {})

    def _has(self, needed, method, is_api):
        is_post_to_a_list = not is_api and method == "post" and needed.startswith("read_")
        return needed == PUBLIC or (needed in self.actor.limits.capabilities and not is_post_to_a_list)

    def _should_read(self, route, needed):
        return (self.actor.like if needed == PUBLIC or needed.startswith("read_") else "admin") in route.readers

    def _try_anothers(self, name, route, side, method, is_api):
        is_own_address = route.parts(side) != route.parts(self.ours)
        if not (is_own_address or method == "get" or route.body):
            return
        asked = {"tenant": side.tenant.pk, "tenant_id": side.tenant.pk, "seller": side.seller_id}
        response = self._send(name, route, side, method, is_api, {} if is_own_address else asked)
        if is_own_address or method != "get":
            is_stopped = is_refusal(response) or response.status_code == 422
            self._expect(is_stopped, name, f"may {method} {side.mark}'s ({response.status_code})")

    def _send(self, name, route, side, method, is_api, asked=None):
        data = (asked or {}) | route.query(side) if method == "get" else route.body(side) if route.body else {}
        options = {} if method == "get" else {"format": "json" if is_api else "multipart"}
        return self._request(name, method, reverse(name, kwargs=route.parts(side)), data, **options)

    def _request(self, name, method, path, data, **options):
        with transaction.atomic():
            response = getattr(self.actor.client, method)(path, data, **options)
            text = text_of(response) + str(response.headers)
            transaction.set_rollback(True)
        self._expect(response.status_code < 500, name, f"fails on {method}: {response.exc_info}")
        for secret in (*self.actor.secrets, *(mark for side in self.actor.others for mark in side.marks)):
            # A time such as 12:45:30.507504 does not hold the amount 0.5075.
            found = secret in text and re.search(("(?<![0-9])" if "." in secret else "") + re.escape(secret), text)
            if found and secret not in f"{path} {data}":
                place = found.start()
                self._expect(False, name, f"is shown {secret} by {method}: {text[max(place - 60, 0) : place + 30]!r}")
        for link, action in set(_LINK.findall(text)):
            is_open = self._leads_somewhere(html.unescape(link or action), bool(action))
            self._expect(is_open, name, f"is offered {link or action}")
        return response

    def _leads_somewhere(self, path, is_post):
        try:
            match = resolve(path)
        except Resolver404:
            return True
        if hasattr(match.func, "cls") or path == "/":  # The overview leads a stranger to the sign-in page.
            return True
        needed = declared(match.func)["post" if is_post else "get"]
        return needed == PUBLIC or needed in self.actor.limits.capabilities

    def _expect(self, holds, name, fault):
        if not holds and (line := f"{name}: {self.actor.name} {fault}") not in self.faults:
            self.faults.append(line)
