"""What in the traffic needs attention: calls with no price, and calls sold at a loss."""

from collections.abc import Iterator

from django.db.models import Sum
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from billing_portal.languages import counted
from billing_portal.ui.concerns import Concern
from cdrs.models import Cdr
from reports.models.rollups import Grain
from reports.traffic.periods import preset_period
from reports.traffic.selection import Selection
from tenants.models import Tenant
from tenants.viewer import Viewer

_MOST_COUNTED = 1000


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    calls = Selection(viewer, tenant=tenant)
    if unrated := _awaiting_price(calls):
        text = counted("{count} answered call has no price yet", "{count} answered calls have no price yet", unrated)
        inbox = reverse("intake:inbox", query={"tenant": tenant.pk} if tenant else {})
        yield Concern("Unrated", text, inbox if viewer.may_open(inbox) else calls.calls_url(unrated="yes"))
    week = calls.during(preset_period("7d", timezone.localdate()))
    if week.sees_costs and (losses := _count(week, "losses")):
        text = f"{losses:,} call{pluralize(losses)} sold at a loss in the last 7 days"
        url = reverse("reports:margin", query={"period": "7d", **({"tenant": tenant.pk} if tenant else {})})
        yield Concern("Losses", text, url, "bad")


def _awaiting_price(selection: Selection) -> int:
    """The rollups also count calls that will never get a price, so their figure serves only for a great many."""
    if not (unrated := _count(selection, "unrated")):
        return 0
    viewer, tenant = selection.viewer, selection.tenant
    levels = {"tenant": viewer.visible(Cdr.objects.awaiting_price())}
    if viewer.is_operator:
        levels["wholesale_tenant"] = Cdr.objects.awaiting_wholesale_price()
    waiting = (calls.filter(**{payer: tenant}) if tenant else calls for payer, calls in levels.items())
    count = sum(calls[:_MOST_COUNTED].count() for calls in waiting)
    return count if count < _MOST_COUNTED else unrated


def _count(selection: Selection, measure: str) -> int:
    return selection.rows(Grain.TOTAL).aggregate(count=Sum(measure))["count"] or 0
