"""The first page: the operator's, a partner's or a customer's."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from console.views.attention import needs_attention
from console.views.balance import balance_context
from console.views.first_run import first_run
from console.views.takings import takings_context
from reports.traffic.dashboard import dashboard_context
from reports.traffic.heading import open_dashboard, open_trends
from tenants.access import requires
from tenants.capabilities import Can


@requires(Can.READ_PORTAL)
def overview(request: HttpRequest) -> HttpResponse:
    selection, context = open_dashboard(request, with_ledger=True)
    viewer = selection.viewer
    context |= {"first_run": first_run() if viewer.can(Can.IMPORT_CALLS) else None, "concerns": needs_attention(viewer)}
    if context["first_run"] and not context["is_catching_up"] and not selection.during(None).extent():
        return render(request, "console/welcome.html", context)
    trends = open_trends(request, selection)
    context |= dashboard_context(trends) | takings_context(trends)
    if viewer.tenant:
        context |= balance_context(viewer.tenant)
    return render(request, "console/overview.html", context)
