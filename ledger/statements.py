"""A statement's rows, and the figures above and below them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.db.models import BigIntegerField, Case, Count, Exists, F, OuterRef, Q, QuerySet, Subquery, Sum, When
from django.utils import timezone

from billing_portal.money import PLACES_SHOWN_AT_LEAST
from ledger.accounts import account_of
from ledger.catalogue.plan_months import PlanAmounts, amounts_booked
from ledger.catalogue.plans import subscriptions_from_now
from ledger.models import Account, Entry, Kind, Plan, PlanMonth, Subscription
from ledger.months import add_months, month_of
from tenants.models import Tenant


@dataclass(frozen=True)
class Standing:
    account: Account
    held_credit: int
    month: date
    allowance: PlanMonth | None
    subscriptions: list[Subscription]
    booked: PlanAmounts | None = None  # once this month's allowance is granted

    @property
    def plan(self) -> Plan | None:
        return next((each.plan for each in self.subscriptions if each.covers(self.month)), None)

    @property
    def this_month(self) -> PlanAmounts | None:
        return self.booked or (PlanAmounts.of(self.plan) if self.plan else None)

    @property
    def plan_periods(self) -> list[tuple[str, Plan, PlanAmounts]]:
        """From now on, each with the words for when. A plan that was edited since this month began has two."""
        periods, next_month = [], add_months(self.month, 1)
        for each in self.subscriptions:
            listed = PlanAmounts.of(each.plan)
            if each.first_month > self.month:
                periods.append((f"From {each.first_month:%B %Y}", each.plan, listed))
            elif self.booked and self.booked != listed:
                periods.append((f"In {self.month:%B %Y}", each.plan, self.booked))
                if each.covers(next_month):
                    periods.append((f"From {next_month:%B %Y}", each.plan, listed))
            else:
                when = f"Through {each.last_month:%B %Y}" if each.last_month else f"Since {each.first_month:%B %Y}"
                periods.append((when, each.plan, listed))
        return periods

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
    month = month_of(timezone.now(), tenant.zone)
    allowance = PlanMonth.objects.filter(tenant=tenant, month=month).first()
    return Standing(
        account=account_of(tenant.pk),
        month=month,
        allowance=allowance,
        booked=amounts_booked(tenant.pk, month) if allowance else None,
        subscriptions=subscriptions_from_now(tenant),
        held_credit=-held["credit"],
    )
