"""Charging what falls due with time. It works from the data, so a run that was missed or repeated does no harm."""

import logging
from datetime import timedelta
from zoneinfo import ZoneInfo

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from billing_portal.errors import Refusal
from ledger.accounts import locked_account
from ledger.catalogue.number_charges import due_for_renewal, renew_numbers_in_steps, renewing_this_month
from ledger.catalogue.plan_changes import catch_up_plan
from ledger.catalogue.price_rises import start_due_rises
from ledger.catalogue.prices import book_waiting_charges
from ledger.catalogue.recurring import UNFINISHED, charge_recurring_items
from ledger.models import BillingMode, ItemChange, NumberAssignment, PlanMonth, RecurringItem, Subscription
from ledger.months import last_day_of_month
from tenants.models import Tenant

logger = logging.getLogger("billing_portal.ledger")


def charge_what_is_due(tenant_id: int) -> None:
    """Plan fees, allowances and their expiry, number renewals and recurring items."""
    with locked_account(tenant_id) as account:
        catch_up_plan(account)
        charge_recurring_items(account)
    renew_numbers_in_steps(tenant_id)


def charge_everything_due() -> None:
    start_due_rises()
    for tenant_id in sorted(_tenants_that_may_be_due()):
        try:
            charge_what_is_due(tenant_id)
        except Refusal as refusal:
            logger.error("Tenant %s could not be charged: %s", tenant_id, refusal.message)
    book_waiting_charges()


def _tenants_that_may_be_due() -> set[int]:
    # No time zone is a whole day ahead of UTC.
    tomorrow = timezone.now().date() + timedelta(days=1)
    month = tomorrow.replace(day=1)
    opened = PlanMonth.objects.filter(tenant_id=OuterRef("tenant_id"))
    arrears = Q(timing=RecurringItem.Timing.ARREARS)
    candidates = [
        PlanMonth.objects.filter(is_expired=False, month__lt=month),
        Subscription.objects.filter(first_month__lte=month).exclude(
            Exists(opened.filter(month__gte=OuterRef("first_month")))
        ),
        Subscription.objects.filter(Q(last_month=None) | Q(last_month__gte=month), first_month__lte=month).exclude(
            Exists(opened.filter(month=month))
        ),
        NumberAssignment.objects.filter(due_for_renewal()),
        _numbers_due_ahead(),
        RecurringItem.objects.filter(UNFINISHED, uncharged_from__lte=tomorrow).filter(
            ~arrears | Q(uncharged_from__lt=month) | Q(ends_on__lt=tomorrow)
        ),
        RecurringItem.objects.filter(is_setup_due=True, starts_on__lte=tomorrow),
        RecurringItem.objects.filter(UNFINISHED, ~arrears, tenant__seller__rentalsettings__bills_ahead=True).filter(
            uncharged_from__lte=last_day_of_month(tomorrow)
        ),
        ItemChange.objects.filter(is_booked=False, starts_on__lte=tomorrow),
    ]
    return {tenant_id for rows in candidates for tenant_id in rows.values_list("tenant_id", flat=True)}


def _numbers_due_ahead() -> QuerySet[NumberAssignment]:
    """By each tenant's own month, or one whose numbers renew on the 1st would be locked at every run."""
    ahead = Tenant.objects.filter(seller__rentalsettings__bills_ahead=True)
    due = Q(pk__in=[])
    for zone in ahead.order_by().values_list("timezone", flat=True).distinct():
        due |= Q(tenant__timezone=zone) & renewing_this_month(ZoneInfo(zone))
    return NumberAssignment.objects.filter(due, tenant__in=ahead.exclude(account__billing_mode=BillingMode.PREPAID))
