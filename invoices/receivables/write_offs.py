"""Giving up on a debt. The invoice, its tax and its revenue stand; what is unpaid moves to the bad-debt account."""

from collections.abc import Sequence
from decimal import Decimal
from uuid import uuid4

from django.db.models import QuerySet, Sum

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from invoices.credit_notes.discounts import DocumentDiscounts
from invoices.credit_notes.open_charges import OWN_CREDIT
from invoices.documents.coverage import Span
from invoices.documents.rounding import checked_part
from invoices.models import DocumentKind, Invoice
from invoices.tax.arithmetic import taxes_on
from ledger.accounts import locked_account
from ledger.models import Entry, Kind
from ledger.models.kinds import CORRECTION_KINDS, NEVER_BILLED_KINDS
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
    for invoice in given_up.without_lines().order_by("pk"):
        document = by_tenant[invoice.tenant_id]
        corrections = Span.of(document).entries().filter(kind__in=set(CORRECTION_KINDS) - set(NEVER_BILLED_KINDS))
        of_invoice = corrections.filter(corrects__in=Span.of(invoice).entries())
        exact = of_invoice.aggregate(sum=Sum(OWN_CREDIT, default=0))["sum"]
        if exact > 0 and (exact := exact - _discount_taken_back(invoice, document, of_invoice)) > 0:
            amount = round_to_minor_unit(from_micros(exact), invoice.currency)
            taxes = taxes_on(amount, [(tax.name, tax.percent) for tax in document.taxes], invoice.currency)
            release_write_off(invoice, amount + sum(tax.amount for tax in taxes), f"Given back on {document.number}")


def _discount_taken_back(invoice: Invoice, document: Invoice, corrections: QuerySet[Entry]) -> int:
    """With these corrections. A fixed amount may stay whole, so it is no more than the document really takes back."""
    taken = Span.of(document).entries().filter(kind=Kind.DISCOUNT, credit__lt=0)
    if not (in_all := -taken.aggregate(sum=Sum("credit", default=0))["sum"]):
        return 0
    by_charge = dict(corrections.order_by().values_list("corrects_id").annotate(back=Sum(OWN_CREDIT)))
    return int(min(in_all, DocumentDiscounts(invoice).total_on(by_charge)))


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
