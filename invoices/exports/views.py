"""Setting up Xero, QuickBooks or DATEV, and making and downloading their batches."""

from datetime import date
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from billing_portal.reach import operating
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from invoices.exports import batches, codes
from invoices.exports.forms import BatchForm, CodesForm, SetupForm
from invoices.models import AccountingBatch, AccountingSetup, InvoiceSettings, Program
from invoices.tax.own_currency import tax_currency_of
from tenants.access import requires
from tenants.capabilities import Can
from tenants.sellers import chosen_seller, seller_url
from tenants.viewer import viewer_of


@requires(Can.READ_RECEIVABLES)
def overview(request: HttpRequest) -> HttpResponse:
    seller, viewer = chosen_seller(request), viewer_of(request)
    setups = list(viewer.rows(AccountingSetup).filter(seller=seller).order_by("pk"))
    made = viewer.rows(AccountingBatch).filter(setup__seller=seller).select_related("setup").defer("archive")
    in_use = {setup.program for setup in setups}
    others = [
        (program.label, seller_url("invoices:new-accounting-setup", seller.pk, program=program.value))
        for program in Program
        if program not in in_use
    ]
    context = {"seller": seller, "setups": setups, "others": others, "page": paginate(request, made, "-id")}
    return render(request, "invoices/accounting/overview.html", context)


@requires(Can.MANAGE_SETTINGS)
def new_setup(request: HttpRequest) -> HttpResponse:
    seller, program = chosen_seller(request), request.GET.get("program", Program.XERO)
    if program not in Program.values:
        raise Http404
    if existing := viewer_of(request).rows(AccountingSetup).filter(seller=seller, program=program).first():
        return redirect("invoices:edit-accounting-setup", existing.pk)
    settings = InvoiceSettings.load(seller.pk)
    setup = AccountingSetup(seller=seller, program=program, currency=tax_currency_of(settings) or seller.currency or "")
    if settings.country == "US":
        setup.date_order = AccountingSetup.DateOrder.MONTH_FIRST
    return _setup_page(
        request,
        setup,
        title=f"Set up {setup}",
        submit_label="Next: codes",
        then=lambda saved: reverse("invoices:accounting-codes", args=[saved.pk]),
    )


@requires(Can.MANAGE_SETTINGS)
def edit_setup(request: HttpRequest, pk: int) -> HttpResponse:
    setup = viewer_of(request).get_or_404(AccountingSetup, pk=pk)
    return _setup_page(request, setup, title=f"Options for {setup}", done="Saved. Earlier batches stay as they are.")


@requires(Can.MANAGE_SETTINGS)
def delete_setup(request: HttpRequest, pk: int) -> HttpResponse:
    setup = viewer_of(request).get_or_404(AccountingSetup, pk=pk)
    return confirm_page(
        request,
        lambda: codes.delete_setup(setup),
        back=_back(setup),
        title=f"Remove {setup}?",
        message="Its options and codes are forgotten.",
        submit_label="Remove",
        done=f"Removed {setup}.",
    )


@requires(Can.MANAGE_SETTINGS)
def edit_codes(request: HttpRequest, pk: int) -> HttpResponse:
    setup = viewer_of(request).get_or_404(AccountingSetup, pk=pk)
    form = CodesForm(posted(request), setup, _draft(setup).used)
    return form_page(
        request,
        form,
        lambda: codes.save_setup(setup, codes=form.codes),
        back=_back(setup),
        then=reverse("invoices:new-accounting-batch", args=[setup.pk]),
        done="Saved. Earlier batches stay as they are.",
        template="invoices/accounting/codes.html",
        title=f"Codes for {setup}",
        setup=setup,
    )


@requires(Can.MANAGE_INVOICES)
def new_batch(request: HttpRequest, pk: int) -> HttpResponse:
    setup = viewer_of(request).get_or_404(AccountingSetup, pk=pk)
    form = BatchForm(request.POST)
    is_asked = request.method == "POST" and "show" not in request.POST
    until = form.cleaned_data["until"] if form.is_valid() else None
    return form_page(
        request,
        form,
        (lambda: batches.make_batch(setup, until)) if is_asked else None,
        back=_back(setup),
        then=lambda batch: batch.get_absolute_url(),
        done=lambda batch: f"Made {batch}." + (" More may be waiting." if batches.is_full(batch) else ""),
        template="invoices/accounting/new_batch.html",
        title=f"Export to {setup}",
        setup=setup,
        draft=lambda: None if form.has_error("until") else _draft(setup, until),
    )


@requires(Can.READ_RECEIVABLES)
def batch_detail(request: HttpRequest, pk: int) -> HttpResponse:
    batch = _batch(request, pk)
    return render(request, "invoices/accounting/batch.html", {"batch": batch, "breadcrumbs": [_back(batch.setup)]})


@requires(Can.READ_RECEIVABLES)
def batch_file(request: HttpRequest, pk: int) -> HttpResponse:
    return batches.download(_batch(request, pk), request.GET.get("name"))


@requires(Can.MANAGE_INVOICES)
def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    batch = _batch(request, pk)
    return confirm_page(
        request,
        lambda: batches.withdraw_batch(batch),
        back=(str(batch), batch.get_absolute_url()),
        then=_back(batch.setup)[1],
        title=f"Withdraw {batch}?",
        message=f"All that it holds goes into the next batch. If {batch.setup} has any of it, that is booked twice.",
        submit_label="Withdraw",
        done=f"Withdrew {batch}.",
    )


def _setup_page(request: HttpRequest, setup: AccountingSetup, **options: Any) -> HttpResponse:
    form = SetupForm(posted(request), instance=setup)
    return form_page(request, form, lambda: codes.save_setup(setup, **form.cleaned_data), back=_back(setup), **options)


def _draft(setup: AccountingSetup, until: date | None = None) -> batches.Draft:
    with operating():
        return batches.draft_batch(setup, until)


def _batch(request: HttpRequest, pk: int) -> AccountingBatch:
    return viewer_of(request).get_or_404(AccountingBatch.objects.select_related("setup").defer("archive"), pk=pk)


def _back(setup: AccountingSetup) -> tuple[str, str]:
    label = "Accounting programs" if setup.seller.is_operator else f"Accounting programs of {setup.seller}"
    return label, seller_url("invoices:accounting", setup.seller_id)
