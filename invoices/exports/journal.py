"""A double-entry journal of one seller's documents and money, for the accountant."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.utils import timezone

from billing_portal.money import MINOR_UNIT_PLACES, amount_text, from_micros, to_micros
from billing_portal.tables.writer import Cell, stream_csv
from invoices.documents.entry_kinds import MONEY_KINDS
from invoices.documents.lines import Section
from invoices.documents.periods import Period
from invoices.models import DocumentKind, Invoice
from invoices.online_payment import COSTS
from ledger.models import Entry
from ledger.models.kinds import MEANINGS
from tenants.models import OPERATOR_SELLER_ID, Tenant

_HEADER = ("Date", "Reference", "Type", "Tenant ID", "Tenant", "Account", "Debit", "Credit", "Currency")
_CUSTOMERS = "Customer accounts"
_ROWS_AT_ONCE = 200


def journal_csv(period: Period, seller_id: int = OPERATOR_SELLER_ID) -> Iterator[bytes]:
    return stream_csv(_HEADER, _rows(period, seller_id))


def _rows(period: Period, seller_id: int) -> Iterator[list[Cell]]:
    documents = Invoice.objects.filter(issuer=seller_id, issued_on__range=(period.first_day, period.last_day))
    documents, after = documents.select_related("tenant").order_by("serial"), 0
    while batch := list(documents.filter(serial__gt=after)[:_ROWS_AT_ONCE]):
        for each in batch:
            yield from _legs(each.issued_on, each.number, each.get_kind_display(), each.tenant, _credits_of(each))
        after = batch[-1].serial or 0

    zone = timezone.get_default_timezone()
    money = Entry.objects.finished().filter(
        kind__in=MONEY_KINDS, started_at__gte=period.starts_at(zone), started_at__lt=period.ends_at(zone)
    )
    for entry in (
        money.filter(tenant__seller=seller_id)
        .select_related("tenant")
        .order_by("started_at", "pk")
        .iterator(_ROWS_AT_ONCE)
    ):
        credits = {str(MEANINGS[entry.kind].journal_account): -entry.credit, _CUSTOMERS: entry.credit}
        reference = f"Entry {entry.pk} {entry.description}".strip()
        on = timezone.localdate(entry.started_at, zone)
        yield from _legs(on, reference, entry.get_kind_display(), entry.tenant, credits)

    for cost in COSTS.get()(period, seller_id):
        credits = {cost.journal_account: -to_micros(cost.amount), "Bank": to_micros(cost.amount)}
        yield from _legs(cost.on, cost.reference, cost.kind, cost.tenant, credits, cost.currency)


def _credits_of(document: Invoice) -> dict[str, int]:
    """By account, in millionths. They add up to zero."""
    credits = Counter({_CUSTOMERS: -document.debt})
    if (
        document.kind == DocumentKind.CREDIT_NOTE
        and document.corrects
        and document.corrects.kind == DocumentKind.RECEIPT
    ):
        # Where the top-up was reversed, its own entry pays the credit back, and the note only the tax.
        credits["Bank"] += document.debt - to_micros(document.tax)
    elif document.kind != DocumentKind.RECEIPT:
        for line, facts in document.lines_with_facts:
            credits[f"Revenue: {facts.get('revenue_category') or Section(line.section).label}"] += line.amount
    for tax in document.taxes:
        credits[f"Tax: {tax.name}"] += to_micros(tax.amount)
    # A prepaid balance is charged to the millionth, and its statement is printed to the cent.
    credits["Rounding"] = -credits.total()
    return credits


def _legs(
    on: date | None, reference: str | None, kind: str, tenant: Tenant, credits: dict[str, int], currency: str = ""
) -> Iterator[list[Cell]]:
    currency = currency or tenant.currency
    for account, credit in credits.items():
        if credit:
            amount = Decimal(amount_text(from_micros(abs(credit)), MINOR_UNIT_PLACES[currency]))
            sides = (None, amount) if credit > 0 else (amount, None)
            yield [on, reference, kind, tenant.pk, tenant.name, account, *sides, currency]
