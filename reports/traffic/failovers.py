"""Attempts that a supplier did not connect, for calls that went on another way.

Each is only a leg of its call, so no count of calls has it. Without them, a supplier that refuses half of what it is
offered would seem to answer everything.
"""

from dataclasses import dataclass

from django.db.models import Count
from django.utils import timezone

from billing_portal.database.replica import report_database
from billing_portal.ui import formats
from cdrs.models import Cdr
from cdrs.record import ANSWERED, OUTBOUND
from ledger.months import start_of_day
from rating.models import Supplier
from reports.models.rollups import Grain
from reports.traffic.figures import Figures
from reports.traffic.periods import ONE_DAY
from reports.traffic.selection import Selection


@dataclass(frozen=True)
class Failovers:
    supplier: str
    failed: int
    calls: Figures
    url: str

    @property
    def answer_rate(self) -> str:
        """Of all that the supplier was offered."""
        offered = Figures({"calls": self.calls.calls + self.failed, "answered": self.calls.answered})
        return formats.percent(offered.answer_rate)


def failovers_by_supplier(selection: Selection) -> list[Failovers]:
    if selection.tenant and selection.tenant.seller.is_reseller:
        return []  # Its calls count by supplier under the wholesale tenant, and so do its attempts.
    legs = Cdr.objects.using(report_database()).filter(leg_of__isnull=False, supplier__isnull=False)
    attempts = selection.viewer.visible(legs).filter(direction=OUTBOUND).exclude(disposition=ANSWERED)
    if selection.tenant:
        attempts = attempts.charged_to(selection.tenant.pk)
    if selection.currency:
        attempts = attempts.filter(tenant__currency=selection.currency)
    if period := selection.period:
        since, until = (
            start_of_day(day, timezone.get_current_timezone()) for day in (period.first, period.last + ONE_DAY)
        )
        attempts = attempts.filter(started_at__gte=since, started_at__lt=until)
    failed = dict(attempts.order_by().values_list("supplier_id").annotate(count=Count("*")))
    if not failed:
        return []
    calls = {row["supplier_id"]: Figures.of_row(row) for row in selection.summed(Grain.ROUTE, "supplier_id")}
    return [
        Failovers(name, failed[pk], calls.get(pk, Figures()), selection.calls_url(supplier=pk, legs="yes"))
        for pk, name in Supplier.objects.filter(pk__in=failed).order_by("name").values_list("pk", "name")
    ]
