"""What follows when the ledger books money: a tax receipt for a prepaid top-up, and invoices marked as paid."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone

from billing_portal.money import from_micros, to_micros
from billing_portal.ui.formats import money
from invoices.announcing import announce_top_up
from invoices.documents.issuing import book, freeze, stamp
from invoices.documents.lines import Line, Section
from invoices.documents.periods import today
from invoices.documents.rounding import rounded
from invoices.documents.terms import load_terms
from invoices.models import DocumentKind, Invoice, Numbering, Prepayment, TaxTreatment
from invoices.models.documents import receipt_key
from invoices.receivables.settling import settle
from invoices.tax.arithmetic import taxes_on
from invoices.tax.taxed_money import unpaid_taxed_debt
from ledger.accounts import locked_account
from ledger.models import Account, Entry, Kind
from ledger.posting.entry_batch import EntryBatch


def after_money_moved(entry: Entry) -> None:
    """The ledger calls this in the transaction that booked the entry."""
    with locked_account(entry.tenant_id) as account:
        announce_top_up(entry)
        if account.is_prepaid and entry.kind in (Kind.TOP_UP, Kind.OPENING):
            _record_prepayment(entry, account)
        settle([entry.tenant_id])


def issue_waiting_receipts() -> None:
    waiting = Invoice.objects.drafts().filter(kind=DocumentKind.RECEIPT)
    for pk, tenant_id in waiting.order_by("pk").values_list("pk", "tenant_id"):
        with locked_account(tenant_id) as account:
            if (receipt := waiting.filter(pk=pk).first()) and not _is_paused(receipt):
                _issue_receipt(receipt, account)


def book_tax_paid_with_top_up(entry_batch: EntryBatch, account: Account, document: Invoice) -> None:
    """The customer pays the tax on top of the credit, so the two entries leave the balance as it was."""
    tax = to_micros(document.tax)
    book(entry_batch, account, document, Kind.TAX, -tax)
    book(entry_batch, account, document, Kind.PAYMENT, tax, f"Tax of {document.number}")


def _is_paused(receipt: Invoice) -> bool:
    return Numbering.load(receipt.issuer_id).is_paused


def _record_prepayment(entry: Entry, account: Account) -> None:
    is_top_up = entry.kind == Kind.TOP_UP
    credit = max(0, entry.credit - unpaid_taxed_debt(entry)) if is_top_up else entry.credit
    Prepayment.objects.create(tenant_id=entry.tenant_id, entry=entry, credit=credit)
    # A pause must not stop the top-up. The receipt then waits for its number.
    if is_top_up and (receipt := _draft_receipt(entry, credit)) and not _is_paused(receipt):
        _issue_receipt(receipt, account)


def _draft_receipt(top_up: Entry, taxable_credit: int) -> Invoice | None:
    terms = load_terms([top_up.tenant_id])[top_up.tenant_id]
    tenant, amount = terms.tenant, rounded(taxable_credit, terms.tenant.currency)
    paid_on = timezone.localdate(top_up.started_at, tenant.zone)
    rates, tax_note = terms.percents_on(paid_on), terms.tax_note_on(paid_on)
    is_taxable = rates or terms.profile.tax_treatment in (TaxTreatment.REVERSE_CHARGE, TaxTreatment.OUTSIDE_SCOPE)
    if not is_taxable or not amount:
        return None
    if for_invoices := top_up.credit - taxable_credit:
        rest = money(from_micros(for_invoices), tenant.currency)
        tax_note = f"Another {rest} of this top-up went to earlier invoices, and bears no tax here. {tax_note}".strip()
    receipt = Invoice(
        tenant=tenant,
        issuer_id=tenant.seller_id,
        kind=DocumentKind.RECEIPT,
        idempotency_key=receipt_key(top_up.pk),
        first_day=paid_on,
        last_day=paid_on,
        time_zone=tenant.timezone,
        currency=tenant.currency,
        stored_lines=[Line(Section.TOP_UP, top_up.description or "Top-up", "", None, None, amount)],
        line_facts=[{"line": Kind.TOP_UP, "name": top_up.description}],
        subtotal=from_micros(amount),
        tax_note=tax_note,
        drafted_at=timezone.now(),
    )
    taxation = replace(terms.taxation_on(paid_on), paid_to_invoices=from_micros(for_invoices))
    receipt.set_taxes(taxes_on(receipt.subtotal, rates, tenant.currency), taxation)
    receipt.save()
    return receipt


@transaction.atomic
def _issue_receipt(receipt: Invoice, account: Account) -> None:
    stamp([receipt], load_terms([receipt.tenant_id]), today())
    entry_batch = EntryBatch()
    book_tax_paid_with_top_up(entry_batch, account, receipt)
    entry_batch.write()
    receipt.debt = to_micros(receipt.tax)
    freeze([receipt])
