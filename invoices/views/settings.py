"""A seller's details, numbering and taxes, and each tenant's billing details."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from invoices.documents.billing_details import billing_warnings
from invoices.documents.numbering import confirm_last_number, number_for, set_numbering
from invoices.documents.periods import today
from invoices.documents.sellers import seller_details
from invoices.forms.settings import BillingProfileForm, InvoiceSettingsForm, LastNumberForm, NumberingForm
from invoices.forms.tax import TaxChangeForm, TaxRateForm
from invoices.models import BillingProfile, Invoice, InvoiceSettings, Numbering, TaxRate
from invoices.tax.own_currency import tax_currency_of
from invoices.tax.schedule import delete_tax_rate, in_force, rate_warnings
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Seller, Tenant
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


def _under_settings(seller: Seller) -> dict[str, Any]:
    back = seller_url("invoices:settings", seller.pk)
    label = "Invoice settings" if seller.is_operator else f"Invoice settings of {seller}"
    return {"back": back, "breadcrumbs": [(label, back)]}


@requires(Can.READ_RECEIVABLES)
def overview(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    chosen, numbering = InvoiceSettings.load(seller.pk), Numbering.load(seller.pk)
    rates = list(viewer_of(request).rows(TaxRate).filter(seller=seller))
    context = {
        "issuer": seller,
        "settings": chosen,
        "seller": seller_details(chosen),
        "numbering": numbering,
        "next_number": number_for(numbering, numbering.next_serial, today()),
        "tax_rates": rates,
        "rates_in_force": in_force(rates, today()),
        "today": today(),
        "tax_currency": tax_currency_of(chosen),
        "e_invoices_url": reverse("invoices:edit-settings", query={"seller": seller.pk, "show": "e-invoices"}),
        "has_mail_server": settings.EMAIL_IS_CONFIGURED,
    }
    return render(request, "invoices/settings.html", context)


@requires(Can.MANAGE_SETTINGS)
def edit_details(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    is_asked = request.GET.get("show") == "e-invoices"
    form = InvoiceSettingsForm(posted(request), instance=InvoiceSettings.load(seller.pk), opens_e_invoices=is_asked)
    done = "Saved. Issued documents keep the details that they had."
    return form_page(request, form, form.save, done=done, title="Your details and terms", **_under_settings(seller))


@requires(Can.MANAGE_SETTINGS)
def edit_numbering(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    form = NumberingForm(posted(request), instance=Numbering.load(seller.pk))
    return form_page(
        request,
        form,
        lambda: set_numbering(**form.cleaned_data, seller_id=seller.pk),
        done="Saved the numbering.",
        title="Numbering",
        intro="Every kind of document shares one series, with no gaps.",
        **_under_settings(seller),
    )


@requires(Can.MANAGE_SETTINGS)
def confirm_number(request: HttpRequest) -> HttpResponse:
    seller, form = chosen_seller(request), LastNumberForm(posted(request))
    issued = viewer_of(request).rows(Invoice.objects.issued().made_here()).filter(issuer=seller)
    last = issued.order_by("serial").values_list("number", flat=True).last()
    return form_page(
        request,
        form,
        lambda: confirm_last_number(form.cleaned_data["number"], seller.pk),
        done="Issuing goes on after that number.",
        title="Confirm the last number",
        intro=f"The restored books hold {f'documents up to {last}' if last else 'no issued document'}. Look in your "
        "sent mail for any that went out after the backup was made, so that no number is given twice.",
        submit_label="Resume issuing",
        **_under_settings(seller),
    )


@requires(Can.MANAGE_SETTINGS)
def edit_tax_rate(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    rate = TaxRate(seller=chosen_seller(request)) if pk is None else viewer_of(request).get_or_404(TaxRate, pk=pk)
    title, form = f"Change {rate.name}" if pk else "New tax rate", TaxRateForm(posted(request), instance=rate)
    intro = "Without dates, it applies to every document issued from now on, also for earlier months."
    return _rate_page(request, form, title=title, intro=intro)


@requires(Can.MANAGE_SETTINGS)
def schedule_tax_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(TaxRate, pk=pk)
    intro = f"Periods that end before that day keep their rate, whenever you bill them. It follows {rate}."
    form = TaxChangeForm(posted(request), rate)
    return _rate_page(request, form, title=f"Schedule a new rate of {rate.name}", intro=intro)


def _rate_page(request: HttpRequest, form: TaxRateForm | TaxChangeForm, **context: Any) -> HttpResponse:
    def save() -> None:
        rate = form.save()
        messages.success(request, f"Saved {rate}.")
        for warning in rate_warnings(rate):
            messages.warning(request, warning)

    return form_page(request, form, save, **context, **_under_settings(form.instance.seller))


@requires(Can.MANAGE_SETTINGS)
def remove_tax_rate(request: HttpRequest, pk: int) -> HttpResponse:
    rate = viewer_of(request).get_or_404(TaxRate, pk=pk)
    back = seller_url("invoices:settings", rate.seller_id)

    def delete() -> None:
        with refusals_as_messages(request):
            delete_tax_rate(rate)
            messages.success(request, f"Deleted {rate}.")

    return confirm_page(
        request, delete, back=back, title=f"Delete {rate}?", message="Issued documents keep it.", submit_label="Delete"
    )


@requires(Can.MANAGE_INVOICES)
def edit_profile(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    profile = viewer_of(request).rows(BillingProfile).filter(tenant=tenant).first() or BillingProfile(tenant=tenant)
    form = BillingProfileForm(posted(request), instance=profile)
    back = reverse("invoices:list", query={"tenant": tenant.pk})
    recipients = ", ".join(profile.recipients) or tenant.email

    def save() -> None:
        form.save()
        messages.success(request, f"Saved the billing details of {tenant}.")
        for warning in billing_warnings(tenant):
            messages.warning(request, warning)

    return form_page(
        request,
        form,
        save,
        back=back,
        title=f"Billing details of {tenant}",
        intro=f"Documents are emailed to {recipients}." if recipients else "This tenant has no email address yet.",
        tenant=tenant,
        breadcrumbs=[("Invoices", back)],
    )
