from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from billing_portal.errors import Refusal
from billing_portal.ui.forms import refusals_as_messages
from billing_portal.ui.paging import paginate
from invoices.delivery.downloads import calls_response, pdf_response, xml_response
from invoices.delivery.mailing import request_email
from invoices.documents import runs
from invoices.documents.drafting import discard_draft
from invoices.documents.issuing import issue_invoice, stale_reason
from invoices.documents.presentation import present
from invoices.documents.sellers import seller_warnings
from invoices.documents.terms import recipients_of
from invoices.einvoice.files import offer_for
from invoices.einvoice.readiness import gaps_of_draft
from invoices.filters import InvoiceFilters
from invoices.forms.runs import IssueForm
from invoices.models import Invoice
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


def visible_invoice(request: HttpRequest, pk: int) -> Invoice:
    viewer = viewer_of(request)
    return viewer.get_or_404(Invoice.objects.visible_to(viewer).select_related("tenant"), pk=pk)


@requires(Can.READ_INVOICES)
def invoice_list(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    filters = InvoiceFilters(request.GET, viewer)
    invoices = filters.narrow(Invoice.objects.visible_to(viewer)).without_lines().select_related("tenant")
    context = {
        "filters": filters,
        "page": paginate(request, invoices, "-id"),
        "tenant": filters.cleaned_data.get("tenant"),
        "seller_id": seller.pk if (seller := filters.value("seller")) else viewer.seller_id,
    }
    return render(request, "invoices/list.html", context)


@requires(Can.READ_INVOICES)
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    context = {
        "invoice": invoice,
        "tenant": invoice.tenant,
        "document": present(invoice),
        "stale_reason": stale_reason(invoice) if invoice.is_draft and invoice.ends_at else None,
        "warnings": seller_warnings(invoice.issuer_id) if invoice.is_draft else [],
        "gaps": gaps_of_draft(invoice) if invoice.is_draft and invoice.ends_at else None,
        "e_invoice": offer_for(invoice),
        "payments": invoice.payments.order_by("pk"),
        "credit_notes": invoice.credit_notes.without_lines().order_by("pk"),
    }
    return render(request, "invoices/detail.html", context)


@requires(Can.READ_INVOICES)
def pdf(request: HttpRequest, pk: int) -> HttpResponse:
    return pdf_response(visible_invoice(request, pk))


@requires(Can.READ_INVOICES)
def xml(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    with refusals_as_messages(request):
        return xml_response(invoice, request.GET.get("syntax"))
    return redirect(invoice)


@requires(Can.READ_INVOICES)
def calls(request: HttpRequest, pk: int) -> HttpResponseBase:
    return calls_response(visible_invoice(request, pk))


@requires(Can.MANAGE_INVOICES)
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    """Where the seller's details are missing, the draft's button leads here first, to ask."""
    invoice, form = visible_invoice(request, pk), IssueForm(request.POST)
    warnings = seller_warnings(invoice.issuer_id)
    if request.method == "POST":
        with refusals_as_messages(request):
            if not form.is_valid():
                raise Refusal("Check the draft, then issue it with the button on this page.")
            if invoice.is_draft:
                issued = issue_invoice(invoice, expected_total=form.cleaned_data["total"])
                messages.success(request, f"Issued {issued.number}.")
            else:
                messages.warning(request, f"{invoice.number} was already issued, so nothing was done this time.")
    elif invoice.is_draft and warnings:
        context = {
            "invoice": invoice,
            "tenant": invoice.tenant,
            "form": IssueForm(initial={"total": invoice.total}),
            "warnings": warnings,
            "seller": present(invoice)["seller"],
            "cancel_url": invoice.get_absolute_url(),
        }
        return render(request, "invoices/issue_anyway.html", context)
    return redirect(invoice)


@requires(Can.MANAGE_INVOICES)
@require_POST
def redraft(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    with refusals_as_messages(request):
        if runs.redraft(invoice) is None:
            messages.info(request, f"{invoice.tenant} has nothing left to bill for {invoice.run}.")
            return redirect(invoice.run or "invoices:list")
    return redirect(invoice)


@requires(Can.MANAGE_INVOICES)
@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    with refusals_as_messages(request):
        discard_draft(invoice)
        messages.success(request, "Discarded the draft. Its charges wait for the next run.")
        return redirect(invoice.run or "invoices:list")
    return redirect(invoice)


@requires(Can.MANAGE_INVOICES)
@require_POST
def send(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    with refusals_as_messages(request):
        request_email(invoice)
        messages.success(request, f"It goes to {', '.join(recipients_of(invoice.tenant))} within a minute or two.")
    return redirect(invoice)
