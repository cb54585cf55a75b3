from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse

from billing_portal.money import amount_text
from billing_portal.ui.pages import form_page
from invoices.commissions import (
    CommissionStatement,
    commission_csv,
    commission_statements,
    first_open_month,
    rates_in,
    set_commission,
    statements_rewritten,
)
from invoices.delivery.downloads import csv_response
from invoices.documents.periods import last_month
from invoices.forms.commissions import CommissionForm, MonthForm
from invoices.models import CommissionRate
from invoices.models.settings import percent_text
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Partner
from tenants.viewer import viewer_of


@requires(Can.READ_COMMISSIONS)
def commissions(request: HttpRequest) -> HttpResponse:
    form, month, statements = _chosen(request)
    partners = viewer_of(request).partners().order_by("name")
    percents = {key: _terms_text(rate) for key, rate in rates_in(month, partners).items()}
    later = viewer_of(request).rows(CommissionRate).filter(first_month__gt=month).order_by("-first_month")
    next_rates = {rate.partner_id: f"{_terms_text(rate)} from {rate.first_month:%B %Y}" for rate in later}
    context = {
        "form": form,
        "month": month,
        "statements": statements,
        "partners": [(partner, percents.get(partner.pk), next_rates.get(partner.pk)) for partner in partners],
    }
    return render(request, "invoices/commissions.html", context)


@requires(Can.READ_COMMISSIONS)
def commissions_file(request: HttpRequest) -> HttpResponseBase:
    form, month, statements = _chosen(request)
    if form.errors:
        return commissions(request)
    return csv_response(f"commission-{month:%Y-%m}.csv", commission_csv(month, statements))


@requires(Can.MANAGE_PARTNERS)
def edit_commission(request: HttpRequest, partner_id: int) -> HttpResponse:
    partner = viewer_of(request).get_or_404(Partner, pk=partner_id)
    open_month = first_open_month(partner)
    rate = rates_in(open_month, viewer_of(request).rows(Partner).filter(pk=partner.pk)).get(partner.pk)
    initial: dict[str, Any] = {"first_month": open_month, "percent": rate and amount_text(rate.percent, 0)}
    initial["includes_rentals"] = rate and rate.includes_rentals
    form = CommissionForm(request.POST or None, initial=initial)
    back = ("Commissions", reverse("invoices:commissions"))

    def set_or_ask_first() -> HttpResponse | str:
        chosen = form.cleaned_data
        if "rewrite" not in request.POST and (rewritten := list(statements_rewritten(partner, **chosen))):
            context = {"partner": partner, "form": form, "rewritten": rewritten, "breadcrumbs": [back]}
            return render(request, "invoices/commission_rewrite.html", context)
        set_commission(partner, **chosen)
        return f"{partner} earns {percent_text(chosen['percent'])} from {chosen['first_month']:%B %Y}."

    return form_page(request, form, set_or_ask_first, back=back, done=str, title=f"Commission of {partner}")


def _terms_text(rate: CommissionRate) -> str:
    return f"{percent_text(rate.percent)} with rentals" if rate.includes_rentals else percent_text(rate.percent)


def _chosen(request: HttpRequest) -> tuple[MonthForm, date, list[CommissionStatement]]:
    viewer = viewer_of(request)
    form = MonthForm({"month": request.GET.get("month") or f"{last_month():%Y-%m}"})
    if not form.is_valid():
        return form, last_month(), []
    month = form.cleaned_data["month"]
    return form, month, commission_statements(month, viewer.partners())
