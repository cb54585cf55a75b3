"""Ending all that a tenant rents and has agreed, as when it leaves."""

from datetime import date

from django.db.models import Q

from ledger.accounts import locked_account
from ledger.catalogue.discounts.agreements import cut_short
from ledger.catalogue.discounts.settling import settle_agreements, settling
from ledger.catalogue.recurring import charge_recurring_items, end_locked_item
from tenants.models import Tenant


def end_items_and_agreements(tenant: Tenant, last_day: date, *, waives_leaving_charge: bool = False) -> None:
    """Ends every recurring item, discount and minimum spend on that day, and cancels those that start later.

    Days that were charged beyond it are refunded, and leaving charges and discounts are booked. What only time can
    tell (days in arrears, a shortfall, late calls) is booked by the billing run for the last period. Repeating it
    changes nothing, and it may be run in a transaction that is rolled back, as a preview.
    """
    outlasts = Q(ends_on=None) | Q(ends_on__gt=last_day)
    settle_agreements([tenant.pk])  # so that few entries are left to sum under the lock
    with locked_account(tenant.pk) as account:
        for item in tenant.recurring_items.filter(outlasts).order_by("pk"):
            end_locked_item(account, item, last_day, waives_leaving_charge)
        charge_recurring_items(account)
        if agreements := [*tenant.discounts.all(), *tenant.minimum_spends.all()]:
            with settling([tenant], last_day):
                for each in agreements:
                    if each.last_day > last_day:
                        cut_short(each, last_day)
