"""Giving a tenant its last day, and taking that back."""

from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros
from billing_portal.ui.formats import day
from invoices.closing.final_invoice import carry_on
from invoices.documents.lines import is_billed_kind
from invoices.models import Closing, Invoice
from ledger.accounts import locked_account
from ledger.catalogue.discounts.settling import settle_agreements
from ledger.catalogue.effects import Booked
from ledger.catalogue.ending import Service, Task, ending_steps, give_back_wholesale_renewals, services_after
from ledger.catalogue.plans import MONTHS_BACK_AT_MOST
from ledger.models import Account, Entry
from ledger.months import add_months, start_of_day
from ledger.posting import steps
from ledger.wording import explain
from tenants.models import Tenant

USUAL_WAIT_DAYS = 3
LONGEST_WAIT_DAYS = 60


class Closed(NamedTuple):
    closing: Closing
    ended: list[Service]
    booked: list[Booked]
    balance: Decimal  # once that is booked

    @property
    def total(self) -> Decimal:
        return sum((line.amount for line in self.booked), Decimal(0))


def close_tenant(
    tenant: Tenant,
    last_day: date,
    *,
    wait_days: int = USUAL_WAIT_DAYS,
    waives_leaving_charge: bool = False,
    dry_run: bool = False,
) -> Closed:
    """A dry run takes each step back. Closing again on the same day only finishes one that was cut short."""
    _check(tenant, last_day, wait_days)
    settle_agreements([tenant.pk])  # so that few entries are left to sum under the lock
    with locked_account(tenant.pk) as account:
        tenant = Tenant.objects.get(pk=tenant.pk)
        closing = _give_last_day(tenant, last_day, wait_days, waives_leaving_charge)
        ended, balance = services_after(tenant, last_day), account.balance
        first, *rest = ending_steps(tenant, last_day, closing.waives_leaving_charge)
        booked = _take_step(tenant, first)
        transaction.set_rollback(dry_run)
    for tasks in rest:
        with steps.step(), transaction.atomic():
            booked += _take_step(tenant, tasks)
            transaction.set_rollback(dry_run)
    if not dry_run:
        give_back_wholesale_renewals(tenant)
        carry_on(closing)
    return Closed(closing, ended, booked, balance - sum(line.amount for line in booked))


def reopen_tenant(tenant: Tenant) -> None:
    """It may call and buy again. What was ended stays ended, and what was booked stays booked."""
    with locked_account(tenant.pk):
        tenant.refresh_from_db()
        if tenant.last_day:
            # It would tell the customer that its account is closed.
            Invoice.objects.drafts().for_periods().filter(tenant=tenant).exclude(reason="").delete()
            Closing.objects.filter(tenant=tenant).delete()
            tenant.last_day = tenant.closes_at = None
            tenant.save(update_fields=["last_day", "closes_at", "updated_at"])


def _give_last_day(tenant: Tenant, last_day: date, wait_days: int, waives_leaving_charge: bool) -> Closing:
    if tenant.last_day == last_day:
        return tenant.closing
    if tenant.last_day:
        raise Conflict(
            f"The last day of {tenant} is {day(tenant.last_day)}. To give it another, reopen it first.",
            field="last_day",
        )
    tenant.last_day, tenant.closes_at = last_day, start_of_day(last_day + timedelta(days=1), tenant.zone)
    _refuse_reseller_with_customers(tenant)
    tenant.save(update_fields=["last_day", "closes_at", "updated_at"])
    return Closing.objects.create(
        tenant=tenant,
        waits_until=start_of_day(last_day + timedelta(days=1 + wait_days), tenant.zone),
        waives_leaving_charge=waives_leaving_charge,
    )


def _take_step(tenant: Tenant, tasks: list[Task]) -> list[Booked]:
    with locked_account(tenant.pk) as before:
        for task in tasks:
            task()
        return _booked_since(tenant, before)


def _check(tenant: Tenant, last_day: date, wait_days: int) -> None:
    today = timezone.localdate(timezone=tenant.zone)
    if not add_months(today, -MONTHS_BACK_AT_MOST) <= last_day <= add_months(today, 12):
        raise Refusal(
            f"This is over {MONTHS_BACK_AT_MOST} months back, or a year ahead. Check the year.", field="last_day"
        )
    if not 0 <= wait_days <= LONGEST_WAIT_DAYS:
        raise Refusal(f"Wait between 0 and {LONGEST_WAIT_DAYS} days.", field="wait_days")


def _refuse_reseller_with_customers(tenant: Tenant) -> None:
    customers = Tenant.objects.filter(seller__wholesale_tenant=tenant)
    if staying := customers.filter(Q(closes_at=None) | Q(closes_at__gt=tenant.closes_at)).order_by("name").first():
        raise Refusal(
            f"{tenant} pays for the calls of its own customers, and {staying} is still one after that day. "
            "Close them first.",
            field="last_day",
        )


def _booked_since(tenant: Tenant, account: Account) -> list[Booked]:
    entries = Entry.objects.filter(tenant=tenant, sequence__gt=account.last_sequence).exclude(credit=0)
    lines = []
    for entry in entries.order_by("sequence"):
        if is_billed_kind(entry.kind):
            amount = from_micros(-entry.credit)
            note = explain(entry.facts, amount, tenant.currency) if entry.facts else ""
            lines.append(Booked(entry.description or entry.get_kind_display(), note, amount))
    return lines
