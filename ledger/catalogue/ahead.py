"""Billing rentals ahead.

An invoice covers the entries that are dated before its end. So a rental for April, which is still booked on 1 April, is
dated on the last second of March. Each period is booked once whatever its date, so the switch can double or skip none.
"""

from datetime import date, datetime, timedelta, tzinfo

from ledger.models import Account, RentalSettings
from ledger.months import start_of_day


def set_billing_ahead(seller_id: int, bills_ahead: bool) -> RentalSettings:
    """It acts on the periods that are not yet charged."""
    settings = RentalSettings.load(seller_id)
    settings.bills_ahead = bills_ahead
    settings.save()
    return settings


def is_billed_ahead(account: Account) -> bool:
    """A prepaid tenant's statement asks for no money, so it keeps each rental in its own month."""
    ahead = RentalSettings.objects.filter(seller__tenants=account.tenant_id, bills_ahead=True)
    return not account.is_prepaid and ahead.exists()


def just_before(day: date, zone: tzinfo) -> datetime:
    return start_of_day(day, zone) - timedelta(seconds=1)
