"""Issuing: a document gets its number and both parties' details, and its tax and rounding are booked."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from django.conf import settings as django_settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, transaction

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import round_to_minor_unit, to_micros
from billing_portal.ui.formats import money
from invoices.announcing import announce_issued
from invoices.documents.coverage import latest_documents
from invoices.documents.drafting import kind_for, tax_for, taxation_for
from invoices.documents.numbering import give_numbers
from invoices.documents.periods import today
from invoices.documents.snapshot import SnapshotTaker, taxation_of
from invoices.documents.terms import InvoicingTerms, load_terms
from invoices.einvoice.readiness import gaps_of_drafts, in_a_format_that_it_meets, refusal_for
from invoices.models import Delivery, DocumentKind, Invoice
from invoices.receivables.settling import owed_by, settle
from invoices.receivables.write_offs import release_for_corrections
from invoices.tax.taxed_money import unused_taxed_money
from ledger.accounts import lock_accounts
from ledger.models import Account, Kind
from ledger.models.kinds import NEVER_BILLED_KINDS
from ledger.posting.entry_batch import EntryBatch
from tenants.models import AuditEntry
from tenants.models.audit import current_actor

_SET_BY_ISSUING = (
    *("serial", "number", "issued_on", "due_on", "issuer_id", "seller", "buyer", "snapshot", "partner_id"),
    *("debt", "due_when_issued", "amount_due", "delivery"),
)
_STORE = f"""
    UPDATE invoices_invoice AS draft SET {", ".join(f"{name} = issued.{name}" for name in _SET_BY_ISSUING)}
    FROM jsonb_populate_recordset(NULL::invoices_invoice, %s) AS issued WHERE draft.id = issued.id
"""
# For each draft: the first entry of its period that it lacks, if any, and how far its account has come.
_FIRST_NEW_ENTRIES = """
    SELECT draft.id, entry.sequence, account.last_sequence
    FROM unnest(%s::bigint[], %s::bigint[]) AS asked (id, after)
    JOIN invoices_invoice AS draft USING (id) JOIN ledger_account AS account USING (tenant_id)
    LEFT JOIN LATERAL (
        SELECT sequence FROM ledger_entry
        WHERE tenant_id = draft.tenant_id AND sequence > greatest(draft.last_sequence, asked.after)
            AND started_at < draft.ends_at AND (draft.kind = 'statement' OR kind <> ALL(%s))
        ORDER BY sequence LIMIT 1
    ) AS entry ON true
"""


@dataclass
class Issued:
    documents: list[Invoice] = field(default_factory=list)
    stale: list[tuple[Invoice, str]] = field(default_factory=list)
    invalid: list[tuple[Invoice, Refusal]] = field(default_factory=list)  # as the e-invoice that its tenant gets


@transaction.atomic
def issue_drafts(drafts: Sequence[Invoice], *, on: date | None = None) -> Issued:
    """Issue those that are still as they were given, and still right. One that is already issued is passed over."""
    # Weeks of calls may have come since the drafting, so they are looked through before the accounts are locked.
    looked_to = {pk: first - 1 if first else last for pk, first, last in _first_new_entries(drafts, {})}
    accounts = lock_accounts(draft.tenant_id for draft in drafts)
    seen = {draft.pk: (draft.ends_at, draft.total) for draft in drafts}
    current = list(Invoice.objects.drafts().for_periods().filter(pk__in=seen).without_lines().order_by("tenant_id"))
    terms = load_terms(list(accounts))
    reasons = _stale_reasons(current, accounts, terms, looked_to)
    result, gaps = Issued(), gaps_of_drafts(current, terms)
    for draft in current:
        reason = reasons.get(draft.pk) if seen[draft.pk] == (draft.ends_at, draft.total) else "It was drafted again."
        if reason:
            result.stale.append((draft, reason))
        elif draft.tenant_id in gaps:
            result.invalid.append((draft, refusal_for(gaps[draft.tenant_id])))
        else:
            result.documents.append(draft)
    if result.documents:
        _issue_for_periods(result.documents, accounts, terms, on or today())
    return result


def issue_invoice(draft: Invoice, *, expected_total: Decimal | None = None) -> Invoice:
    """`expected_total` is the one that the operator was looking at."""
    if expected_total is not None and expected_total != draft.total:
        raise Conflict(f"The draft has changed to {money(draft.total, draft.currency)}. Check it, then issue it.")
    result = issue_drafts([draft])
    for _, reason in result.stale:
        raise Conflict(f"This draft is stale. {reason} Draft it again, then issue it.")
    for _, refusal in result.invalid:
        raise refusal
    issued = Invoice.objects.issued().filter(pk=draft.pk).first()
    if issued is None:
        raise Refusal("This draft cannot be issued by itself. See whether issuing is paused, or run billing again.")
    return issued


def stale_reason(draft: Invoice) -> str | None:
    tenant_ids = [draft.tenant_id]
    return _stale_reasons([draft], Account.objects.in_bulk(tenant_ids), load_terms(tenant_ids), {}).get(draft.pk)


def stamp(documents: Sequence[Invoice], terms: Mapping[int, InvoicingTerms], on: date) -> None:
    """Give stored drafts of any kind their numbers, dates and parties. `freeze` then stores that."""
    taker = SnapshotTaker()
    for document in documents:
        document.issuer_id = terms[document.tenant_id].tenant.seller_id
    give_numbers(documents, on)
    for document in documents:
        own, settings = terms[document.tenant_id], taker.settings_of(document.issuer_id)
        seller = taker.details_of(settings, document.currency)
        document.snapshot = in_a_format_that_it_meets(document, taker.take(document, own))
        document.issued_on, document.seller, document.buyer = on, seller, own.buyer
        document.partner_id = document.corrects.partner_id if document.corrects else own.tenant.partner_id
        if document.kind == DocumentKind.INVOICE:
            document.due_on = on + timedelta(days=document.snapshot["payment_days"])
        if django_settings.EMAIL_IS_CONFIGURED and settings.sends_email and own.recipients and not own.tenant.is_demo:
            document.delivery = Delivery.WAITING


def freeze(documents: Sequence[Invoice]) -> None:
    rows = [{name: getattr(document, name) for name in ("id", *_SET_BY_ISSUING)} for document in documents]
    with connection.cursor() as cursor:
        cursor.execute(_STORE, [json.dumps(rows, cls=DjangoJSONEncoder)])
    AuditEntry.objects.bulk_create(
        AuditEntry(
            actor=current_actor.get(),
            action="issued",
            object_type="invoice",
            object_id=document.pk,
            tenant_id=document.tenant_id,
            after={"number": document.number, "kind": document.kind, "total": money(document.total, document.currency)},
        )
        for document in documents
    )
    announce_issued(documents)
    settle({document.tenant_id for document in documents})


def book(entry_batch: EntryBatch, account: Account, document: Invoice, kind: Kind, credit: int, text: str = "") -> None:
    """A document's own entry. It has one of each kind at most."""
    if credit:
        entry_batch.add(
            account,
            kind,
            credit=credit,
            description=text or str(document),
            source_id=document.pk,
            idempotency_key=f"invoice:{document.pk}:{kind}",
        )


