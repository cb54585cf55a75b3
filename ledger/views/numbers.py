from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.forms import refusals_on
from billing_portal.ui.paging import paginate
from ledger.catalogue.assignments import assign_number, change_number, release_number
from ledger.catalogue.number_reading import read_number
from ledger.filters import NumberFilters
from ledger.forms.catalogue import NumberChangeForm, NumberForm
from ledger.models import NumberAssignment
from ledger.views.asking import start_or_ask
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def _form_page(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    back = reverse("ledger:numbers")
    return render(request, template, {"cancel_url": back, "breadcrumbs": [("Numbers", back)], **context})


@requires(Can.READ_BILLING)
def numbers(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = NumberFilters(request.GET, viewer.tenants())
    if viewer.tenant:
        del filters.fields["tenant"]
    rows = filters.narrow(viewer.rows(NumberAssignment.objects.select_related("tenant")))
    return render(request, "ledger/numbers.html", {"filters": filters, "page": paginate(request, rows, "number")})


@requires(Can.MANAGE_SERVICES)
def assign(request: HttpRequest) -> HttpResponse:
    form = NumberForm(request.POST or None, initial={"tenant": request.GET.get("tenant")})
    asking: dict[str, Any] = {}
    if form.is_valid():
        with refusals_on(form):
            tenant = form.cleaned_data["tenant"]
            doubts = read_number(form.cleaned_data["number"], tenant.country).doubts
            assignment, asking = start_or_ask(request, tenant, lambda: assign_number(**form.cleaned_data), doubts)
            if assignment:
                messages.success(request, f"Assigned {assignment} to {assignment.tenant}.")
                return redirect("ledger:numbers")
    intro = "The purchase is charged now, and a renewal on the same day of each month."
    page = {"title": "Assign a number", "form": form, "intro": intro, "submit_label": "Assign number"}
    return _form_page(request, "ledger/asking_form.html", **page | asking)


@requires(Can.MANAGE_SERVICES)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = viewer_of(request).get_or_404(NumberAssignment, pk=pk)
    form = NumberChangeForm(request.POST or None, instance=assignment)
    if form.is_valid():
        messages.success(request, f"Saved {change_number(assignment, **form.cleaned_data)}.")
        return redirect("ledger:numbers")
    return _form_page(request, "components/form_page.html", title=str(assignment), form=form, tenant=assignment.tenant)


@requires(Can.MANAGE_SERVICES)
def release(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = viewer_of(request).get_or_404(NumberAssignment, pk=pk)
    if request.method == "POST":
        messages.success(request, f"Released {release_number(assignment)}.")
        return redirect("ledger:numbers")
    return _form_page(
        request,
        "components/confirm_page.html",
        title=f"Release {assignment}",
        message=f"It stops renewing, and later calls to it are no longer {assignment.tenant}'s.",
        submit_label="Release number",
        danger=True,
        tenant=assignment.tenant,
    )
