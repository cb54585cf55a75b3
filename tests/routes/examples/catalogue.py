from decimal import Decimal

from django.utils import timezone

from ledger.catalogue.products import save_product
from ledger.models import Product
from tests.routes.example import Example


def _unused(name):
    return save_product(Product(name=name, unit_price=Decimal(5))).pk


EXAMPLES = {
    "POST api-recurring-items-list": Example({"description": "Seats", "unit_price": "12"}),
    "POST api-recurring-items-change": lambda side: Example(
        {"starts_on": str(side.product_item.starts_on), "quantity": 2}
    ),
    "POST api-minimum-spends-list": lambda side: Example(
        {"starts_on": str(timezone.localdate()), "ends_on": str(timezone.localdate())}
    ),
    "PUT api-products-detail": lambda side: Example({"unit_price": str(side.product.unit_price)}),
    "DELETE api-products-detail": lambda side: Example(parts={"pk": _unused("Unused")}),
    "POST api-price-rises-list": lambda side: Example(
        {"product_id": _unused("Rising"), "starts_on": str(side.rise.starts_on)}
    ),
}
