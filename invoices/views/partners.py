from datetime import date

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from invoices.commissions import CommissionStatement, commission_csv, commission_statements, percents_in, set_commission
from invoices.downloads import csv_response
from invoices.forms import CommissionForm, MonthForm
from invoices.models.settings import percent_text
from invoices.periods import last_month
from invoices.views.form_page import form_page
from tenants.access import admin_only, signed_in
from tenants.models import Partner
from tenants.viewer import viewer_of


@signed_in
def commissions(request: HttpRequest) -> HttpResponse:
    form, month, statements = _chosen(request)
    partners = viewer_of(request).partners().order_by("name")
    percents = {key: percent_text(percent) for key, percent in percents_in(month, partners).items()}
    context = {
        "form": form,
        "month": month,
        "statements": statements,
        "partners": [(partner, percents.get(partner.pk)) for partner in partners],
    }
    return render(request, "invoices/commissions.html", context)


@signed_in
def commissions_file(request: HttpRequest) -> HttpResponseBase:
    form, month, statements = _chosen(request)
    if form.errors:
        return commissions(request)
    return csv_response(f"commission-{month:%Y-%m}.csv", commission_csv(month, statements))


@admin_only
def edit_commission(request: HttpRequest, partner_id: int) -> HttpResponse:
    partner = get_object_or_404(Partner, pk=partner_id)
    form = CommissionForm(request.POST or None, initial={"first_month": last_month()})
    if form.is_valid():
        set_commission(partner, **form.cleaned_data)
        messages.success(request, f"Saved the commission of {partner}.")
        return redirect("invoices:commissions")
    return form_page(request, f"Commission of {partner}", form, ("Commissions", reverse("invoices:commissions")))


def _chosen(request: HttpRequest) -> tuple[MonthForm, date, list[CommissionStatement]]:
    viewer = viewer_of(request)
    if viewer.tenant:
        raise PermissionDenied("Commission is between the operator and its partners.")
    form = MonthForm({"month": request.GET.get("month") or f"{last_month():%Y-%m}"})
    if not form.is_valid():
        return form, last_month(), []
    month = form.cleaned_data["month"]
    return form, month, commission_statements(month, viewer.partners())
