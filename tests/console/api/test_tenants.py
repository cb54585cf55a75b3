from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from cdrs.models import Cdr
from ledger.models import NumberAssignment
from rating.models import Rate
from tenants.domains import set_domains
from tenants.models import AuditEntry, Extension, Tenant

FULL = {
    "name": "Acme Corp",
    "slug": "acme",
    "domain": "acme.example.com",
    "status": "active",
    "timezone": "America/New_York",
    "max_extensions": 50,
    "settings": [],
}


def make_call(tenant, **fields):
    return Cdr.objects.create(
        tenant=tenant,
        caller_number="201",
        destination_number="+442079460000",
        direction="outbound",
        disposition="ANSWERED",
        duration_seconds=60,
        started_at=timezone.now(),
        **fields,
    )


def make_rate(tenant):
    return Rate.objects.create(
        tenant=tenant, prefix="44", destination="UK", cost_per_minute=Decimal("0.02"), billing_increment=60
    )


def test_a_tenant_needs_only_a_name(api):
    response = api.post("/api/tenants", {"name": "Acme Corp"})
    assert (response.status_code, response.json()["message"]) == (201, "Tenant created successfully.")
    data = response.json()["data"]
    defaults = {"slug": "acme-corp", "domain": None, "status": "active", "timezone": "UTC", "currency": "USD"}
    assert data == data | defaults | {"billing_mode": "postpaid", "credit_limit": None, "balance": "0.0000"}
    assert data["auth_id"].startswith("MA_")
    assert "extensions_count" not in data
    assert api.post("/api/tenants", {"name": "Acme Corp"}).json()["data"]["slug"] != "acme-corp"


def test_every_field_comes_back_as_it_was_sent(api, partner):
    sent = FULL | {"partner_id": partner.pk, "settings": {"gain": 0.5}, "credit_limit": "25.5000"}
    sent |= {"max_simultaneous_calls": 4, "max_daily_spend": "9.0000", "max_hold_seconds": 600}
    data = api.post("/api/tenants", sent | {"country": "gb", "currency": "Eur"}).json()["data"]
    assert data == data | sent | {"country": "GB", "currency": "EUR"}


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("name", ""),
        ("name", "a\0b"),
        ("slug", "acme"),
        ("domain", "WWW.Acme.example.com"),
        ("domain", "https://acme.example.com/"),
        ("domain", "127.0.0.1"),
        ("timezone", "Mars/Olympus"),
        ("country", "XX"),
        ("currency", "EURO"),
        ("max_extensions", 0),
        ("max_extensions", 2**40),
        ("rounding_places", 7),
        ("partner_id", 999999),
        ("settings", {"a": "\0"}),
        ("billing_mode", "free"),
        ("max_hold_seconds", 2**40),
        ("credit_limit", "-1"),
        ("credit_limit", "NaN"),
    ],
)
def test_bad_input_names_its_field_and_stores_nothing(api, field, value):
    api.post("/api/tenants", FULL)
    response = api.post("/api/tenants", {"name": "Other", field: value})
    assert (response.status_code, list(response.json()["errors"])) == (422, [field])
    assert Tenant.objects.count() == 1


def test_a_number_past_any_float_is_refused_in_settings(api):
    response = api.post("/api/tenants", '{"name": "A", "settings": [1e400]}', content_type="application/json")
    assert list(response.json()["errors"]) == ["settings"]


def test_an_update_keeps_what_it_does_not_name(api):
    pk = api.post("/api/tenants", FULL | {"currency": "EUR"}).json()["data"]["id"]
    reply = api.put(f"/api/tenants/{pk}", FULL | {"domain": "new.example.com", "billing_mode": "prepaid"}).json()
    assert reply["message"] == "Tenant updated successfully."
    assert reply["data"] == reply["data"] | {"domain": "new.example.com", "currency": "EUR", "billing_mode": "prepaid"}
    data = api.patch(f"/api/tenants/{pk}", {"status": "Suspended", "domain": None}).json()["data"]
    assert (data["status"], data["domain"], data["billing_mode"]) == ("suspended", None, "prepaid")


