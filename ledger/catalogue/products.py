"""Keeping the catalogue, and the terms on which a tenant gets one of its products."""

from django.db import transaction

from billing_portal.errors import Refusal
from ledger.models import Product, Term
from tenants.models import Tenant


@transaction.atomic
def save_product(product: Product) -> Product:
    """Items that were sold keep their price and terms. A price rise is what changes their price."""
    if product.term == Term.ONCE and product.minimum_term_months:
        raise Refusal("What is sold once has no minimum term. Set it to 0.", field="minimum_term_months")
    if stored := Product.objects.select_for_update(no_key=True).filter(pk=product.pk).first():
        for name in ("currency", "term"):
            if getattr(stored, name) != getattr(product, name) and _is_used(stored):
                raise Refusal(f"{stored} is in use, so its {name} is fixed. Create another product.", field=name)
        if stored.unit_price != product.unit_price and (rise := stored.price_rises.coming().first()):
            raise Refusal(f"Its price rises on {rise.starts_on}. Withdraw that rise first.", field="unit_price")
    product.seller.check_currency(product.currency)
    product.save()
    return product


def require_unused(product: Product) -> None:
    if _is_used(product):
        raise Refusal(f"Tenants have or had {product}, so it cannot be deleted. Take it off sale instead.")


def delete_product(product: Product) -> None:
    require_unused(product)
    product.delete()


def require_offered_to(tenant: Tenant, product: Product) -> None:
    if product.seller_id != tenant.seller_id:
        raise Refusal(f"{product} is not sold by the seller of {tenant.name}. Choose one that is.", field="product_id")
    if product.currency != tenant.currency:
        raise Refusal(
            f"{product} is priced in {product.currency}, and {tenant.name} pays in {tenant.currency}. "
            f"Choose a product in {tenant.currency}.",
            field="product_id",
        )


def _is_used(product: Product) -> bool:
    return product.items.exists() or product.discounts.exists()
