"""A statement's rows, and the figures above and below them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import BigIntegerField, Case, Count, Exists, F, OuterRef, Q, QuerySet, Subquery, Sum, When
from django.utils import timezone

from billing_portal.languages import say
from billing_portal.money import PLACES_SHOWN_AT_LEAST
from billing_portal.ui.formats import day, days, month
from ledger.accounts import account_of
from ledger.catalogue.allowances_left import AllowanceLeft, allowances_left
from ledger.catalogue.plan_months import PlanAmounts, terms_booked
from ledger.catalogue.plan_terms import unit_of_allowance
from ledger.catalogue.plans import subscriptions_from_now
from ledger.models import Account, Entry, Kind, Plan, PlanMonth, Subscription
from ledger.models.plans import MAIN_POOL
from ledger.months import add_months, last_day_of_month, today_in
from tenants.isolation.contexts import acting_for
from tenants.models import Tenant


class PlanPeriod(NamedTuple):
    when: str
    subscription: Subscription
    amounts: PlanAmounts  # for one seat
    unit: str


@dataclass(frozen=True)
class Standing:
    account: Account
    held_credit: int
    month: date
    allowance: PlanMonth | None
    subscriptions: list[Subscription]
    today: date = field(default_factory=timezone.localdate)

    @property
    def subscription(self) -> Subscription | None:
        return next((each for each in self.subscriptions if each.is_in_force(self.today)), None)

    @property
    def plan(self) -> Plan | None:
        return self.subscription.plan if self.subscription else None

    @cached_property
    def allowances_left(self) -> list[AllowanceLeft]:
        return allowances_left(self.account) if self.account.has_had_plan or self.subscriptions else []

    @property
    def unit(self) -> str:
        """What this tenant calls one token."""
        return "minute" if {each.unit for each in self.allowances_left} == {"minutes"} else "token"

    @property
    def plan_periods(self) -> list[PlanPeriod]:
        return self.periods_of(self.subscriptions)

    def periods_of(self, subscriptions: Iterable[Subscription]) -> list[PlanPeriod]:
        """From now on, each with the words for when. A plan that was edited since this month began has two."""
        periods, next_month = [], add_months(self.month, 1)
        for each in subscriptions:
            with acting_for(each.tenant_id):
                unit = unit_of_allowance(each.plan)
            listed = PlanAmounts.of(each.plan)
            booked = terms_booked(each, self.month)[0] if self.allowance and each.covers(self.month) else listed
            if booked == listed:
                periods.append(PlanPeriod(self._when(each), each, listed, unit))
                continue
            periods.append(PlanPeriod(say("In {month}", month=month(self.month)), each, booked, unit))
            if each.covers(next_month):
                periods.append(PlanPeriod(say("From {day}", day=month(next_month)), each, listed, unit))
        return periods

    def _when(self, subscription: Subscription) -> str:
        first, last = subscription.first_day, subscription.last_day
        start = day(first) if first.day > 1 else month(first)
        if last is None:
            return say("From {day}", day=start) if first > self.today else say("Since {day}", day=start)
        end = day(last) if last < last_day_of_month(last) else month(last)
        return days(first, last) if first > self.today else say("Through {day}", day=end)

    @property
    def available_credit(self) -> int | None:
        """What new calls may spend. None if there is no limit."""
        lowest = self.account.lowest_balance
        return None if lowest is None else max(0, self.account.credit_balance - lowest - self.held_credit)


class StatementTotals(NamedTuple):
    """In millionths, but for the tokens."""

    debits: int
    credits: int
    tokens: int

    @property
    def net(self) -> int:
        return self.debits + self.credits


def statement_rows(entries: QuerySet[Entry]) -> QuerySet[Any]:
    """One tenant's entries, each with `row_credit` and `row_entries`.

    A credit note has an entry for each charge that it comes off. Its last stands for them all, or else its promise.
    """
    entries = _each_amount_once(entries)
    is_note = Q(kind=Kind.CREDIT_NOTE)
    of_note = entries.filter(is_note, source_id=OuterRef("source_id")).order_by().values("source_id")

    def whole(total: Any, alone: Any) -> Case:
        summed = Subquery(of_note.annotate(total=total).values("total"))
        return Case(When(is_note, source_id__isnull=False, then=summed), default=alone, output_field=BigIntegerField())

    rows = entries.filter(~is_note | ~Exists(of_note.filter(sequence__gt=OuterRef("sequence"))))
    return rows.annotate(row_credit=whole(Sum("credit"), F("credit")), row_entries=whole(Count("*"), 1))


def _each_amount_once(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Without the steps that move a promise onto its charges, as they come to nothing."""
    notes = entries.filter(kind=Kind.CREDIT_PROMISE, credit__gt=0).order_by().values("source_id")
    is_share = Q(kind=Kind.CREDIT_NOTE, corrects__isnull=False, source_id__in=notes)
    return entries.exclude(is_share | Q(kind=Kind.CREDIT_PROMISE, credit__lt=0))


def totals_of(entries: QuerySet[Entry]) -> StatementTotals:
    sums = _each_amount_once(entries).aggregate(
        debits=Sum("credit", filter=Q(credit__lt=0), default=0),
        credits=Sum("credit", filter=Q(credit__gt=0), default=0),
        tokens=Sum("tokens", default=0),
    )
    return StatementTotals(**{name: int(total) for name, total in sums.items()})


def places_needed(entries: Iterable[Entry], *totals: int) -> int:
    """The decimals that show every digit of these entries, so that a column of them lines up and adds up."""
    amounts = (each for entry in entries for each in (getattr(entry, "row_credit", entry.credit), entry.credit_balance))
    return 6 if any(amount % 100 for amount in (*amounts, *totals)) else PLACES_SHOWN_AT_LEAST


def standing_of(tenant: Tenant) -> Standing:
    held = Entry.objects.held().filter(tenant=tenant).aggregate(credit=Sum("credit", default=0))
    today = today_in(tenant.zone)
    this_month = today.replace(day=1)
    allowance = PlanMonth.objects.filter(tenant=tenant, month=this_month, pool=MAIN_POOL).first()
    return Standing(
        account=account_of(tenant.pk),
        month=this_month,
        allowance=allowance,
        today=today,
        subscriptions=subscriptions_from_now(tenant),
        held_credit=-held["credit"],
    )
