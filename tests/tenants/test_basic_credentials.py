import base64

import pytest
from rest_framework.test import APIClient


def authorise(tenant, credentials):
    call = {"tenant_id": tenant.pk, "uuid": "leg", "destination_number": "+441134960114"}
    return APIClient().post("/api/calls/authorize", call, HTTP_AUTHORIZATION=f"Basic {credentials}")


def test_a_key_is_also_taken_as_a_basic_password(tenant, client_with_key):
    token = client_with_key("calls:write").token
    assert authorise(tenant, base64.b64encode(f"switch:{token}".encode()).decode()).status_code == 200


@pytest.mark.parametrize("credentials", ["", "a", "é", "/w==", base64.b64encode(b"switch:wrong").decode()])
def test_bad_basic_credentials_are_refused_without_a_browser_prompt(tenant, credentials):
    response = authorise(tenant, credentials)
    assert response.status_code == 401
    assert "Basic" not in response["WWW-Authenticate"]
