"""Who gets access through the API, and who cannot grant it."""

from base64 import b32decode
from urllib.parse import urlsplit

import pytest
from django_otp.oath import totp
from rest_framework.test import APIClient

from tenants.keys import issue_key_as
from tenants.models import User
from tenants.viewer import Viewer
from tests.conftest import PASSWORD
from tests.resale import add_customer, add_reseller

NEW_PASSWORD = "another long password"


def signs_in(email, password, **more):
    return APIClient().post("/api/admin/login", {"email": email, "password": password, **more}).status_code == 200


def test_a_key_invites_a_customers_user_who_chooses_a_password_and_is_later_shut_out(
    client_with_key, api, tenant, client
):
    crm = client_with_key("customers:write")
    invited = crm.post("/api/users", {"email": "Ann@Acme.example", "role": "tenant_admin", "tenant_id": tenant.pk})
    assert invited.status_code == 201
    user = invited.json()["data"]
    assert (user["email"], user["is_invited"], user["is_active"]) == ("ann@acme.example", True, True)
    link = api.post(f"/api/users/{user['id']}/password-link").json()["data"]["password_link"]
    form = client.get(urlsplit(link).path).url
    client.post(form, dict.fromkeys(("new_password1", "new_password2"), PASSWORD))
    assert signs_in("ann@acme.example", PASSWORD)

    assert crm.patch(f"/api/users/{user['id']}", {"name": "Ann"}).json()["data"]["is_active"]
    assert crm.patch(f"/api/users/{user['id']}", {"is_active": False}).json()["data"]["name"] == "Ann"
    assert not signs_in("ann@acme.example", PASSWORD)


def test_a_key_cannot_come_to_sign_in_as_a_customers_user(client_with_key, make_user, tenant, settings):
    settings.EMAIL_IS_CONFIGURED = False
    crm, own = client_with_key("customers:write"), f"/api/users/{make_user('tenant', tenant=tenant).pk}"
    for answer in (
        crm.post("/api/users", {"email": "ann@acme.example", "role": "tenant", "tenant_id": tenant.pk}),
        crm.post("/api/take-on", {"tenant": {"name": "Bakery"}, "user": {"email": "bo@bakery.example"}}),
        crm.post(f"{own}/password-link"),
    ):
        assert answer.json()["data"]["password_link"] is None
        assert "no mail server" in answer.json()["warnings"][-1]
    assert crm.patch(own, {"email": "mine@example.com"}).status_code == 403
    assert crm.post(f"{own}/reset-two-factor").status_code == 403
    invited = User.objects.get(email="ann@acme.example")
    assert crm.patch(f"/api/users/{invited.pk}", {"email": "anne@acme.example"}).status_code == 200


def test_a_key_can_neither_make_nor_take_over_a_user_who_is_not_a_customers(
    client_with_key, make_user, tenant, partner
):
    crm, seller = client_with_key("customers:read", "customers:write"), add_reseller()
    admin, customer = make_user(), make_user("tenant", tenant=tenant)
    owners = {"partner": {"partner_id": partner.pk}, "seller_admin": {"seller_id": seller.pk}}
    for role in ("admin", "viewer", "billing_clerk", "support", *owners):
        access = {"role": role, **owners.get(role, {})}
        assert crm.post("/api/users", {"email": "new@example.com", **access}).status_code == 403
        assert crm.patch(f"/api/users/{customer.pk}", {"tenant_id": None, **access}).status_code == 403
    assert crm.patch(f"/api/users/{admin.pk}", {"email": "mine@example.com"}).status_code == 404
    assert crm.post(f"/api/users/{admin.pk}/password-link").status_code == 404
    assert crm.delete(f"/api/users/{admin.pk}").status_code == 404
    assert [user["id"] for user in crm.get("/api/users").json()["data"]] == [customer.pk]
    assert set(User.objects.values_list("email", "role")) == {(admin.email, "admin"), (customer.email, "tenant")}


def test_a_reseller_gives_access_only_to_what_is_its_own(client_as, tenant):
    seller, rival = add_reseller(), add_reseller("Rival")
    seller.domain = "billing.bright.example"
    seller.save()
    admin = client_as("seller_admin", seller=seller)
    refused = [{"role": "admin"}, {"role": "tenant", "tenant_id": tenant.pk}, {"role": "tenant"}]
    for access in (*refused, {"role": "seller_admin", "seller_id": rival.pk}):
        assert admin.post("/api/users", {"email": "new@example.com", **access}).status_code == 422, access
    colleague = admin.post("/api/users", {"email": "a@example.com", "role": "seller_viewer"}).json()["data"]
    assert colleague["seller_id"] == seller.pk
    customer = {"email": "b@example.com", "role": "tenant", "tenant_id": add_customer(seller).pk}
    assert admin.post("/api/users", customer).json()["data"]["seller_id"] is None
    assert "email" in admin.post("/api/users", customer).json()["errors"]


def test_an_admin_keeps_their_own_access(api):
    own = f"/api/users/{api.user.pk}"
    answers = api.patch(own, {"role": "viewer"}), api.patch(own, {"is_active": False}), api.delete(own)
    assert [answer.status_code for answer in answers] == [422] * 3
    assert api.put("/api/sign-in-rules", {"two_factor": "everyone"}).status_code == 422


@pytest.mark.parametrize(("query", "status"), [("", "active"), ("?revoke_keys=true", "revoked")])
def test_a_removed_users_keys_are_revoked_only_when_asked(api, make_user, query, status):
    leaver = make_user()
    key, _ = issue_key_as(Viewer.for_user(leaver), name="switch", scopes=["calls:write"])
    assert api.get(f"/api/users/{leaver.pk}").json()["data"]["issued_key_ids"] == [key.pk]
    assert api.delete(f"/api/users/{leaver.pk}{query}").status_code == 200
    assert api.get(f"/api/keys/{key.pk}").json()["data"]["status"] == status


def test_a_user_changes_their_own_password_and_second_factor_only_with_their_password(api):
    email, change = api.user.email, {"password": PASSWORD, "new_password": NEW_PASSWORD}
    assert "password" in api.post("/api/profile/password", change | {"password": "wrong"}).json()["errors"]
    assert "new_password" in api.post("/api/profile/password", change | {"new_password": "short"}).json()["errors"]
    assert api.post("/api/profile/password", change).status_code == 200
    assert (signs_in(email, PASSWORD), signs_in(email, NEW_PASSWORD)) == (False, True)

    secret = api.post("/api/profile/two-factor/secret").json()["data"]["secret"]
    proof = {"password": NEW_PASSWORD, "code": f"{totp(b32decode(secret)):06}"}
    codes = api.post("/api/profile/two-factor", proof).json()["data"]["recovery_codes"]
    assert (signs_in(email, NEW_PASSWORD), signs_in(email, NEW_PASSWORD, code=codes[0])) == (False, True)
    assert api.put("/api/sign-in-rules", {"two_factor": "operators"}).status_code == 200
    assert api.post("/api/profile/two-factor/off", {"password": NEW_PASSWORD}).status_code == 403
