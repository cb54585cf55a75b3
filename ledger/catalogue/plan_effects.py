"""What a change of plan would book. It is made and taken back, so the figures are the real ones."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet, Sum

from ledger.accounts import account_of, locked_account
from ledger.catalogue.allowances_left import AllowanceLeft, allowances_left
from ledger.catalogue.effects import Booked, try_out
from ledger.catalogue.plan_changes import catch_up_plan
from ledger.models import Entry, Kind, PlanMonth
from tenants.models import Tenant


class PlanEffect(NamedTuple):
    lines: list[Booked]
    total: Decimal
    allowances: list[AllowanceLeft]
    # Already used beyond the share that the change leaves. Nobody is charged for them.
    overused_tokens: int


def effect_of(tenant: Tenant, change: Callable[[], object]) -> PlanEffect:
    def change_and_look() -> tuple[list[AllowanceLeft], int]:
        overused = _overused_tokens(tenant)
        change()
        return allowances_left(account_of(tenant.pk)), max(0, _overused_tokens(tenant) - overused)

    with locked_account(tenant.pk) as account:
        catch_up_plan(account)  # What was due anyway is no part of the change.
        effect = try_out(tenant, change_and_look, keep=lambda lines: False, as_lines=_plan_lines)
        transaction.set_rollback(True)
    return PlanEffect(effect.lines, effect.total, *effect.result)


def _plan_lines(tenant: Tenant, booked: QuerySet[Entry]) -> list[Booked]:
    money = booked.filter(kind__in=[Kind.PLAN_FEE, Kind.PRORATION, Kind.FREE_CREDIT])
    return [Booked(_described(each), "", -each.amount) for each in money]


def _described(entry: Entry) -> str:
    return f"Free credit: {entry.description}" if entry.kind == Kind.FREE_CREDIT else entry.description


def _overused_tokens(tenant: Tenant) -> int:
    return int(PlanMonth.objects.filter(tenant=tenant).aggregate(tokens=Sum("tokens_overused", default=0))["tokens"])
