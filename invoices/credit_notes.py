"""Mending an issued document with a credit note, for all of it or a part."""

from decimal import Decimal

from django.db.models import Sum
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from billing_portal.ui.formats import money
from invoices.entry_kinds import USAGE_COST_TYPES
from invoices.issuing import book, freeze, stamp
from invoices.lines import Line, Section
from invoices.models import DocumentKind, Invoice
from invoices.money_in import book_tax_paid_with_top_up
from invoices.open_charges import OWN_CREDIT, given_back_elsewhere, open_charges
from invoices.payments import require_minor_units
from invoices.periods import today
from invoices.rounding import minor_unit
from invoices.terms import load_terms
from ledger.accounts import locked_account
from ledger.corrections import credit_charges
from ledger.journal import Journal
from ledger.models import Account, Entry, Kind
from ledger.posting import request_key, require_reason


def creditable(invoice: Invoice) -> Decimal:
    """What is left to credit, before tax.

    A refund, re-rating or reversal booked since goes on the next invoice, so it is not given back here too.
    """
    if invoice.is_draft or invoice.kind == DocumentKind.CREDIT_NOTE:
        return Decimal(0)
    left = invoice.subtotal + invoice.credit_notes.aggregate(sum=Sum("subtotal", default=0))["sum"]
    if invoice.kind != DocumentKind.RECEIPT:
        left -= from_micros(given_back_elsewhere(invoice))
    return max(Decimal(0), round_to_minor_unit(left, invoice.currency))


def issue_credit_note(invoice: Invoice, *, reason: str, idempotency_key: str, amount: Decimal | None = None) -> Invoice:
    """Credit `amount` before tax or, without one, all that is left. Tax goes back at the invoice's own rates."""
    require_reason(reason)
    key = request_key(idempotency_key)
    with locked_account(invoice.tenant_id) as account:
        if earlier := Invoice.objects.filter(tenant_id=invoice.tenant_id, idempotency_key=key).first():
            if (earlier.corrects_id, earlier.reason) != (invoice.pk, reason) or amount not in (None, -earlier.subtotal):
                raise Conflict("This idempotency key was used for another credit note. Send a new key.")
            return earlier
        invoice.refresh_from_db()
        note = _draft_note(invoice, _checked_amount(invoice, amount), reason, key)
        # The charges first, so that other tenants' documents do not wait for a number meanwhile.
        given = 0 if invoice.kind == DocumentKind.RECEIPT else _credit_charges(account, invoice, note)
        stamp([note], load_terms([note.tenant_id]), today())
        _book_the_rest(account, invoice, note, given)
        invoice.credited -= note.total
        invoice.save(update_fields=["credited"])
        freeze([note])
        return note


def _checked_amount(invoice: Invoice, amount: Decimal | None) -> Decimal:
    if invoice.is_draft or invoice.kind == DocumentKind.CREDIT_NOTE:
        raise Refusal(f"{invoice} cannot be credited. Only an issued invoice, statement or receipt can.")
    left = creditable(invoice)
    if not left:
        raise Refusal(f"Nothing is left of {invoice.number} to credit.", field="amount")
    if amount is None:
        return left
    require_minor_units(amount, invoice.currency)
    if not 0 < amount <= left:
        raise Refusal(f"Give an amount above 0 and up to {money(left, invoice.currency)}, before tax.", field="amount")
    return amount


def _draft_note(invoice: Invoice, amount: Decimal, reason: str, key: str) -> Invoice:
    earlier = list(invoice.credit_notes.without_lines())
    credited = amount - sum(each.subtotal for each in earlier)

    def share(whole: Decimal, given_back: Decimal | int) -> Decimal:
        # Worked out on all the notes together, so that the last one leaves not a cent.
        return -round_to_minor_unit(whole * credited / invoice.subtotal, invoice.currency) - given_back

    if amount == invoice.subtotal:
        lines = [line._replace(amount=-line.amount) for line in invoice.lines]
    else:
        lines = [Line(Section.ADJUSTMENTS, f"Part of {invoice.number}", "", None, None, -to_micros(amount))]
    note = Invoice(
        tenant_id=invoice.tenant_id,
        kind=DocumentKind.CREDIT_NOTE,
        corrects=invoice,
        reason=reason,
        idempotency_key=key,
        stored_lines=lines,
        subtotal=-amount,
        taxed_before=share(invoice.taxed_before, sum(each.taxed_before for each in earlier)),
        drafted_at=timezone.now(),
        **{name: getattr(invoice, name) for name in ("first_day", "last_day", "time_zone", "currency", "tax_note")},
    )
    note.set_taxes(
        [
            tax._replace(
                base=note.subtotal - note.taxed_before,
                amount=share(tax.amount, sum(each.taxes[place].amount for each in earlier)),
            )
            for place, tax in enumerate(invoice.taxes)
        ]
    )
    note.save()
    return note


def _credit_charges(account: Account, invoice: Invoice, note: Invoice) -> int:
    """Take the note off the charges themselves, so that no refund or re-rating can give the same money again."""
    wanted, given, sequence_before = -to_micros(note.subtotal), 0, account.last_sequence
    reason = f"{invoice.number}: {note.reason}"
    for batch in open_charges(invoice):
        amounts = {}
        for charge_id, most in batch.items():
            if amount := min(most, wanted - given):
                amounts[charge_id] = amount
                given += amount
        credit_charges(account, amounts, reason=reason, source_id=note.pk)
        if given == wanted:
            break
    booked = Entry.objects.filter(tenant_id=account.tenant_id, sequence__gt=sequence_before)
    note.net_usage = -booked.filter(cost_type__in=USAGE_COST_TYPES).aggregate(sum=Sum(OWN_CREDIT, default=0))["sum"]
    note.save(update_fields=["net_usage"])
    return given


def _book_the_rest(account: Account, invoice: Invoice, note: Invoice, given: int) -> None:
    journal = Journal()
    if invoice.kind == DocumentKind.RECEIPT:
        # The top-up is undone: its credit leaves the account, and the customer gets it back with its tax.
        book(journal, account, note, Kind.CREDIT_NOTE, to_micros(note.subtotal))
        book_tax_paid_with_top_up(journal, account, note)
        note.debt = to_micros(note.tax - note.subtotal)
    else:
        rest = -to_micros(note.subtotal) - given
        book(journal, account, note, Kind.ROUNDING if rest < minor_unit(note.currency) else Kind.CREDIT_NOTE, rest)
        book(journal, account, note, Kind.TAX, -to_micros(note.tax))
        note.debt = to_micros(note.total)
    journal.write()
