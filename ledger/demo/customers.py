"""The demo's tenants, with their phones, numbers, plans and money."""

from datetime import datetime
from decimal import Decimal

from ledger.authorisation.limits import set_limits
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.plans import save_plan, subscribe
from ledger.catalogue.prices import record_usage, set_price
from ledger.catalogue.recurring import add_recurring_item
from ledger.models import CostType, Plan
from ledger.posting.booking import top_up
from rating.decks.contacts import set_rates_contacts
from rating.demo.prices import add_off_peak_rate
from rating.models import Deck, Rate, TenantDeck
from tenants.demo import Customer, Profile
from tenants.models import Extension, Partner, Tenant

DESKS = {"201": "Reception", "202": "Sales", "203": "Support", "204": "Accounts", "205": "Dispatch"}


PROFILES = [
    Profile("Costa Contact Centre", "ES", "Europe/Madrid", "EUR", "+34910000100", 190, 0),
    Profile("Liffey Logistics", "IE", "Europe/Dublin", "EUR", "+35310000100", 95, 10),
    Profile("Isar Werkzeugbau", "DE", "Europe/Berlin", "EUR", "+498999998100", 70, 15),
    Profile("Canal Ring Tours", "NL", "Europe/Amsterdam", "EUR", "+31200000100", 35, 25),
    Profile("Hudson Freight", "US", "America/New_York", "USD", "+12125550100", 45, 20),
]


def create_customers(decks: dict[str, Deck], since: datetime) -> list[Customer]:
    for currency in decks:
        for cost_type, price in ((CostType.NUMBER, "5"), (CostType.NUMBER_RENEW, "2.50"), (CostType.SMS, "0.045")):
            set_price(cost_type, currency, Decimal(price))
    partner = Partner.objects.create(name="North Sea Telecom")
    customers = [Customer(_create_tenant(each, decks[each.currency], since), each) for each in PROFILES]
    contact_centre, logistics, workshop, tours, _ = (customer.tenant for customer in customers)

    for tenant in (logistics, tours):
        tenant.partner = partner
        tenant.save()
    Rate.objects.create(
        tenant=contact_centre,
        prefix="346",
        destination="Spain, mobile (contract)",
        cost_per_minute=Decimal("0.025"),
        billing_increment=1,
    )
    set_rates_contacts(contact_centre, ["rates@costa.example"])
    add_off_peak_rate(logistics, since.date())
    add_recurring_item(
        contact_centre, description="Agent seat", quantity=25, unit_price=Decimal(12), starts_on=since.date()
    )
    plan = save_plan(
        Plan(name="Germany 1,000", currency="EUR", monthly_fee=Decimal(19), monthly_tokens=1000),
        [{"cost_type": CostType.CALL_PSTN_OUTGOING, "prefixes": ["49"]}],
    )
    subscribe(workshop, plan, first_month=since.date().replace(day=1))
    set_limits(logistics, credit_limit=Decimal(1500))
    set_limits(tours, billing_mode="prepaid")
    top_up(tours.pk, Decimal(200), idempotency_key="demo-top-up", at=since)
    record_usage(tours, CostType.SMS, quantity=140, idempotency_key="demo-sms", description="Booking reminders")
    return customers


def _create_tenant(profile: Profile, deck: Deck, since: datetime) -> Tenant:
    tenant = Tenant.objects.create(
        name=profile.name, country=profile.country, timezone=profile.timezone, currency=profile.currency, is_demo=True
    )
    TenantDeck.objects.create(tenant=tenant, deck=deck, markup_percent=profile.markup_percent)
    for number, desk in DESKS.items():
        Extension.objects.create(tenant=tenant, extension_number=number, display_name=desk)
    assign_number(tenant, profile.number, starts_at=since)
    return tenant
