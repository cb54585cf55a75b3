"""Mending an issued document with a credit note: for some of its lines, some of its calls, or as a whole."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from cdrs.repairs import backing
from invoices.credit_notes import steps as credit_steps
from invoices.credit_notes.aiming import Aim, aim_at_all, aim_at_calls, aim_at_lines
from invoices.credit_notes.booking import book_note, list_shares_of
from invoices.credit_notes.open_charges import OpenCharges
from invoices.documents.line_facts import facts_of_credit
from invoices.documents.lines import Section
from invoices.documents.snapshot import taxation_of
from invoices.einvoice.readiness import require_details_for
from invoices.models import DocumentKind, Invoice
from invoices.tax.arithmetic import taxes_on
from ledger.accounts import account_of, lock_accounts
from ledger.models import Account, Entry, Kind
from ledger.posting.booking import digest_of, request_key, require_reason
from ledger.posting.promises import tenants_with_promises
from tenants.isolation.contexts import acting_for


def creditable(invoice: Invoice) -> Decimal:
    """What is left to credit, before tax.

    A refund, re-rating or reversal booked since goes on the next invoice, so it is not given back here too.
    """
    return OpenCharges(invoice).left if invoice.takes_credit_notes else Decimal(0)


def issue_credit_note(
    invoice: Invoice,
    *,
    reason: str,
    idempotency_key: str,
    amount: Decimal | None = None,
    lines: Mapping[int, Decimal | None] | None = None,
    call_ids: Collection[int] | None = None,
) -> Invoice:
    """Credit `lines`, by their numbers from 1, or `call_ids`.

    An `amount` alone is goodwill, and none is all that is left. Amounts are before tax, which goes back at the
    invoice's own rates.
    """
    require_reason(reason)
    key, digest = request_key(idempotency_key), _digest(lines, call_ids)
    with acting_for(invoice.tenant_id):
        # Aiming reads every charge, so it takes no lock, and starts again if the books have moved meanwhile.
        while True:
            seen = _Seen.once_itemised(invoice)
            if earlier := Invoice.objects.filter(tenant_id=invoice.tenant_id, idempotency_key=key).first():
                first = (earlier.corrects_id, earlier.reason, earlier.request_digest or _digest(None, None))
                if first != (invoice.pk, reason, digest) or amount not in (None, *_amounts_of(earlier)):
                    raise Conflict("This idempotency key was used for another credit note. Send a new key.")
                return earlier
            invoice.refresh_from_db()
            try:
                aim = _aim(invoice, amount, lines, call_ids)
            except Refusal:
                if seen.still_holds():
                    raise
            else:
                draft = _draft_note(invoice, aim, reason, key, digest)
                require_details_for(draft)
                if note := _issue_as_seen(seen, draft, aim):
                    return note


def _amounts_of(note: Invoice) -> tuple[Decimal, Decimal]:
    """After and before discounts. An amount that comes with calls is the second."""
    returned = sum(line.amount for line in note.lines if line.section == Section.DISCOUNTS)
    return -note.subtotal, from_micros(returned) - note.subtotal


class _Seen(NamedTuple):
    """How far the tenant's books had come when a credit note was aimed."""

    invoice: Invoice
    notes: int
    sequence: int

    @classmethod
    def once_itemised(cls, invoice: Invoice) -> "_Seen":
        while True:
            seen = cls(invoice, _count_notes(invoice), account_of(invoice.tenant_id).last_sequence)
            if not tenants_with_promises([invoice.tenant_id]):
                return seen
            credit_steps.finish_credit_notes(invoice.tenant_id)

    def still_holds(self) -> bool:
        since = Entry.objects.filter(tenant_id=self.invoice.tenant_id, sequence__gt=self.sequence)
        # A subquery, so that the planner cannot start from the invoice's many charges.
        corrected = Subquery(Entry.objects.filter(pk=OuterRef("corrects_id")).values("sequence"))
        corrections = since.exclude(kind=Kind.CALL).alias(corrected=corrected)
        is_corrected = corrections.filter(corrected__lte=self.invoice.last_sequence).exists()
        return not is_corrected and _count_notes(self.invoice) == self.notes


def _count_notes(invoice: Invoice) -> int:
    return Invoice.objects.filter(tenant_id=invoice.tenant_id, kind=DocumentKind.CREDIT_NOTE).count()


