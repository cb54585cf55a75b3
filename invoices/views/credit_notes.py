"""The pages that issue a credit note: for lines or as goodwill, and for calls."""

from decimal import Decimal
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES, from_micros
from billing_portal.ui.forms import posted
from billing_portal.ui.paging import paginate
from cdrs.models import Cdr
from invoices.credit_notes.forms import CallsForm, LinesForm
from invoices.credit_notes.issuing import issue_credit_note
from invoices.credit_notes.open_charges import OpenCharges
from invoices.documents.coverage import Span
from invoices.documents.lines import Section
from invoices.documents.sellers import seller_warnings
from invoices.filters import CreditedCallFilters
from invoices.forms.money import CreditNoteForm
from invoices.models import Invoice
from invoices.views.documents import visible_invoice
from ledger.models import Kind
from ledger.views.once import book_once
from tenants.access import requires
from tenants.capabilities import Can

_CALLS_ON_A_PAGE = 100


@requires(Can.MANAGE_INVOICES)
def credit(request: HttpRequest, pk: int) -> HttpResponse:
    invoice = visible_invoice(request, pk)
    state = OpenCharges(invoice)
    lines = state.lines if invoice.ends_at and invoice.takes_credit_notes else []
    form = LinesForm(posted(request), lines, invoice.currency)
    if issued := _issue(request, invoice, form):
        return issued
    rows = [(each, form[form.names[each.number]]) for each in lines]
    return _page(request, "invoices/credit.html", state, form=form, rows=rows)


@requires(Can.MANAGE_INVOICES)
def credit_calls(request: HttpRequest, pk: int) -> HttpResponse:
    invoice, form, filters = visible_invoice(request, pk), CallsForm(posted(request)), CreditedCallFilters(request.GET)
    if issued := _issue(request, invoice, form):
        return issued
    page = paginate(request, filters.narrow(_calls_on(invoice)), "started_at", size=_CALLS_ON_A_PAGE)
    state = OpenCharges(invoice, call_ids=[call.pk for call in page])
    still_open = {charge.call_id: charge.open for sums in state.sums.values() for charge in sums.charges}
    ticked = set(request.POST.getlist("call_ids"))
    rows = [(call, from_micros(still_open.get(call.pk, 0)), str(call.pk) in ticked) for call in page]
    return _page(request, "invoices/credit_calls.html", state, form=form, filters=filters, page=page, rows=rows)


def _calls_on(invoice: Invoice) -> QuerySet[Cdr]:
    if not invoice.ends_at:
        return Cdr.objects.none()
    entries = Span.of(invoice).entries().filter(Q(kind=Kind.CALL) | Q(kind=Kind.RERATING, credit__lt=0))
    calls = Cdr.objects.charged_to(invoice.tenant_id)
    return calls.filter(started_at__lt=invoice.ends_at, pk__in=entries.values("call_id"))


def _issue(request: HttpRequest, invoice: Invoice, form: CreditNoteForm) -> HttpResponse | None:
    shown = [invoice]

    def issue(**values: Any) -> str | None:
        if "lines" in values and values.get("amount") is not None:
            raise Refusal("Give either amounts for lines, or this amount alone.", field="amount")
        before = invoice.credit_notes.count()
        shown[0] = note = issue_credit_note(invoice, **values)
        return f"Issued {note.number}." if invoice.credit_notes.count() > before else None

    return redirect(shown[0]) if book_once(request, form, issue) else None


def _page(request: HttpRequest, template: str, state: OpenCharges, **context: Any) -> HttpResponse:
    invoice = state.invoice
    context |= {
        "invoice": invoice,
        "tenant": invoice.tenant,
        "left": state.left if invoice.takes_credit_notes else Decimal(0),
        "has_discounts": any(line.section == Section.DISCOUNTS for line in invoice.lines),
        "places": MINOR_UNIT_PLACES[invoice.currency],
        "warnings": seller_warnings(invoice.issuer_id),
    }
    return render(request, template, context)
