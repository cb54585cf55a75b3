"""The one search box."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from cdrs.explorer.finding import find_calls
from console.views.tenant_options import matching_tenants, search_text
from invoices.documents.finding import find_invoices
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of

RESULTS_SHOWN = 8


@requires(Can.READ_PORTAL)
def search(request: HttpRequest) -> HttpResponse:
    viewer, text = viewer_of(request), search_text(request)
    context: dict[str, object] = {"search_text": text}
    if text:
        context["tenants"] = [] if viewer.tenant else matching_tenants(viewer, text)[:RESULTS_SHOWN]
        context["calls"] = find_calls(viewer, text, RESULTS_SHOWN)
        context["invoices"] = find_invoices(viewer, text, RESULTS_SHOWN)
    return render(request, "console/search.html", context)
