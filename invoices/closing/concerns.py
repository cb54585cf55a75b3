"""Tenants that only look closed, and closed ones that still need something done."""

from collections.abc import Iterator

from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from billing_portal.ui.concerns import Concern
from billing_portal.ui.formats import money
from invoices.closing.final_invoice import Stage, stage_of
from invoices.models import Closing
from invoices.receivables.payments import credit_to_pay_back
from tenants.capabilities import Can
from tenants.filters import ONLY_MARKED_CLOSED
from tenants.models import Tenant
from tenants.viewer import Viewer

MOST_NAMED = 5
_TO_DO = {
    Stage.DRAFTED: "The final invoice of {} is ready to issue",
    Stage.HELD: "The final invoice of {} waits for an earlier draft or for unpriced calls",
}


def concerns(viewer: Viewer, tenant: Tenant | None = None) -> Iterator[Concern]:
    if not viewer.is_staff:
        return
    tenants = viewer.tenants().filter(pk=tenant.pk) if tenant else viewer.tenants()
    if count := tenants.only_marked_closed().count():
        text = f"{count:,} {pluralize(count, 'tenant has,tenants have')} a status such as “closed”"
        url = reverse("tenants:list", query={"status": ONLY_MARKED_CLOSED})
        if tenant:
            text, url = f"{tenant} has the status “{tenant.status}”", _page_of(tenant)
        yield Concern("Not closed", f"{text}, which stops neither calls nor charges", url)
    if tenant and not tenant.last_day:
        return
    due = viewer.rows(Closing).filter(tenant__in=tenants, waits_until__lte=timezone.now()).select_related("tenant")
    for closing in due.filter(finished_at=None).order_by("waits_until")[:MOST_NAMED]:
        if to_do := _TO_DO.get(stage_of(closing)):
            yield Concern("Closed", to_do.format(closing.tenant), _page_of(closing.tenant))
    if viewer.can(Can.READ_BILLING):
        # A balance of under a cent is what rating leaves over, and cannot be paid out.
        in_credit = due.filter(finished_at__isnull=False, tenant__account__credit_balance__gte=10_000)
        for closing in in_credit.order_by("-waits_until")[:MOST_NAMED]:
            if credit := credit_to_pay_back(closing.tenant):
                left = money(credit, closing.tenant.currency)
                yield Concern("Closed", f"{closing.tenant} has left, with {left} of credit", _page_of(closing.tenant))


def _page_of(tenant: Tenant) -> str:
    return reverse("console:closing", args=[tenant.pk])
