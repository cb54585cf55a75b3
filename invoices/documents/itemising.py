"""The calls behind a document, one row for each charge or correction."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from django.db.models.fields.json import KT

from billing_portal.money import amount_text, from_micros
from billing_portal.tables.writer import Cell, stream_csv
from cdrs.models import Cdr
from invoices.credit_notes.steps import finish_credit_notes
from invoices.documents.coverage import Span
from invoices.models import DocumentKind, Invoice
from ledger.models import Entry, Kind
from tenants.isolation.contexts import public_context
from tenants.models import Seller

_HEADER = (
    *("Started", "Entry", "Call ID", "From", "To", "Destination", "Talk seconds", "Billed seconds"),
    *("Price", "Included in plan", "Amount", "Currency"),
)
_CUSTOMER_HEADER = ("Customer", "Customer ID")
_CALL_FIELDS = ("uuid", "caller_number", "destination_number", "rate_destination", "duration_seconds", "bill_seconds")
_RESOLD_FIELDS = (*_CALL_FIELDS[:3], KT("wholesale_terms__destination"), "duration_seconds", "wholesale_bill_seconds")
_ROWS_AT_ONCE = 2000


def itemised_calls(invoice: Invoice) -> Iterator[bytes]:
    if invoice.kind == DocumentKind.CREDIT_NOTE:
        finish_credit_notes(invoice.tenant_id)
    with public_context():
        is_wholesale = Seller.objects.filter(wholesale_tenant=invoice.tenant_id).exists()
    return stream_csv(_HEADER + _CUSTOMER_HEADER if is_wholesale else _HEADER, _rows(invoice, is_wholesale))


def _rows(invoice: Invoice, is_wholesale: bool) -> Iterator[list[Cell]]:
    if invoice.ends_at:
        entries = Span.of(invoice).entries().exclude(kind=Kind.CREDIT_NOTE)
    else:
        entries = Entry.objects.filter(tenant_id=invoice.tenant_id, source_id=invoice.pk, kind=Kind.CREDIT_NOTE)
    entries = entries.filter(call_id__isnull=False)
    rows = entries.order_by("sequence").values_list(
        "sequence", "started_at", "kind", "call_id", "credit", "covered_credit", "customer_id"
    )
    zone, labels, after = ZoneInfo(invoice.time_zone), dict(Kind.choices), 0
    while batch := _read(rows.filter(sequence__gt=after)[:_ROWS_AT_ONCE]):
        calls = _calls([row[3] for row in batch if not row[-1]], _CALL_FIELDS)
        calls |= _calls([row[3] for row in batch if row[-1]], _RESOLD_FIELDS)
        for _, started_at, kind, call_id, credit, covered, customer_id in batch:
            call_started_at, name, *names, talk, billed = calls.get(call_id) or [started_at, *[None] * 7]
            seconds = (talk, billed) if kind == Kind.CALL else (None, None)
            amounts = (Decimal(amount_text(from_micros(each))) for each in (covered - credit, covered, -credit))
            started = call_started_at.astimezone(zone).isoformat(" ", "seconds")
            customer = (name if customer_id else None, customer_id) if is_wholesale else ()
            yield [started, labels[kind], *names, *seconds, *amounts, invoice.currency, *customer]
        after = batch[-1][0] or 0


@public_context()
def _read(rows: Iterable[Any]) -> list[Any]:
    """A wholesale invoice's entries and calls are of two levels, and no one tenant's or reseller's views show both."""
    return list(rows)


def _calls(ids: list[int], fields: tuple[Any, ...]) -> dict[int, list[Any]]:
    found = Cdr.with_voided.filter(pk__in=ids).values_list("pk", "started_at", "tenant__name", *fields)
    return {pk: facts for pk, *facts in _read(found)}
