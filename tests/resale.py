"""Resellers and their customers, for the tests of charging at both levels."""

from ledger.accounts import account_of
from ledger.authorisation.limits import set_limits
from ledger.posting.booking import top_up
from tenants.models import Seller, Tenant
from tests.cdrs.sample_calls import add_rate


def add_reseller(name="Bright", price="0.01", **fields):
    """It buys calls to the USA by the second."""
    wholesale = Tenant.objects.create(name=f"{name} wholesale", **fields)
    add_rate(wholesale, price=price, increment=1, destination="USA wholesale")
    return Seller.objects.create(name=name, wholesale_tenant=wholesale)


def add_customer(seller, name="Bakery", price="0.03", **fields):
    """It buys calls to the USA by the minute."""
    customer = Tenant.objects.create(name=name, seller=seller, **fields)
    add_rate(customer, price=price, increment=60)
    return customer


def prepay(tenant, amount):
    set_limits(tenant, billing_mode="prepaid")
    top_up(tenant.pk, amount, idempotency_key="first")


def balances(*tenants):
    return tuple(account_of(tenant.pk).balance for tenant in tenants)
