"""Numbering a credit note, and booking what it takes off the charges and the tax."""

from django.db.models import Sum

from billing_portal.money import to_micros
from invoices.credit_notes.aiming import Aim
from invoices.credit_notes.open_charges import OWN_CREDIT
from invoices.documents.issuing import book, freeze, stamp
from invoices.documents.lines import USAGE_COST_TYPES
from invoices.documents.periods import today
from invoices.documents.terms import load_terms
from invoices.models import DocumentKind, Invoice
from invoices.models.documents import next_document_id
from invoices.receivables.money_in import book_tax_paid_with_top_up
from invoices.receivables.write_offs import release_write_off
from ledger.catalogue.discounts.arithmetic import cost_type_of
from ledger.models import Account, Entry, Kind
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.promises import list_shares, promise, promised_to


def list_shares_of(note: Invoice, aim: Aim) -> None:
    note.pk = next_document_id()
    list_shares(note.tenant_id, note.pk, {charge_id: share for charge_id, share in aim.charges.items() if share})
    note.net_usage = -promised_to(USAGE_COST_TYPES, note.tenant_id, note.pk)


def book_note(
    account: Account, invoice: Invoice, note: Invoice, aim: Aim, is_reversed: bool = False, is_large: bool = False
) -> Invoice:
    note.save()
    # The charges first, so that other tenants' documents do not wait for a number meanwhile.
    _credit_charges(account, invoice, note, aim, is_large)
    stamp([note], load_terms([note.tenant_id]), today())
    entry_batch = EntryBatch()
    if invoice.kind == DocumentKind.RECEIPT:
        # The top-up is undone: its credit leaves the account, and the customer gets it back with its tax.
        taken_out = 0 if is_reversed else -to_micros(note.subtotal)
        book(entry_batch, account, note, Kind.CREDIT_NOTE, -taken_out)
        book_tax_paid_with_top_up(entry_batch, account, note)
        note.debt = to_micros(note.tax) + taken_out
    else:
        book(entry_batch, account, note, Kind.CREDIT_NOTE, aim.unplaced)
        note.debt = note.exact_subtotal
    if invoice.kind == DocumentKind.INVOICE:
        # As on the documents themselves, an invoice's rounding is booked and a prepaid statement's is not.
        book(entry_batch, account, note, Kind.ROUNDING, note.exact_subtotal - to_micros(note.subtotal))
        book(entry_batch, account, note, Kind.TAX, -to_micros(note.tax))
        note.debt = to_micros(note.total)
    entry_batch.write()
    invoice.credited -= note.total
    invoice.save(update_fields=["credited"])
    release_write_off(invoice, -note.total, f"Credited by {note.number}")
    freeze([note])
    return note


def _credit_charges(account: Account, invoice: Invoice, note: Invoice, aim: Aim, is_large: bool) -> None:
    """Take the note off the charges themselves, so that no refund or re-rating can give the same money again."""
    note.first_sequence, reason = account.last_sequence + 1, f"{invoice.number}: {note.reason}"
    if is_large:
        promise(account, note.pk, sum(aim.charges.values()), reason)
    else:
        credit_charges(account, aim.charges, reason=reason, source_id=note.pk)
        booked = Entry.objects.filter(tenant_id=account.tenant_id, sequence__gte=note.first_sequence)
        usage = booked.filter(cost_type__in=USAGE_COST_TYPES)
        note.net_usage = -usage.aggregate(sum=Sum(OWN_CREDIT, default=0))["sum"]
    _return_discounts(account, note, aim)
    note.last_sequence = account.last_sequence
    note.save(update_fields=["first_sequence", "last_sequence", "net_usage"])


def _return_discounts(account: Account, note: Invoice, aim: Aim) -> None:
    entry_batch = EntryBatch()
    for given, part, amount in aim.returned:
        if amount:
            entry_batch.add(
                account,
                Kind.DISCOUNT_RETURN,
                credit=-amount,
                cost_type=cost_type_of(part),
                description=given.key.description,
                facts={name: given.facts[name] for name in ("line", "name", "agreement_id", "month")} | {"part": part},
                source_id=note.pk,
            )
            note.net_usage += amount if cost_type_of(part) else 0
    entry_batch.write()
