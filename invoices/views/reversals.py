"""Pages that take money back, or give up on it. Each shows its effect before it is sent."""

from typing import Any

from django import urls
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from billing_portal.money import from_micros
from billing_portal.ui.formats import day, moment, money
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from invoices.credit_notes.issuing import creditable
from invoices.forms.money import PaymentReversalForm, ReasonForm, WriteOffForm
from invoices.models import Payment
from invoices.receivables.payments import reverse_payment
from invoices.receivables.reversals import left_of, receipt_of, reversal_of, reverse_top_up
from invoices.receivables.write_offs import undo_write_off, write_off
from invoices.views.documents import visible_invoice
from ledger.accounts import account_of
from ledger.models import Entry, Kind
from ledger.views.once import book_once
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import SuspensionReason
from tenants.viewer import viewer_of

_MAY_RESTORE = " This can end the tenant's suspension for debt. To keep it from calling, close it first."


@requires(Can.MOVE_MONEY)
def reverse_entry(request: HttpRequest, pk: int) -> HttpResponse:
    top_up = viewer_of(request).get_or_404(Entry.objects.filter(kind=Kind.TOP_UP), pk=pk)
    tenant, form = top_up.tenant, ReasonForm(posted(request))
    back = (tenant.name, urls.reverse("ledger:statement", args=[tenant.pk]))

    def book(reason: str, idempotency_key: str) -> str | None:
        entry, note, is_new = reverse_top_up(top_up, reason=reason)
        with_note = f", with credit note {note.number}" if note else ""
        return f"Reversed {money(-entry.amount, tenant.currency)}{with_note}." if is_new else None

    if earlier := reversal_of(top_up):
        messages.warning(request, f"That top-up was already reversed, on {day(earlier.started_at, tenant.zone)}.")
    if earlier or book_once(request, form, book):
        return redirect(back[1])
    left, balance = from_micros(max(0, left_of(top_up))), account_of(tenant.pk).balance
    facts = [
        ("Top-up", f"{money(top_up.amount, tenant.currency)} {top_up.description}"),
        ("Booked", moment(top_up.started_at, tenant.zone)),
        ("Balance now", money(balance, tenant.currency)),
        ("Balance afterwards", money(balance - left, tenant.currency)),
    ]
    if (receipt := receipt_of(top_up)) and (credited := creditable(receipt)):
        facts.append(("Credit note", f"For {money(credited, tenant.currency)} of {receipt.number}, and its tax"))
    page: dict[str, Any] = {
        "message": "For a top-up booked in error. What it paid is due again, and nothing is invoiced or taxed.",
        "submit_label": f"Reverse {money(left, tenant.currency)}",
    }
    return form_page(
        request,
        form,
        back=back,
        title="Reverse a top-up",
        template="ledger/money_form.html",
        facts=facts,
        tenant=tenant,
        danger=True,
        **page,
    )


@requires(Can.MOVE_MONEY)
def reverse(request: HttpRequest, pk: int) -> HttpResponse:
    payment = viewer_of(request).get_or_404(Payment.objects.select_related("tenant"), pk=pk)
    tenant, currency = payment.tenant, payment.tenant.currency
    form = PaymentReversalForm(posted(request), currency=currency)
    back = (f"Payments of {tenant.name}", urls.reverse("invoices:payments", args=[tenant.pk]))

    def book(**values: Any) -> str | None:
        before = payment.left
        return f"Reversed {money(before - payment.left, currency)}." if reverse_payment(payment, **values) else None

    if not payment.left:
        messages.warning(request, f"That payment was already reversed, on {day(payment.reversed_on)}.")
    if not payment.left or book_once(request, form, book):
        return redirect(back[1])
    facts = [
        ("Payment", f"{money(payment.amount, currency)} {payment.reference}"),
        ("Received", day(payment.received_on)),
        ("For", str(payment.invoice or "On account")),
        ("Left to reverse", money(payment.left, currency)),
    ]
    page: dict[str, Any] = {
        "message": "For a payment that bounced or was typed wrongly. What it paid becomes due again.",
        "submit_label": f"Reverse {money(payment.left, currency)}",
        "label_with_amount": "Reverse {}",
    }
    return form_page(
        request,
        form,
        back=back,
        title="Reverse a payment",
        template="ledger/money_form.html",
        facts=facts,
        tenant=tenant,
        danger=True,
        **page,
    )


@requires(Can.MOVE_MONEY)
def write_off_invoice(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    form = WriteOffForm(posted(request), initial={"amount": invoice.amount_due}, currency=invoice.currency)

    def book(**values: Any) -> str | None:
        entry, is_new = write_off(invoice, **values)
        return f"Wrote off {money(entry.amount, invoice.currency)}." if is_new else None

    if book_once(request, form, book):
        return redirect(invoice)
    page: dict[str, Any] = {
        "message": (
            "For a debt that will not be paid. It is no longer due or chased, and goes to Bad debts in the journal. "
            "The invoice and its tax stand. If the invoice was wrong, issue a credit note instead."
            + (_MAY_RESTORE if invoice.tenant.suspensions.filter(reason=SuspensionReason.DEBT).exists() else "")
        ),
        "facts": [
            ("Total", money(invoice.total, invoice.currency)),
            ("Due", money(invoice.amount_due, invoice.currency)),
        ],
        "submit_label": "Write off",
        "label_with_amount": "Write off {}",
    }
    back = (str(invoice), invoice.get_absolute_url())
    return form_page(
        request,
        form,
        back=back,
        title="Write off a debt",
        template="ledger/money_form.html",
        tenant=invoice.tenant,
        danger=True,
        **page,
    )


@requires(Can.MOVE_MONEY)
def undo_invoice_write_off(request: HttpRequest, pk: int) -> HttpResponse:
    invoice, form = visible_invoice(request, pk), ReasonForm(posted(request))
    amount = money(invoice.written_off, invoice.currency)

    def book(reason: str, idempotency_key: str) -> str:
        undo_write_off(invoice, reason=reason)
        return f"{amount} is due again."

    if book_once(request, form, book):
        return redirect(invoice)
    page: dict[str, Any] = {
        "message": f"{amount} leaves Bad debts, and is due again.",
        "submit_label": f"Make {amount} due again",
    }
    back = (str(invoice), invoice.get_absolute_url())
    return form_page(
        request,
        form,
        back=back,
        title="Undo a write-off",
        template="ledger/money_form.html",
        tenant=invoice.tenant,
        **page,
    )
