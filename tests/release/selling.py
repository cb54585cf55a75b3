"""The frozen operator's products, reseller and leaver."""

from datetime import date
from decimal import Decimal

from cdrs.intake.bulk import store_calls
from cdrs.models import Cdr
from cdrs.repairs.rerating import start_rerate, work_on
from invoices.closing.last_day import close_tenant
from ledger.catalogue.discounts.agreements import add_discount, add_minimum_spend
from ledger.catalogue.price_rises import schedule_price_rise
from ledger.catalogue.products import save_product
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item
from ledger.catalogue.stock import load_range
from ledger.models import AppliesTo, PriceRise, Product, RentalSettings
from rating.models import Rate, Supplier
from tenants.models import Tenant
from tests.cdrs.sample_imports import record
from tests.resale import add_customer, add_reseller

MARCH_1 = date(2026, 3, 1)


def sell_products(tenant):
    RentalSettings.objects.get_or_create(seller_id=1)
    seat = save_product(Product(name="Hosted seat", currency="USD", unit_price=Decimal("9.50"), unit_cost=Decimal(3)))
    seats = add_recurring_item(tenant, product=seat, quantity=2, starts_on=MARCH_1)
    change_recurring_item(seats, starts_on=date(2026, 3, 16), quantity=3)
    schedule_price_rise(PriceRise(product=seat, starts_on=date(2026, 6, 1), percent=Decimal(4), notifies=True))
    add_discount(tenant, description="Welcome offer", percent=Decimal(10), product=seat, starts_on=MARCH_1)
    add_minimum_spend(tenant, amount=Decimal(5), applies_to=AppliesTo.CALLS, starts_on=MARCH_1)
    load_range("+12125550100", "+12125550102", supplier=Supplier.objects.get(), monthly_cost=Decimal(1), currency="USD")


def resell_a_call(started_at):
    """Its wholesale price is then corrected."""
    reseller = add_reseller()
    store_calls(add_customer(reseller), [record(50, started_at=started_at)])
    Rate.objects.filter(tenant=reseller.wholesale_tenant).update(cost_per_minute=Decimal("0.008"))
    work_on(start_rerate(tenant=reseller.wholesale_tenant, reason="The contract says 0.008"), then_apply=True)
    assert Cdr.objects.filter(wholesale_correction__lt=0).exists()


def see_a_customer_leave(last_day):
    leaver = Tenant.objects.create(name="Pop-up Shop")
    leaver.suspend()
    close_tenant(leaver, last_day)
