"""The real server, asked as the manuals ask it: by curl, with a cookie jar, no CSRF token and no trailing slash."""

import json
import os
import subprocess

import pytest

from tenants.keys import issue_key
from testbed.processes import ADMIN_EMAIL, ADMIN_PASSWORD, server_on_this_database
from tests.cdrs.sample_calls import WHOLE_CALL
from tests.programs import require_program


@pytest.fixture
def curl(transactional_db, tmp_path):
    program = require_program("curl")
    with server_on_this_database("--no-worker", BILLING_API_REQUESTS_PER_MINUTE="5") as server:

        def run(path, *options, method="GET", body=None):
            sent = ["-H", "Content-Type: application/json", "-d", json.dumps(body)] if body else []
            command = [program, "-X", method, server.url + path, "-H", "Accept: application/json", *options, *sent]
            # An empty environment has no proxy to send the request elsewhere.
            done = subprocess.run(
                [*command, "-w", "\n%{http_code}"],
                cwd=tmp_path,
                env={"PATH": os.defpath},
                capture_output=True,
                check=True,
            )
            text, _, status = done.stdout.rpartition(b"\n")
            return int(status), json.loads(text)

        yield run


def test_every_api_answers_curl(curl, make_tenant, partner, client_with_key, settings):
    tenant, jar = make_tenant(partner=partner), ("-b", "cookies.txt")
    assert curl("/api/rates") == (401, {"message": "Unauthorized."})
    admin = {"email": ADMIN_EMAIL, "password": ADMIN_PASSWORD}
    assert curl("/api/admin/login", "-c", "cookies.txt", method="POST", body=admin)[0] == 200

    rate = {"tenant_id": tenant.pk, "prefix": "1", "destination": "USA", "billing_increment": 6, "status": "active"}
    status, created = curl("/api/rates", *jar, method="POST", body=rate | {"cost_per_minute": 0.05})
    assert (status, created["message"]) == (201, "Rate created successfully.")
    one_rate = f"/api/rates/{created['data']['id']}"
    updated = curl(one_rate, *jar, method="PUT", body=rate | {"cost_per_minute": 0.02})[1]
    assert (updated["message"], updated["data"]["cost_per_minute"]) == ("Rate updated successfully.", "0.0200")
    assert curl(one_rate, *jar)[1]["message"] == "Rate loaded successfully."
    assert curl("/api/rates", *jar)[1]["message"] == "Rates fetched successfully."
    assert curl("/api/cdrs", *jar, method="POST", body=WHOLE_CALL | {"tenant_id": tenant.pk})[0] == 201
    assert curl(one_rate, *jar, method="DELETE") == (200, {"message": "Rate deleted successfully."})
    assert [call["cost"] for call in curl("/api/cdrs?search=+1408", *jar)[1]["data"]] == ["0.0420"]

    token = issue_key("partner", ["calls:read"], partner=partner)[1]
    pair = ("-H", f"X-Auth-ID: {partner.auth_id}", "-H", f"X-Auth-Token: {token}")
    customer_calls = f"/api/v1/partner/accounts/{tenant.auth_id}/cdrs"
    assert curl(f"{customer_calls}?status=answered&min_duration=10", *pair)[1]["summary"]["total_cost"] == 0.042
    assert curl(f"{customer_calls}/leg-1", *pair)[1]["billsec"] == 125

    # Three requests here and two in the server's processes use up the one allowance of five.
    settings.API_REQUESTS_PER_MINUTE = 5
    here = client_with_key("calls:read")
    assert [here.get("/v1/calls").json()["calls"][0]["price"] for _ in range(3)] == [0.042] * 3
    bearer = ("-H", f"Authorization: Bearer {here.token}")
    assert [curl("/v1/calls?pageSize=20&direction=outbound", *bearer)[0] for _ in range(3)] == [200, 200, 429]
