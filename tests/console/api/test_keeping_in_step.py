"""How another system finds its own customers here, and what has changed."""

from datetime import UTC, datetime, timedelta

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from invoices.models import Invoice
from ledger.accounts import locked_account
from ledger.models import Account, NumberAssignment
from rating.models import Deck
from tenants.models import AuditEntry, Domain, Extension, Partner, Seller, Stamped, Tenant
from tests.resale import add_reseller

LONG_AGO, SINCE = datetime(2020, 1, 1, tzinfo=UTC), {"updated_since": "2020-06-01T00:00:00Z"}


def ids(client, path, query):
    return [row["id"] for row in client.get(path, query).json()["data"]]


def test_an_external_id_names_one_tenant_of_a_seller(api, tenant):
    def create(external_id, **more):
        return api.post("/api/tenants", {"name": "Acme", "external_id": external_id, **more})

    first = create("crm-7").json()["data"]
    assert first["external_id"] == "crm-7"
    taken = [create("crm-7"), api.patch(f"/api/tenants/{tenant.pk}", {"external_id": "crm-7"})]
    assert [(each.status_code, list(each.json()["errors"])) for each in taken] == [(422, ["external_id"])] * 2
    assert api.put(f"/api/tenants/{first['id']}", first).status_code == 200
    assert [create(none).json()["data"]["external_id"] for none in ("", "", None)] == [None] * 3
    assert create("crm-7", seller_id=Seller.objects.create(name="Second company").pk).status_code == 201


def test_lists_filter_by_their_tenants_external_id(api, client_with_key, make_tenant, other_tenant):
    ours = make_tenant(external_id="crm-7")
    extension, _ = (Extension.objects.create(tenant=each, extension_number="1") for each in (ours, other_tenant))
    assert ids(api, "/api/tenants", {"external_id": "crm-7"}) == [ours.pk]
    assert ids(api, "/api/extensions", {"external_id": "crm-7"}) == [extension.pk]
    assert ids(api, "/api/tenants", {"external_id": "crm"}) == ids(api, "/api/extensions", {"external_id": "crm"}) == []
    assert ids(client_with_key("customers:read", tenant=other_tenant), "/api/tenants", {"external_id": "crm-7"}) == []


@pytest.mark.parametrize(
    ("change", "is_found"),
    [
        (lambda tenant: Tenant.objects.filter(pk=tenant.pk).update(name="Renamed"), True),
        (lambda tenant: Account.objects.update(credit_limit=50), True),
        (lambda tenant: Domain.objects.create(tenant=tenant, domain="acme.example"), True),
        (lambda tenant: tenant.suspend(), True),
        (lambda tenant: Tenant.objects.filter(pk=tenant.pk).update(name=tenant.name), False),
        (lambda tenant: Account.objects.update(held_at_most=5), False),
    ],
)
def test_updated_since_finds_a_change_however_it_was_made(api, tenant, other_tenant, change, is_found):
    with locked_account(tenant.pk):
        Tenant.objects.update(updated_at=LONG_AGO)
    change(tenant)
    assert ids(api, "/api/tenants", SINCE) == [tenant.pk] * is_found


def test_a_tenant_that_has_closed_since_is_found(api, make_tenant):
    closed, _, _ = (
        make_tenant(closes_at=moment, external_id=str(moment.year))
        for moment in (datetime(2021, 1, 1, tzinfo=UTC), LONG_AGO, timezone.now() + timedelta(days=9))
    )
    Tenant.objects.update(updated_at=LONG_AGO)
    assert ids(api, "/api/tenants", SINCE) == ids(api, "/api/tenants", {"external_id": "2021"}) == [closed.pk]
    assert ids(api, "/api/tenants", SINCE | {"closed": "false"}) == []


def test_what_a_list_cannot_filter_by_is_refused(api):
    Partner.objects.create(name="Northern")
    asked = [("partners", "external_id", "7"), ("cdrs", *SINCE.copy().popitem()), ("tenants", "updated_since", "today")]
    for path, name, value in asked:
        response = api.get(f"/api/{path}", {name: value})
        assert (response.status_code, list(response.json()["errors"])) == (422, [name])


def test_every_stamped_table_has_its_trigger(db):
    with connection.cursor() as cursor:
        cursor.execute("SELECT tgrelid::regclass::text FROM pg_trigger WHERE tgname = 'stamps_change'")
        stamped = {table for (table,) in cursor.fetchall()}
    assert {model._meta.db_table for model in apps.get_models() if issubclass(model, Stamped)} < stamped


def test_what_a_tenant_rents_is_found_once_it_changes(api, tenant, other_tenant):
    for each, number in ((tenant, "+442079460001"), (other_tenant, "+442079460002")):
        assert api.post("/api/numbers", {"tenant_id": each.pk, "number": number}).status_code == 201
    since = {"updated_since": NumberAssignment.objects.latest("updated_at").updated_at + timedelta(microseconds=1)}
    assert ids(api, "/api/numbers", since) == []
    stale = NumberAssignment.objects.get(tenant=tenant)
    stale.ends_at = timezone.now() + timedelta(days=9)
    stale.save()
    assert ids(api, "/api/numbers", since) == [stale.pk]


def test_an_issued_invoice_is_found_once_it_is_paid(api, tenant, other_tenant):
    for each in (tenant, other_tenant):
        charge = {"tenant_id": each.pk, "amount": "10", "description": "Cable", "charged_on": "2026-03-10"}
        api.post("/api/ledger/charges", charge)
        api.post("/api/billing-runs", {"tenant_id": each.pk, "first_day": "2026-03-01", "last_day": "2026-03-31"})
        [last] = ids(api, "/api/invoices", {"tenant_id": each.pk})
        assert api.post(f"/api/invoices/{last}/issue").status_code == 200
    since = {"updated_since": Invoice.objects.latest("updated_at").updated_at + timedelta(microseconds=1)}
    assert ids(api, "/api/invoices", since) == []
    api.post(f"/api/invoices/{last}/payments", {"amount": "4"})
    assert (ids(api, "/api/invoices", since), len(ids(api, "/api/payments", since))) == ([last], 1)


def test_a_list_with_no_time_of_change_goes_by_the_audit_log(api, client_as):
    seller = add_reseller()
    staff = client_as("seller_admin", seller=seller)
    ours, changed, _ = (
        Deck.objects.create(name=str(n), seller_id=pk) for n, pk in enumerate((1, seller.pk, seller.pk))
    )
    since = {"updated_since": AuditEntry.objects.latest("pk").created_at + timedelta(microseconds=1)}
    assert ids(api, "/api/decks", since) == []
    for deck in (ours, changed):
        Deck.objects.filter(pk=deck.pk).update(name=f"Renamed {deck.pk}")
    assert (ids(api, "/api/decks", since), ids(staff, "/api/decks", since)) == ([changed.pk, ours.pk], [changed.pk])
