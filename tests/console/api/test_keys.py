from datetime import timedelta

import pytest
from django.utils import timezone

from tenants.keys import KeyRejected, issue_key, key_for_token
from tenants.models import ApiKey, AuditEntry


def new_key(client, *scopes, **fields):
    return client.post("/api/keys", {"name": "switch", "scopes": scopes, **fields})


def test_a_token_is_shown_once_and_stops_when_revoked(api, tenant):
    data = new_key(api, "calls:write", tenant_id=tenant.pk).json()["data"]
    assert key_for_token(data["token"]).tenant == tenant
    listed = api.get("/api/keys")
    assert listed.json()["data"][0]["last_used_at"]
    assert data["token"] not in listed.text + str([*ApiKey.objects.values(), *AuditEntry.objects.values()])
    assert api.delete(f"/api/keys/{data['id']}").status_code == 200
    with pytest.raises(KeyRejected, match="revoked"):
        key_for_token(data["token"])


def test_an_expired_key_is_rejected(db):
    _, token = issue_key("old", ["calls:read"], expires_at=timezone.now() - timedelta(seconds=1))
    with pytest.raises(KeyRejected, match="expired"):
        key_for_token(token)


def test_only_the_operators_key_reads_cost(api, tenant, partner):
    assert new_key(api, "calls:read_cost").status_code == 201
    for owner in ({"tenant_id": tenant.pk}, {"partner_id": partner.pk}):
        assert list(new_key(api, "calls:read_cost", **owner).json()["errors"]) == ["scopes"]
    assert new_key(api, "calls:read", tenant_id=tenant.pk, partner_id=partner.pk).status_code == 422
    assert new_key(api, "everything").status_code == new_key(api).status_code == 422


@pytest.mark.parametrize("role", ["tenant", "partner"])
def test_a_customer_issues_only_read_only_keys_of_its_own(client_as, tenant, other_tenant, partner, role):
    owner = {"tenant": tenant, "partner": partner}[role]
    client = client_as(role, **{role: owner})
    operators_key, _ = issue_key("operator's", ["calls:read"])
    assert new_key(client, "calls:read", "billing:read").json()["data"][f"{role}_id"] == owner.pk
    for scope in ("calls:write", "calls:read_cost", "metrics:read"):
        assert new_key(client, "calls:read", scope).status_code == 403
    assert new_key(client, "calls:read", tenant_id=other_tenant.pk).status_code == 422
    (own,) = client.get("/api/keys").json()["data"]
    assert client.delete(f"/api/keys/{operators_key.pk}").status_code == 404
    assert client.delete(f"/api/keys/{own['id']}").status_code == 200


def test_a_tenant_cannot_revoke_the_key_that_sends_its_calls(client_as, tenant):
    key, _ = issue_key("switch", ["calls:write"], tenant=tenant)
    assert client_as("tenant", tenant=tenant).delete(f"/api/keys/{key.pk}").status_code == 403


def test_neither_a_viewer_nor_a_key_issues_keys(client_as, client_with_key):
    assert new_key(client_as("viewer"), "calls:read").status_code == 403
    assert new_key(client_with_key("calls:write"), "calls:read").status_code == 401
    assert new_key(client_with_key("customers:write"), "calls:read").status_code == 403


@pytest.mark.parametrize("owner", ["tenant", "partner", None])
def test_a_key_and_its_owner_cost_one_query(owner, request, db, django_assert_num_queries):
    owners = {owner: request.getfixturevalue(owner)} if owner else {}
    issued, token = issue_key("switch", ["calls:read", "billing:read"], **owners)
    key_for_token(token)  # The first use in a minute is noted.
    with django_assert_num_queries(1):
        key = key_for_token(token)
        assert (key, key.name, key.scopes) == (issued, "switch", ["billing:read", "calls:read"])
        for name in ("tenant", "partner"):
            found, expected = getattr(key, name), owners.get(name)
            assert (found, found and found.auth_id) == (expected, expected and expected.auth_id)
