"""Taking back a top-up that was booked in error, with its tax receipt."""

from typing import NamedTuple

from django.db.models import Sum

from billing_portal.errors import Refusal
from billing_portal.money import to_micros
from invoices.credit_notes.issuing import credit_receipt_of_reversed_top_up, creditable
from invoices.models import Invoice, Prepayment
from invoices.models.documents import receipt_key
from ledger.accounts import locked_account
from ledger.models import Entry, Kind
from ledger.models.kinds import MEANINGS, Role
from ledger.posting.booking import audit, post_entry, require_reason

_REMEDIES = {
    Role.CHARGE: "Refund it, or issue a credit note.",
    Role.PADDLE: "Refund it at Paddle, and it is booked here.",
    Role.SETTLEMENT: "A payment is reversed under Payments, and a write-off on its invoice.",
}


class Reversal(NamedTuple):
    entry: Entry
    credit_note: Invoice | None
    is_new: bool


def reverse_top_up(top_up: Entry, *, reason: str) -> Reversal:
    """A top-up is reversed once, and asking again gives that reversal. It is a line on no invoice."""
    require_reason(reason)
    require_top_up(top_up)
    with locked_account(top_up.tenant_id) as account:
        receipt = receipt_of(top_up)
        if earlier := reversal_of(top_up):
            note = receipt.credit_notes.filter(idempotency_key=f"reversal:{receipt.pk}").first() if receipt else None
            return Reversal(earlier, note, is_new=False)
        credit = left_of(top_up)
        if credit <= 0:
            raise Refusal(f"Credit notes for {receipt} have already taken all of this top-up back.")
        note = None
        if receipt and receipt.is_draft:
            receipt.delete()
        elif receipt and creditable(receipt):
            note = credit_receipt_of_reversed_top_up(account, receipt, reason)
        entry = post_entry(
            top_up.tenant_id,
            Kind.TOP_UP_REVERSAL,
            key=_key(top_up),
            credit=-credit,
            description=reason,
            source_id=top_up.pk,
        ).entry
        if prepayment := Prepayment.objects.filter(entry=top_up).first():
            taxed = prepayment.credit - (top_up.credit - credit)
            Prepayment.objects.create(tenant_id=top_up.tenant_id, entry=entry, credit=-taxed)
        audit(entry)
        return Reversal(entry, note, is_new=True)


def require_top_up(entry: Entry) -> None:
    if entry.kind != Kind.TOP_UP:
        remedy = _REMEDIES.get(MEANINGS[entry.kind].role, "")
        raise Refusal(f"Only a top-up can be reversed, and this is: {entry.get_kind_display()}. {remedy}".strip())


def receipt_of(top_up: Entry) -> Invoice | None:
    return Invoice.objects.filter(tenant_id=top_up.tenant_id, idempotency_key=receipt_key(top_up.pk)).first()


def reversal_of(top_up: Entry) -> Entry | None:
    return Entry.objects.filter(tenant_id=top_up.tenant_id, idempotency_key=_key(top_up)).first()


def left_of(top_up: Entry) -> int:
    """In millionths, before its reversal: what no credit note for its receipt has taken back."""
    notes = Invoice.objects.filter(tenant_id=top_up.tenant_id, corrects__idempotency_key=receipt_key(top_up.pk))
    return top_up.credit + to_micros(notes.aggregate(sum=Sum("subtotal", default=0))["sum"])


def _key(top_up: Entry) -> str:
    return f"top-up:{top_up.pk}:reversal"
