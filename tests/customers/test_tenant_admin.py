import pytest
from django.urls import reverse

from invoices.documents.terms import load_terms
from rating.imports.notices import addresses_of
from tenants.models import AuditEntry, User


@pytest.fixture
def admin(client_as, tenant):
    return client_as("tenant_admin", tenant=tenant)


def test_an_admin_changes_its_address_and_contacts_but_not_its_tax(admin, tenant):
    form = {"address": "1 Mill Lane", "email": "pay@acme.example", "rates_contacts": "noc@acme.example", "tax_id": "X"}
    assert "1 Mill Lane" in admin.post(reverse("console:own-details"), form, format="multipart", follow=True).text
    assert admin.patch("/api/account", {"reference": "PO 7", "tax_id": "X"}).status_code == 200
    tenant.refresh_from_db()
    buyer = load_terms([tenant.pk])[tenant.pk].buyer
    assert (buyer["address"], buyer["reference"], buyer["tax_id"]) == ("1 Mill Lane", "PO 7", "")
    assert (tenant.email, addresses_of(tenant)) == ("pay@acme.example", ["noc@acme.example"])
    assert AuditEntry.objects.filter(actor=admin.user.email, object_type="billingprofile").count() == 2
    assert admin.patch(f"/api/tenants/{tenant.pk}", {"credit_limit": "1000"}).status_code == 403


def test_an_admin_invites_and_removes_only_its_own_users(admin, tenant, other_tenant, make_user, client_as):
    stranger, colleague = make_user("tenant", tenant=other_tenant), client_as("tenant", tenant=tenant)
    invited = admin.post(reverse("console:invite-colleague"), {"email": "New@acme.example"}, format="multipart")
    assert "/password/" in invited.text
    assert admin.post("/api/account/users", {"email": "new@acme.example", "is_admin": True}).status_code == 201
    assert tenant.users.get(email="new@acme.example").role == "tenant_admin"
    for taken in (stranger, colleague.user):
        assert admin.post("/api/account/users", {"email": taken.email}).status_code == 422
    assert len(admin.get("/api/account/users").json()["data"]) == 3

    colleague.post("/api/keys", {"name": "Theirs", "scopes": ["calls:read"]})
    removals = [admin.delete(f"/api/account/users/{each.pk}") for each in (stranger, admin.user, colleague.user)]
    assert [each.status_code for each in removals] == [404, 422, 200]
    assert not User.objects.filter(pk=colleague.user.pk).exists()
    assert [each["status"] for each in admin.get("/api/keys").json()["data"]] == ["revoked"]


def test_a_plain_user_stays_read_only(client_as, tenant):
    user = client_as("tenant", tenant=tenant)
    assert user.patch("/api/account", {"address": "Elsewhere"}).status_code == 403
    assert user.post("/api/account/users", {"email": "new@acme.example"}).status_code == 403
    assert user.get(reverse("console:account")).status_code == 403
    assert f'href="{reverse("console:account")}"' not in user.get("/").text
