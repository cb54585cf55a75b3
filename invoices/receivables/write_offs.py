"""Giving up on a debt. The invoice, its tax and its revenue stand; what is unpaid moves to the bad-debt account."""

from collections.abc import Sequence
from decimal import Decimal
from uuid import uuid4

from django.db.models import QuerySet

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import to_micros
from invoices.documents.rounding import checked_part
from invoices.models import DocumentKind, Invoice
from invoices.receivables.given_back import corrected_by, given_back, rise_billed_on, still_asked
from ledger.accounts import locked_account
from ledger.models import Entry, Kind
from ledger.posting.booking import Posted, audit, post_entry, request_key, require_reason


def write_off(invoice: Invoice, *, reason: str, idempotency_key: str, amount: Decimal | None = None) -> Posted:
    """`amount` includes tax, as the debt does. Without one, all that is due."""
    require_reason(reason)
    key = request_key(idempotency_key)
    with locked_account(invoice.tenant_id):
        invoice.refresh_from_db()
        if earlier := Entry.objects.filter(tenant_id=invoice.tenant_id, idempotency_key=key).first():
            first = (earlier.kind, earlier.source_id, earlier.description)
            if first != (Kind.WRITE_OFF, invoice.pk, _text(invoice, reason)) or amount not in (None, earlier.amount):
                raise Conflict("This idempotency key was used for something else. Send a new key.")
            return Posted(earlier, is_new=False)
        if invoice.is_draft or invoice.kind != DocumentKind.INVOICE:
            raise Refusal(f"{invoice} asks for no money. Only an issued invoice can be written off.")
        amount = checked_part(amount, invoice.amount_due, invoice.currency, f"to pay on {invoice.number}")
        return _move(invoice, amount, reason, key)


def undo_write_off(invoice: Invoice, *, reason: str) -> Posted:
    """All that was written off is due again."""
    require_reason(reason)
    with locked_account(invoice.tenant_id):
        invoice.refresh_from_db()
        if not invoice.written_off:
            raise Refusal(f"Nothing of {invoice} is written off.")
        return _move(invoice, -invoice.written_off, reason)


def release_write_off(invoice: Invoice, amount: Decimal, reason: str) -> None:
    """Call it under the account's lock, before a payment or credit note of this amount is set against the invoice.

    What goes beyond the amount due meets the part that was written off. It would otherwise stay on the account, as
    credit for a customer who never paid.
    """
    invoice.refresh_from_db(fields=["written_off", "amount_due"])
    if (released := min(invoice.written_off, amount - invoice.amount_due)) > 0:
        _move(invoice, -released, reason)


def release_for_corrections(documents: Sequence[Invoice]) -> None:
    """Call it under the accounts' locks, as these are issued.

    A refund, re-rating or ended item goes back on the next document. Where the charge was written off, that must lower
    the write-off as a credit note does, or the customer is given money that it never paid.
    """
    by_tenant = {document.tenant_id: document for document in documents}
    given_up = Invoice.objects.for_periods().filter(tenant_id__in=by_tenant, written_off__gt=0)
    for tenant_id in sorted(set(given_up.values_list("tenant_id", flat=True))):
        _release_for(by_tenant[tenant_id], given_up.filter(tenant_id=tenant_id).without_lines().order_by("-serial"))


def _release_for(document: Invoice, given_up: QuerySet[Invoice]) -> None:
    reason, surplus = f"Given back on {document.number}", Decimal(0)
    for invoice in corrected_by(document):
        left = back = given_back(invoice, document)
        if back <= 0:
            continue
        # A call that was re-rated upwards stands on two invoices.
        for later in given_up.filter(serial__gt=invoice.serial):
            if (rise := min(left, later.written_off + later.amount_due, rise_billed_on(later, invoice, document))) > 0:
                release_write_off(later, rise, reason)
                left -= rise
        invoice.refresh_from_db(fields=["written_off", "amount_due"])
        surplus += max(0, min(back - still_asked(invoice, document), left - invoice.written_off - invoice.amount_due))
        release_write_off(invoice, left, reason)
    # An invoice that carried a refund asked for less than its own charges. The rest was owed on another.
    for invoice in given_up.all():
        if (released := min(invoice.written_off, surplus)) > 0:
            _move(invoice, -released, reason)
            surplus -= released


def _move(invoice: Invoice, amount: Decimal, reason: str, key: str | None = None) -> Posted:
    invoice.written_off += amount
    invoice.save(update_fields=["written_off"])
    posted = post_entry(
        invoice.tenant_id,
        Kind.WRITE_OFF,
        key=key or f"write-off:{uuid4().hex}",
        credit=to_micros(amount),
        description=_text(invoice, reason),
        source_id=invoice.pk,
    )
    audit(posted.entry)
    invoice.refresh_from_db(fields=["amount_due"])
    return posted


def _text(invoice: Invoice, reason: str) -> str:
    return f"{invoice.number}: {reason}"
