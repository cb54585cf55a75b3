"""The OpenAPI document is valid, and the API does what it says whatever it is sent."""

import logging
import os
import socket
from unittest.mock import Mock

import pytest
from django.core.management import call_command
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from billing_portal.errors import Refusal
from tests.routes.operations import EXAMPLES, operations_of, rolled_back
from tests.routes.rotation import in_rotation, seed, wanted
from tests.routes.world import World

IS_THOROUGH = bool(os.environ.get("FUZZ_ALL"))
QUICK_OPERATIONS = 30
CASES = int(os.environ.get("FUZZ_EXAMPLES", 4))  # for each operation


def test_the_document_is_valid_and_made_without_a_warning(db, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    document = (tmp_path / "schema.yaml").read_text()
    assert "/v1/calls/{id}" in document and "Lists exchange rates." in document
    assert "The base of each resource" not in document and "Records that staff read" not in document


@pytest.fixture
def world(db, monkeypatch, settings):
    """The requests run in this process and its transaction, and no generated address can be reached from them."""
    monkeypatch.setattr(socket.socket, "connect", lambda *arguments: pytest.fail("The API opened a connection."))
    # Each request is rolled back, and a file that it deleted would not come back with its row.
    monkeypatch.setattr("django.core.files.storage.FileSystemStorage.delete", lambda storage, name: None)
    settings.EMAIL_IS_CONFIGURED = True
    settings.API_REQUESTS_PER_MINUTE = 10**6
    world = World()
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    logging.disable(logging.WARNING)
    yield world
    logging.disable(logging.NOTSET)
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_every_operation_takes_a_good_request_and_replies_as_the_document_promises(world, monkeypatch):
    operations = operations_of(world)
    assert not EXAMPLES.keys() - operations.keys(), "There are examples for operations that do not exist."
    failures = failures_of(require_success, [operations[name] for name in wanted(operations)])
    assert not failures, "\n".join(
        ["If the request is at fault, give a better one in tests/routes/examples/.", *failures]
    )

    monkeypatch.setattr("ledger.posting.booking.post_entry", Mock(side_effect=Refusal("No.")))
    (noticed,) = failures_of(require_success, [operations["POST api-top-ups"]])
    assert noticed.startswith("POST api-top-ups: 422")


def test_generated_requests_get_the_replies_that_the_document_promises(world):
    operations = operations_of(world)
    chosen = [operations[name] for name in in_rotation(operations, QUICK_OPERATIONS, is_whole=IS_THOROUGH)]
    failures = failures_of(fuzz, chosen)
    assert not failures, "\n\n".join([f"With ROUTE_SEED={seed()}:", *failures])


def failures_of(attempt, operations):
    failures = []
    for operation in operations:
        with rolled_back():
            try:
                attempt(operation)
            except (Exception, BaseExceptionGroup) as error:
                failures.append(f"{operation.name}: {' '.join(map(str, getattr(error, 'exceptions', [error])))}")
    return failures


def require_success(operation):
    request = operation.prepare()
    response = operation.send(operation.documented.Case(**request))
    if response.status_code >= 300:
        raise AssertionError(f"{response.status_code} to {request.get('body', '')}: {response.text[:300]}")
    return request


def fuzz(operation):
    good, documented = require_success(operation), operation.documented

    @settings(max_examples=CASES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(st.one_of([documented.as_strategy(generation_mode=mode) for mode in GenerationMode]), st.integers(0, 99))
    def send_generated(case, place):
        case.path_parameters = good["path_parameters"]
        operation.send(case)
        # A body that is generated whole names no real row, so it seldom gets past validation. One field of it does.
        is_json = case.media_type == good.get("media_type") == "application/json"
        if is_json and isinstance(case.body, dict) and case.body and isinstance(good["body"], dict):
            name = list(case.body)[place % len(case.body)]
            operation.send(documented.Case(**good | {"body": good["body"] | {name: case.body[name]}}))

    send_generated()
