"""Sends requests to the operations of the OpenAPI document, and checks each reply against the document."""

import re
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.db import transaction
from django.urls import resolve
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.limits.inputs import noting_inputs, plausible_values
from tests.routes.example import Example
from tests.routes.world import ROUTES

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = {
    name: example
    for path in sorted(Path(__file__).with_name("examples").glob("*.py"))
    for name, example in import_module(f"tests.routes.examples.{path.stem}").EXAMPLES.items()
}
_ACTORS = ("admin", "operator key", "partner key", "tenant key", "tenant", "partner")


def operations_of(world):
    """By method and route: `POST api-top-ups`."""
    operations = {}
    for documented in schemathesis.openapi.from_wsgi("/api/schema", WSGIHandler()).get_all_operations():
        operation = Operation(world, documented.ok(), operations)
        assert operations.setdefault(operation.name, operation) is operation, f"{operation.name} is documented twice."
    return operations


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Operation:
    def __init__(self, world, documented, others):
        self.side, self.documented, self.others = world.ours, documented, others
        self.route_name = resolve(re.sub("{.*?}", "1", documented.path)).view_name
        self.route, self.method = ROUTES[self.route_name], documented.method.upper()
        self.name = f"{self.method} {self.route_name}"
        allowed = self.route.readers if self.method == "GET" else self.route.writers
        client = world.clients[next((actor for actor in _ACTORS if actor in allowed), "admin")]
        self.headers = {key.removeprefix("HTTP_").replace("_", "-"): value for key, value in client.defaults.items()}
        self.cookies = {key: cookie.value for key, cookie in client.cookies.items()}

    def prepare(self):
        """Sets the scene for a request that should succeed, and gives that request. Roll it back afterwards."""
        example = EXAMPLES.get(self.name, Example())
        example = example(self.side) if callable(example) else example
        self.headers |= example.headers
        self.cookies |= example.cookies
        parts = self.route.parts(self.side) | example.parts
        parts = {"id" if part == "pk" else part: value for part, value in parts.items()}
        if example.after:
            earlier = self.others[example.after]
            first = earlier.prepare()
            earlier.call(earlier.documented.Case(**first))
            if self.documented.path.partition("{")[0] == earlier.documented.path.partition("{")[0]:
                parts |= first["path_parameters"]
        request = {"path_parameters": parts, "query": self.route.query(self.side)}
        if self.documented.body:
            request["media_type"] = example.media_type
            request["body"] = self._body(request, example) if example.body is None else example.body
        return request

    def _body(self, request, example):
        given = (self.route.body(self.side) if self.route.body else {}) | example.fields
        if self.method == "PATCH":
            return given
        with noting_inputs() as inputs:
            self.send(self.documented.Case(**request, body={}))
        values = plausible_values(inputs, self.side)
        if self.method == "PUT" and (reader := self.others.get(f"GET {self.route_name}")):
            shown = reader.send(reader.documented.Case(path_parameters=request["path_parameters"])).json()
            values |= {name: value for name, value in shown.get("data", {}).items() if name in values and value}
        return {name: value for name, value in values.items() if name in self._documented_fields()} | given

    def _documented_fields(self):
        document = self.documented.schema.raw_schema
        content = document["paths"][self.documented.path][self.method.lower()]["requestBody"]["content"]
        schema = next(iter(content.values()))["schema"]
        if name := schema.get("$ref", "").rpartition("/")[2]:
            schema = document["components"]["schemas"][name]
        return schema.get("properties", {})

    def call(self, case):
        response = case.call(headers=self.headers, cookies=self.cookies)
        case.validate_response(response, checks=CHECKS)
        return response

    def send(self, case):
        with rolled_back():
            return self.call(case)
