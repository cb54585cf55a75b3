from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from billing_portal.ui.links import changed_query
from billing_portal.ui.paging import Page, paginate
from cdrs.charged import refunded, with_charges
from cdrs.explorer.explaining import explain
from cdrs.explorer.facts import reported_facts
from cdrs.explorer.filters import CallFilters
from cdrs.explorer.finding import LATEST_FIRST, TookTooLong, found_quickly, start_of_recent, time_limit
from cdrs.explorer.totals import add_up, add_up_many
from cdrs.legs.showing import legs_shown
from cdrs.models import Cdr
from cdrs.perspectives import OPERATORS
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from tenants.access import requires
from tenants.capabilities import Can
from tenants.chosen_zone import use_chosen_zone
from tenants.viewer import viewer_of

PAGE_SIZE = 50


@requires(Can.READ_CALLS)
def call_list(request: HttpRequest) -> HttpResponse:
    filters = _filters(request)
    context: dict[str, Any] = {"filters": filters, "zone": timezone.get_current_timezone_name()}
    if filters.is_valid():
        context |= {"tenant": filters.chosen.get("tenant"), **_results(request, filters)}
    return render(request, "explorer/list.html", context)


@requires(Can.READ_CALLS)
def older_calls(request: HttpRequest) -> HttpResponse:
    """The list's first page again, this time from the whole history."""
    filters = _filters(request)
    results = _whole_page(request, filters, filters.calls()) if filters.is_valid() else {}
    return render(request, "explorer/calls.html", {"filters": filters, **results})


@requires(Can.READ_CALLS)
def totals(request: HttpRequest) -> HttpResponse:
    filters = _filters(request)
    try:
        context: dict[str, Any] = {"totals": add_up_many(filters)} if filters.is_valid() else {}
    except TookTooLong as refusal:
        context = {"problem": refusal.message}
    return render(request, "explorer/totals.html", context)


@requires(Can.READ_CALLS)
def call_page(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    calls = with_charges(viewer.rows(Cdr.with_voided).select_related("tenant", "extension"))
    call = viewer.get_or_404(calls.annotate(net_bill_seconds=NET_BILL_SECONDS), pk=pk)
    call.refunded = refunded(call)
    timezone.activate(call.tenant.zone)
    context = {"call": call, "tenant": call.tenant, "facts": reported_facts(call, viewer), **explain(call, viewer)}
    return render(request, "explorer/call.html", {**context, "legs": legs_shown(call, viewer)})


def _filters(request: HttpRequest) -> CallFilters:
    use_chosen_zone(request)
    return CallFilters(viewer_of(request), request.GET)


def _results(request: HttpRequest, filters: CallFilters) -> dict[str, Any]:
    calls = filters.calls()
    recent_start = start_of_recent(filters.calls_in_range())
    if recent_start is None:
        return {"page": _page(request, filters, calls), "totals": add_up(calls, filters.perspective)}
    later = {"totals_query": changed_query(request, cursor=None)}
    if not filters.tests_each_call:
        return {"page": _page(request, filters, calls), **later}
    if "cursor" in request.GET:
        return _whole_page(request, filters, calls) | later
    page = _page(request, filters, found_quickly(calls, recent_start, filters.chosen.get("q"), PAGE_SIZE + 1))
    is_complete = page.next_url and page.rows[-1].started_at >= recent_start
    return {"page": page, "is_searching": not is_complete, **later}


def _whole_page(request: HttpRequest, filters: CallFilters, calls: QuerySet[Cdr]) -> dict[str, Any]:
    try:
        with time_limit():
            return {"page": _page(request, filters, calls)}
    except TookTooLong as refusal:
        return {"too_many": refusal.message}


def _page(request: HttpRequest, filters: CallFilters, calls: QuerySet[Cdr]) -> Page[Cdr]:
    rows = calls.select_related("tenant").defer("terms", "buy_terms", "wholesale_terms", "details", "tenant__settings")
    sale = filters.perspective
    rows = rows.annotate(price=sale.price, charged=sale.charged, in_plan=sale.in_plan, own_margin=sale.margin)
    page: Page[Any] = paginate(request, rows, *LATEST_FIRST, size=PAGE_SIZE)
    for call in page:
        call.refunded = None if call.charged is None else call.price - call.charged - call.in_plan
        call.is_at_wholesale = sale is OPERATORS and call.wholesale_tenant_id is not None
    return page