def test_a_rate_fixes_the_currency(api, tenant):
    make_rate(tenant)
    assert list(api.patch(f"/api/tenants/{tenant.pk}", {"currency": "eur"}).json()["errors"]) == ["currency"]


def test_the_list_is_newest_first_with_counts_and_search(api, tenant, other_tenant):
    set_domains(tenant, ["one.example.com", "two.example.com"])
    for number in ("201", "202"):
        tenant.extensions.create(extension_number=number, display_name="Desk")
    rows = api.get("/api/tenants").json()["data"]
    counts = [(row["name"], row["extensions_count"], row["dids_count"], row["queues_count"]) for row in rows]
    assert counts == [("Globex", 0, 0, 0), ("Acme", 2, 0, 0)]
    assert [row["name"] for row in api.get("/api/tenants?search=EXAMPLE.com").json()["data"]] == ["Acme"]


@pytest.mark.parametrize("path", ["/api/tenants", "/api/extensions", "/tenants/", "/users/", "/keys/", "/audit/"])
def test_a_lists_queries_do_not_grow_with_its_rows(api, make_tenant, make_user, client_with_key, path):
    def queries_after_adding(count):
        for _ in range(count):
            tenant = make_tenant()
            tenant.extensions.create(extension_number="201", display_name="Desk")
            make_user("tenant", tenant=tenant)
            client_with_key("calls:read", tenant=tenant)
        with CaptureQueriesContext(connection) as queries:
            assert api.get(path).status_code == 200
        return len(queries)

    assert queries_after_adding(1) == queries_after_adding(3)


def test_a_tenant_and_an_extension_embed_their_rows(client_as, tenant):
    make_rate(tenant)
    now = timezone.now()
    NumberAssignment.objects.create(tenant=tenant, number="442079460001", starts_at=now, renews_at=now)
    NumberAssignment.objects.create(tenant=tenant, number="442079460002", starts_at=now, ends_at=now, renews_at=now)
    extension = tenant.extensions.create(extension_number="201", display_name="Desk")
    make_call(tenant, extension=extension)
    customer = client_as("tenant", tenant=tenant)
    data = customer.get(f"/api/tenants/{tenant.pk}").json()["data"]
    assert [row["cost_per_minute"] for row in data["rates"]] == ["0.0200"]
    assert [row["number"] for row in data["dids"]] == ["442079460001"]
    assert ([row["id"] for row in data["extensions"]], data["queues"]) == ([extension.pk], [])
    assert (data["balance"], data["dids_count"]) == ("-0.0200", 1)
    data = customer.get(f"/api/extensions/{extension.pk}").json()["data"]
    assert (data["tenant"]["name"], data["devices"], data["queueAgents"]) == ("Acme", [], [])
    assert [(call["cost"], "buy_cost" in call) for call in data["cdrs"]] == [("0.0200", False)]


def test_a_tenant_with_calls_can_only_be_suspended(api, tenant):
    make_call(tenant)
    response = api.delete(f"/api/tenants/{tenant.pk}")
    assert (response.status_code, "Suspend it instead" in response.json()["message"]) == (422, True)
    assert "would require deleting" in api.post(f"/admin/tenants/tenant/{tenant.pk}/delete/").text
    assert Tenant.objects.exists()


def test_deleting_a_tenant_logs_what_went_with_it_and_drops_its_schema(api, tenant, make_user):
    make_rate(tenant)
    make_user("tenant", tenant=tenant)
    assert api.delete(f"/api/tenants/{tenant.pk}").json() == {"message": "Tenant deleted successfully."}
    logged = AuditEntry.objects.filter(action="deleted", actor=api.user.email, tenant_id=tenant.pk)
    assert sorted(logged.values_list("object_type", flat=True)) == ["rate", "tenant", "user"]
    with connection.cursor() as cursor:
        cursor.execute("SELECT to_regnamespace(%s)", [tenant.schema_name])
        assert cursor.fetchone() == (None,)


