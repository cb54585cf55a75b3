"""Gives one route extreme values, and says which of them it failed on."""

import json
import re
import traceback
from copy import deepcopy
from decimal import Decimal
from urllib.parse import urlencode

from django import forms
from django.db import connection, transaction
from django.urls import NoReverseMatch, reverse
from rest_framework import serializers

from tests.limits.inputs import is_refused_by, noting_inputs, plausible_values

NUMBERS = ["NaN", "1e400", "-1e400", "1e-400", "9" * 30, str(2**63 - 1), str(2**31), "-1"]
TIMES = ["9999-12-31", "0001-01-01", "9999-12-31T23:59:59-12:00", "0001-01-01T00:00:00+14:00", "9999-12", "0001-01"]
TEXTS = ["a\0b", "²", "9" * 5000]
EXTREMES = NUMBERS + TIMES + TEXTS
# In a JSON body they also come as bare numbers, and as the wrong kind of thing.
JSON_EXTREMES = [*EXTREMES, Decimal("1e400"), 10**30, None, [[]], {"a\0": "\0"}, ["a\0b"], ["9" * 30]]

_TEXT_FIELDS = (forms.CharField, serializers.CharField)
_ACTORS = ("admin", "operator key", "partner key", "tenant key")


class Sweep:
    """`choose` picks the cases to send from those of each method."""

    def __init__(self, world, name, route, view, choose):
        self.world, self.name, self.route, self.choose = world, name, route, choose
        self.parts = route.parts(world.ours)
        self.path = reverse(name, kwargs=self.parts)
        self.is_api = hasattr(view, "cls")
        methods = (getattr(view, "actions", None) or dir(view.cls)) if self.is_api else ("get", "post")
        self.methods = [method for method in ("get", "post", "put", "patch", "delete") if method in methods]
        self.faults, self.sent = [], 0

    def run(self):
        for method in self.methods:
            for path, data in self.choose(self._cases(method)):
                self._send(method, path, data)
        return self.faults

    def _cases(self, method):
        side = self.world.ours
        given = self.route.query(side) if method == "get" else self.route.body(side) if self.route.body else {}
        with noting_inputs() as inputs:
            # A form that is sent nothing at all may take itself to be unbound.
            if self._send(method, self.path, given or {"unread": "1"}) == 405:
                return []
        usual = plausible_values(inputs, side) | given
        cases = [(path, usual) for path in self._extreme_paths()]
        names = sorted((inputs.names | set(inputs.fields) | set(given)) - {"csrfmiddlewaretoken"})
        free_text = [name for name in names if type(inputs.fields.get(name)) in _TEXT_FIELDS]
        for value in JSON_EXTREMES if self.is_api and method != "get" else EXTREMES:
            refusing = [name for name in names if is_refused_by(inputs.fields.get(name), value)]
            accepting = [name for name in names if name not in refusing]
            # To save requests, fields that meet a value in the same way get it together.
            groups = [refusing, [name for name in accepting if name in free_text]]
            groups += [[name] for name in accepting if name not in free_text]
            cases += [(self.path, usual | dict.fromkeys(group, value)) for group in groups if group]
        return cases

    def _extreme_paths(self):
        for part in self.parts:
            for value in EXTREMES:
                try:
                    yield reverse(self.name, kwargs=self.parts | {part: value})
                except (NoReverseMatch, ValueError):
                    continue

    def _send(self, method, path, data):
        allowed = self.route.readers if method == "get" else self.route.writers
        client = self.world.clients[next((actor for actor in _ACTORS if actor in allowed), "admin")]
        cookies, status = deepcopy(client.cookies), None
        self.sent += 1
        try:
            with transaction.atomic():
                response = self._request(client, method, path, data)
                response.getvalue()
                status = response.status_code
                if method != "get" and status < 400:
                    connection.check_constraints()
                transaction.set_rollback(True)
            problem = f"status {status}" if status >= 500 else None
        except Exception as error:
            problem = _describe(error)
        client.cookies = cookies
        if problem:
            self.faults.append(f"{self.name}: {problem} from {method} {path[:80]} {_shortened(data)}")
        return status

    def _request(self, client, method, path, data):
        if method == "get":
            return client.get(path, data)
        if self.is_api:
            body = json.dumps(data, default=lambda number: f"<{number}>")
            return client.generic(method, path, re.sub('"<(.*?)>"', r"\1", body), "application/json")
        return client.generic(method, path, urlencode(data, doseq=True), "application/x-www-form-urlencoded")


def _describe(error):
    ours = [frame for frame in traceback.extract_tb(error.__traceback__) if "site-packages" not in frame.filename]
    return f"{error!r:.120} at {'/'.join(ours[-1].filename.split('/')[-3:])}:{ours[-1].lineno}"


def _shortened(data):
    return {name: str(value)[:32] for name, value in data.items()}
