import re
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from invoices.documents.periods import Period
from invoices.documents.runs import run_billing
from invoices.models import BillingRun, Invoice
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.plans import save_plan
from ledger.catalogue.prices import set_prices
from ledger.models import Plan
from rating.models import Deck
from tenants.models import Tenant, User
from tests.resale import add_reseller

NUMBER = "+12025550143"


@pytest.fixture
def order(make_product, vat):
    set_prices("USD", {"number": Decimal(5), "number_renew": Decimal(3)})
    return {
        "tenant": {"name": "Bakery", "email": "accounts@bakery.example", "country": "US", "timezone": "Asia/Tokyo"},
        "billing": {"address": "1 Mill Lane"},
        "deck_id": Deck.objects.create(name="Retail").pk,
        "markup_percent": "10",
        "plan_id": save_plan(Plan(name="Office", monthly_fee=Decimal(30))).pk,
        "products": [{"product_id": make_product(setup_fee=Decimal(2)).pk, "quantity": 10}],
        "numbers": ["(202) 555-0143"],
        "user": {"email": "owner@bakery.example"},
    }


@pytest.mark.parametrize(
    ("starts_on", "is_ahead", "month", "subtotal"),
    [
        ("2026-04-16", False, 4, 15 + 60 + 20 + 5),  # half the plan and seats, the set-up fee, the number
        ("2026-04-01", True, 4, 30 + 120 + 20 + 5 + 30 + 120 + 3),  # with May's plan, seats and renewal
        ("2026-06-16", False, 6, 15 + 60 + 20 + 5),
        ("2026-06-16", True, 5, 60),  # June's seats are on May's invoice
    ],
)
def test_the_first_invoice_is_what_was_shown(api, order, set_clock, faults, starts_on, is_ahead, month, subtotal):
    set_billing_ahead(1, is_ahead)
    order["starts_on"] = starts_on
    shown = api.post("/api/take-on", order | {"dry_run": True}).json()["data"]["first_invoice"]
    assert (Decimal(shown["subtotal"]), Decimal(shown["total"])) == (subtotal, subtotal * Decimal("1.2"))
    assert not Tenant.objects.exists()

    answer = api.post("/api/take-on", order).json()["data"]
    assert answer["first_invoice"] == shown
    assert (Invoice.objects.count(), BillingRun.objects.count()) == (0, 0)
    tenant = Tenant.objects.get(pk=answer["tenant"]["id"])
    assert (str(tenant.numbers.get()), tenant.users.get().role) == (NUMBER, "tenant_admin")
    assert tenant.shared_deck.markup_percent == 10

    set_clock(f"2026-0{month + 1}-01T13:00")
    run_billing(Period.month(date(2026, month, 1)), issue=True)
    invoice = tenant.invoices.get()
    assert [line.description for line in invoice.lines] == [line["description"] for line in shown["lines"]]
    assert (invoice.total, invoice.buyer["address"]) == (Decimal(shown["total"]), "1 Mill Lane")
    assert faults() == []


def test_nothing_is_stored_if_a_part_is_refused(api, order, tenant):
    assign_number(tenant, NUMBER)
    assert "is assigned to Acme" in api.post("/api/take-on", order).json()["message"]
    assert (Tenant.objects.count(), User.objects.count()) == (1, 1)


def test_the_page_stores_only_what_it_has_shown(api, order):
    url = reverse("console:take-on")
    form = {"name": "Bakery", "timezone": "UTC", "currency": "USD", "user_email": "owner@bakery.example"}
    form |= {"product_1": order["products"][0]["product_id"], "quantity_1": 10, "starts_on": "2026-04-16"}

    def send(**changes):
        return api.post(url, form | changes, format="multipart")

    shown = send()
    assert "96.00 USD" in shown.text
    answer = re.search(r'name="confirmed" value="(\w+)"', shown.text)[1]
    assert "192.00 USD" in send(confirmed=answer, quantity_1=20).text
    assert "Choose a product in EUR" in send(currency="EUR").text
    assert set(send(country="XX", quantity_0=3).context["form"].errors) == {"country", "product_0"}
    assert not Tenant.objects.exists()
    assert "/password/" in send(confirmed=answer).text
    assert "A user has this address already" in send(confirmed=answer).text
    assert Tenant.objects.get().recurring_items.get().quantity == 10


def test_a_reseller_sells_only_what_is_its_own(client_as, order, make_product):
    seller = add_reseller()
    own = client_as("seller_admin", seller=seller)
    asked = {"tenant": {"name": "Bakery"}, "numbers": [NUMBER], "starts_on": "2026-04-16"}
    assert own.post("/api/take-on", asked | {"products": order["products"]}).status_code == 422
    assert "not one of your numbers" in own.post("/api/take-on", asked).json()["message"]
    assign_number(seller.wholesale_tenant, NUMBER)
    line = make_product("Line", "20", seller=seller)
    answer = own.post("/api/take-on", asked | {"products": [{"product_id": line.pk}]}).json()
    assert (answer["data"]["tenant"]["seller_id"], answer["data"]["first_invoice"]["total"]) == (seller.pk, "10.0000")
    assert "Numbers have no price" in answer["warnings"][0]

    form = {"name": "Florist", "timezone": "UTC", "product_0": line.pk, "starts_on": "2026-04-01"}
    page = own.post(reverse("console:take-on"), form, format="multipart").text
    assert ("20.00 USD" in page, "Office" in page) == (True, False)
