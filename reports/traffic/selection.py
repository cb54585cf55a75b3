"""Which calls a dashboard is about: their rollup rows, and the link that lists them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import Any, Self
from urllib.parse import urlencode

from django.db.models import F, Max, Min, QuerySet, Sum
from django.urls import reverse

from billing_portal.database.replica import report_database
from reports.models.rollups import BUY_SIDE_MEASURES, OPEN_MEASURES, Grain, OperatorRollup, TenantRollup
from reports.traffic.figures import Figures
from reports.traffic.periods import Period
from tenants.models import Tenant
from tenants.viewer import Viewer

# No two clocks are more than 26 hours apart.
_CLOCKS_APART = timedelta(days=2)


@dataclass(frozen=True)
class Selection:
    """Days and hours are by the viewer's clock: a tenant's own, and for anyone else the operator's."""

    viewer: Viewer
    period: Period | None = None
    tenant: Tenant | None = None
    currency: str = ""

    def during(self, period: Period | None) -> Self:
        return replace(self, period=period)

    def in_currency(self, currency: str) -> Self:
        return replace(self, currency=currency)

    @property
    def only_tenant(self) -> Tenant | None:
        return self.viewer.tenant or self.tenant

    def rows(self, grain: Grain, *, by_tenant: bool = False) -> QuerySet[Any]:
        """Rollup rows, with the viewer's `local_day` and `local_hour`."""
        rows: QuerySet[Any]
        if self.viewer.is_operator and not self.tenant and grain != Grain.EXTENSION:
            rows = OperatorRollup.objects.annotate(local_day=F("day"), local_hour=F("hour"))
            grain = Grain.TENANT if by_tenant else grain
        else:
            clock = "" if self.viewer.tenant else "operator_"
            rows = self.viewer.visible(TenantRollup.objects.all())
            rows = rows.annotate(local_day=F(f"{clock}day"), local_hour=F(f"{clock}hour"))
            # The index starts with the tenant and has the tenant's own day, so both are always given.
            if self.tenant:
                rows = rows.filter(tenant_id=self.tenant.pk)
            elif self.viewer.is_operator:
                rows = rows.filter(tenant_id__in=Tenant.objects.values("pk"))
            if self.period and clock:
                rows = rows.filter(day__range=(self.period.first - _CLOCKS_APART, self.period.last + _CLOCKS_APART))
        if self.period:
            rows = rows.filter(local_day__range=(self.period.first, self.period.last))
        if self.currency:
            rows = rows.filter(currency=self.currency)
        # A row stays behind, all zeros, when its last call is voided.
        return rows.using(report_database()).filter(grain=grain, calls__gt=0)

    def summed(self, grain: Grain, *columns: str, measures: tuple[str, ...] = ()) -> QuerySet[Any, dict[str, Any]]:
        """One row for each value of the columns. The buy side is not even read for a viewer who may not see it."""
        allowed = (*OPEN_MEASURES, *BUY_SIDE_MEASURES) if self.viewer.sees_buy_side else OPEN_MEASURES
        sums = {f"sum_{name}": Sum(name) for name in allowed if name in measures or not measures}
        return self.rows(grain, by_tenant="tenant_id" in columns).values(*columns).annotate(**sums)

    def by_day(self) -> dict[date, list[Figures]]:
        """Each day's figures, one for each currency."""
        days = defaultdict(list)
        for row in self.summed(Grain.TOTAL, "local_day", "currency"):
            days[row["local_day"]].append(Figures.of_row(row))
        return dict(days)

    def extent(self) -> Period | None:
        """From the first day with a call to the last."""
        ends = self.rows(Grain.TOTAL).aggregate(first=Min("local_day"), last=Max("local_day"))
        return Period(**ends) if ends["first"] else None

    @cached_property
    def _explorer(self) -> str:
        return reverse("explorer:list")

    def calls_url(self, *, during: Period | None = None, **filters: Any) -> str:
        query: dict[str, Any] = {}
        if period := during or self.period:
            query |= {"from": period.first, "to": period.last}
        if self.tenant and not self.viewer.tenant:
            query["tenant"] = self.tenant.pk
        query |= {"currency": self.currency, **filters}
        if self.only_tenant or "tenant" in query:
            del query["currency"]
        return f"{self._explorer}?{urlencode({name: value for name, value in query.items() if value != ''})}"