def test_each_role_reads_its_own_and_only_an_admin_writes(client_as, make_tenant, partner, other_tenant):
    resold = make_tenant("Resold", partner=partner)
    for client, names in [
        (client_as("viewer"), ["Resold", "Globex"]),
        (client_as("partner", partner=partner), ["Resold"]),
        (client_as("tenant", tenant=resold), ["Resold"]),
    ]:
        assert [row["name"] for row in client.get("/api/tenants").json()["data"]] == names
        assert client.get(f"/api/tenants/{other_tenant.pk}").status_code == (200 if "Globex" in names else 404)
        assert client.patch(f"/api/tenants/{resold.pk}", {"credit_limit": "9"}).status_code == 403


def test_an_extensions_secret_is_accepted_and_never_kept(api, tenant):
    body = {"tenant_id": tenant.pk, "extension_number": "201", "display_name": "Desk", "secret": "hunter2"}
    response = api.post("/api/extensions", body | {"email": None})
    assert (response.status_code, response.json()["message"]) == (201, "Extension created successfully.")
    assert "hunter2" not in response.text + str([*Extension.objects.values(), *AuditEntry.objects.values()])


def test_an_extension_needs_a_free_number_and_a_free_place(api, make_tenant, other_tenant):
    tenant = make_tenant(max_extensions=1)
    body = {"tenant_id": tenant.pk, "extension_number": "201", "display_name": "Desk"}
    path = f"/api/extensions/{api.post('/api/extensions', body).json()['data']['id']}"
    assert list(api.post("/api/extensions", body).json()["errors"]) == ["extension_number"]
    assert "limit of 1" in api.post("/api/extensions", body | {"extension_number": "202"}).json()["message"]
    assert "cannot move" in api.patch(path, {"tenant_id": other_tenant.pk}).json()["message"]
    assert api.put(path, body | {"extension_number": "203"}).json()["data"]["extension_number"] == "203"
    assert api.post("/api/extensions", body | {"tenant_id": other_tenant.pk}).status_code == 201
    assert len(api.get(f"/api/extensions?tenant_id={tenant.pk}&search=desk").json()["data"]) == 1
    assert api.delete(path).json() == {"message": "Extension deleted successfully."}


def test_a_partner_with_tenants_cannot_be_deleted(api, tenant, client_as):
    partner = api.post("/api/partners", {"name": "North"}).json()["data"]
    assert partner["auth_id"].startswith("PA_")
    assert client_as("tenant", tenant=tenant).get("/api/partners").json()["data"] == []
    api.patch(f"/api/tenants/{tenant.pk}", {"partner_id": partner["id"]})
    assert api.delete(f"/api/partners/{partner['id']}").status_code == 422
    api.patch(f"/api/tenants/{tenant.pk}", {"partner_id": None})
    assert api.delete(f"/api/partners/{partner['id']}").status_code == 200


@pytest.mark.django_db(transaction=True)
def test_parallel_requests_neither_share_a_slug_nor_pass_the_extension_limit(client_as):
    clients = [client_as() for _ in range(4)]

    def post_at_once(path, bodies):
        def post(client, body):
            try:
                return client.post(path, body).status_code
            finally:
                connection.close()

        with ThreadPoolExecutor(4) as pool:
            return sorted(pool.map(post, clients, bodies))

    assert post_at_once("/api/tenants", [{"name": "Acme", "max_extensions": 1}] * 4) == [201] * 4
    extension = {"tenant_id": Tenant.objects.first().pk, "display_name": "Desk"}
    bodies = [extension | {"extension_number": number} for number in "1234"]
    assert post_at_once("/api/extensions", bodies) == [201, 422, 422, 422]
