from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend
from ledger.catalogue.price_rises import schedule_price_rise
from ledger.catalogue.products import save_product
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import PriceRise, Product
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, Route, each


def populate(side):
    tenant, later = side.tenant, timezone.localdate() + timedelta(days=40)
    side.product = save_product(Product(seller=tenant.seller, name=f"{side.mark} seat", unit_price=Decimal(12)))
    side.product_item = add_recurring_item(tenant, product=side.product, starts_on=later)
    side.rise = schedule_price_rise(PriceRise(product=side.product, starts_on=later, amount=Decimal(1))).rise
    side.discount = add_discount(tenant, description=f"{side.mark} offer", percent=Decimal(10), starts_on=later)
    side.minimum = add_minimum_spend(tenant, amount=Decimal(50), starts_on=later, ends_on=later)


_PAGES = {
    "products": Route(OPERATORS),
    "product": Route(OPERATORS, pk="product.pk"),
    **each("new-product rental-settings", Route(ADMIN)),
    **each("edit-product delete-product new-price-rise", Route(ADMIN, pk="product.pk")),
    "withdraw-rise": Route(ADMIN, pk="rise.pk"),
    "notify-of-rise": Route(NOBODY, pk="rise.pk"),
    "change-recurring-item": Route(ADMIN, pk="product_item.pk"),
    **each("new-discount new-tiers new-minimum-spend", Route(ADMIN, tenant_id="tenant.pk")),
    "end-discount": Route(ADMIN, pk="discount.pk"),
    "end-minimum-spend": Route(ADMIN, pk="minimum.pk"),
}
ROUTES = {
    **{f"ledger:{name}": route for name, route in _PAGES.items()},
    **each("api-products-list api-price-rises-list", Route(OPERATORS)),
    "api-products-detail": Route(OPERATORS, pk="product.pk"),
    "api-price-rises-detail": Route(OPERATORS, pk="rise.pk"),
    "api-price-rises-notify": Route(NOBODY, pk="rise.pk"),
    "api-rental-settings-detail": Route(OPERATORS, pk="tenant.seller_id"),
    "api-recurring-items-change": Route(NOBODY, pk="product_item.pk"),
    **each("api-discounts-list api-minimum-spends-list", Route(SIGNED_IN)),
    "api-discounts-detail": Route(SIGNED_IN, pk="discount.pk"),
    "api-discounts-end": Route(NOBODY, pk="discount.pk"),
    "api-minimum-spends-detail": Route(SIGNED_IN, pk="minimum.pk"),
    "api-minimum-spends-end": Route(NOBODY, pk="minimum.pk"),
}
