"""What a filtered set of calls adds up to. Money is summed by currency."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import Count, F, QuerySet, Sum
from django.utils import timezone

from cdrs.explorer.filters import CallFilters
from cdrs.explorer.finding import time_limit
from cdrs.hooks import ROLLED_UP_TOTALS
from cdrs.models import Cdr
from cdrs.models.call_queries import IS_ANSWERED, IS_CALL
from cdrs.perspectives import OPERATORS, Perspective

_ROLLUP_FILTERS = {"tenant", "from", "to", "legs"}


@dataclass(frozen=True)
class Totals:
    by_currency: list[dict[str, Any]]

    @property
    def calls(self) -> int:
        return self._sum("calls")

    @property
    def answered(self) -> int:
        return self._sum("answered")

    @property
    def talk_seconds(self) -> int:
        return self._sum("talk_seconds")

    @property
    def unrated(self) -> int:
        return self._sum("unrated")

    @property
    def answer_rate(self) -> Decimal | None:
        return Decimal(100 * self.answered) / self.calls if self.calls else None

    def _sum(self, name: str) -> int:
        return sum(sums[name] or 0 for sums in self.by_currency)


def add_up(calls: QuerySet[Cdr], sale: Perspective = OPERATORS) -> Totals:
    by_currency: QuerySet[Any, Any] = calls.filter(IS_CALL).values(currency=F("tenant__currency"))
    sums = by_currency.annotate(
        calls=Count("*"),
        answered=Count("id", filter=IS_ANSWERED),
        talk_seconds=Sum("duration_seconds", filter=IS_ANSWERED),
        unrated=Count("id", filter=sale.is_unrated),
        price=Sum(sale.price),
        revenue=Sum(sale.charged),
        margin=Sum(sale.margin, filter=IS_ANSWERED),
        # Last, since from here on the name means the sum and not the column.
        buy_cost=Sum(sale.cost, filter=IS_ANSWERED),
    )
    return Totals([dict(row) for row in sums.order_by("currency")])


def add_up_many(filters: CallFilters) -> Totals:
    """From the daily rollups where they can answer; else from the calls, within the time limit."""
    chosen = filters.chosen
    tenant = chosen.get("tenant")
    # A tenant's rollups are read by its own days.
    if chosen.keys() <= _ROLLUP_FILTERS and (not tenant or tenant.timezone == timezone.get_current_timezone_name()):
        by_currency = ROLLED_UP_TOTALS.get()(
            filters.viewer, tenant=tenant, first_day=chosen.get("from"), last_day=chosen.get("to")
        )
        if by_currency is not None:
            return Totals(by_currency)
    with time_limit():
        return add_up(filters.calls(), filters.perspective)
