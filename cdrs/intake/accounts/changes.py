"""What an account import does to the account of a tenant that may be making calls.

The import's one transaction only tries it out, and notes it. It is made afterwards, with each account locked in turn.
"""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import Sum

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros, to_micros
from cdrs.hooks import OPEN_INVOICE_KEY, OPENING_BALANCE_KEY
from cdrs.intake.accounts.additions import make_noted_additions
from cdrs.models import AccountChange
from ledger.accounts import lock_accounts, locked_account
from ledger.authorisation.limits import set_limits
from ledger.catalogue.plans import subscribe
from ledger.models import BillingMode, Entry, Kind, Plan, Subscription
from ledger.models.kinds import CHARGE_KINDS
from ledger.posting.booking import post_entry
from tenants.models import Tenant
from tenants.models.audit import current_actor, in_the_name_of

logger = logging.getLogger("billing_portal.cdrs")

JOB = "cdrs.tasks.finish_account_import"


class NewAccount:
    """Of a tenant that the import adds. Nobody else can see it yet, so it is changed at once."""

    def __init__(self, tenant: Tenant) -> None:
        self.tenant = tenant

    @property
    def has_plan(self) -> bool:
        return Subscription.objects.filter(tenant=self.tenant, is_bundle=False).exists()

    def set_limits(self, limits: dict[str, Any]) -> None:
        set_limits(self.tenant, **limits)

    def open_with(self, balance: Decimal) -> bool:
        """False if it already has this opening balance."""
        if Entry.objects.filter(tenant=self.tenant, idempotency_key__startswith=OPEN_INVOICE_KEY).exists():
            raise Refusal(f"{self.tenant} moved in with open invoices as its balance. Correct that with an adjustment.")
        try:
            credit = to_micros(balance)
            return post_entry(
                self.tenant.pk, Kind.OPENING, key=OPENING_BALANCE_KEY, credit=credit, description="Opening balance"
            ).is_new
        except Conflict:
            raise self._other_balance() from None

    def subscribe(self, plan: Plan, first_month: date | None) -> Decimal:
        """Gives what that charges at once."""
        return charges_of(self.tenant, lambda: subscribe(self.tenant, plan, first_month=first_month))

    def _other_balance(self) -> Refusal:
        return Refusal(f"{self.tenant} already has another opening balance. Correct that with an adjustment.")


class LiveAccount(NewAccount):
    """Of a tenant that was there before."""

    def __init__(self, tenant: Tenant) -> None:
        super().__init__(tenant)
        noted = AccountChange.objects.filter(tenant=tenant).first()
        self.change = noted or AccountChange(tenant=tenant, created_by=current_actor.get())

    @property
    def has_plan(self) -> bool:
        return self.change.plan_id is not None or super().has_plan

    def set_limits(self, limits: dict[str, Any]) -> None:
        noted = dict(self.change.limits)
        if noted.get("billing_mode") == BillingMode.PREPAID or limits.get("billing_mode") == BillingMode.PREPAID:
            noted["credit_limit"] = None  # as going prepaid clears it
        with rehearsal():
            super().set_limits(noted | limits)
        self._note(limits=noted | limits)

    def open_with(self, balance: Decimal) -> bool:
        if self.change.opening_balance is not None:
            if self.change.opening_balance != balance:
                raise self._other_balance()
            return False
        with rehearsal():
            is_new = super().open_with(balance)
        if is_new:
            self._note(opening_balance=balance)
        return is_new

    def subscribe(self, plan: Plan, first_month: date | None) -> Decimal:
        with rehearsal():
            charged = super().subscribe(plan, first_month)
        self._note(plan=plan, first_month=first_month)
        return charged

    def _note(self, **values: Any) -> None:
        for name, value in values.items():
            setattr(self.change, name, value)
        self.change.save()


@contextmanager
def rehearsal() -> Iterator[None]:
    """Going back to a savepoint also lets go of the locks that were taken since."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def charges_of(tenant: Tenant, act: Callable[[], object]) -> Decimal:
    before = lock_accounts([tenant.pk])[tenant.pk].last_sequence
    act()
    booked = Entry.objects.filter(tenant=tenant, sequence__gt=before, kind__in=CHARGE_KINDS)
    return -from_micros(booked.aggregate(sum=Sum("credit", default=0))["sum"])


def opening_balance_of(tenant: Tenant) -> Decimal | None:
    """Booked, or noted to be."""
    if entry := Entry.objects.filter(tenant=tenant, idempotency_key=OPENING_BALANCE_KEY).first():
        return from_micros(entry.credit)
    return AccountChange.objects.filter(tenant=tenant).values_list("opening_balance", flat=True).first()


def make_noted_changes() -> list[tuple[int, str]]:
    """Safe to repeat, and to run in several processes. Gives the lines whose additions failed, and why."""
    for tenant_id in list(AccountChange.objects.order_by("pk").values_list("pk", flat=True)):
        with locked_account(tenant_id):
            if change := AccountChange.objects.filter(pk=tenant_id).select_related("tenant", "plan").first():
                with in_the_name_of(change.created_by):
                    _make(change)
                change.delete()
    overtaken = list(make_noted_additions())
    for line, reason in overtaken:
        logger.warning("Line %s of an account import: %s", line, reason)
    return overtaken


def _make(change: AccountChange) -> None:
    account = NewAccount(change.tenant)
    if change.limits:
        with _unless_overtaken(change):
            account.set_limits(change.limits)
    if change.opening_balance:
        with _unless_overtaken(change):
            account.open_with(change.opening_balance)
    if change.plan and not account.has_plan:
        with _unless_overtaken(change):
            account.subscribe(change.plan, change.first_month)


@contextmanager
def _unless_overtaken(change: AccountChange) -> Iterator[None]:
    """It passed its rehearsal, so only an edit made since can refuse it, and the later edit stands."""
    try:
        yield
    except Refusal as refusal:
        logger.warning("Tenant %s was edited during an account import: %s", change.pk, refusal.message)
