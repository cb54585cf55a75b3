"""What is usual for a tenant, from the rollups of its last four weeks."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date, timedelta
from decimal import Decimal
from statistics import median
from typing import Any

from django.db.models import QuerySet, Sum
from django.utils import timezone

from reports.models.rollups import Grain, TenantRollup

_LOOK_BACK = timedelta(days=28)
_LEAST_DAYS = 3


def usual_busiest_hours(tenant_ids: Collection[int]) -> dict[int, Decimal]:
    """The spend of a day's dearest hour."""
    # An hour has two rows where the operator's hour turns within it.
    hours = _days(tenant_ids, Grain.HOUR, "hour").annotate(spend=Sum("revenue"))
    peaks: dict[tuple[int, date], Decimal] = defaultdict(Decimal)
    for tenant_id, day, _, spend in hours:
        peaks[tenant_id, day] = max(peaks[tenant_id, day], spend)
    return _medians([(tenant_id, peak) for (tenant_id, _), peak in peaks.items()])


def usual_answer_rates(tenant_ids: Collection[int]) -> dict[int, Decimal]:
    """Of outbound calls, as a fraction."""
    outbound = _days(tenant_ids, Grain.OUTCOME).filter(direction="outbound")
    days = outbound.annotate(part=Sum("answered"), whole=Sum("calls"))
    return _medians([(tenant_id, Decimal(part) / whole) for tenant_id, _, part, whole in days])


def _days(tenant_ids: Collection[int], grain: Grain, *splits: str) -> QuerySet[Any, Any]:
    today = timezone.localdate()
    rows = TenantRollup.objects.filter(tenant_id__in=tenant_ids, grain=grain, calls__gt=0)
    return rows.filter(day__gte=today - _LOOK_BACK, day__lt=today).values_list("tenant_id", "day", *splits)


def _medians(daily: list[tuple[int, Decimal]]) -> dict[int, Decimal]:
    """A median, so that one bad night does not become the norm. A tenant with too few days has none."""
    by_tenant = defaultdict(list)
    for tenant_id, figure in daily:
        by_tenant[tenant_id].append(figure)
    return {tenant_id: median(figures) for tenant_id, figures in by_tenant.items() if len(figures) >= _LEAST_DAYS}
