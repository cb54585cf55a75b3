"""Each scope opens its own routes, and no others. `test_access.py` walks every route with whole sets of scopes."""

from contextlib import suppress
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.exceptions import NotAuthenticated

from rating.models import Deck
from tenants.api.permissions import HasCapability
from tenants.models import ApiKey, AuditEntry, Extension, Partner, Scope, Seller, Tenant, User
from tenants.viewer import Viewer
from tests.cdrs.sample_calls import add_call, add_rate, add_supplier
from tests.resale import add_reseller
from tests.routes.declared import declared
from tests.routes.scopes import scopes_for
from tests.routes.walk import views_by_name

EVERY_SCOPE = set(Scope.values)
SCOPES_OF_0_1_0 = ["calls:read", "calls:read_cost", "calls:write", "billing:read", "metrics:read"]
OPERATIONS = [
    (name, view, method)
    for name, view in views_by_name().items()
    if hasattr(view, "cls") and HasCapability in view.cls.permission_classes
    for method in declared(view)
]


def lets_in(view, method, scopes, **owner):
    viewer = Viewer.for_key(ApiKey(scopes=list(scopes), **owner))
    request = SimpleNamespace(viewer=viewer, method=method.upper(), successful_authenticator=True, resolver_match=None)
    with suppress(NotAuthenticated):
        return HasCapability().has_permission(request, view.cls(**view.initkwargs))
    return False


def writes_open_to(scopes, **owner):
    return {name for name, view, method in OPERATIONS if method != "get" and lets_in(view, method, scopes, **owner)}


def test_every_operation_takes_its_scopes_and_cannot_do_without_one():
    used = set()
    for name, view, method in OPERATIONS:
        used |= (needed := scopes_for(view, method))
        assert lets_in(view, method, needed or EVERY_SCOPE) == bool(needed), (name, method)
        for scope in needed:
            assert not lets_in(view, method, EVERY_SCOPE - {scope}), (name, method, scope)
    assert EVERY_SCOPE - used <= {"metrics:read"}


def test_the_scopes_of_release_0_1_0_allow_no_new_write_and_no_customers_key_does_more():
    sending = {"api-authorize", "api-usage", "api-cdr-list", "api-cdr-batch"}
    assert writes_open_to(SCOPES_OF_0_1_0) == sending | {"api-cdr-import-list"}
    assert writes_open_to(EVERY_SCOPE, tenant=Tenant(pk=1)) == sending
    assert writes_open_to(EVERY_SCOPE, partner=Partner(pk=1)) == sending
    assert writes_open_to(EVERY_SCOPE, seller=Seller(pk=2)).isdisjoint(
        {*sending, "api-seller-list", "api-partner-list"}
    )


def test_the_scopes_of_release_0_1_0_read_no_alerts_nor_the_limits_that_catch_fraud():
    opened = {name for name, view, method in OPERATIONS if lets_in(view, method, SCOPES_OF_0_1_0)}
    assert "api-entries-list" in opened
    assert not [name for name in opened if name.startswith("api-alert")]


@pytest.mark.parametrize(
    ("scopes", "method", "path"),
    [
        ("customers:read", "get", "tenants"),
        ("customers:write", "post", "take-on"),
        ("rates:read", "get", "decks"),
        ("rates:write", "post", "time-bands"),
        ("rates:read calls:read_cost", "get", "suppliers"),
        ("billing:read", "get", "ledger/entries"),
        ("billing:write", "post", "ledger/top-ups"),
        ("invoices:read", "get", "invoices"),
        ("invoices:write", "post", "payments"),
        ("calls:manage", "post", "rerates"),
    ],
)
def test_an_area_has_the_routes_that_one_would_expect(client_with_key, scopes, method, path):
    def send(held):
        return getattr(client_with_key(*held), method)(f"/api/{path}")

    *_, last = scopes = scopes.split()
    assert send(scopes).status_code == (200 if method == "get" else 422)
    assert send(EVERY_SCOPE - {last}).json() == {"message": f"This key lacks the scope {last}. Use one that has it."}


