"""A customer that was taken on for three weeks, and whose late calls are now awaited."""

from datetime import timedelta

from console.customers.taking_on import Order, take_on
from invoices.closing.last_day import close_tenant
from ledger.models import Product, Term
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo
from tenants.models import OPERATOR_SELLER_ID, Role, Seller, User


def _come_and_go(demo: Demo) -> None:
    seller, yesterday = Seller.objects.get(pk=OPERATOR_SELLER_ID), demo.now.date() - timedelta(days=1)
    monthly = Product.objects.filter(seller=seller, currency="EUR", term=Term.MONTH, is_on_sale=True).order_by("pk")
    order = Order(
        seller,
        {"name": "Ghent Festival Office", "country": "BE", "currency": "EUR", "is_demo": True},
        starts_on=yesterday - timedelta(days=20),
        products=[{"product": product, "quantity": 4} for product in monthly[:1]],
    )
    tenant = take_on(order).tenant
    User.objects.create_user("office@festival.example", name="Office", role=Role.TENANT_ADMIN, tenant=tenant)
    close_tenant(tenant, yesterday, waives_leaving_charge=True)


STEPS = {"a customer who has left": DemoStep(Stage.AFTER_INVOICES, _come_and_go)}
