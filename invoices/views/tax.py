"""The tax report, and choosing the tax of a customer abroad from its draft."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing_portal.errors import Refusal
from billing_portal.ui.forms import refusals_as_messages
from invoices.documents import runs
from invoices.documents.billing_details import change_billing_details
from invoices.forms.tax import TaxReportForm
from invoices.models import TaxTreatment
from invoices.tax.report import tax_report
from invoices.views.documents import visible_invoice
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller

_OFFERED = (TaxTreatment.REVERSE_CHARGE, TaxTreatment.OUTSIDE_SCOPE, TaxTreatment.STANDARD_ABROAD)


@requires(Can.READ_RECEIVABLES)
def report(request: HttpRequest) -> HttpResponse:
    seller, form = chosen_seller(request), TaxReportForm(request.GET.dict())
    found = tax_report(form.period, seller.pk, form.basis) if form.is_valid() else None
    return render(request, "invoices/tax_report.html", {"form": form, "seller": seller, "report": found})


@requires(Can.MANAGE_INVOICES)
@require_POST
def choose_treatment(request: HttpRequest, pk: int) -> HttpResponse:
    invoice, chosen = visible_invoice(request, pk), request.POST.get("treatment")
    with refusals_as_messages(request):
        if chosen not in _OFFERED or not (invoice.is_draft and invoice.run):
            raise Refusal("Nothing was changed. Choose a tenant's tax on a draft, or in its billing details.")
        change_billing_details(invoice.tenant, {"tax_treatment": chosen})
        label = TaxTreatment(chosen).label.lower()
        messages.success(request, f"Tax of {invoice.tenant} from now on: {label}. Its billing details can change that.")
        return redirect(runs.redraft(invoice) or invoice.run)
    return redirect(invoice)
