"""Invoices that another system issued, and that were still unpaid when their tenant moved in.

Their revenue and tax are in that system's books. Here the debt is an opening balance, and the document only says what
it is made of, so that it can age, be chased and be paid like any other. It takes no number from the seller's series.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import Sum
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import amount_text, from_micros, to_micros
from billing_portal.ui.formats import day, money
from cdrs.hooks import OPEN_INVOICE_KEY, OPENING_BALANCE_KEY, OpenInvoice
from invoices.documents.lines import Line, Section
from invoices.documents.numbering import is_still_to_come
from invoices.documents.periods import today
from invoices.documents.rounding import require_minor_units
from invoices.documents.sellers import seller_details
from invoices.documents.snapshot import SnapshotTaker
from invoices.documents.terms import load_terms
from invoices.models import DocumentKind, Invoice, InvoiceSettings, Numbering
from invoices.models.documents import next_document_id
from invoices.receivables.settling import settle
from ledger.accounts import locked_account
from ledger.models import Account, Entry, Kind
from ledger.posting.entry_batch import EntryBatch
from tenants.models import AuditEntry, Tenant

_LONGEST_NUMBER = 80
_AFTER_EVERY_INVOICE = date(2100, 1, 1)
_SERIALS_IN_A_DAY = 10**10


def is_new(tenant: Tenant, invoice: OpenInvoice) -> bool:
    """False if the tenant has it already. Refuses one that cannot be brought over."""
    number = invoice.number
    if known := Invoice.objects.filter(issuer=tenant.seller_id, number=number).without_lines().first():
        if known.tenant_id != tenant.pk or not known.is_brought_over:
            raise Refusal(f"{number} is already a document of {known.tenant}. Give each invoice a number of its own.")
        if (known.issued_on, known.due_on, known.total) != (invoice.issued_on, invoice.due_on, invoice.unpaid):
            raise Refusal(
                f"{number} was brought over with {money(known.total, known.currency)}, of {day(known.issued_on)} and "
                f"due on {day(known.due_on)}. Give it as it was, and record a payment or write-off for the difference."
            )
        return False
    if len(number) > _LONGEST_NUMBER or not number.isprintable():
        raise Refusal(f"invoice_number must be one line of at most {_LONGEST_NUMBER} characters.")
    if invoice.unpaid <= 0:
        raise Refusal(f"Nothing is unpaid on {number}. Leave it out, and give any credit in opening_balance.")
    require_minor_units(invoice.unpaid, tenant.currency)
    if invoice.issued_on > min(invoice.due_on, max(today(), timezone.localdate(timezone=tenant.zone))):
        raise Refusal(f"{number} is dated {day(invoice.issued_on)}, after today or its due date. Check both dates.")
    if is_still_to_come(Numbering.load(tenant.seller_id), number, today()):
        raise Refusal(
            f"Your own series would give {number} a second time. Under Invoices > Invoice settings, set a first "
            "number above your old ones, or another pattern."
        )
    return True


def unpaid_when_brought_over(tenant: Tenant) -> Decimal:
    return Decimal(Invoice.objects.brought_over().filter(tenant=tenant).aggregate(sum=Sum("total", default=0))["sum"])


def bring_over(tenant: Tenant, invoice: OpenInvoice) -> None:
    """Where the tenant has an opening balance, the invoice is part of that. Otherwise it books its own."""
    with locked_account(tenant.pk) as account:
        if not is_new(tenant, invoice):
            return
        document = _document(tenant, invoice)
        document.save(force_insert=True)
        if not Entry.objects.filter(tenant=tenant, idempotency_key=OPENING_BALANCE_KEY).exists():
            _book_debt(account, document)
        after = {"number": document.number, "total": money(document.total, document.currency)}
        AuditEntry.record("brought over", document, after=after)
        settle([tenant.pk])


def _document(tenant: Tenant, invoice: OpenInvoice) -> Invoice:
    pk = next_document_id()
    text = f"Left to pay on invoice {invoice.number} of {day(invoice.issued_on)}"
    terms = load_terms([tenant.pk])[tenant.pk]
    document = Invoice(
        pk=pk,
        tenant=tenant,
        issuer_id=tenant.seller_id,
        kind=DocumentKind.INVOICE,
        # Below zero and in the order of their dates, as money on account goes to the lowest serial first.
        serial=(invoice.issued_on - _AFTER_EVERY_INVOICE).days * _SERIALS_IN_A_DAY + pk,
        number=invoice.number,
        issued_on=invoice.issued_on,
        due_on=invoice.due_on,
        first_day=invoice.issued_on,
        last_day=invoice.issued_on,
        time_zone=tenant.timezone,
        currency=tenant.currency,
        stored_lines=[Line(Section.BROUGHT_OVER, text, "", None, None, to_micros(invoice.unpaid))],
        line_facts=[{"line": Kind.OPENING, "name": invoice.number}],
        subtotal=invoice.unpaid,
        tax=0,
        total=invoice.unpaid,
        due_when_issued=invoice.unpaid,
        amount_due=invoice.unpaid,
        seller=seller_details(InvoiceSettings.load(tenant.seller_id), tenant.currency),
        buyer=terms.buyer,
        drafted_at=timezone.now(),
    )
    document.snapshot = SnapshotTaker().take(document, terms)
    return document


def _book_debt(account: Account, document: Invoice) -> None:
    # Not by `post_entry`, which would take a prepaid tenant's for an overdraft that has yet to be taxed.
    entry_batch = EntryBatch()
    entry_batch.add(
        account,
        Kind.OPENING,
        credit=-to_micros(document.total),
        description=f"Unpaid on {document.number}",
        source_id=document.pk,
        idempotency_key=f"{OPEN_INVOICE_KEY}{document.pk}",
    )
    entry_batch.write()


def find_faults() -> Iterator[str]:
    totals = dict(Invoice.objects.brought_over().values_list("tenant_id").annotate(Sum("total")))
    openings = Entry.objects.finished().filter(tenant_id__in=totals, kind=Kind.OPENING)
    credits = dict(openings.values_list("tenant_id").annotate(Sum("credit")))
    for tenant_id, total in sorted(totals.items()):
        if total > (debt := -from_micros(credits.get(tenant_id, 0))):
            yield (
                f"Tenant {tenant_id}: its invoices from another system come to {amount_text(total, 2)}, but it moved "
                f"in with a debt of {amount_text(debt, 2)}."
            )
