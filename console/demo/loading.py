"""Loads the whole demo, or none of it."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from console.demo.customers import create_customers
from console.demo.prices import create_sell_decks, create_suppliers
from console.demo.supplier_bill import check_a_bill
from console.demo.traffic import calls_of
from ledger.models import Entry
from ledger.periodic import charge_everything_due
from reports.rollups.upkeep import catch_up
from tenants.models import Tenant

DAYS = 60


def load_demo() -> bool:
    """False if it was there already."""
    if Tenant.objects.filter(is_demo=True).exists():
        return False
    if Cdr.with_voided.exists() or Entry.objects.exists():
        raise Refusal(
            "This database holds real calls or payments, and the demo never mixes with them. "
            "Run it without DATABASE_URL and BILLING_DATA_DIR, and it will use a folder of its own."
        )
    now = timezone.now()
    since = (now - timedelta(days=DAYS)).replace(hour=0, minute=0, second=0, microsecond=0)
    with transaction.atomic():
        create_suppliers(since.date())
        customers = create_customers(create_sell_decks(), since)
        for customer in customers:
            store_calls(customer.tenant, calls_of(customer, since, now))
        charge_everything_due()
        check_a_bill(since + timedelta(days=DAYS - 14))
    catch_up()
    return True
