"""The events about documents and money."""

from collections.abc import Collection, Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.db import transaction

from billing_portal.money import from_micros
from events.models import Event
from events.outbox import announce, event, picked
from invoices.documents.periods import today
from invoices.documents.rounding import money_text
from invoices.models import DocumentKind, Invoice, InvoiceStatus
from ledger.models import Entry
from ledger.models.kinds import MEANINGS, Role
from tenants.hooks import Announcer
from tenants.models import Tenant
from tenants.models.audit import Change

# For how long a worker may have been away. Older debts are no news.
_NEWLY_OVERDUE_FOR = timedelta(days=14)
_SETTLED = (InvoiceStatus.PAID, InvoiceStatus.CREDITED, InvoiceStatus.WRITTEN_OFF)


def announce_issued(documents: Sequence[Invoice]) -> None:
    events = []
    for document in documents:
        is_note = document.kind == DocumentKind.CREDIT_NOTE
        events.append(_about(document, "credit_note.issued" if is_note else "invoice.issued"))
        if document.status == InvoiceStatus.PAID:  # by credit on account
            events.append(_about(document, "invoice.paid"))
    announce(*events)


def announce_settled_or_reopened(invoice_ids: Collection[int]) -> None:
    """Of invoices on which nothing is due any more, or something again."""
    invoices = Invoice.objects.filter(pk__in=invoice_ids).without_lines().order_by("pk")
    announce(*(_about(each, f"invoice.{each.status if each.status in _SETTLED else 'reopened'}") for each in invoices))


@transaction.atomic
def announce_overdue() -> None:
    """Once for each invoice."""
    overdue = Invoice.objects.overdue().filter(due_on__gte=today() - _NEWLY_OVERDUE_FOR)
    ids = {f"overdue {pk}": pk for pk in overdue.values_list("pk", flat=True)}
    for key in Event.objects.filter(once_key__in=list(ids)).values_list("once_key", flat=True):
        ids.pop(key or "", None)
    untold = overdue.filter(pk__in=ids.values()).without_lines().order_by("pk")
    announce(*(_about(each, "invoice.overdue", once_key=f"overdue {each.pk}") for each in untold.iterator()))


def announce_top_up(entry: Entry) -> None:
    """Any other entry is passed over."""
    if MEANINGS[entry.kind].role in (Role.TOP_UP, Role.PADDLE):
        data = {
            "entry_id": entry.pk,
            "amount": from_micros(abs(entry.credit)),
            "currency": _currency_of(entry.tenant_id),
            "description": entry.description,
        }
        announce(event("top_up.received" if entry.credit > 0 else "top_up.reversed", data, tenant_id=entry.tenant_id))


def _about(document: Invoice, happened: str, once_key: str | None = None) -> Event:
    values = vars(document)
    data: dict[str, Any] = picked(values, "id kind number first_day last_day issued_on due_on currency corrects_id")
    for name, amount in picked(values, "subtotal tax total amount_due").items():
        data[name] = money_text(Decimal(amount), document.currency)
    return event(happened, data, tenant_id=document.tenant_id, seller_id=document.issuer_id, once_key=once_key)


def _currency_of(tenant_id: int) -> str:
    return Tenant.objects.values_list("currency", flat=True).get(pk=tenant_id)


def _payments_changed(changes: Sequence[Change]) -> None:
    for before, after in changes:
        if not after or (before and before["reversed_amount"] == after["reversed_amount"]):
            continue
        currency = _currency_of(after["tenant_id"])
        data = picked(after, "id invoice_id received_on reference") | {"currency": currency}
        data |= {name: money_text(after[name], currency) for name in ("amount", "reversed_amount")}
        happened = "reversed" if before else "received" if after["amount"] > 0 else "refunded"
        announce(event(f"payment.{happened}", data, tenant_id=after["tenant_id"]))


ANNOUNCERS: dict[str, Announcer] = {"invoices.Payment": _payments_changed}
