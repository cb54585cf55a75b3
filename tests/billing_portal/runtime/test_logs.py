import json
import logging
import sys

import pytest
from django.http import HttpResponse
from django.urls import ResolverMatch

from billing_portal.runtime.logs import JsonFormatter, TextFormatter
from billing_portal.runtime.requests import record_requests


@pytest.mark.parametrize("formatter", [JsonFormatter(), TextFormatter()])
@pytest.mark.parametrize(
    "line",
    [
        "GET /v1.0/billings?accesskey=hunter2hunter2&after=1",
        "GET /x?a=1&Token=hunter2hunter2&after=1",
        "Authorization: Bearer hunter2hunter2 after",
        "postgresql://ann:hunter2@hunter2@db/after",
        '{"password": "a \\" hunter2", "after": 1}',
        "send_link[4](token='a hunter2', after=1)",
    ],
)
def test_secrets_are_removed_from_messages_and_tracebacks(formatter, line):
    try:
        raise ValueError(line)
    except ValueError:
        written = formatter.format(logging.LogRecord("any", logging.ERROR, "", 0, "%s", (line,), sys.exc_info()))
    assert "hunter2" not in written
    assert written.count("after") == 2


def logged_request(request, caplog):
    with caplog.at_level(logging.INFO, "billing_portal"):
        record_requests(lambda request: HttpResponse(status=201))(request)
    return json.loads(JsonFormatter().format(caplog.records[-1]))


def test_a_request_is_one_object_without_its_query_or_a_token_in_its_path(rf, caplog):
    request = rf.post("/reset/7/hunter2/%0Aforged?search=442079460000")
    request.resolver_match = ResolverMatch(print, (), {"user": 7, "token": "hunter2"}, url_name="reset")
    entry = logged_request(request, caplog)
    assert (entry["method"], entry["route"], entry["status"]) == ("POST", "reset", 201)
    assert entry["path"] == "/reset/7/[hidden]/%0Aforged"
    assert "hunter2" not in str(entry)
    assert "442079460000" not in str(entry)


@pytest.mark.parametrize("ending", ["/", ""])
def test_a_password_link_is_hidden_when_it_is_redirected_before_it_reaches_its_view(ending, rf, caplog):
    entry = logged_request(rf.get(f"/password/Nw/hunter2{ending}"), caplog)
    assert entry["path"] == f"/password/Nw/[hidden]{ending}"
    assert "hunter2" not in str(entry)


@pytest.mark.parametrize(("behind_proxy", "address"), [(True, "192.0.2.7"), (False, "127.0.0.1")])
def test_only_our_own_proxy_is_believed_about_the_address(behind_proxy, address, rf, caplog, settings):
    settings.BEHIND_TLS_PROXY = behind_proxy
    request = rf.get("/", headers={"X-Forwarded-For": "198.51.100.1, 192.0.2.7"})
    assert logged_request(request, caplog)["address"] == address
