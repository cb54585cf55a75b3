"""Holds, and the steps that were taken."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from invoices.models import Invoice
from payments.dunning.filters import ActionFilters, HoldFilters
from payments.dunning.forms import DisputeForm, ExemptionForm, PromiseForm
from payments.dunning.holds import place_hold
from payments.models import DunningAction, DunningHold, HoldKind
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_RECEIVABLES)
def holds(request: HttpRequest) -> HttpResponse:
    viewer, seller = viewer_of(request), chosen_seller(request)
    filters = HoldFilters(request.GET, viewer=viewer)
    rows = filters.narrow(viewer.rows(DunningHold).filter(tenant__seller=seller)).select_related("tenant", "invoice")
    page = paginate(request, rows.defer("invoice__stored_lines", "invoice__line_facts"), "-id")
    return render(request, "dunning/holds.html", {"seller": seller, "filters": filters, "page": page})


@requires(Can.MANAGE_INVOICES)
def dispute(request: HttpRequest, pk: int) -> HttpResponse:
    invoice, form = viewer_of(request).get_or_404(Invoice, pk=pk), DisputeForm(posted(request))
    return form_page(
        request,
        form,
        lambda: place_hold(HoldKind.DISPUTE, invoice=invoice, **form.cleaned_data),
        back=(str(invoice), invoice.get_absolute_url()),
        done="It is on hold.",
        title="Put this invoice on hold as disputed",
        intro="Until you release it, it is not chased or collected automatically, and keeps nobody suspended.",
        submit_label="Put on hold",
        tenant=invoice.tenant,
    )


@requires(Can.MANAGE_INVOICES)
def exempt(request: HttpRequest) -> HttpResponse:
    intro = "It gets no reminder, late fee or suspension for debt. If it has such a suspension, that ends now."
    return _hold_page(request, HoldKind.EXEMPT, ExemptionForm, title="Exempt a tenant", intro=intro)


@requires(Can.MANAGE_INVOICES)
def promise(request: HttpRequest) -> HttpResponse:
    intro = "It is not chased until that day is over. If it is suspended, it stays so until it pays or you resume it."
    return _hold_page(request, HoldKind.PROMISE, PromiseForm, title="Note a promise to pay", intro=intro)


@requires(Can.MANAGE_INVOICES)
def release(request: HttpRequest, pk: int) -> HttpResponse:
    hold = viewer_of(request).get_or_404(DunningHold, pk=pk)
    return confirm_page(
        request,
        hold.delete,
        back=("Holds", seller_url("payments:holds", hold.tenant.seller_id)),
        done="Released the hold.",
        title="Release this hold?",
        message="What is overdue is chased again, from the step where it stopped.",
        facts=[(str(hold), str(hold.invoice or hold.tenant)), ("Note", hold.note or "None")],
        submit_label="Release",
        danger=False,
        tenant=hold.tenant,
    )


@requires(Can.READ_RECEIVABLES)
def history(request: HttpRequest) -> HttpResponse:
    viewer, seller = viewer_of(request), chosen_seller(request)
    filters = ActionFilters(request.GET, viewer=viewer)
    rows = filters.narrow(viewer.rows(DunningAction).filter(tenant__seller=seller)).select_related("tenant")
    page = paginate(request, rows.defer("text"), "-id")
    return render(request, "dunning/history.html", {"seller": seller, "filters": filters, "page": page})


@requires(Can.READ_RECEIVABLES)
def action(request: HttpRequest, pk: int) -> HttpResponse:
    taken = viewer_of(request).get_or_404(DunningAction, pk=pk)
    return render(request, "dunning/action.html", {"action": taken, "tenant": taken.tenant})


def _hold_page(request: HttpRequest, kind: HoldKind, form_class: type[forms.Form], **page: Any) -> HttpResponse:
    named = request.GET.get("tenant", "")
    is_an_id = named.isascii() and named.isdigit() and len(named) < 19
    tenant = viewer_of(request).tenants().filter(pk=named).first() if is_an_id else None
    form = form_class(posted(request), initial={"tenant": tenant and tenant.pk})
    return form_page(
        request,
        form,
        lambda: place_hold(kind, **form.cleaned_data),
        back=("Holds", seller_url("payments:holds", tenant.seller_id if tenant else chosen_seller(request).pk)),
        then=lambda hold: seller_url("payments:holds", hold.tenant.seller_id),
        done=lambda hold: f"{hold.tenant} is on hold.",
        **page,
    )
