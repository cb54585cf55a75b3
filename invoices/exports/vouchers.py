"""Documents and money as balanced bookings in whole minor units. The journal and every program's files are these."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import OuterRef, QuerySet, Subquery, Sum
from django.utils import timezone

from billing_portal.money import from_micros, round_to_minor_unit, to_micros
from invoices.documents.periods import Period
from invoices.documents.rounding import minor_unit
from invoices.exports.parts import BANK, CASH_ACCOUNTS, PREPAID, ROUNDING, Part, is_for_a_top_up, parts_of
from invoices.models import Invoice, Payment
from invoices.models.documents import receipt_key
from invoices.online_payment import Cost
from ledger.models import Entry, Kind
from ledger.models.kinds import MEANINGS, MONEY_KINDS
from tenants.models import Tenant

_ROWS_AT_ONCE = 200


@dataclass(frozen=True)
class Voucher:
    """The customer's account is debited with what the parts credit."""

    on: date
    number: str  # no other voucher of the seller's has it
    kind: str
    text: str
    tenant: Tenant
    currency: str
    parts: Sequence[Part]
    document: Invoice | None = None  # the one that this books
    concerns: str = ""  # the number of the document that it pays, corrects or writes off

    @property
    def total(self) -> Decimal:
        return sum((part.gross for part in self.parts), Decimal(0))

    @property
    def due_on(self) -> date:
        return (self.document and self.document.due_on) or self.on

    @property
    def cash(self) -> Part | None:
        return next((part for part in self.parts if part.account in CASH_ACCOUNTS), None)


def documents_in(period: Period, seller_id: int) -> QuerySet[Invoice]:
    """Not those of another system: their revenue and tax are in its books, and their debt is an opening balance."""
    return Invoice.objects.filter(issuer=seller_id, serial__gt=0, issued_on__range=(period.first_day, period.last_day))


def money_in(period: Period, seller_id: int) -> QuerySet[Entry]:
    zone = timezone.get_default_timezone()
    money = Entry.objects.finished().filter(kind__in=MONEY_KINDS, tenant__seller=seller_id)
    return money.filter(started_at__gte=period.starts_at(zone), started_at__lt=period.ends_at(zone))


def of_documents(documents: QuerySet[Invoice]) -> Iterator[tuple[Invoice, list[Voucher]]]:
    earlier = Invoice.objects.filter(tenant=OuterRef("tenant"), serial__gt=0, serial__lt=OuterRef("serial"))
    debts = Subquery(earlier.values("tenant").annotate(sum=Sum("debt")).values("sum"))
    rows = documents.select_related("tenant", "corrects").defer("corrects__stored_lines", "corrects__line_facts")
    annotated, after = rows.annotate(debt_before=debts).order_by("serial"), 0
    while batch := list(annotated.filter(serial__gt=after)[:_ROWS_AT_ONCE]):
        for document in batch:
            yield document, _of_document(document, int(document.debt_before or 0))
        after = batch[-1].serial or 0


def of_entries(entries: QuerySet[Entry]) -> Iterator[tuple[Entry, Voucher]]:
    ids = list(entries.order_by("started_at", "pk").values_list("pk", flat=True))
    for start in range(0, len(ids), _ROWS_AT_ONCE):
        some = Entry.objects.filter(pk__in=ids[start : start + _ROWS_AT_ONCE]).select_related("tenant")
        batch = list(some.order_by("started_at", "pk"))
        numbers = _document_numbers(batch)
        for entry in batch:
            currency, kind = entry.tenant.currency, entry.get_kind_display()
            part = Part(str(MEANINGS[entry.kind].journal_account), round_to_minor_unit(-entry.amount, currency))
            on = timezone.localdate(entry.started_at, timezone.get_default_timezone())
            number, concerns = f"ENTRY-{entry.pk}", numbers[entry.pk] or ""
            parts = [part] if part.net else []
            yield entry, Voucher(on, number, kind, entry.description, entry.tenant, currency, parts, concerns=concerns)


def of_cost(cost: Cost) -> Voucher:
    amount = round_to_minor_unit(cost.amount, cost.currency)
    parts = [Part(cost.journal_account, -amount), Part(BANK, amount)] if amount else []
    return Voucher(cost.on, f"COST-{cost.id}", cost.kind, cost.reference, cost.tenant, cost.currency, parts)


def _of_document(document: Invoice, debt_before: int) -> list[Voucher]:
    assert document.issued_on and document.number
    currency, parts, paid_back = document.currency, parts_of(document), Decimal(0)
    if is_for_a_top_up(document):
        # The top-up's own entry put the credit on the customer's account, so the receipt adds only its tax.
        parts.append(Part(PREPAID, round_to_minor_unit(-document.subtotal, currency)))
        # A credit note pays the credit back, unless the top-up was reversed by an entry of its own.
        paid_back = round_to_minor_unit(from_micros(document.debt - to_micros(document.tax)), currency)
    else:
        # A prepaid balance is charged to the millionth. Rounding the running sum keeps the customer's account at the
        # closing balance of its statements, where rounding each debt would let the two drift apart.
        debt = _nearest(debt_before + document.debt, currency) - _nearest(debt_before, currency)
        if rounding := round_to_minor_unit(from_micros(debt) - document.total, currency):
            parts.append(Part(ROUNDING, rounding))
    on, number, kind, tenant = document.issued_on, document.number, document.get_kind_display(), document.tenant
    corrects = (document.corrects and document.corrects.number) or ""
    text = f"For {corrects}" if corrects else str(document.period)
    vouchers = [Voucher(on, number, kind, text, tenant, currency, parts, document, corrects)]
    if paid_back:
        parts = [Part(BANK, paid_back)]
        vouchers.append(Voucher(on, f"{number}-R", "Top-up paid back", number, tenant, currency, parts, None, number))
    return vouchers


def _nearest(debt: int, currency: str) -> int:
    """A half goes down, since the balance that is left rounds it up."""
    unit = minor_unit(currency)
    return (debt + unit // 2 - 1) // unit * unit


def _document_numbers(entries: Sequence[Entry]) -> dict[int, str | None]:
    """By entry: the document that it pays or writes off, or a top-up's receipt."""
    sources = {entry.source_id for entry in entries if entry.source_id}
    documents = Invoice.objects.filter(tenant__in={entry.tenant_id for entry in entries})
    named = dict(documents.filter(pk__in=sources).values_list("pk", "number"))
    paid = dict(Payment.objects.filter(pk__in=sources).values_list("pk", "invoice__number"))
    keys = [receipt_key(pk) for entry in entries for pk in (entry.pk, entry.source_id)]
    receipts = dict(documents.filter(idempotency_key__in=keys).values_list("idempotency_key", "number"))

    def number_of(entry: Entry) -> str | None:
        if entry.kind in (Kind.TOP_UP, Kind.TOP_UP_REVERSAL):
            return receipts.get(receipt_key(entry.pk if entry.kind == Kind.TOP_UP else entry.source_id))
        if entry.kind == Kind.PAYMENT and entry.idempotency_key != f"invoice:{entry.source_id}:{Kind.PAYMENT}":
            return paid.get(entry.source_id or 0)
        return named.get(entry.source_id or 0) if entry.kind in (Kind.PAYMENT, Kind.WRITE_OFF, Kind.OPENING) else None

    return {entry.pk: number_of(entry) for entry in entries}
