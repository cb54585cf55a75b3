"""Proving that each credit note, reversal and write-off landed where it was aimed, and took no more than was there."""

from collections import Counter
from collections.abc import Iterator

from django.db.models import Case, OuterRef, Q, Subquery, When

from billing_portal.money import MINOR_UNIT_PLACES, amount_text, from_micros, to_micros
from invoices.documents.coverage import beyond
from invoices.documents.lines import USAGE_COST_TYPES, Section
from invoices.documents.rounding import minor_unit
from invoices.models import DocumentKind, Invoice
from ledger.models import Entry, Kind, PromisedCredit
from ledger.models.kinds import MEANINGS
from ledger.verify import money, rows_of

_OVER_CREDITED = """
    SELECT document.tenant_id, document.number, document.credited, -coalesce(sum(note.total), 0), document.total
    FROM invoices_invoice AS document
    LEFT JOIN invoices_invoice AS note ON note.corrects_id = document.id AND note.serial IS NOT NULL
    GROUP BY document.id
    HAVING document.credited <> -coalesce(sum(note.total), 0) OR document.credited > greatest(document.total, 0)
"""
_WRITE_OFFS = """
    SELECT coalesce(document.tenant_id, booked.tenant_id), number, coalesce(written_off * 1000000, 0)::bigint,
           coalesce(credit, 0)::bigint
    FROM (SELECT * FROM invoices_invoice WHERE written_off <> 0) AS document
    FULL JOIN (SELECT tenant_id, source_id, sum(credit) AS credit FROM ledger_entry WHERE kind = 'write_off'
               GROUP BY 1, 2) AS booked ON (booked.tenant_id, source_id) = (document.tenant_id, document.id)
    WHERE coalesce(written_off, 0) * 1000000 <> coalesce(credit, 0) OR written_off < 0 OR written_off > total - credited
"""
_PAYMENTS = """
    SELECT payment.tenant_id, payment.id, ((amount - reversed_amount) * 1000000)::bigint, coalesce(credit, 0)::bigint
    FROM invoices_payment AS payment
    LEFT JOIN (SELECT source_id, sum(credit) AS credit FROM ledger_entry
               WHERE kind = 'payment' AND idempotency_key NOT LIKE 'invoice:%' GROUP BY 1) AS booked
        ON source_id = payment.id
    WHERE (amount - reversed_amount) * 1000000 <> coalesce(credit, 0) OR (amount - reversed_amount) * amount < 0
"""
_TOP_UP_REVERSALS = """
    SELECT * FROM (
        SELECT reversal.tenant_id, reversal.id, receipt.number, receipt.total - receipt.credited AS uncredited,
               top_up.credit + reversal.credit - (
                   SELECT coalesce(sum(debt - tax * 1000000), 0) FROM invoices_invoice WHERE corrects_id = receipt.id
               )::bigint AS rest
        FROM ledger_entry AS reversal
        LEFT JOIN ledger_entry AS top_up
            ON (top_up.id, top_up.tenant_id, top_up.kind) = (reversal.source_id, reversal.tenant_id, 'top_up')
        LEFT JOIN invoices_invoice AS receipt
            ON (receipt.tenant_id, receipt.idempotency_key) = (reversal.tenant_id, 'top-up:' || reversal.source_id)
        WHERE reversal.kind = 'top_up_reversal'
    ) AS reversed
    WHERE rest IS DISTINCT FROM 0 OR uncredited <> 0
"""


def find_faults() -> Iterator[str]:
    for tenant_id, number, credited, notes, total in rows_of(_OVER_CREDITED):
        credited, notes, total = (amount_text(each, 2) for each in (credited, notes, total))
        yield f"Tenant {tenant_id}: {number} of {total} shows {credited} as credited, and its notes give {notes}."
    for tenant_id, number, shown, booked in rows_of(_WRITE_OFFS):
        yield (
            f"Tenant {tenant_id}: {number or 'an invoice'} shows {money(shown)} as written off, which must be within "
            f"its debt and equal the ledger's {money(booked)}."
        )
    for tenant_id, pk, left, booked in rows_of(_PAYMENTS):
        yield f"Tenant {tenant_id}: reversals leave {money(left)} of payment {pk}, but the ledger has {money(booked)}."
    for tenant_id, pk, receipt, uncredited, rest in rows_of(_TOP_UP_REVERSALS):
        if rest != 0:
            yield f"Tenant {tenant_id}: entry {pk} does not take back exactly what was left of a top-up."
        if uncredited:
            yield f"Tenant {tenant_id}: entry {pk} reverses a top-up, but its receipt {receipt} is not credited."
    # Release 0.1.0's credit notes named nothing, so there is no aim to check them against.
    aimed = Invoice.objects.issued().filter(request_digest__isnull=False).exclude(corrects__kind=DocumentKind.RECEIPT)
    for note in aimed.select_related("corrects").defer("corrects__stored_lines").order_by("pk").iterator(20):
        yield from (f"{note} of tenant {note.tenant_id}: {fault}." for fault in _aim_faults(note))