def _issue_as_seen(seen: _Seen, note: Invoice, aim: Aim) -> Invoice | None:
    """None if the books have moved. The note and the balance are whole once this one transaction commits."""
    tenant_id, is_large = note.tenant_id, len(aim.charges) > credit_steps.CHARGES_IN_A_STEP
    with transaction.atomic():
        if is_large:
            list_shares_of(note, aim)
        account = lock_accounts([tenant_id])[tenant_id]
        if not seen.still_holds():
            transaction.set_rollback(True)
            return None
        book_note(account, seen.invoice, note, aim, is_large=is_large)
        job_id = backing.stand_by(credit_steps.JOB, tenant_id=tenant_id) if is_large else None
    if job_id:
        credit_steps.finish_credit_notes(tenant_id)
        backing.stand_down(job_id)
    return note


def credit_receipt_of_reversed_top_up(account: Account, receipt: Invoice, reason: str) -> Invoice:
    """The reversal's own entry takes the credit out of the account, so this note books only the tax."""
    aim = aim_at_all(receipt, None)
    note = _draft_note(receipt, aim, reason, f"reversal:{receipt.pk}", _digest(None, None))
    return book_note(account, receipt, note, aim, is_reversed=True)


def require_creditable(invoice: Invoice) -> None:
    if invoice.is_brought_over:
        raise Refusal(f"{invoice} and its tax are in another system's books. Credit it there, and write it off here.")
    if not invoice.takes_credit_notes:
        raise Refusal(f"{invoice} cannot be credited. Only an issued invoice, statement or receipt can.")


def _digest(lines: Mapping[int, Decimal | None] | None, call_ids: Collection[int] | None) -> str:
    amounts = [(number, amount and to_micros(amount)) for number, amount in sorted((lines or {}).items())]
    return digest_of(amounts, sorted(set(call_ids or ())))


def _aim(
    invoice: Invoice,
    amount: Decimal | None,
    lines: Mapping[int, Decimal | None] | None,
    call_ids: Collection[int] | None,
) -> Aim:
    require_creditable(invoice)
    if lines is not None and call_ids is not None:
        raise Refusal("Name either lines or calls. For both, issue two credit notes.", field="call_ids")
    if call_ids is not None:
        return aim_at_calls(invoice, call_ids, amount)
    if lines is None:
        return aim_at_all(invoice, amount)
    if invoice.kind == DocumentKind.RECEIPT and list(lines) == [1]:
        aim = aim_at_all(invoice, lines[1])
    else:
        aim = aim_at_lines(invoice, lines)
    if amount not in (None, aim.amount):
        raise Refusal("This is not the sum of the lines. Give either amounts for lines, or this alone.", field="amount")
    return aim


def _draft_note(invoice: Invoice, aim: Aim, reason: str, key: str, digest: str) -> Invoice:
    earlier = list(invoice.credit_notes.without_lines())
    credited = aim.amount - sum(each.subtotal for each in earlier)

    # Worked out on all the notes together, so that the last one leaves not a cent.
    taxed_before = round_to_minor_unit(invoice.taxed_before * credited / invoice.subtotal, invoice.currency)
    taxes = taxes_on(credited - taxed_before, [(tax.name, tax.percent) for tax in invoice.taxes], invoice.currency)
    note = Invoice(
        tenant_id=invoice.tenant_id,
        issuer_id=invoice.issuer_id,
        kind=DocumentKind.CREDIT_NOTE,
        corrects=invoice,
        reason=reason,
        idempotency_key=key,
        request_digest=digest,
        stored_lines=aim.lines,
        line_facts=facts_of_credit(aim.lines, invoice.lines_with_facts, aim.goodwill),
        subtotal=-aim.amount,
        exact_subtotal=-aim.exact_amount,
        taxed_before=-taxed_before - sum(each.taxed_before for each in earlier),
        drafted_at=timezone.now(),
        **{name: getattr(invoice, name) for name in ("first_day", "last_day", "time_zone", "currency", "tax_note")},
    )
    note.set_taxes(
        [
            tax._replace(
                base=note.subtotal - note.taxed_before,
                amount=-taxes[place].amount - sum(each.taxes[place].amount for each in earlier),
            )
            for place, tax in enumerate(invoice.taxes)
        ],
        taxation_of(invoice),
    )
    return note
