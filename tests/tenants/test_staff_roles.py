"""What the narrower staff roles are shown, where the route walk's rows do not reach."""

from decimal import Decimal as D

from django.apps import apps
from django.urls import reverse

from cdrs.models import Cdr
from invoices.filters import InvoiceFilters
from ledger.models import Product
from rating.models import Deck, Rate, RateImport
from tenants.models import AuditEntry, Seller, User
from tenants.models.audit import Audited
from tenants.viewer import Viewer
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import load, row
from tests.routes.walk import text_of


def test_support_does_not_find_a_products_cost_in_the_audit_log(client_as):
    Product.objects.create(name="Seat", unit_price=D(12), unit_cost=D("7.31"))
    for role, is_shown in (("viewer", True), ("support", False)):
        client = client_as(role)
        for path in (reverse("tenants:audit"), reverse("exports:export", args=["audit-log", "csv"])):
            response = client.get(path)
            assert (response.status_code, "unit_cost" in text_of(response)) == (200, is_shown)


def test_no_kind_in_supports_audit_log_has_a_column_for_what_we_pay(tenant):
    audited = {model._meta.model_name: model for model in apps.get_models() if issubclass(model, Audited)}
    AuditEntry.objects.bulk_create(AuditEntry(object_type=kind, object_id=1, tenant_id=tenant.pk) for kind in audited)
    shown = set(Viewer(user=User(role="support")).rows(AuditEntry).values_list("object_type", flat=True))
    named_so = {
        f"{kind}.{field.name}"
        for kind in shown
        for field in audited[kind]._meta.fields
        if field.name != "cost_type" and any(word in field.name for word in ("cost", "buy", "supplier", "margin"))
    }
    named_so.discard("webhookendpoint.hears_costs")  # a yes or no
    # These are a tenant's own sell prices. A model with a real cost sets `holds_cost`.
    assert {name for name in named_so if not (name.startswith("rate.") and "cost_per_minute" in name)} == set()
    assert {"tenant", "user", "rate"} <= shown


def test_a_resellers_staff_filter_for_their_drafts_and_failed_emails(tenant, other_tenant):
    seller = Seller.objects.create(name="Northern", wholesale_tenant=tenant)
    staff = Viewer(user=User(role="seller_admin"), seller=seller)
    customer = Viewer(user=User(role="tenant"), tenant=other_tenant)
    for status in ("draft", "unsent"):
        assert [InvoiceFilters({"status": status}, viewer).is_valid() for viewer in (staff, customer)] == [True, False]


def test_support_is_offered_no_import_that_it_cannot_open(tenant, client_as, monkeypatch):
    calls = load(master_csv(row(1)), tenant=tenant)
    deck = Deck.objects.create(name="Retail", kind="sell")
    build = RateImport.objects.create(deck=deck, file_name="Cheapest of North")
    monkeypatch.setattr("rating.views.decks.waiting_builds", RateImport.objects.all)
    rate = Rate.objects.create(deck=deck, prefix="44", destination="UK", cost_per_minute=D("0.1"))
    Rate._base_manager.update(import_id=build.pk)
    links = {
        reverse("explorer:call", args=[Cdr.objects.get().pk]): reverse("intake:import", args=[calls.pk]),
        reverse("rating:deck", args=[deck.pk]): build.get_absolute_url(),
        reverse("rating:rate", args=[rate.pk]): build.get_absolute_url(),
    }
    for role, is_offered in (("viewer", True), ("support", False)):
        client = client_as(role)
        pages = [(client.get(page), link) for page, link in links.items()]
        assert [(page.status_code, f'href="{link}"' in page.text) for page, link in pages] == [(200, is_offered)] * 3


def test_a_clerk_hears_of_unrated_calls_though_it_cannot_open_the_inbox(tenant, client_as):
    load(master_csv(row(1)), tenant=tenant)
    page = client_as("billing_clerk").get(reverse("console:tenant", args=[tenant.pk]))
    assert "1 answered call has no price yet" in page.text
