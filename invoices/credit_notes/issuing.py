"""Mending an issued document with a credit note: for some of its lines, some of its calls, or as a whole."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import OuterRef, Subquery, Sum
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from cdrs.repairs import backing
from invoices.credit_notes import steps as credit_steps
from invoices.credit_notes.aiming import Aim, aim_at_all, aim_at_calls, aim_at_lines
from invoices.credit_notes.open_charges import OWN_CREDIT, OpenCharges
from invoices.documents.entry_kinds import USAGE_COST_TYPES
from invoices.documents.issuing import book, freeze, stamp
from invoices.documents.line_facts import facts_of_credit
from invoices.documents.lines import Section
from invoices.documents.periods import today
from invoices.documents.snapshot import taxation_of
from invoices.documents.terms import load_terms
from invoices.einvoice.readiness import require_details_for
from invoices.models import DocumentKind, Invoice
from invoices.receivables.money_in import book_tax_paid_with_top_up
from invoices.receivables.write_offs import release_write_off
from ledger.accounts import account_of, lock_accounts
from ledger.catalogue.discounts.arithmetic import cost_type_of
from ledger.models import Account, Entry, Kind
from ledger.posting.booking import digest_of, request_key, require_reason
from ledger.posting.corrections import credit_charges
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.promises import list_shares, promise, promised_to, tenants_with_promises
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
            _list_shares(note, aim)
        account = lock_accounts([tenant_id])[tenant_id]
        if not seen.still_holds():
            transaction.set_rollback(True)
            return None
        _issue(account, seen.invoice, note, aim, is_large=is_large)
        job_id = backing.stand_by(credit_steps.JOB, tenant_id=tenant_id) if is_large else None
    if job_id:
        credit_steps.finish_credit_notes(tenant_id)
        backing.stand_down(job_id)
    return note


def _list_shares(note: Invoice, aim: Aim) -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence('invoices_invoice', 'id'))")
        note.pk = cursor.fetchone()[0]
    list_shares(note.tenant_id, note.pk, {charge_id: share for charge_id, share in aim.charges.items() if share})
    note.net_usage = -promised_to(USAGE_COST_TYPES, note.tenant_id, note.pk)


def credit_receipt_of_reversed_top_up(account: Account, receipt: Invoice, reason: str) -> Invoice:
    """The reversal's own entry takes the credit out of the account, so this note books only the tax."""
    aim = aim_at_all(receipt, None)
    note = _draft_note(receipt, aim, reason, f"reversal:{receipt.pk}", _digest(None, None))
    return _issue(account, receipt, note, aim, is_reversed=True)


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

    def share(whole: Decimal, given_back: Decimal | int) -> Decimal:
        # Worked out on all the notes together, so that the last one leaves not a cent.
        return -round_to_minor_unit(whole * credited / invoice.subtotal, invoice.currency) - given_back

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
        ],
        taxation_of(invoice),
    )
    return note


def _issue(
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
