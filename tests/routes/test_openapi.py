"""The OpenAPI document is valid, and the API does what it says whatever it is sent."""

import logging
import os
import re
import socket

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from django.urls import resolve
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.routes.world import ROUTES, World

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", 4))  # for each operation


def test_the_document_is_valid_and_made_without_a_warning(db, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    assert "/v1/calls/{id}" in (tmp_path / "schema.yaml").read_text()


@pytest.fixture
def world(db, monkeypatch):
    """The requests run in this process and its transaction, and no generated address can be reached from them."""
    monkeypatch.setattr(socket.socket, "connect", lambda *arguments: pytest.fail("The API opened a connection."))
    # Each request is rolled back, and a file that it deleted would not come back with its row.
    monkeypatch.setattr("django.core.files.storage.FileSystemStorage.delete", lambda storage, name: None)
    world = World()
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    logging.disable(logging.WARNING)
    yield world
    logging.disable(logging.NOTSET)
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_generated_requests_get_the_replies_that_the_document_promises(world):
    schema = schemathesis.openapi.from_wsgi("/api/schema", WSGIHandler())
    failures, successes = [], set()
    for operation in (result.ok() for result in schema.get_all_operations()):
        try:
            _try(operation, world, successes)
        except BaseExceptionGroup as group:
            failures.append(f"{operation.label}: {' '.join(map(str, group.exceptions))}")
    assert not failures, "\n\n".join(failures)
    assert {"GET /api/cdrs/{id}", "GET /v1/calls", "GET /api/v1/partner/accounts/{auth_id}/cdrs"} <= successes


def _try(operation, world, successes):
    name = resolve(re.sub("{.*?}", "1", operation.path)).view_name
    route = ROUTES[name]
    allowed = route.readers if operation.method.lower() == "get" else route.writers
    actor = next((each for each in ("admin", "operator key", "partner key", "tenant key") if each in allowed), "admin")
    client = world.clients[actor]
    headers = {key.removeprefix("HTTP_").replace("_", "-"): value for key, value in client.defaults.items()}
    cookies = {key: cookie.value for key, cookie in client.cookies.items()}
    real_parts = {"id" if part == "pk" else part: value for part, value in route.parts(world.ours).items()}

    def send(case):
        with transaction.atomic():
            response = case.call(headers=headers, cookies=cookies)
            transaction.set_rollback(True)
        case.validate_response(response, checks=CHECKS)
        if response.status_code < 300:
            successes.add(operation.label)

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]))
    def send_generated(case):
        case.path_parameters = real_parts
        send(case)

    send(operation.Case(path_parameters=real_parts, query=route.query(world.ours)))
    send_generated()
