"""Payments, receivables and the accountant's journal."""

from decimal import Decimal
from typing import Any

from django import urls
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.text import slugify

from billing_portal.ui.formats import money
from billing_portal.ui.pages import form_page
from billing_portal.ui.paging import paginate
from invoices.delivery.downloads import csv_response
from invoices.documents.periods import Period, last_month
from invoices.exports.journal import journal_csv
from invoices.forms.money import PaymentForm
from invoices.forms.runs import PeriodForm
from invoices.models import Invoice, Receivable
from invoices.receivables.ageing import AGE_COLUMNS, AGES, receivables, unpaid_by_currency
from invoices.receivables.payments import credit_to_pay_back, record_payment
from invoices.receivables.settling import owed_by
from invoices.views.documents import visible_invoice
from ledger.views.once import book_once
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.sellers import chosen_seller
from tenants.viewer import viewer_of


@requires(Can.MOVE_MONEY)
def pay_invoice(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    intro = f"{money(invoice.amount_due, invoice.currency)} is due. Anything more stays on the tenant's account."
    if invoice.written_off:
        written_off = money(invoice.written_off, invoice.currency)
        intro = f"{written_off} was written off, and a payment beyond what is due recovers it."
    back = (str(invoice), invoice.get_absolute_url())
    return _payment_page(request, invoice.tenant, invoice, invoice.amount_due, intro, back)


@requires(Can.MOVE_MONEY)
def pay_on_account(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    owed = max(Decimal(0), owed_by([tenant.pk])[tenant.pk])
    intro = (
        f"{tenant.name} owes {money(owed, tenant.currency)}. A payment goes to the oldest invoices first, and anything "
        "more stays on the account."
    )
    if given_up := tenant.invoices.filter(written_off__gt=0).without_lines().order_by("serial").last():
        amount = money(given_up.written_off, tenant.currency)
        intro += f" {amount} of {given_up.number} was written off. If this pays that, record it on that invoice."
    return _payment_page(
        request, tenant, None, None, intro, (tenant.name, urls.reverse("ledger:statement", args=[tenant.pk]))
    )


def _payment_page(
    request: HttpRequest,
    tenant: Tenant,
    invoice: Invoice | None,
    due: Decimal | None,
    intro: str,
    back: tuple[str, str],
) -> HttpResponse:
    form = PaymentForm(request.POST or None, initial={"amount": due or None}, currency=tenant.currency)
    if _record(request, form, tenant, invoice):
        return redirect(back[1])
    labels: dict[str, Any] = {"submit_label": "Record payment", "label_with_amount": "Record a payment of {}"}
    return form_page(
        request,
        form,
        back=back,
        title="Record a payment",
        template="ledger/money_form.html",
        intro=intro,
        tenant=tenant,
        **labels,
    )


def _record(request: HttpRequest, form: PaymentForm, tenant: Tenant, invoice: Invoice | None) -> bool:
    def record(**values: Any) -> str | None:
        is_repeat = tenant.payments.filter(idempotency_key=values["idempotency_key"]).exists()
        payment = record_payment(tenant, invoice=invoice, **values)
        return None if is_repeat else f"Recorded {money(payment.amount, tenant.currency)}."

    return book_once(request, form, record)


@requires(Can.READ_RECEIVABLES)
def receivables_by_age(request: HttpRequest) -> HttpResponse:
    seller = chosen_seller(request)
    page = paginate(request, receivables(seller.pk), "-owed")
    context = {
        "seller": seller,
        "ages": AGES,
        "page": page,
        "rows": [(row, [getattr(row, column) for column in AGE_COLUMNS]) for row in page],
        "totals": [(row, [row[column] for column in AGE_COLUMNS]) for row in unpaid_by_currency(seller.pk)],
    }
    return render(request, "invoices/receivables.html", context)


@requires(Can.READ_RECEIVABLES, writes=Can.MOVE_MONEY)
def payments(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant = viewer_of(request).get_or_404(Tenant, pk=tenant_id)
    initial = {"amount": -credit_to_pay_back(tenant) or None} if "pay_back" in request.GET else {}
    form = PaymentForm(request.POST or None, initial=initial, currency=tenant.currency)
    if _record(request, form, tenant, None):
        return redirect("invoices:payments", tenant_id)
    context = {
        "tenant": tenant,
        "form": form,
        "receivable": viewer_of(request).rows(Receivable).filter(tenant=tenant).first(),
        "page": paginate(request, tenant.payments.select_related("invoice").defer("invoice__stored_lines"), "-id"),
    }
    return render(request, "invoices/payments.html", context)


@requires(Can.READ_RECEIVABLES)
def journal(request: HttpRequest) -> HttpResponseBase:
    seller, is_asked = chosen_seller(request), bool(request.GET.keys() - {"seller"})
    form = PeriodForm(request.GET if is_asked else None, initial=vars(Period.month(last_month())))
    if form.is_valid():
        name = "journal" if seller.is_operator else f"journal-{slugify(seller.name) or seller.pk}"
        days = f"{form.period.first_day}-{form.period.last_day}"
        return csv_response(f"{name}-{days}.csv", journal_csv(form.period, seller.pk))
    return render(request, "invoices/journal.html", {"form": form, "seller": seller})
