import pytest
from django.db import OperationalError
from psycopg.errors import LockNotAvailable

from billing_portal.runtime.lanes import AUTHORISATIONS, turn
from ledger.api import authorization

pytestmark = pytest.mark.django_db


def time_out(*_, **__):
    raise OperationalError from LockNotAvailable()


@pytest.fixture
def authorize(client_with_key, tenant):
    switch = client_with_key("calls:write")
    switch.raise_request_exception = False
    call = {"tenant_id": tenant.pk, "uuid": "a", "destination_number": "+442079460000"}
    return lambda: switch.post("/api/calls/authorize", call)


def test_a_request_that_waits_for_a_lock_counts_once_against_its_key(authorize, monkeypatch, settings):
    settings.API_REQUESTS_PER_MINUTE = 1  # so ten writes
    tries = iter([*[time_out] * 12, authorization.authorize_call])
    monkeypatch.setattr(authorization, "authorize_call", lambda *args, **asked: next(tries)(*args, **asked))
    monkeypatch.setattr(turn, "lane", AUTHORISATIONS._replace(lock_wait_seconds=600))
    assert authorize().status_code == 200


def test_a_lock_that_times_out_anywhere_else_answers_503(authorize, monkeypatch):
    monkeypatch.setattr(authorization, "authorize_call", time_out)
    answer = authorize()
    assert (answer.status_code, answer["Retry-After"]) == (503, "2")
