import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

SIX_MB = 6 * 1024 * 1024


def test_no_page_may_run_an_inline_script(api):
    for path in ("/sign-in/", "/tenants/", "/admin/", "/nothing-here/"):
        policy = api.get(path)["Content-Security-Policy"]
        assert "default-src 'self'" in policy and "unsafe" not in policy
    policy = api.get("/api/tenants", headers={"Accept": "text/html"})["Content-Security-Policy"]
    assert [rule for rule in policy.split("; ") if "unsafe" in rule] == ["style-src 'self' 'unsafe-inline'"]


@pytest.mark.parametrize("path", ["/tenants/%00/", "/admin/tenants/user/%00/change/", "/admin/tenants/user/?q=a%00"])
def test_a_nul_in_an_address_is_refused(api, path):
    response = api.get(path)
    assert (response.status_code, "NUL character" in response.text) == (400, True)


def test_a_nul_in_an_api_query_gets_that_apis_own_error(api):
    response = api.get("/api/tenants?search=a%00")
    assert (response.status_code, list(response.json()["errors"])) == (422, ["search"])


def test_a_nul_in_a_form_or_cookie_is_refused(client, db):
    assert client.post("/sign-in/", {"next": "/\0"}).status_code == 400
    assert client.get("/sign-in/", headers={"Cookie": 'sessionid="abcdefgh\\000"'}).status_code == 400


@pytest.mark.parametrize("content_type", ["application/json", "application/x-www-form-urlencoded"])
@pytest.mark.parametrize("path", ["/api/tenants", "/tenants/new/"])
def test_an_over_large_body_is_refused_with_the_limit(api, path, content_type):
    response = api.post(path, b"x" * SIX_MB, content_type=content_type)
    assert (response.status_code, "over 5 MB" in response.text) == (413, True)


def test_only_an_admins_large_upload_reaches_a_page(api, client):
    def upload():
        return {"file": SimpleUploadedFile("deck.csv", bytes(SIX_MB))}

    assert client.post("/sign-in/", upload()).status_code == 413
    assert client.post("/api/admin/login", upload()).status_code == 413
    assert api.post("/tenants/new/", upload(), format="multipart").status_code == 200


def test_a_length_that_is_no_number_is_refused(api):
    assert api.post("/api/tenants", {}, CONTENT_LENGTH="lots").status_code == 400


def test_an_admins_request_costs_two_queries_before_its_view(api, django_assert_num_queries):
    with django_assert_num_queries(2):  # the session and the user
        api.get("/api/admin/me")


def test_a_guard_refuses_in_the_words_of_the_api_that_was_asked(client, db):
    assert client.get("/v1/calls/a%00").json()["status"] == 400
    assert client.get("/v1.0/billings", CONTENT_LENGTH="lots").json()["error"]["status"] == "INVALID_ARGUMENT"


def test_a_user_who_only_reads_cannot_fill_the_disk_through_the_api(client_as, tenant):
    upload = {"file": SimpleUploadedFile("large", bytes(SIX_MB))}
    assert client_as("tenant", tenant=tenant).post("/api/keys", upload, format="multipart").status_code == 413
