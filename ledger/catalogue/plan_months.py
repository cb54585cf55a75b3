"""What a month of a plan was charged and granted. The plan's own amounts may have been edited since."""

from datetime import UTC, date, timedelta
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from billing_portal.money import to_micros
from ledger.models import Entry, Kind, Plan, Subscription
from ledger.months import add_months, start_of_day

# Whatever the tenant's zone is or was, its month began within a day of the month in UTC.
_CLOCKS_APART = timedelta(days=1)


class PlanAmounts(NamedTuple):
    """For one seat and a whole month."""

    fee: int  # millionths
    credit: int  # millionths
    tokens: int
    fair_use: int = 0

    @classmethod
    def of(cls, plan: Plan) -> "PlanAmounts":
        fee, credit = to_micros(plan.monthly_fee), to_micros(plan.monthly_credit)
        return cls(fee, credit, plan.monthly_tokens, plan.fair_use_minutes)


def opening_entries(month: date) -> QuerySet[Entry]:
    """Every tenant's fees and allowances for the month, and some for the days around it."""
    start, end = start_of_day(month, UTC), start_of_day(add_months(month, 1), UTC)
    return Entry.objects.filter(
        kind__in=[Kind.PLAN_FEE, Kind.ALLOWANCE], started_at__range=(start - _CLOCKS_APART, end + _CLOCKS_APART)
    )


def terms_booked(subscription: Subscription, month: date) -> tuple[PlanAmounts, int | None]:
    """The amounts by which an open month was charged, and the id of the fee's entry."""
    amounts, fee_id = PlanAmounts(0, 0, 0), None
    entries = opening_entries(month).filter(tenant_id=subscription.tenant_id, source_id=subscription.plan_id)
    for entry in entries.order_by("sequence"):
        if not _opens(entry, subscription, month):
            continue
        if entry.kind == Kind.PLAN_FEE:
            amounts, fee_id = amounts._replace(fee=entry.credit_per_unit), entry.pk
        elif facts := entry.facts:
            amounts = PlanAmounts(amounts.fee, facts["monthly_credit"], facts["monthly_tokens"], facts["fair_use"])
        else:
            amounts = amounts._replace(credit=entry.credit, tokens=entry.tokens)
    return amounts, fee_id


def tokens_first_granted(tenant_id: int, month: date) -> int:
    """For a month that release 0.1.0 opened."""
    before = start_of_day(month, UTC) + _CLOCKS_APART
    entries = opening_entries(month).filter(tenant_id=tenant_id, facts__isnull=True, started_at__lte=before)
    return int(entries.aggregate(tokens=Sum("tokens", default=0))["tokens"])


def _opens(entry: Entry, subscription: Subscription, month: date) -> bool:
    if facts := entry.facts:
        return facts.get("subscription") == subscription.pk and facts["first_day"].startswith(f"{month:%Y-%m}")
    # Release 0.1.0 kept no facts, and charged one plan for the whole of each month.
    is_at_start = entry.started_at <= start_of_day(month, UTC) + _CLOCKS_APART
    return is_at_start and subscription.created_at <= entry.created_at
