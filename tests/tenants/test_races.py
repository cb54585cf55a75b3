from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.contrib.auth.password_validation import MinimumLengthValidator
from django.db import connection, transaction
from django.test import Client

from benchmarks.processes import wait_until
from billing_portal.errors import Refusal
from ledger.accounts import lock_accounts
from ledger.posting import top_up
from tenants.forms.sign_in import ProfileForm
from tenants.models import Tenant, User
from tenants.sign_in.passwords import password_link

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


@pytest.mark.django_db(transaction=True)
def test_a_tenant_is_not_deleted_from_under_its_first_payment(tenant):
    def delete():
        try:
            Tenant.objects.get().delete()
        finally:
            connection.close()

    def is_waiting():
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))")
            return cursor.fetchone()

    with transaction.atomic():
        lock_accounts([tenant.pk])
    with ThreadPoolExecutor(1) as thread:
        with transaction.atomic():
            top_up(tenant.pk, Decimal(5), idempotency_key="first")
            deletion = thread.submit(delete)
            wait_until(is_waiting, seconds=20)
        with pytest.raises(Refusal, match="cannot be deleted"):
            deletion.result()
    assert Tenant.objects.get().account.credit_balance == 5_000_000
