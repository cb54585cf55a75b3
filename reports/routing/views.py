from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from billing_portal.errors import Refusal
from reports.routing.filters import RoutingFilters
from reports.routing.listing import download
from tenants.access import requires
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.viewer import viewer_of

LINES_SHOWN = 200


@requires(Can.READ_BUY_SIDE)
def table_page(request: HttpRequest) -> HttpResponse:
    filters = RoutingFilters(request.GET, viewer=viewer_of(request))
    context: dict[str, Any] = {"filters": filters}
    try:
        table = filters.table()
    except Refusal as refusal:
        context["problem"] = refusal.message
    else:
        lines = table.matching(filters.cleaned_data["q"])
        context |= {"table": table, "lines": lines[:LINES_SHOWN], "count": len(lines)}
        context["currency"] = table.carriers.currency
    return render(request, "routing/table.html", context)


@requires(Can.READ_BUY_SIDE)
@counts_as_download
def export_list(request: HttpRequest) -> HttpResponseBase:
    try:
        return download(
            RoutingFilters(request.GET, viewer=viewer_of(request)).table(),
            "xlsx" if request.GET.get("as") == "xlsx" else "csv",
        )
    except Refusal as refusal:
        messages.error(request, refusal.message)
        return redirect("routing:table")
