import pytest
from django.urls import reverse

from tenants.keys import issue_key, key_for_token
from tenants.models import AuditEntry, Extension, Partner, Tenant

MARKUP = "<b>Bold</b> & Co"
NEW_TENANT = {
    "name": "Initech",
    "country": "gb",
    "timezone": "Europe/London",
    "currency": "GBP",
    "rounding_mode": "half_up",
    "rounding_places": 4,
    "domains": "Initech.example.com, two.example.com",
}


def post(client, name, /, *args, **form):
    return client.post(reverse(f"tenants:{name}", args=args), form, format="multipart")


@pytest.fixture
def pages(make_tenant, make_user):
    """Who may open each page, and a tenant and partner with markup in every name."""
    partner = Partner.objects.create(name=MARKUP)
    tenant = make_tenant(MARKUP, partner=partner)
    extension = tenant.extensions.create(extension_number="201", display_name=MARKUP)
    user = make_user("tenant", tenant=tenant, name=MARKUP)
    issue_key(MARKUP, ["calls:read"], tenant=tenant)

    def addresses(names, *args):
        return {reverse(f"tenants:{name}", args=args) for name in names.split()}

    everyone = addresses("list keys profile change-password two-factor-on") | addresses("extensions", tenant.pk)
    operators = addresses("partners users audit branding")
    admins = (
        addresses("create partner-create invite sign-in-rules")
        | addresses("edit suspend delete extension-create", tenant.pk)
        | addresses("extension-edit extension-delete", extension.pk)
        | addresses("partner-edit partner-delete", partner.pk)
        | addresses("user-edit user-delete user-reset-two-factor", user.pk)
    )
    return {"tenant": tenant, "partner": partner, "all": everyone | operators | admins}, everyone, operators


@pytest.mark.parametrize("role", ["admin", "viewer", "partner", "tenant"])
def test_each_role_opens_its_own_pages_and_markup_stays_text(client_as, pages, role):
    rows, everyone, operators = pages
    client = client_as(role, **({role: rows[role]} if role in rows else {}))
    allowed = {"admin": rows["all"], "viewer": everyone | operators}.get(role, everyone)
    for address in rows["all"]:
        response = client.get(address)
        assert response.status_code == (200 if address in allowed else 403), address
        assert "<b>Bold" not in response.text, address


def test_a_visitor_is_sent_to_sign_in(client, pages):
    assert {client.get(address).url.partition("?")[0] for address in pages[0]["all"]} == {"/sign-in/"}


@pytest.mark.parametrize("model", ["tenant", "partner", "extension", "user", "auditentry"])
def test_the_admin_shows_each_table_and_a_viewer_cannot_add(api, client_as, pages, model):
    rows = api.get(f"/admin/tenants/{model}/?q=o").context["cl"].result_list or AuditEntry.objects.all()
    page = api.get(f"/admin/tenants/{model}/{rows[0].pk}/change/")
    assert (page.status_code, "md5$" in page.text, "_save" in page.text) == (200, False, model != "auditentry")
    assert client_as("viewer").get(f"/admin/tenants/{model}/add/").status_code == 403


def test_the_admin_creates_a_tenant_and_invites_a_user(api):
    inline = {"domains-TOTAL_FORMS": 1, "domains-INITIAL_FORMS": 0, "domains-0-domain": "A.example.com"}
    api.post("/admin/tenants/tenant/add/", NEW_TENANT | inline | {"status": "active"}, format="multipart")
    tenant = Tenant.objects.get()
    assert (tenant.country, tenant.domain, tenant.schema_name) == ("GB", "a.example.com", f"t{tenant.pk}")
    user = {"email": "bo@example.com", "role": "tenant", "tenant": tenant.pk, "is_active": "on"}
    assert "/password/" in api.post("/admin/tenants/user/add/", user, format="multipart", follow=True).text
    api.post(f"/admin/tenants/tenant/{tenant.pk}/delete/", {"post": "yes"}, format="multipart")
    assert not Tenant.objects.exists()


def test_a_tenant_is_created_changed_suspended_and_deleted(api):
    post(api, "create", **NEW_TENANT)
    tenant = Tenant.objects.get()
    assert (tenant.country, tenant.domain, tenant.domains.count()) == ("GB", "initech.example.com", 2)
    assert list(post(api, "create", **NEW_TENANT).context["form"].errors) == ["domains"]
    assert list(api.get("/tenants/?q=two.EXAMPLE").context["page"]) == [tenant]
    post(api, "edit", tenant.pk, **NEW_TENANT | {"domains": "two.example.com"})
    post(api, "suspend", tenant.pk)
    assert [(t.is_suspended, t.domain) for t in Tenant.objects.all()] == [(True, "two.example.com")]
    assert not api.get("/tenants/?status=active").context["page"]
    post(api, "resume", tenant.pk)
    assert not Tenant.objects.get().is_suspended
    post(api, "delete", tenant.pk)
    assert not Tenant.objects.exists()


