from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from ledger.catalogue.assignments import assign_number, change_number, release_number
from ledger.catalogue.number_reading import read_number
from ledger.catalogue.resold_numbers import MOST_FREE_NUMBERS_SHOWN, free_numbers
from ledger.filters import NumberFilters
from ledger.forms.catalogue import NumberChangeForm, NumberForm
from ledger.models import NumberAssignment, StockedNumber
from ledger.views.asking import start_or_ask
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _back() -> tuple[str, str]:
    return "Numbers", reverse("ledger:numbers")


@requires(Can.READ_BILLING)
def numbers(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = NumberFilters(request.GET, viewer.tenants())
    if viewer.tenant:
        del filters.fields["tenant"]
    rows = filters.narrow(viewer.rows(NumberAssignment.objects.select_related("tenant")))
    free = free_numbers(viewer.wholesale_tenant) if viewer.wholesale_tenant else []
    context = {"filters": filters, "page": paginate(request, rows, "number"), "free": free}
    may_see_stock = viewer.is_operator and viewer.can(Can.READ_CATALOGUE)
    context["shows_stock"] = may_see_stock and viewer.rows(StockedNumber).exists()
    return render(request, "ledger/numbers.html", context | {"most_free": MOST_FREE_NUMBERS_SHOWN})


@requires(Can.MANAGE_SERVICES)
def assign(request: HttpRequest) -> HttpResponse:
    form = NumberForm(request.POST or None, initial={name: request.GET.get(name) for name in ("tenant", "number")})
    intro = "The purchase is charged now, and a renewal on the same day of each month."
    page: dict[str, Any] = {"title": "Assign a number", "intro": intro, "submit_label": "Assign number"}
    page |= {"back": _back(), "template": "ledger/asking_form.html"}

    def assign_or_ask() -> NumberAssignment | HttpResponse:
        tenant = form.cleaned_data["tenant"]
        doubts = read_number(form.cleaned_data["number"], tenant.country).doubts
        start = partial(assign_number, **form.cleaned_data, from_stock_only=viewer_of(request).seller is not None)
        assignment, asking = start_or_ask(request, tenant, start, doubts)
        return assignment or form_page(request, form, **page | asking)

    return form_page(request, form, assign_or_ask, done="Assigned {0} to {0.tenant}.".format, **page)


@requires(Can.MANAGE_SERVICES)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = viewer_of(request).get_or_404(NumberAssignment, pk=pk)
    form = NumberChangeForm(request.POST or None, instance=assignment)
    return form_page(
        request,
        form,
        lambda: change_number(assignment, **form.cleaned_data),
        back=_back(),
        done="Saved {}.".format,
        title=str(assignment),
        tenant=assignment.tenant,
    )


@requires(Can.MANAGE_SERVICES)
def release(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = viewer_of(request).get_or_404(NumberAssignment, pk=pk)
    return confirm_page(
        request,
        lambda: release_number(assignment),
        back=_back(),
        done="Released {}.".format,
        title=f"Release {assignment}",
        message=f"It stops renewing, and later calls to it are no longer {assignment.tenant}'s.",
        submit_label="Release number",
        tenant=assignment.tenant,
    )
