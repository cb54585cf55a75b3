"""Proving documents against the ledger, by other queries than those that made them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from django.db import transaction
from django.db.models import F, Q, Sum

from billing_portal.money import amount_text, from_micros, round_to_minor_unit, to_micros
from invoices.documents.coverage import Span, beyond, latest_documents
from invoices.documents.rounding import rounded
from invoices.documents.snapshot import taxation_of
from invoices.models import DocumentKind, Invoice, Numbering, TaxCategory
from invoices.receivables import brought_over
from invoices.receivables.settling import amounts_due, owed_by
from invoices.verify import corrections as verify_corrections
from ledger.accounts import lock_accounts
from ledger.models import Entry, Kind
from ledger.models.kinds import NEVER_BILLED_KINDS
from tenants.models import Seller

_TENANTS_AT_ONCE = 50
_IS_BILLED = ~Q(kind__in=NEVER_BILLED_KINDS)


def find_faults() -> Iterator[str]:
    for seller in Seller.objects.order_by("pk"):
        yield from _gaps(seller)
    for stray in Invoice.objects.issued().exclude(issuer=F("tenant__seller")).without_lines():
        yield f"{stray} of tenant {stray.tenant_id} is in the series of a seller that is not the tenant's."
    yield from verify_corrections.find_faults()
    yield from brought_over.find_faults()
    issued = Invoice.objects.issued()
    tenant_ids = list(issued.order_by("tenant_id").values_list("tenant_id", flat=True).distinct())
    for start in range(0, len(tenant_ids), _TENANTS_AT_ONCE):
        batch = tenant_ids[start : start + _TENANTS_AT_ONCE]
        documents = issued.filter(tenant_id__in=batch).order_by("tenant_id", "serial").iterator(20)
        for _, own in groupby(documents, key=lambda document: document.tenant_id):
            previous = None
            for document in own:
                faults = [*_sum_faults(document), *_snapshot_faults(document)]
                if document.ends_at:
                    faults += _coverage_faults(document, previous)
                    previous = document
                yield from (f"{document} of tenant {document.tenant_id}: {fault}." for fault in faults)
        yield from _balance_faults(batch)


def _gaps(seller: Seller) -> Iterator[str]:
    numbering, whose = Numbering.load(seller.pk), "" if seller.is_operator else f" of {seller}"
    lost = dict(numbering.lost_serials)
    serials = Invoice.objects.made_here().filter(issuer=seller, serial__lt=numbering.next_serial).order_by("serial")
    expected = numbering.first_serial
    for serial in (*serials.values_list("serial", flat=True), numbering.next_serial):
        while expected in lost:
            expected = lost[expected] + 1
        if serial != expected:
            yield f"The invoice numbers{whose} have a gap: no document has number {expected}."
        expected = (serial or expected) + 1


def _sum_faults(document: Invoice) -> Iterator[str]:
    if sum(line.amount for line in document.lines) != to_micros(document.subtotal):
        yield "its lines do not add up to its subtotal"
    if sum(tax.amount for tax in document.taxes) != document.tax:
        yield "its taxes do not add up to its tax"
    base = document.subtotal - document.taxed_before
    for tax in document.taxes:
        is_share = document.kind == DocumentKind.CREDIT_NOTE
        if not is_share and tax.amount != round_to_minor_unit(base * tax.percent / 100, document.currency):
            yield f"its {tax.name} is not {amount_text(tax.percent, 0)}% of {amount_text(base, 2)}"
    entry = Entry.objects.filter(tenant_id=document.tenant_id, idempotency_key=f"invoice:{document.pk}:{Kind.TAX}")
    booked = -from_micros(entry.aggregate(sum=Sum("credit", default=0))["sum"])
    if booked != document.tax:
        yield f"its tax is {amount_text(document.tax)}, but the ledger has {amount_text(booked)}"


def _snapshot_faults(document: Invoice) -> Iterator[str]:
    if not document.snapshot:
        return
    categories = taxation_of(document).categories
    if [category == TaxCategory.STANDARD for category in categories] != [tax.percent > 0 for tax in document.taxes]:
        yield "its tax categories do not fit its rates"
    if (original := document.corrects) and [tax[:2] for tax in document.taxes] != [tax[:2] for tax in original.taxes]:
        yield f"its tax rates are not those of {original.number}"


def _coverage_faults(document: Invoice, previous: Invoice | None) -> Iterator[str]:
    bounds = (previous.last_sequence, previous.ends_at, previous.next_first_sequence) if previous else (0, None, 1)
    if (document.previous_sequence, document.previous_ends_at, document.first_sequence) != bounds:
        yield "it does not start where the tenant's previous document ends"
    sums = (
        Span.of(document)
        .entries()
        .aggregate(billed=Sum("credit", filter=_IS_BILLED, default=0), every=Sum("credit", default=0))
    )
    billed = -sums["billed"]
    if billed != document.exact_subtotal or rounded(billed, document.currency) != to_micros(document.subtotal):
        yield f"it bills {amount_text(document.subtotal)}, but its entries come to {amount_text(from_micros(billed))}"
    if (previous.closing_credit if previous else 0) + sums["every"] != document.closing_credit:
        yield "its closing balance does not follow from its entries"


def _balance_faults(tenant_ids: Sequence[int]) -> Iterator[str]:
    # Only what can change is read under the locks.
    with transaction.atomic():
        accounts, owed, latest = lock_accounts(tenant_ids), owed_by(tenant_ids), latest_documents(tenant_ids)
        wrongly_due = {pk: (stored, due) for pk, stored, due in amounts_due(owed) if stored != due}
    for invoice in Invoice.objects.filter(pk__in=wrongly_due).without_lines():
        stored, due = map(amount_text, wrongly_due[invoice.pk])
        yield f"{invoice} of tenant {invoice.tenant_id}: it shows {stored} as due, but payments leave {due}."
    for tenant_id, account in accounts.items():
        waiting = _not_yet_invoiced(tenant_id, account.last_sequence, latest.get(tenant_id))
        if -account.balance != owed[tenant_id] + waiting:
            yield (
                f"Tenant {tenant_id}: its balance is {amount_text(account.balance)}, but "
                f"{amount_text(owed[tenant_id])} is unpaid and {amount_text(waiting)} is not yet invoiced."
            )


def _not_yet_invoiced(tenant_id: int, last_sequence: int, latest: Invoice | None) -> Decimal:
    entries = Entry.objects.filter(_IS_BILLED, tenant_id=tenant_id, sequence__lte=last_sequence)
    if latest:
        entries = entries.filter(beyond(latest.last_sequence, latest.ends_at), sequence__gte=latest.next_first_sequence)
    return -from_micros(entries.aggregate(sum=Sum("credit", default=0))["sum"])
