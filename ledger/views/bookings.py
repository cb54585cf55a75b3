"""Pages that book an entry by hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from billing_portal.errors import Conflict
from billing_portal.money import from_micros
from billing_portal.ui.formats import moment, rate
from billing_portal.ui.forms import refusals_on
from ledger import corrections, posting
from ledger.forms.money import AdjustmentForm, BookingForm, ChargeForm, RefundForm, TopUpForm
from ledger.models import CHARGE_KINDS, Entry
from ledger.nets import nets_of
from ledger.views.accounts import account_form_page, visible_tenant
from tenants.access import admin_only
from tenants.models import Tenant


def _booking_page(
    request: HttpRequest,
    tenant: Tenant,
    title: str,
    form: BookingForm,
    book: Callable[..., posting.Posted],
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        with refusals_on(form):
            try:
                entry = book(**form.cleaned_data).entry
            except Conflict:
                messages.warning(request, "That form had already booked an entry. Check the statement, and start anew.")
            else:
                what = rate(entry.amount, tenant.currency) if entry.credit else f"{entry.tokens:,} tokens"
                messages.success(request, f"{entry.get_kind_display()} booked: {what}.")
            return redirect("ledger:statement", tenant.pk)
    return account_form_page(request, tenant, title, form, **context)


@admin_only
def top_up(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    form = TopUpForm(request.POST or None, tenant.currency)
    return _booking_page(
        request,
        tenant,
        "Top up",
        form,
        partial(posting.top_up, tenant.pk),
        submit_label="Book top-up",
        label_with_amount="Top up {}",
    )


@admin_only
def adjust(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    form = AdjustmentForm(request.POST or None, tenant.currency)
    book = partial(posting.adjust, tenant.pk)
    return _booking_page(
        request,
        tenant,
        "Adjust the balance",
        form,
        book,
        submit_label="Book adjustment",
        label_with_amount="Adjust by {}",
    )


@admin_only
def charge(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    form = ChargeForm(request.POST or None, tenant.currency)
    book = partial(posting.charge_once, tenant.pk)
    return _booking_page(
        request, tenant, "One-off charge", form, book, submit_label="Book charge", label_with_amount="Charge {}"
    )


@admin_only
def refund(request: HttpRequest, pk: int) -> HttpResponse:
    entry = get_object_or_404(Entry.objects.finished().filter(kind__in=CHARGE_KINDS), pk=pk)
    tenant, (net,) = entry.tenant, nets_of(Entry.objects.filter(pk=pk))
    form = RefundForm(request.POST or None, tenant.currency)
    form.initial = {"amount": from_micros(net.credit), "tokens": net.tokens}
    if not entry.tokens:
        del form.fields["tokens"]

    def described(credit: int, tokens: int) -> str:
        return rate(from_micros(credit), tenant.currency) + (f" and {tokens:,} tokens" if entry.tokens else "")

    facts = [
        ("Charge", f"{entry.get_cost_type_display() or entry.get_kind_display()} {entry.description}"),
        ("Time", moment(entry.started_at, tenant.zone)),
        ("Charged", described(-entry.credit, -entry.tokens)),
        ("Left to refund", described(net.credit, net.tokens)),
    ]
    page = {"message": "A refund is a new entry; the charge stays on the statement.", "facts": facts}
    book = partial(corrections.refund, entry)
    return _booking_page(
        request, tenant, "Refund", form, book, submit_label="Book refund", label_with_amount="Refund {}", **page
    )
