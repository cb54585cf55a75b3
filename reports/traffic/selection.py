"""Which calls a dashboard is about: their rollup rows, and the link that lists them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from typing import Any, Self
from urllib.parse import urlencode

from django.db.models import F, Max, Min, Q, QuerySet, Sum
from django.urls import reverse

from billing_portal.database.replica import report_database
from reports.models.rollups import (
    BUY_SIDE_MEASURES,
    LEDGER_MEASURES,
    OPEN_MEASURES,
    Grain,
    OperatorRollup,
    TenantRollup,
)
from reports.traffic.figures import Figures
from reports.traffic.periods import Period
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import Viewer
from tenants.wholesale import operators_tenants

# No two clocks are more than 26 hours apart.
_CLOCKS_APART = timedelta(days=2)


@dataclass(frozen=True)
class Selection:
    """Days and hours are by the tenant's clock where there is one tenant, and else by the operator's."""

    viewer: Viewer
    period: Period | None = None
    tenant: Tenant | None = None
    currency: str = ""
    with_ledger: bool = False  # also the charges that are not calls, and the cash

    def during(self, period: Period | None) -> Self:
        return replace(self, period=period)

    def in_currency(self, currency: str) -> Self:
        return replace(self, currency=currency)

    @property
    def only_tenant(self) -> Tenant | None:
        return self.viewer.tenant or self.tenant

    @property
    def sees_costs(self) -> bool:
        """The carriers' for the operator, and the wholesale prices for a reseller."""
        return self.viewer.can(Can.READ_MARGIN)

    def rows(self, grain: Grain, *, by_tenant: bool = False) -> QuerySet[Any]:
        """Rollup rows, with the viewer's `local_day` and `local_hour`."""
        rows: QuerySet[Any]
        # A row stays behind, all zeros, when its last call is voided.
        counts = Q(calls__gt=0)
        if self._reads_ledger(grain):
            counts |= ~Q(**dict.fromkeys(LEDGER_MEASURES, 0))
        if self.viewer.is_operator and not self.tenant and grain != Grain.EXTENSION:
            rows = OperatorRollup.objects.annotate(local_day=F("day"), local_hour=F("hour"))
            grain = Grain.TENANT if by_tenant else grain
        else:
            clock = "" if self.only_tenant else "operator_"
            rows = self.viewer.visible(TenantRollup.objects.all())
            rows = rows.annotate(local_day=F(f"{clock}day"), local_hour=F(f"{clock}hour"))
            # The index starts with the tenant and has the tenant's own day, so both are always given.
            if self.tenant:
                rows = rows.filter(tenant_id=self.tenant.pk)
            elif self.viewer.is_operator:
                rows = rows.filter(tenant_id__in=operators_tenants().values("pk"))
            if self.period and clock:
                rows = rows.filter(day__range=(self.period.first - _CLOCKS_APART, self.period.last + _CLOCKS_APART))
        if self.period:
            rows = rows.filter(local_day__range=(self.period.first, self.period.last))
        if self.currency:
            rows = rows.filter(currency=self.currency)
        with_buy_side = grain == Grain.JURISDICTION and self.viewer.sees_buy_side
        grains = [grain, Grain.BUY_JURISDICTION] if with_buy_side else [grain]
        return rows.using(report_database()).filter(counts, grain__in=grains)

    def _reads_ledger(self, grain: Grain) -> bool:
        return self.with_ledger and grain in (Grain.TOTAL, Grain.HOUR)

    def summed(self, grain: Grain, *columns: str, measures: tuple[str, ...] = ()) -> QuerySet[Any, dict[str, Any]]:
        """One row for each value of the columns. The buy side is not even read for a viewer who may not see it."""
        allowed: tuple[str, ...] = (*OPEN_MEASURES, *BUY_SIDE_MEASURES) if self.sees_costs else OPEN_MEASURES
        allowed += LEDGER_MEASURES if self._reads_ledger(grain) else ()
        sums = {f"sum_{name}": Sum(name) for name in allowed if name in measures or not measures}
        rows = self.rows(grain, by_tenant="tenant_id" in columns)
        if "jurisdiction" in columns:
            rows = rows.annotate(jurisdiction=F("destination"))
        charged = F("revenue") - F("relief")
        if self._reads_ledger(grain):
            charged += F("rentals") + F("other_revenue") - F("call_discounts")
        return rows.values(*columns).annotate(**sums, charged=Sum(charged))

    def by_day(self) -> dict[date, list[Figures]]:
        """Each day's figures, one for each currency."""
        days = defaultdict(list)
        for row in self.summed(Grain.TOTAL, "local_day", "currency"):
            days[row["local_day"]].append(Figures.of_row(row))
        return dict(days)

    def extent(self) -> Period | None:
        """From the first day with something to show to the last."""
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
