from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.contrib.auth.password_validation import MinimumLengthValidator
from django.db import connection, transaction
from django.test import Client
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.record import CallRecord
from ledger.accounts import lock_accounts
from ledger.posting.booking import top_up
from tenants.forms.sign_in import ProfileForm
from tenants.models import Tenant, User
from tenants.sign_in.passwords import password_link
from testbed.processes import wait_until
from tests.locks import someone_waits

PASSWORD = "a long test password"
NEW_PASSWORD = {"new_password1": "another long password", "new_password2": "another long password"}


@pytest.mark.parametrize("page", ["name", "password", "link"])
def test_a_users_own_change_does_not_undo_a_demotion_made_meanwhile(page, make_user, monkeypatch):
    def demote(*_):
        User.objects.update(role="viewer", is_active=False)

    user, client = make_user(), Client()
    client.force_login(user)
    # Both run after the request has read the user, and before it writes.
    monkeypatch.setattr(ProfileForm, "clean", demote)
    monkeypatch.setattr(MinimumLengthValidator, "validate", demote)
    path = {"name": "/profile/", "password": "/profile/password/"}.get(page) or client.get(password_link(user)).url
    assert client.post(path, {"name": "Ada", "password": PASSWORD, **NEW_PASSWORD}).status_code == 302
    user.refresh_from_db()
    assert (user.role, user.is_active) == ("viewer", False)
    assert user.name == "Ada" if page == "name" else user.check_password("another long password")


def on_its_own_connection(work):
    try:
        return work()
    finally:
        connection.close()


def first_batch(tenant):
    return store_calls(tenant, [CallRecord("first", "201", "+14085550199", timezone.now(), 60, "ANSWERED")])


@pytest.mark.django_db(transaction=True)
def test_a_tenant_is_not_deleted_from_under_its_first_payment(tenant):
    with transaction.atomic():
        lock_accounts([tenant.pk])
    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            top_up(tenant.pk, Decimal(5), idempotency_key="first")
            deletion = thread.submit(on_its_own_connection, lambda: Tenant.objects.get().delete())
            wait_until(someone_waits, seconds=20)
        with pytest.raises(Refusal, match="cannot be deleted"):
            deletion.result()
    assert Tenant.objects.get().account.credit_balance == 5_000_000


@pytest.mark.django_db(transaction=True)
def test_deleting_a_tenant_during_its_first_batch_is_refused(tenant, api):
    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            first_batch(tenant)
            deletion = thread.submit(on_its_own_connection, lambda: api.delete(f"/api/tenants/{tenant.pk}"))
            wait_until(someone_waits, seconds=20)
        answer = deletion.result()
    assert answer.status_code == 422 and "cannot be deleted" in answer.text
    assert Tenant.objects.get().cdrs.count() == 1


@pytest.mark.django_db(transaction=True)
def test_a_first_batch_that_comes_second_is_refused(tenant):
    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            Tenant.objects.get().delete()
            batch = thread.submit(on_its_own_connection, lambda: first_batch(tenant))
            wait_until(someone_waits, seconds=20)
        with pytest.raises(Refusal, match="has been deleted"):
            batch.result()
    assert not Cdr.objects.exists()
