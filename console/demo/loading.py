"""Loads the whole demo, or none of it."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Model
from django.utils import timezone

from alerts.episodes import check_new_calls, check_states
from billing_portal.errors import Refusal
from cdrs.intake.bulk import store_calls
from console.demo.billing import bill_finished_months, set_up_invoicing
from console.demo.customers import create_customers
from console.demo.imports import import_a_table
from console.demo.leaks import spring_leaks
from console.demo.prices import create_sell_decks, create_suppliers
from console.demo.supplier_bill import check_a_bill
from console.demo.traffic import break_in, calls_of
from console.demo.transfers import transfer_and_forward
from console.demo.us_domestic import stack_us_deck, us_calls
from invoices.models import InvoiceSettings, TaxRate
from ledger.catalogue.periodic import charge_everything_due
from rating.models import Deck, ExchangeRate
from reports.rollups.upkeep import catch_up
from tenants.models import Partner, Tenant

DAYS = 60
# Calls and payments need a tenant, and a supplier a deck.
_FILLED_BY_THE_DEMO: tuple[type[Model], ...] = (Tenant, Partner, Deck, ExchangeRate, TaxRate, InvoiceSettings)


def load_demo() -> bool:
    """False if it was there already."""
    if Tenant.objects.filter(is_demo=True).exists():
        return False
    if used := next((model for model in _FILLED_BY_THE_DEMO if model._default_manager.exists()), None):
        raise Refusal(
            f"This database holds real {used._meta.verbose_name_plural}, and the demo never mixes with them. "
            "Run it without DATABASE_URL and BILLING_DATA_DIR, and it will use a folder of its own."
        )
    now = timezone.now().replace(microsecond=0)
    since = (now - timedelta(days=DAYS)).replace(hour=0, minute=0, second=0, microsecond=0)
    with transaction.atomic():
        create_suppliers(since.date())
        customers = create_customers(create_sell_decks(), since)
        stack_us_deck(customers[4])
        for customer in customers:
            store_calls(customer.tenant, calls_of(customer, since, now))
        store_calls(customers[2].tenant, break_in(customers[2], now))
        store_calls(customers[4].tenant, us_calls(customers[4], now))
        transfer_and_forward(customers[0], now)
        spring_leaks(customers[1], now)
        import_a_table(customers[0], now)
        charge_everything_due()
        set_up_invoicing()
        bill_finished_months(since.date(), now.date())
        check_a_bill(since + timedelta(days=DAYS - 14))
    catch_up()
    check_new_calls()
    check_states()
    return True
