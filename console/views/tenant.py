"""One tenant, with all that belongs to it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from console.views.attention import needs_attention
from console.views.balance import balance_context
from console.views.takings import takings_context
from rating.models import Rate, TenantDeck
from reports.traffic.dashboard import dashboard_context
from reports.traffic.heading import open_dashboard, open_trends
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Domain
from tenants.viewer import viewer_of

USERS_SHOWN = 8
SECTIONS = {
    "explorer:list": "Calls",
    "reports:index": "Reports",
    "rating:rates": "Rates",
    "invoices:list": "Invoices",
}
OPERATOR_SECTIONS = {
    "ledger:numbers": "Numbers",
    "alerts:list": "Alerts",
    "tenants:keys": "API keys",
    "tenants:audit": "Audit log",
}


@requires(Can.READ_CUSTOMERS)
def tenant_page(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    tenant = viewer.get_or_404(viewer.tenants().select_related("partner"), pk=pk)
    if viewer.tenant:
        return redirect("console:overview")
    selection, context = open_dashboard(request, tenant=tenant, with_ledger=True)
    trends = open_trends(request, selection)
    context |= dashboard_context(trends) | takings_context(trends) | balance_context(tenant)
    sections = SECTIONS | OPERATOR_SECTIONS if viewer.is_staff else SECTIONS
    context |= {
        "sections": [(label, reverse(name, query={"tenant": pk})) for name, label in sections.items()],
        "concerns": needs_attention(viewer, tenant),
        "domains": viewer.rows(Domain).filter(tenant=tenant).order_by("domain"),
        "rate_count": viewer.rows(Rate).filter(tenant=tenant).count(),
        "extension_count": tenant.extensions.count(),
    }
    if viewer.can(Can.READ_DECKS):
        context["shared_decks"] = (
            viewer.rows(TenantDeck).filter(tenant=tenant).select_related("deck").order_by("position")
        )
    if viewer.can(Can.READ_USERS):
        context["users"] = viewer.rows(tenant.users).order_by("-created_at")[:USERS_SHOWN]
    return render(request, "console/tenant.html", context)
