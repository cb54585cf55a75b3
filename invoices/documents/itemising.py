"""The calls behind a document, one row for each charge or correction."""

from collections.abc import Iterator
from decimal import Decimal
from zoneinfo import ZoneInfo

from billing_portal.money import amount_text, from_micros
from billing_portal.tables.writer import Cell, stream_csv
from cdrs.models import Cdr
from invoices.credit_notes.steps import finish_credit_notes
from invoices.documents.coverage import Span
from invoices.models import DocumentKind, Invoice
from ledger.models import Entry, Kind

_HEADER = (
    *("Started", "Entry", "Call ID", "From", "To", "Destination", "Talk seconds", "Billed seconds"),
    *("Price", "Included in plan", "Amount", "Currency"),
)
_CALL_FIELDS = ("uuid", "caller_number", "destination_number", "rate_destination", "duration_seconds", "bill_seconds")
_ROWS_AT_ONCE = 2000


def itemised_calls(invoice: Invoice) -> Iterator[bytes]:
    if invoice.kind == DocumentKind.CREDIT_NOTE:
        finish_credit_notes(invoice.tenant_id)
    return stream_csv(_HEADER, _rows(invoice))


def _rows(invoice: Invoice) -> Iterator[list[Cell]]:
    if invoice.ends_at:
        entries = Span.of(invoice).entries().exclude(kind=Kind.CREDIT_NOTE)
    else:
        entries = Entry.objects.filter(tenant_id=invoice.tenant_id, source_id=invoice.pk, kind=Kind.CREDIT_NOTE)
    entries = entries.filter(call_id__isnull=False)
    rows = entries.order_by("sequence").values_list(
        "sequence", "started_at", "kind", "call_id", "credit", "covered_credit"
    )
    zone, labels, after = ZoneInfo(invoice.time_zone), dict(Kind.choices), 0
    while batch := list(rows.filter(sequence__gt=after)[:_ROWS_AT_ONCE]):
        found = Cdr.with_voided.filter(pk__in=[row[3] for row in batch]).values_list("pk", "started_at", *_CALL_FIELDS)
        calls = {pk: facts for pk, *facts in found}
        for _, started_at, kind, call_id, credit, covered in batch:
            call_started_at, *names, talk, billed = calls.get(call_id) or [started_at, *[None] * len(_CALL_FIELDS)]
            seconds = (talk, billed) if kind == Kind.CALL else (None, None)
            amounts = (Decimal(amount_text(from_micros(each))) for each in (covered - credit, covered, -credit))
            started = call_started_at.astimezone(zone).isoformat(" ", "seconds")
            yield [started, labels[kind], *names, *seconds, *amounts, invoice.currency]
        after = batch[-1][0] or 0
