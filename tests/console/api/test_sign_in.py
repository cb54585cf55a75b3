import pytest
from rest_framework.test import APIClient

PASSWORD = "a long test password"


@pytest.fixture
def curl(make_user):
    make_user(email="ada@example.com", name="Ada")
    return APIClient(enforce_csrf_checks=True)


def log_in(client, password=PASSWORD, **headers):
    return client.post("/api/admin/login", {"email": "Ada@Example.com", "password": password}, headers=headers)


def test_the_cookie_from_login_is_the_only_credential(curl):
    assert curl.get("/api/admin/me").json() == {"message": "Unauthorized."}
    reply = log_in(curl).json()
    assert reply["message"] == "Login successful."
    assert [reply["data"][name] for name in ("name", "email", "role")] == ["Ada", "ada@example.com", "admin"]
    assert curl.get("/api/admin/me/").json() == {"message": "Authenticated user loaded.", "data": reply["data"]}
    assert curl.post("/api/tenants", {"name": "Acme"}).status_code == 201
    assert curl.post("/api/admin/logout").json() == {"message": "Logged out successfully."}
    assert curl.get("/api/admin/me").status_code == 401
    assert curl.post("/api/admin/logout").status_code == 200


def test_wrong_credentials_do_not_say_which_part_is_wrong(curl):
    unknown = curl.post("/api/admin/login", {"email": "nobody@example.com", "password": PASSWORD})
    for response in (unknown, log_in(curl, "wrong")):
        assert (response.status_code, response.json()) == (422, {"message": "Invalid credentials."})


def test_login_names_the_missing_fields(curl):
    assert set(curl.post("/api/admin/login", {"email": "ada"}).json()["errors"]) == {"email", "password"}


@pytest.mark.parametrize(
    ("headers", "accepted"),
    [
        ({}, True),
        ({"Sec-Fetch-Site": "same-origin"}, True),
        ({"Sec-Fetch-Site": "none"}, True),
        ({"Origin": "http://testserver"}, True),
        ({"Sec-Fetch-Site": "same-site"}, False),
        ({"Sec-Fetch-Site": "cross-site", "Origin": "http://testserver"}, False),
        ({"Origin": "http://elsewhere.example"}, False),
        ({"Origin": "null"}, False),
    ],
)
def test_a_write_without_a_token_must_not_come_from_another_site(curl, headers, accepted):
    assert log_in(curl, **headers).status_code == (200 if accepted else 403)
    log_in(curl)
    assert curl.post("/api/tenants", {"name": "Acme"}, headers=headers).status_code == (201 if accepted else 403)


def test_a_tenants_user_can_log_in_over_another_tenants_session(client_as, make_user, tenant, other_tenant):
    make_user("tenant", tenant=other_tenant, email="ada@example.com")
    client = client_as("tenant", tenant=tenant)
    assert log_in(client).json()["data"]["tenant_id"] == other_tenant.pk
    assert [row["name"] for row in client.get("/api/tenants").json()["data"]] == ["Globex"]


def test_the_index_links_to_routes_that_answer(api):
    links = api.get("/api/").json()["data"]
    assert links["tenants"] == "http://testserver/api/tenants"
    assert {api.get(link).status_code for link in links.values()} == {200}


@pytest.mark.parametrize("path", ["/api/nothing", "/api/tenants/abc", "/api/tenants/" + "9" * 30, "/api/tenants/9999"])
def test_an_unknown_address_is_a_json_404(api, path):
    for response in (api.get(path), api.delete(path)):
        assert (response.status_code, response.json()) == (404, {"message": "Not found."})


def test_the_browsable_api_renders_with_its_forms(api, tenant):
    extension = tenant.extensions.create(extension_number="201", display_name="Desk")
    paths = ["", "admin/login", "tenants", f"tenants/{tenant.pk}", f"extensions/{extension.pk}", "partners", "keys"]
    for path in paths:
        response = api.get(f"/api/{path}", headers={"Accept": "text/html"})
        assert response.status_code == (405 if path == "admin/login" else 200)
        assert ('name="_content"' in response.text) == bool(path)