def _aim_faults(note: Invoice) -> Iterator[str]:
    if note.corrects is None:
        yield "it corrects no document"
        return
    # Until its last share is booked, the ledger's own check holds the waiting ones against its promise.
    if PromisedCredit.objects.filter(tenant_id=note.tenant_id, source_id=note.pk).exists():
        return
    own = Entry.objects.filter(
        tenant_id=note.tenant_id, kind=Kind.CREDIT_NOTE, source_id=note.pk, corrects__isnull=False
    )
    by_section: Counter[str] = Counter()
    usage = 0
    strays: list[int] = []
    for pk, credit, cost_type, billed_as in (
        own.annotate(billed_as=_billed_as(note.corrects))
        .values_list("pk", "credit", "cost_type", "billed_as")
        .iterator(5000)
    ):
        by_section[_section_of(billed_as)] += credit
        usage += credit if cost_type in USAGE_COST_TYPES else 0
        if billed_as is None and not strays:
            strays.append(pk)
    for pk in strays:
        yield f"its entry {pk} comes off a charge that {note.corrects.number} does not bill"
    if early := own.filter(started_at__lt=note.drafted_at).first():
        yield f"its entry {early.pk} is not dated on its day of issue"
    unplaced = Entry.objects.filter(tenant_id=note.tenant_id, idempotency_key=f"invoice:{note.pk}:{Kind.CREDIT_NOTE}")
    by_section[Section.ADJUSTMENTS.value] += sum(unplaced.values_list("credit", flat=True))
    booked_with_it = Entry.objects.filter(
        tenant_id=note.tenant_id, sequence__range=(note.first_sequence, note.last_sequence)
    )
    for credit, cost_type in booked_with_it.filter(kind=Kind.DISCOUNT_RETURN).values_list("credit", "cost_type"):
        by_section[Section.DISCOUNTS.value] += credit
        usage += credit if cost_type else 0
    if by_section.total() != -note.exact_subtotal:
        yield f"it gives back {money(-note.exact_subtotal)}, but its entries come to {money(by_section.total())}"
    if usage != -note.net_usage:
        yield f"it takes {money(-note.net_usage)} off the usage that earns commission, and its entries {money(usage)}"
    # A note for the whole document prints that document's lines, its allowance and refunds among them.
    if note.subtotal != -note.corrects.subtotal:
        yield from _section_faults(note, by_section)


def _billed_as(document: Invoice) -> Subquery:
    """The kind of the entry by which the document bills a corrected charge: the charge, or a rise in its price."""
    charge = OuterRef("corrects_id")
    # Found by id alone, with the span as a mere expression, so that no plan reads the span once for each charge.
    entries = Entry.objects.filter(Q(pk=charge) | Q(corrects_id=charge, kind=Kind.RERATING, credit__lt=0))
    is_covered = Q(sequence__lte=document.last_sequence, started_at__lt=document.ends_at) & beyond(
        document.previous_sequence, document.previous_ends_at
    )
    covered = entries.annotate(billed=Case(When(is_covered, then="kind"))).filter(billed__isnull=False)
    return Subquery(covered.order_by("sequence").values("billed")[:1])


def _section_of(kind: str) -> str:
    return (kind in MEANINGS and MEANINGS[kind].section) or Section.ADJUSTMENTS.value


def _section_faults(note: Invoice, booked: Counter[str]) -> Iterator[str]:
    printed: Counter[str] = Counter()
    for line in note.lines:
        printed[line.section] -= line.amount
    # Each line may be rounded either way, and the last note also makes up for the rounding of those before it.
    drift = abs(to_micros(note.subtotal) - note.exact_subtotal)
    allowed = drift + 2 * minor_unit(note.currency) * len(note.lines)
    for section in sorted(printed.keys() | booked.keys()):
        if abs(printed[section] - booked[section]) > allowed:
            amount = amount_text(from_micros(printed[section]), MINOR_UNIT_PLACES[note.currency])
            yield f"it credits {amount} under {Section(section).label}, but {money(booked[section])} comes off them"
