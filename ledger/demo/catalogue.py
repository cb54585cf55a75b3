"""A small catalogue, with a change in mid-month, a coming price rise, discounts and a minimum spend."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend
from ledger.catalogue.price_rises import schedule_price_rise
from ledger.catalogue.products import save_product
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
from ledger.models import AppliesTo, PriceRise, Product, Term
from ledger.months import add_months
from tenants.demo import Demo

_SEAT = "Hosted seat"


def sell_products(demo: Demo) -> None:
    since, today = demo.since.date(), timezone.localdate()
    seat = _product(_SEAT, "9.50", "3.20", "Hosted PBX", setup_fee=Decimal(5), minimum_term_months=12)
    support = _product("Priority support", "240", "60", "Support", term=Term.YEAR)
    handset = _product("Desk phone", "79", "52", "Hardware", term=Term.ONCE)
    logistics, contact_centre = (demo.customer_in(country).tenant for country in ("IE", "ES"))

    seats = add_recurring_item(logistics, product=seat, quantity=12, starts_on=since)
    change_recurring_item(seats, starts_on=since + timedelta(days=15), quantity=15)
    add_recurring_item(logistics, product=handset, quantity=12, starts_on=since)
    add_recurring_item(contact_centre, product=support, starts_on=since)
    schedule_price_rise(PriceRise(product=seat, starts_on=add_months(today.replace(day=1), 2), percent=Decimal(4)))


def agree_on_discounts(demo: Demo) -> None:
    since, seat = demo.since.date(), Product.objects.get(name=_SEAT)
    logistics, contact_centre, workshop = (demo.customer_in(country).tenant for country in ("IE", "ES", "DE"))
    add_discount(logistics, description="Welcome offer", percent=Decimal(10), product=seat, starts_on=since)
    tiers = [{"from_amount": Decimal(start), "percent": Decimal(percent)} for start, percent in ((100, 3), (500, 6))]
    add_discount(contact_centre, description="Volume discount", tiers=tiers, starts_on=since)
    add_minimum_spend(workshop, amount=Decimal(150), applies_to=AppliesTo.CALLS, starts_on=since)


def _product(name: str, price: str, cost: str, category: str, **terms: object) -> Product:
    figures = {"unit_price": Decimal(price), "unit_cost": Decimal(cost), **terms}
    return save_product(Product(name=name, currency="EUR", revenue_category=category, **figures))
