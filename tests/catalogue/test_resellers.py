from tenants.models import Tenant
from tests.catalogue.reading import amounts
from tests.invoices.billing import APRIL, balance, bill


def test_a_reseller_sells_and_discounts_its_own_products_at_no_cost_to_itself(
    its_admin,
    customer,
    northern,
    make_product,
):
    def send(path, **fields):
        assert its_admin.post(path, fields, format="multipart").status_code == 302

    operators = make_product("Operator's seat")
    seat = its_admin.post("/api/products", {"name": "Seat", "unit_price": "20", "unit_cost": "8"}).json()["data"]
    assert its_admin.get("/api/products").json()["data"] == [seat | {"seller_id": northern.seller.pk}]
    item = {"tenant_id": customer.pk, "starts_on": "2026-04-01"}
    assert its_admin.post("/api/recurring-items", item | {"product_id": operators.pk}).status_code == 422
    form = {"product": seat["id"], "quantity": 2, "timing": "advance", "idempotency_key": "a"}
    send(f"/accounts/{customer.pk}/recurring-items/new/", **item, **form)
    send(f"/accounts/{customer.pk}/discounts/new/", **item, description="Offer", percent=25, applies_to="everything")
    assert "25% off everything" in its_admin.get(f"/accounts/{customer.pk}/terms/").text
    assert amounts(bill(customer, APRIL)) == [("Seat, 1 to 30 April 2026", "40.00"), ("Offer, April 2026", "-10.00")]
    assert balance(northern.seller.wholesale_tenant) == 0


def test_a_resellers_product_is_in_its_own_currency(its_admin, northern):
    Tenant.objects.filter(pk=northern.seller.wholesale_tenant_id).update(currency="EUR")
    seat = {"name": "Seat", "unit_price": "20"}
    assert list(its_admin.post("/api/products", seat | {"currency": "USD"}).json()["errors"]) == ["currency"]
    assert its_admin.post("/api/products", seat).json()["data"]["currency"] == "EUR"
