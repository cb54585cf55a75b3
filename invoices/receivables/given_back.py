"""What refunds, re-ratings and ended items take off an issued invoice, on the documents that follow it."""

from decimal import Decimal

from django.db.models import Min, QuerySet, Sum

from billing_portal.money import from_micros, round_to_minor_unit
from invoices.credit_notes.discounts import DocumentDiscounts
from invoices.credit_notes.open_charges import OWN_CREDIT
from invoices.documents.coverage import Span, beyond
from invoices.models import DocumentKind, Invoice
from invoices.tax.arithmetic import taxes_on
from ledger.models import Entry, Kind
from ledger.models.kinds import CORRECTION_KINDS, NEVER_BILLED_KINDS

_CARRIED_KINDS = set(CORRECTION_KINDS) - set(NEVER_BILLED_KINDS)


def corrected_by(document: Invoice) -> list[Invoice]:
    """The issued invoices that may have billed what this draft gives back."""
    if (first := _corrections_on(document).aggregate(first=Min("corrects__sequence"))["first"]) is None:
        return []
    invoices = Invoice.objects.issued().filter(tenant_id=document.tenant_id, kind=DocumentKind.INVOICE)
    return list(invoices.filter(last_sequence__gte=first).without_lines().order_by("pk"))


def given_back(invoice: Invoice, document: Invoice) -> Decimal:
    return _taken_off(invoice, Span.of(document).entries(), document)


def rise_billed_on(later: Invoice, invoice: Invoice, document: Invoice) -> Decimal:
    """What `later` added to those charges of `invoice` that `document` now corrects."""
    entries = Span.of(later).entries().filter(corrects__in=_corrections_on(document).values("corrects_id"))
    return -_taken_off(invoice, entries, later)


def still_asked(invoice: Invoice, document: Invoice) -> Decimal:
    """Its total, after its credit notes and the corrections on documents before this one."""
    since = Entry.objects.filter(
        beyond(invoice.last_sequence, invoice.ends_at),
        tenant_id=invoice.tenant_id,
        sequence__range=(invoice.first_sequence, document.previous_sequence),
    ).exclude(beyond(document.previous_sequence, document.previous_ends_at))
    return invoice.total - invoice.credited - _taken_off(invoice, since, document)


def _corrections_on(document: Invoice) -> QuerySet[Entry]:
    return Span.of(document).entries().filter(kind__in=_CARRIED_KINDS)


def _taken_off(invoice: Invoice, entries: QuerySet[Entry], taxed_as: Invoice) -> Decimal:
    """By these entries: after discounts, and with tax."""
    corrections = entries.filter(kind__in=_CARRIED_KINDS, corrects__in=Span.of(invoice).entries())
    exact = corrections.aggregate(sum=Sum(OWN_CREDIT, default=0))["sum"]
    if exact > 0:
        exact = max(0, exact - _discount_taken_back(invoice, entries, corrections))
    amount = round_to_minor_unit(from_micros(exact), invoice.currency)
    taxes = taxes_on(amount, [(tax.name, tax.percent) for tax in taxed_as.taxes], invoice.currency)
    return amount + sum(tax.amount for tax in taxes)


def _discount_taken_back(invoice: Invoice, entries: QuerySet[Entry], corrections: QuerySet[Entry]) -> int:
    """With these corrections. A fixed amount may stay whole, so it is no more than the entries really take back."""
    taken = entries.filter(kind=Kind.DISCOUNT, credit__lt=0)
    if not (in_all := -taken.aggregate(sum=Sum("credit", default=0))["sum"]):
        return 0
    by_charge = dict(corrections.order_by().values_list("corrects_id").annotate(back=Sum(OWN_CREDIT)))
    return int(min(in_all, DocumentDiscounts(invoice).total_on(by_charge, among=corrections)))
