"""Pages that book an entry by hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from billing_portal.money import from_micros
from billing_portal.ui.formats import moment, rate
from ledger.accounts import account_of
from ledger.forms.money import AdjustmentForm, BookingForm, ChargeForm, RefundForm, TopUpForm
from ledger.hooks import RECEIPT_WARNINGS
from ledger.models import CHARGE_KINDS, Entry
from ledger.posting import booking as posting
from ledger.posting import corrections
from ledger.posting.nets import nets_of
from ledger.views.accounts import account_form_page, visible_tenant
from ledger.views.once import book_once
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


def _booking_page(
    request: HttpRequest,
    tenant: Tenant,
    title: str,
    form: BookingForm,
    book: Callable[..., posting.Posted],
    **context: Any,
) -> HttpResponse:
    def book_entry(**values: Any) -> str | None:
        entry, is_new = book(**values)
        what = rate(entry.amount, tenant.currency) if entry.credit else f"{entry.tokens:,} tokens"
        return f"{entry.get_kind_display()} booked: {what}." if is_new else None

    if book_once(request, form, book_entry):
        return redirect("ledger:statement", tenant.pk)
    return account_form_page(request, tenant, title, form, **context)


@requires(Can.MOVE_MONEY)
def top_up(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    is_prepaid = account_of(tenant.pk).is_prepaid
    form = TopUpForm(request.POST or None, tenant.currency, is_prepaid)
    return _booking_page(
        request,
        tenant,
        "Top up",
        form,
        partial(posting.top_up, tenant.pk),
        intro=""
        if is_prepaid
        else f"{tenant.name} is postpaid, so a top-up pays its oldest invoices, and is not taxed.",
        warnings=RECEIPT_WARNINGS.get()(tenant.pk) if is_prepaid else [],
        submit_label="Book top-up",
        label_with_amount="Top up {}",
    )


@requires(Can.MOVE_MONEY)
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
        template="ledger/adjustment_form.html",
        account=account_of(tenant.pk),
        submit_label="Book adjustment",
        label_with_amount="Adjust by {}",
    )


@requires(Can.MOVE_MONEY)
def charge(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = visible_tenant(request, tenant_id)
    form = ChargeForm(request.POST or None, tenant.currency)
    form.zone_tenant = tenant
    book = partial(posting.charge_once, tenant.pk)
    return _booking_page(
        request, tenant, "One-off charge", form, book, submit_label="Book charge", label_with_amount="Charge {}"
    )


@requires(Can.MOVE_MONEY)
def refund(request: HttpRequest, pk: int) -> HttpResponse:
    entry = viewer_of(request).get_or_404(Entry.objects.finished().filter(kind__in=CHARGE_KINDS), pk=pk)
    tenant, (net,) = entry.tenant, nets_of(viewer_of(request).rows(Entry).filter(pk=pk))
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
