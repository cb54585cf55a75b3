"""Payments, credit notes, receivables and the accountant's journal."""

from django import urls
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from billing_portal.money import round_to_minor_unit
from billing_portal.ui.formats import day, money
from billing_portal.ui.forms import refusals_on
from billing_portal.ui.paging import paginate
from invoices.accounting import journal_csv
from invoices.credit_notes import creditable, issue_credit_note
from invoices.downloads import csv_response
from invoices.forms import CreditNoteForm, PaymentForm, PeriodForm
from invoices.models import Payment, Receivable
from invoices.payments import record_payment, reverse_payment
from invoices.periods import Period, last_month
from invoices.receivables import AGE_COLUMNS, AGES, receivables, unpaid_by_currency
from invoices.views.documents import visible_invoice
from invoices.views.form_page import form_page
from tenants.access import admin_only, operator_only
from tenants.models import Tenant


@admin_only
def pay_invoice(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    form = PaymentForm(
        request.POST or None, initial={"amount": round_to_minor_unit(invoice.amount_due, invoice.currency)}
    )
    if form.is_valid():
        with refusals_on(form):
            payment = record_payment(invoice.tenant, invoice=invoice, **form.cleaned_data)
            messages.success(request, f"Recorded {money(payment.amount, invoice.currency)}.")
            return redirect(invoice)
    intro = f"{money(invoice.amount_due, invoice.currency)} is due. Anything more stays on the tenant's account."
    back = (str(invoice), invoice.get_absolute_url())
    return form_page(
        request,
        "Record a payment",
        form,
        back,
        intro=intro,
        submit_label="Record payment",
        label_with_amount="Record a payment of {}",
        tenant=invoice.tenant,
    )


@admin_only
def credit(request: HttpRequest, pk: int) -> HttpResponse:
    invoice, form = visible_invoice(request, pk), CreditNoteForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            note = issue_credit_note(invoice, **form.cleaned_data)
            messages.success(request, f"Issued {note.number}.")
            return redirect(note)
    left = money(creditable(invoice), invoice.currency)
    intro = f"{left} is left to credit, and its tax goes back with it. A credit note cannot be undone."
    back = (str(invoice), invoice.get_absolute_url())
    return form_page(
        request,
        "Credit note",
        form,
        back,
        intro=intro,
        submit_label=f"Credit {left} before tax",
        label_with_amount="Credit {} before tax",
        tenant=invoice.tenant,
    )


@operator_only
def receivables_by_age(request: HttpRequest) -> HttpResponse:
    page = paginate(request, receivables(), "-owed")
    context = {
        "ages": AGES,
        "page": page,
        "rows": [(row, [getattr(row, column) for column in AGE_COLUMNS]) for row in page],
        "totals": [(row, [row[column] for column in AGE_COLUMNS]) for row in unpaid_by_currency()],
    }
    return render(request, "invoices/receivables.html", context)


@operator_only
def payments(request: HttpRequest, tenant_id: int) -> HttpResponse:
    tenant, form = get_object_or_404(Tenant, pk=tenant_id), PaymentForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            messages.success(
                request, f"Recorded {money(record_payment(tenant, **form.cleaned_data).amount, tenant.currency)}."
            )
            return redirect("invoices:payments", tenant_id)
    context = {
        "tenant": tenant,
        "form": form,
        "receivable": Receivable.objects.filter(tenant=tenant).first(),
        "page": paginate(request, tenant.payments.select_related("invoice").defer("invoice__stored_lines"), "-id"),
    }
    return render(request, "invoices/payments.html", context)


@admin_only
def reverse(request: HttpRequest, pk: int) -> HttpResponse:
    payment = get_object_or_404(Payment.objects.select_related("tenant"), pk=pk)
    back = urls.reverse("invoices:payments", args=[payment.tenant_id])
    if request.method == "POST":
        reverse_payment(payment)
        messages.success(request, "Reversed the payment.")
        return redirect(back)
    context = {
        "title": "Reverse a payment",
        "message": "For a payment that bounced or was typed wrongly. What it paid becomes due again.",
        "facts": [("Tenant", payment.tenant), ("Received", day(payment.received_on))],
        "submit_label": f"Reverse {money(payment.amount, payment.tenant.currency)}",
        "cancel_url": back,
        "danger": True,
    }
    return render(request, "components/confirm_page.html", context)


@operator_only
def journal(request: HttpRequest) -> HttpResponseBase:
    form = PeriodForm(request.GET or None, initial=vars(Period.month(last_month())))
    if form.is_valid():
        return csv_response(f"journal-{form.period.first_day}-{form.period.last_day}.csv", journal_csv(form.period))
    return render(request, "invoices/journal.html", {"form": form})