def test_a_customers_record_embeds_no_calls_or_rates_without_their_scopes(client_with_key, tenant):
    extension = Extension.objects.create(tenant=tenant, extension_number="101")
    add_rate(tenant), add_call(tenant, extension=extension)
    for more, count in (((), 0), (("calls:read", "rates:read"), 1)):
        crm = client_with_key("customers:read", *more)
        assert len(crm.get(f"/api/extensions/{extension.pk}").json()["data"]["cdrs"]) == count
        assert len(crm.get(f"/api/tenants/{tenant.pk}").json()["data"]["rates"]) == count


def test_the_audit_log_names_the_key(client_with_key):
    crm = client_with_key("customers:write")
    crm.post("/api/tenants", {"name": "Acme"})
    assert AuditEntry.objects.get(object_type="tenant").actor == f"key {crm.key.pk} (test key)"


def test_a_session_still_counts_beside_any_authorization_header(api, client_with_key):
    for header in (f"Bearer {client_with_key('calls:read').token}", "Basic cHJveHk6cGFzcw=="):
        assert api.post("/api/tenants", {"name": "Acme"}, HTTP_AUTHORIZATION=header).status_code == 201


def test_a_key_reaches_only_tenants_users(client_with_key, make_user, tenant):
    make_user("admin"), make_user("tenant", tenant=tenant)
    assert [user.role for user in Viewer.for_key(client_with_key(*EVERY_SCOPE).key).rows(User)] == ["tenant"]


def test_a_key_cannot_redirect_staffs_password_links(api, client_with_key):
    address, key = f"/api/sellers/{add_reseller().pk}", client_with_key("invoices:write")
    assert api.patch(address, {"domain": "billing.reseller.example"}).status_code == 200
    sent = [key.patch(address, {"domain": name}) for name in ("elsewhere.example", "billing.reseller.example")]
    assert [each.status_code for each in sent] == [422, 200]


def test_a_reseller_issues_a_key_that_writes_for_its_own_customers_only(client_as, client, tenant):
    seller = add_reseller()
    staff = client_as("seller_admin", seller=seller)
    token = staff.post("/api/keys", {"name": "CRM", "scopes": ["customers:write"]}).json()["data"]["token"]
    options = {
        "content_type": "application/json",
        "headers": {"Authorization": f"Bearer {token}", "Idempotency-Key": "1"},
    }
    made = [client.post("/api/tenants", {"name": "Theirs"}, **options).json()["data"] for _ in range(2)]
    assert (made[0]["seller_id"], made[0]) == (seller.pk, made[1])
    assert client.patch(f"/api/tenants/{tenant.pk}", {"name": "Taken"}, **options).status_code == 404


def test_a_scope_beyond_the_owner_is_pointed_out(api, tenant):
    asked = {"name": "Own", "scopes": ["rates:read", "rates:write"], "tenant_id": tenant.pk}
    assert api.post("/api/keys", asked).json()["warnings"][0].endswith("gains nothing by rates:write.")


def test_a_deck_is_imported_without_showing_what_calls_cost(client_with_key):
    def upload(client, **owner):
        file = SimpleUploadedFile("deck.csv", b"prefix,destination,rate\n1,US,0.01\n")
        return client.post("/api/rate-imports", {"file": file, **owner}, format="multipart")

    supplier, deck = add_supplier("Carrier", price="0.3179"), Deck.objects.create(name="Retail")
    blind, seeing = (client_with_key("rates:read", "rates:write", *more) for more in ((), ["calls:read_cost"]))
    sold = upload(blind, deck_id=deck.pk)
    address = f"/api/rate-imports/{sold.json()['data']['id']}"
    assert ["0.3179" in each.text for each in (sold, blind.get(address), seeing.get(address))] == [False, False, True]
    assert [upload(each, supplier_id=supplier.pk).status_code for each in (blind, seeing)] == [422, 201]
    assert [len(each.get("/api/rate-imports").json()["data"]) for each in (blind, seeing)] == [1, 2]
    assert blind.post(f"/api/decks/{deck.pk}/build", {"supplier_ids": [supplier.pk]}).status_code == 403
    assert blind.post(f"{address}/apply").status_code == 200
