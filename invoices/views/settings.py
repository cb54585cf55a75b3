from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.ui.forms import refusals_as_messages, refusals_on
from invoices.documents.numbering import confirm_last_number, number_for, set_numbering
from invoices.documents.periods import today
from invoices.documents.terms import delete_tax_rate, seller_details
from invoices.forms import BillingProfileForm, InvoiceSettingsForm, LastNumberForm, NumberingForm, TaxRateForm
from invoices.models import BillingProfile, Invoice, InvoiceSettings, Numbering, TaxRate
from invoices.views.form_page import form_page
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


def _back() -> tuple[str, str]:
    return "Invoice settings", reverse("invoices:settings")


def _saved(request: HttpRequest, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("invoices:settings")


@requires(Can.READ_RECEIVABLES)
def overview(request: HttpRequest) -> HttpResponse:
    chosen, numbering = InvoiceSettings.load(), Numbering.load()
    context = {
        "settings": chosen,
        "seller": seller_details(chosen),
        "numbering": numbering,
        "next_number": number_for(numbering, numbering.next_serial, today()),
        "tax_rates": viewer_of(request).rows(TaxRate),
        "has_mail_server": settings.EMAIL_IS_CONFIGURED,
    }
    return render(request, "invoices/settings.html", context)


@requires(Can.MANAGE_SETTINGS)
def edit_details(request: HttpRequest) -> HttpResponse:
    form = InvoiceSettingsForm(request.POST or None, instance=InvoiceSettings.load())
    if form.is_valid():
        form.save()
        return _saved(request, "Saved. Issued documents keep the details that they had.")
    return form_page(request, "Your details and terms", form, _back())


@requires(Can.MANAGE_SETTINGS)
def edit_numbering(request: HttpRequest) -> HttpResponse:
    form = NumberingForm(request.POST or None, instance=Numbering.load())
    if form.is_valid():
        with refusals_on(form):
            set_numbering(**form.cleaned_data)
            return _saved(request, "Saved the numbering.")
    return form_page(
        request, "Numbering", form, _back(), intro="Every kind of document shares one series, with no gaps."
    )


@requires(Can.MANAGE_SETTINGS)
def confirm_number(request: HttpRequest) -> HttpResponse:
    form = LastNumberForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            confirm_last_number(form.cleaned_data["number"])
            return _saved(request, "Issuing goes on after that number.")
    last = viewer_of(request).rows(Invoice.objects.issued()).order_by("serial").values_list("number", flat=True).last()
    intro = (
        f"The restored books hold {f'documents up to {last}' if last else 'no issued document'}. Look in your sent "
        "mail for any that went out after the backup was made, so that no number is given twice."
    )
    return form_page(request, "Confirm the last number", form, _back(), intro=intro, submit_label="Resume issuing")


@requires(Can.MANAGE_SETTINGS)
def edit_tax_rate(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    rate = None if pk is None else viewer_of(request).get_or_404(TaxRate, pk=pk)
    title, form = f"Change {rate.name}" if rate else "New tax rate", TaxRateForm(request.POST or None, instance=rate)
    if form.is_valid():
        return _saved(request, f"Saved {form.save()}.")
    return form_page(request, title, form, _back(), intro="It applies to documents issued from now on.")


@requires(Can.MANAGE_SETTINGS)
def remove_tax_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(TaxRate, pk=pk)
    if request.method == "POST":
        with refusals_as_messages(request):
            delete_tax_rate(rate)
            messages.success(request, f"Deleted {rate}.")
        return redirect("invoices:settings")
    context = {"title": f"Delete {rate}", "message": "Issued documents keep it.", "cancel_url": _back()[1]}
    return render(request, "components/confirm_page.html", context | {"submit_label": "Delete", "danger": True})


@requires(Can.MANAGE_INVOICES)
def edit_profile(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    profile = viewer_of(request).rows(BillingProfile).filter(tenant=tenant).first() or BillingProfile(tenant=tenant)
    form = BillingProfileForm(request.POST or None, instance=profile)
    back = ("Invoices", reverse("invoices:list", query={"tenant": tenant.pk}))
    if form.is_valid():
        form.save()
        messages.success(request, f"Saved the billing details of {tenant}.")
        return redirect(back[1])
    intro = f"Documents are emailed to {tenant.email}." if tenant.email else "This tenant has no email address yet."
    return form_page(request, f"Billing details of {tenant}", form, back, intro=intro, tenant=tenant)