def _issue_for_periods(
    drafts: Sequence[Invoice], accounts: Mapping[int, Account], terms: Mapping[int, InvoicingTerms], on: date
) -> None:
    owed = owed_by([draft.tenant_id for draft in drafts])
    stamp(drafts, terms, on)
    entry_batch = EntryBatch()
    for draft in drafts:
        draft.debt = draft.exact_subtotal
        if draft.kind == DocumentKind.INVOICE:
            account = accounts[draft.tenant_id]
            book(entry_batch, account, draft, Kind.ROUNDING, draft.exact_subtotal - to_micros(draft.subtotal))
            book(entry_batch, account, draft, Kind.TAX, -to_micros(draft.tax))
            draft.debt = to_micros(draft.total)
            on_account = round_to_minor_unit(max(Decimal(0), -owed[draft.tenant_id]), draft.currency)
            draft.amount_due = draft.due_when_issued = max(Decimal(0), draft.total - on_account)
    entry_batch.write()
    release_for_corrections(drafts)
    freeze(drafts)


def _first_new_entries(drafts: Sequence[Invoice], after: Mapping[int, int]) -> list[tuple[int, int | None, int]]:
    ids, kinds = [draft.pk for draft in drafts], [str(kind) for kind in NEVER_BILLED_KINDS]
    with connection.cursor() as cursor:
        cursor.execute(_FIRST_NEW_ENTRIES, [ids, [after.get(pk, 0) for pk in ids], kinds])
        return cursor.fetchall()


def _stale_reasons(
    drafts: Sequence[Invoice],
    accounts: Mapping[int, Account],
    terms: Mapping[int, InvoicingTerms],
    looked_to: Mapping[int, int],
) -> dict[int, str]:
    with_more = (pk for pk, first, _ in _first_new_entries(drafts, looked_to) if first)
    reasons = dict.fromkeys(with_more, "More was booked for its period after it was drafted.")
    taxed_money, previous = unused_taxed_money(drafts), latest_documents(list(accounts))
    for draft in drafts:
        key = draft.tenant_id
        if draft.kind != kind_for(accounts[key]) or draft.time_zone != terms[key].tenant.timezone:
            reasons[draft.pk] = "The tenant's billing mode or time zone has changed."
        elif tax_for(draft, terms[key], taxed_money[key], previous.get(key)) != (
            draft.taxed_before,
            draft.taxes,
            draft.tax_note,
        ) or (draft.snapshot and taxation_of(draft) != taxation_for(draft, terms[key])):
            reasons[draft.pk] = "Its tax has changed."
    return reasons