def test_extensions_and_partners_are_managed_from_pages(api, tenant):
    form = {"extension_number": "201", "display_name": "Desk", "status": "active"}
    assert post(api, "extension-create", tenant.pk, **form).status_code == 302
    assert "already has an extension" in post(api, "extension-create", tenant.pk, **form).text
    post(api, "extension-delete", Extension.objects.get().pk)
    post(api, "partner-create", name="North")
    post(api, "partner-delete", Partner.objects.get().pk)
    assert not Extension.objects.exists() and not Partner.objects.exists()


def test_a_tenants_user_issues_and_revokes_a_read_only_key(client_as, tenant, other_tenant):
    client = client_as("tenant", tenant=tenant)
    assert list(post(client, "key-create", name="CRM", scopes=["calls:write"]).context["form"].errors) == ["scopes"]
    late = post(client, "key-create", name="CRM", scopes=["calls:read"], expires_at="9999-12-31")
    assert list(late.context["form"].errors) == ["expires_at"]
    token = post(client, "key-create", name="CRM", scopes=["calls:read"], tenant=other_tenant.pk).context["token"]
    key = key_for_token(token)
    assert key.tenant == tenant
    post(client, "key-revoke", key.pk)
    assert "Revoked" in client.get("/keys/").text


def test_the_log_shows_who_changed_what_from_and_to(api, tenant, other_tenant):
    api.patch(f"/api/tenants/{tenant.pk}", {"name": "Acme Ltd"})
    response = api.get(f"/audit/?tenant={tenant.pk}&q=admin1")
    (entry,) = response.context["page"]
    assert (entry.actor, entry.differences()) == (api.user.email, [("name", "Acme", "Acme Ltd")])
    assert "<del>Acme</del> → <ins>Acme Ltd</ins>" in response.text


def test_a_change_to_many_rows_logs_each(tenant, other_tenant):
    Tenant.objects.update(timezone="Asia/Kolkata")
    logged = [entry.differences() for entry in AuditEntry.objects.filter(action="changed")]
    assert logged == [[("timezone", "UTC", "Asia/Kolkata")]] * 2


def test_viewing_as_a_tenant_is_read_only_and_audited(api, tenant, other_tenant):
    post(api, "view-as", tenant.pk)
    assert [row["name"] for row in api.get("/api/tenants").json()["data"]] == ["Acme"]
    refused = [
        api.patch(f"/api/tenants/{tenant.pk}", {"name": "Changed"}),
        api.post("/api/keys", {"name": "mine", "scopes": ["calls:read"]}),
        post(api, "profile", name="Changed"),
        api.get("/admin/"),
        api.get("/audit/"),
    ]
    assert [response.status_code for response in refused] == [403] * 5
    post(api, "stop-viewing-as")
    assert len(api.get("/api/tenants").json()["data"]) == 2
    logged = AuditEntry.objects.filter(actor=api.user.email, tenant_id=tenant.pk).order_by("id")
    assert [entry.action for entry in logged] == ["started viewing as", "stopped viewing as"]


def test_a_partner_cannot_view_as_its_tenant(client_as, make_tenant, partner):
    assert post(client_as("partner", partner=partner), "view-as", make_tenant(partner=partner).pk).status_code == 403


def test_the_admin_refuses_one_domain_in_two_spellings(api):
    inline = {"domains-TOTAL_FORMS": 2, "domains-INITIAL_FORMS": 0}
    inline |= {"domains-0-domain": "a.example.com", "domains-1-domain": "www.A.example.com"}
    page = api.post("/admin/tenants/tenant/add/", NEW_TENANT | inline | {"status": "active"}, format="multipart")
    assert "duplicate" in page.text and not Tenant.objects.exists()


def test_a_time_zone_that_the_database_lacks_is_refused(api, monkeypatch):
    for module in ("billing_portal.validators", "tenants.models.tenants", "billing_portal.ui.zones"):
        monkeypatch.setattr(f"{module}.time_zone_names", lambda: {"Mars/Olympus", "UTC"})
    fields = NEW_TENANT | {"timezone": "Mars/Olympus"}
    for answer in (api.post("/api/tenants", fields), api.post("/tenants/new/", fields, format="multipart")):
        assert "database does not know the time zone" in answer.text
    assert not Tenant.objects.exists()
