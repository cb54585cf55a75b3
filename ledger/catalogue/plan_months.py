"""What a month of a plan was charged and granted. The plan's own amounts may have been edited since."""

from datetime import UTC, date, timedelta
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from billing_portal.money import to_micros
from ledger.models import Entry, Kind, Plan
from ledger.months import start_of_day

# Whatever the tenant's zone is or was, its month began within a day of the month in UTC.
_CLOCKS_APART = timedelta(days=1)


class PlanAmounts(NamedTuple):
    fee: int  # millionths
    credit: int  # millionths
    tokens: int

    @classmethod
    def of(cls, plan: Plan) -> "PlanAmounts":
        return cls(to_micros(plan.monthly_fee), to_micros(plan.monthly_credit), plan.monthly_tokens)


def opening_entries(month: date) -> QuerySet[Entry]:
    """Every tenant's fee and allowance for the month."""
    start = start_of_day(month, UTC)
    around = (start - _CLOCKS_APART, start + _CLOCKS_APART)
    return Entry.objects.filter(kind__in=[Kind.PLAN_FEE, Kind.ALLOWANCE], started_at__range=around)


def amounts_booked(tenant_id: int, month: date) -> PlanAmounts:
    sums = opening_entries(month).filter(tenant_id=tenant_id).values_list("kind").annotate(Sum("credit"), Sum("tokens"))
    booked = {kind: (int(credit), int(tokens)) for kind, credit, tokens in sums}
    return PlanAmounts(-booked.get(Kind.PLAN_FEE, (0, 0))[0], *booked.get(Kind.ALLOWANCE, (0, 0)))
