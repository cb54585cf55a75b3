"""A plan that is sold by the seat, grows in mid-month, and has a bundle beside it."""

from datetime import timedelta
from decimal import Decimal

from ledger.catalogue.plans import save_plan, subscribe
from ledger.models import Plan
from tenants.demo import Demo


def add_seats_and_a_bundle(demo: Demo) -> None:
    tenant = demo.customer_in("IE").tenant
    office = Plan(
        name="Ireland Office",
        currency="EUR",
        monthly_fee=Decimal(8),
        is_per_seat=True,
        monthly_tokens=100,
        minute_prefixes=["3538"],
        carry_over_cap=50,
        unlimited_prefixes=["3531", "3532"],
        fair_use_minutes=1000,
    )
    britain = Plan(
        name="Britain 300",
        kind=Plan.Kind.BUNDLE,
        currency="EUR",
        monthly_fee=Decimal(6),
        monthly_tokens=300,
        minute_prefixes=["441", "442", "447"],
        excluded_prefixes=["4470"],
    )
    first_day = demo.since.date()
    subscribe(tenant, save_plan(office), starts_on=first_day, seats=4)
    subscribe(tenant, office, starts_on=first_day + timedelta(days=15), seats=5)
    subscribe(tenant, save_plan(britain), starts_on=first_day + timedelta(days=9))
