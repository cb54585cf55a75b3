"""What a change of plan would book. It is made and taken back, so the figures are the real ones."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import Sum

from ledger.accounts import account_of, locked_account
from ledger.catalogue.allowances_left import AllowanceLeft, allowances_left
from ledger.catalogue.plan_changes import catch_up_plan
from ledger.models import Entry, Kind, PlanMonth
from tenants.models import Tenant


class EffectLine(NamedTuple):
    description: str
    amount: Decimal  # before tax, and negative where money goes back


class PlanEffect(NamedTuple):
    lines: list[EffectLine]
    allowances: list[AllowanceLeft]
    # Already used beyond the share that the change leaves. Nobody is charged for them.
    overused_tokens: int

    @property
    def total(self) -> Decimal:
        return sum((line.amount for line in self.lines), Decimal(0))


def effect_of(tenant: Tenant, change: Callable[[], object]) -> PlanEffect:
    with locked_account(tenant.pk) as account:
        catch_up_plan(account)
        overused = _overused_tokens(tenant)
        change()
        booked = Entry.objects.filter(tenant=tenant, sequence__gt=account.last_sequence).order_by("sequence")
        money = booked.filter(kind__in=[Kind.PLAN_FEE, Kind.PRORATION, Kind.FREE_CREDIT])
        effect = PlanEffect(
            [EffectLine(_described(each), -each.amount) for each in money],
            allowances_left(account_of(tenant.pk)),
            max(0, _overused_tokens(tenant) - overused),
        )
        transaction.set_rollback(True)
    return effect


def _described(entry: Entry) -> str:
    return f"Free credit: {entry.description}" if entry.kind == Kind.FREE_CREDIT else entry.description


def _overused_tokens(tenant: Tenant) -> int:
    return int(PlanMonth.objects.filter(tenant=tenant).aggregate(tokens=Sum("tokens_overused", default=0))["tokens"])
