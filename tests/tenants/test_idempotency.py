"""A POST that is sent again with its Idempotency-Key is carried out once."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.client import encode_multipart
from django.utils import timezone
from rest_framework.test import APIClient

from billing_portal.api.idempotency import HonoursIdempotencyKey
from cdrs.models import Cdr
from console.api import tenants as tenants_api
from ledger.models import Account, Entry
from rating.models import Rate, RateImport
from tenants.idempotency import keeping
from tenants.models import ApiKey, KeptRequest, Tenant
from tests.routes.declared import declared
from tests.routes.walk import views_by_name

ACME = {"name": "Acme", "timezone": "Europe/London"}
_IS_MARKED = "SELECT EXISTS (SELECT FROM tenants_keptrequest WHERE has_written)"
really_committed = pytest.mark.django_db(transaction=True)


class Crash(BaseException):
    """Nothing catches it, so nothing is tidied up after it."""


def crash(*_, **__):
    raise Crash


def post(client, path, body, key="order-1", **options):
    return client.post(path, body, headers={"Idempotency-Key": key}, **options)


@pytest.fixture
def crm(client_with_key):
    return client_with_key("customers:write", "billing:write", "rates:write", "calls:write")


def test_every_post_honours_it_but_those_that_refuse_all():
    views = {name: view for name, view in views_by_name().items() if hasattr(view, "cls") and "post" in declared(view)}
    keep = {
        name for name, view in views.items() if issubclass(view.cls, HonoursIdempotencyKey) and view.cls.keeps_replies
    }
    assert views.keys() - keep == {"api-login", "api-logout", "vobiz-customers", "vobiz-customer-transfer"}


def test_a_repeat_gets_the_first_reply_however_it_is_spelt(crm):
    first = post(crm, "/api/tenants", ACME)
    respelt = '{ "timezone": "Europe/London", "name": "Acme" }'
    again = post(crm, "/api/tenants/", respelt, content_type="application/json")
    assert (first.status_code, again.status_code, again.content) == (201, 201, first.content)
    assert ("Idempotent-Replayed" in first, again["Idempotent-Replayed"], Tenant.objects.count()) == (False, "true", 1)


def test_another_request_under_the_same_key_is_refused(crm):
    post(crm, "/api/tenants", ACME)
    others = [post(crm, "/api/tenants", ACME | {"name": "Other"}), post(crm, "/api/partners", ACME)]
    assert [(other.status_code, "another request" in other.json()["message"]) for other in others] == [(409, True)] * 2
    assert post(crm, "/api/tenants", ACME).status_code == 201
    assert Tenant.objects.count() == 1


def test_a_refused_request_may_be_corrected(crm):
    assert post(crm, "/api/tenants", {"name": ""}).status_code == 422
    assert post(crm, "/api/tenants", "{", content_type="application/json").status_code == 400
    assert post(crm, "/api/tenants", ACME).status_code == 201


def test_each_caller_has_keys_of_its_own_and_is_checked_again(crm, api, client_with_key):
    ids = {
        post(client, "/api/tenants", ACME).json()["data"]["id"]
        for client in (crm, api, client_with_key("customers:write"))
    }
    assert len(ids) == 3
    ApiKey.objects.filter(pk=crm.key.pk).update(scopes=["customers:read"])
    assert post(crm, "/api/tenants", ACME).status_code == 403


def test_a_reply_is_not_given_again_in_a_lesser_role(client_as, client, tenant):
    admin, body = client_as("admin"), {"name": "CRM", "scopes": ["calls:read"]}
    assert post(admin, "/api/keys", body).status_code == 201
    admin.user.role, admin.user.tenant = "tenant", tenant
    admin.user.save()
    client.force_login(admin.user)
    again = post(client, "/api/keys", body, content_type="application/json")
    assert (again.status_code, ApiKey.objects.count()) == (409, 1)


def test_an_upload_is_known_by_its_content(crm, tenant):
    def upload(price, boundary):
        file = SimpleUploadedFile("deck.csv", f"prefix,destination,rate\n44,UK,{price}\n".encode())
        body = encode_multipart(boundary, {"tenant_id": tenant.pk, "file": file})
        return post(crm, "/api/rate-imports", body, content_type=f"multipart/form-data; boundary={boundary}")

    assert [upload(*each).status_code for each in (("0.10", "one"), ("0.10", "two"), ("0.20", "one"))] == [
        201,
        201,
        409,
    ]
    assert RateImport.objects.get().report["added"] == 1


def test_a_secret_is_given_again_but_not_stored_as_it_is(api):
    tokens = {post(api, "/api/keys", {"name": "CRM", "scopes": ["calls:read"]}).json()["data"]["token"] for _ in "12"}
    assert (len(tokens), ApiKey.objects.count()) == (1, 1)
    kept = KeptRequest.objects.get()
    stored = f"{kept.name} {kept.fingerprint} {bytes(kept.sealed_reply)}"
    assert tokens.pop() not in stored
    assert "order-1" not in stored


def test_a_request_is_forgotten_after_a_day(crm, tenant):
    for key, hours in (("old", 25), ("new", 23)):
        post(crm, "/api/ledger/top-ups", {"tenant_id": tenant.pk, "amount": "5"}, key)
        KeptRequest.objects.filter(pk=KeptRequest.objects.latest("pk").pk).update(
            created_at=timezone.now() - timedelta(hours=hours)
        )
    keeping.forget_old_requests()
    for key in ("old", "new"):
        post(crm, "/api/ledger/top-ups", {"tenant_id": tenant.pk, "amount": "5"}, key)
    assert Account.objects.get().balance == 15


@really_committed
def test_of_two_at_once_the_second_waits_for_the_reply_of_the_first(crm, monkeypatch):
    is_working, is_awaited, change_tenant = Event(), Event(), tenants_api.change_tenant

    def slowly(*args, **kwargs):
        is_working.set()
        assert is_awaited.wait(60)
        return change_tenant(*args, **kwargs)

    def send():
        try:
            return post(APIClient(HTTP_AUTHORIZATION=f"Bearer {crm.token}"), "/api/tenants", ACME)
        finally:
            connection.close()

    monkeypatch.setattr(tenants_api, "change_tenant", slowly)
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(send)
        assert is_working.wait(60)
        monkeypatch.setattr(keeping, "WAIT_SECONDS", 0)
        impatient = post(crm, "/api/tenants", ACME)
        monkeypatch.setattr(keeping, "WAIT_SECONDS", 60)
        monkeypatch.setattr(keeping.turn, "step_aside", lambda: is_awaited.set() or True)
        second = post(crm, "/api/tenants", ACME)
    assert (impatient.status_code, impatient["Retry-After"]) == (409, "2")
    assert (second.status_code, second.content, Tenant.objects.count()) == (201, first.result().content, 1)


@really_committed
def test_after_a_crash_before_the_commit_a_retry_does_the_work(crm, monkeypatch):
    body = {"name": "Acme", "domain": "acme.example"}
    with monkeypatch.context() as patch, pytest.raises(Crash):
        patch.setattr("tenants.changing.set_primary_domain", crash)
        post(crm, "/api/tenants", body | ACME)
    assert not Tenant.objects.exists()
    assert (post(crm, "/api/tenants", body | ACME).status_code, Tenant.objects.count()) == (201, 1)


@really_committed
def test_after_a_crash_behind_the_commit_nothing_is_done_twice(crm, tenant, monkeypatch):
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute="0.60")
    call = {
        "tenant_id": tenant.pk,
        "destination_number": "+442079460000",
        "duration_seconds": 60,
        "caller_number": "201",
    }
    call |= {"direction": "outbound", "disposition": "ANSWERED", "ended_at": "2026-03-01T10:00Z"}
    requests = [
        ("/api/tenants", ACME, 201),
        ("/api/take-on", {"tenant": ACME}, 201),
        ("/api/cdrs", call, 409),
        ("/api/cdrs", call | {"uuid": "known"}, 200),
        ("/api/ledger/charges", {"tenant_id": tenant.pk, "amount": "5", "description": "Cable"}, 200),
    ]
    for number, (path, body, status) in enumerate(requests):
        with monkeypatch.context() as patch, pytest.raises(Crash):
            patch.setattr(keeping.Once, "end", crash)
            post(crm, path, body, str(number))
        assert [post(crm, path, body, str(number)).status_code for _ in "12"] == [status] * 2, path
    assert (Tenant.objects.count(), Cdr.objects.count(), Entry.objects.count()) == (3, 2, 3)


@really_committed
def test_nothing_is_done_for_it_while_an_account_is_locked(crm, tenant):
    def under_the_lock(**headers):
        statements = []

        def note(execute, sql, *rest):
            if connection.in_atomic_block and (statements or "FOR NO KEY UPDATE" in sql):
                statements.append(
                    (sql.partition("SAVEPOINT")[0], connection.connection.execute(_IS_MARKED).fetchone()[0])
                )
            return execute(sql, *rest)

        with connection.execute_wrapper(note):
            body = {"tenant_id": tenant.pk, "amount": "5", "description": "Cable"}
            assert crm.post("/api/ledger/charges", body, headers=headers).status_code == 201
        return statements

    under_the_lock()  # It creates the account.
    plain, keyed = under_the_lock(), under_the_lock(idempotency_key="1")
    assert [sql for sql, _ in keyed] == [sql for sql, _ in plain]
    assert {is_marked for _, is_marked in keyed[1:]} == {True}
