import psycopg
import pytest
from django.db import OperationalError, connection
from django.test import Client

KEY = {"Authorization": "Bearer bp_any", "X-Auth-ID": "PA_ANY", "X-Auth-Token": "bp_any"}
# A cookie makes the first query fail before the address has been matched to a view.
CREDENTIALS = [KEY, KEY | {"Cookie": "sessionid=abcdefgh12345678"}, KEY | {"Accept": "text/html, */*"}]


@pytest.fixture(params=CREDENTIALS, ids=["key", "cookie", "html"])
def ask_during_outage(request, db):
    def fail(*query):
        raise OperationalError("the server has gone") from psycopg.OperationalError()

    def ask(path):
        with connection.execute_wrapper(fail):
            answer = Client(raise_request_exception=False).get(path, headers=request.param)
        assert (answer.status_code, answer["Retry-After"]) == (503, "2")
        return answer

    return ask


def test_zpbx_tells_of_an_outage_in_a_problem_document(ask_during_outage):
    answer = ask_during_outage("/v1/calls")
    assert answer["Content-Type"] == "application/problem+json"
    assert (answer.json()["status"], answer.json()["title"]) == (503, "Service Unavailable")
    assert "database is not available" in answer.json()["detail"]


def test_vobiz_tells_of_an_outage_in_its_own_body(ask_during_outage):
    body = ask_during_outage("/api/v1/partner/cdrs").json()
    assert set(body) == {"status", "error", "timestamp", "requestId"}
    assert (body["status"], body["error"]["code"]) == ("error", "SERVICE_UNAVAILABLE")


def test_voipbin_tells_of_an_outage_in_its_own_body(ask_during_outage):
    error = ask_during_outage("/v1.0/billings").json()["error"]
    assert (error["status"], error["reason"]) == ("UNAVAILABLE", "SERVICE_UNAVAILABLE")


def test_the_session_api_tells_of_an_outage_in_a_message(ask_during_outage):
    assert list(ask_during_outage("/api/cdrs").json()) == ["message"]


def test_a_lone_server_that_takes_no_writes_is_an_outage(transactional_db):
    client = Client(raise_request_exception=False)
    with connection.cursor() as cursor:
        cursor.execute("SET default_transaction_read_only = on")
    try:
        credentials = {"email": "ann@example.com", "password": "wrong"}
        answers = [client.get("/readyz"), client.post("/api/admin/login", credentials, "application/json")]
        assert [(answer.status_code, answer["Retry-After"]) for answer in answers] == [(503, "2")] * 2
        assert not connection.is_usable()
    finally:
        connection.close()
    assert client.get("/readyz").status_code == 200
