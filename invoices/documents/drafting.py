"""Drafting the documents of many tenants at once, from the entries that no document covers yet."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from decimal import Decimal
from functools import reduce
from operator import or_

from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import from_micros
from billing_portal.ui.formats import day
from invoices.documents.coverage import latest_documents, sum_entries
from invoices.documents.line_facts import facts_of_lines, in_order_of_days
from invoices.documents.lines import USAGE_COST_TYPES, EntrySum, is_billed, lines_from
from invoices.documents.review import add_warnings, warn_of_untaxed_top_ups
from invoices.documents.statements import balance_rows
from invoices.documents.terms import InvoicingTerms, load_terms, tax_day
from invoices.einvoice.readiness import warn_of_gaps
from invoices.models import BillingRun, DocumentKind, Invoice
from invoices.tax.arithmetic import Tax, part_taxed_before, taxes_on
from invoices.tax.categories import TAXED_ON_TOP_UPS, Taxation
from invoices.tax.review import TaxReview
from invoices.tax.taxed_money import unused_taxed_money
from ledger.accounts import lock_accounts, locked_account
from ledger.models import Account, Entry, Kind
from ledger.models.kinds import NEVER_BILLED_KINDS, TOP_UP_KINDS

_SECOND = timedelta(seconds=1)


def draft_invoices(run: BillingRun, tenant_ids: Sequence[int]) -> list[Invoice]:
    """Make or replace each tenant's draft. One with nothing to bill, or already billed for the period, gets none.

    Entries up to a committed sequence number never change, so they are summed without a lock, and calls go on being
    booked meanwhile.
    """
    terms, previous = load_terms(tenant_ids), latest_documents(tenant_ids)
    accounts = Account.objects.in_bulk(list(terms))
    blanks = (_blank(run, terms[key], accounts[key], previous.get(key)) for key in sorted(accounts))
    drafts = [draft for draft in blanks if draft]
    _reach_what_is_dated_later([draft for draft in drafts if draft.reason and draft.tenant.is_closed])
    sums, taxed_money = sum_entries(drafts), unused_taxed_money(drafts)
    for draft in drafts:
        key = draft.tenant_id
        _fill(draft, sums[key], previous.get(key))
        draft.taxed_before, taxes, draft.tax_note = tax_for(draft, terms[key], taxed_money[key], previous.get(key))
        draft.set_taxes(taxes, taxation_for(draft, terms[key]))
    wanted = [draft for draft in drafts if _has_something_to_say(draft, sums[draft.tenant_id])]
    add_warnings(wanted, previous)
    review = TaxReview()
    for draft in wanted:
        draft.warnings = [
            *(draft.warnings or []),
            *review.warnings(draft, terms[draft.tenant_id], previous.get(draft.tenant_id)),
        ]
        if draft.kind == DocumentKind.STATEMENT and terms[draft.tenant_id].rates_on(tax_day(draft)):
            warn_of_untaxed_top_ups(draft, sums[draft.tenant_id])
    warn_of_gaps(wanted, terms)
    return _store(run, wanted, [draft.tenant_id for draft in drafts], previous)


def discard_draft(draft: Invoice) -> None:
    with locked_account(draft.tenant_id):
        if not Invoice.objects.drafts().for_periods().filter(pk=draft.pk).delete()[0]:
            raise Refusal("Only a run's draft can be discarded. An issued document is mended by a credit note.")


def kind_for(account: Account) -> DocumentKind:
    return DocumentKind.STATEMENT if account.is_prepaid else DocumentKind.INVOICE


def tax_for(
    draft: Invoice, terms: InvoicingTerms, taxed_money: Decimal, previous: Invoice | None
) -> tuple[Decimal, list[Tax], str]:
    """The part of the subtotal that was taxed before, the taxes on the rest, and the note to print."""
    rates, note = terms.percents_on(tax_day(draft)), terms.tax_note_on(tax_day(draft))
    if draft.kind == DocumentKind.STATEMENT:
        return draft.subtotal, [], TAXED_ON_TOP_UPS if rates else ""
    taxed_before = part_taxed_before(draft.subtotal, taxed_money, previous.taxed_before if previous else Decimal(0))
    return taxed_before, taxes_on(draft.subtotal - taxed_before, rates, draft.currency), note


def taxation_for(draft: Invoice, terms: InvoicingTerms) -> Taxation:
    if draft.kind == DocumentKind.STATEMENT:
        return Taxation(is_taxed_on_top_ups=bool(terms.rates_on(tax_day(draft))))
    return terms.taxation_on(tax_day(draft))


def _blank(run: BillingRun, terms: InvoicingTerms, account: Account, previous: Invoice | None) -> Invoice | None:
    tenant, ends_at = terms.tenant, run.period.ends_at(terms.tenant.zone)
    draft = Invoice(
        tenant=tenant,
        issuer_id=tenant.seller_id,
        kind=kind_for(account),
        run=run,
        first_day=run.first_day,
        last_day=run.last_day,
        time_zone=tenant.timezone,
        currency=tenant.currency,
        ends_at=ends_at,
        last_sequence=account.last_sequence,
        drafted_at=timezone.now(),
    )
    if tenant.closes_at and tenant.closes_at <= ends_at:
        draft.reason = f"Your account is closed. Its last day of service was {day(tenant.last_day)}."
    if previous:
        if previous.reason and previous.ends_at and previous.ends_at >= ends_at:
            # A final invoice may have reached past its period, and the end of a document never falls.
            draft.ends_at = ends_at = previous.ends_at + _SECOND
        # Both are asked, as the tenant's time zone may have changed since.
        if previous.last_day >= run.last_day or (previous.ends_at and previous.ends_at >= ends_at):
            return None
        draft.first_day = max(run.first_day, previous.last_day + timedelta(days=1))
        draft.previous_ends_at, draft.previous_sequence = previous.ends_at, previous.last_sequence
        draft.first_sequence = previous.next_first_sequence
    return draft


def _reach_what_is_dated_later(finals: Sequence[Invoice]) -> None:
    """An item's refund and leaving charge are dated on the end that it was given, which closing may bring forward."""
    if not finals:
        return
    drafts = {draft.tenant_id: draft for draft in finals}
    unbilled = reduce(or_, (Q(tenant=pk, sequence__gte=draft.first_sequence) for pk, draft in drafts.items()))
    later = Entry.objects.exclude(kind=Kind.CALL).filter(unbilled, started_at__gt=timezone.now())
    for pk, latest in later.exclude(kind__in=NEVER_BILLED_KINDS).values_list("tenant_id").annotate(Max("started_at")):
        drafts[pk].ends_at = max(drafts[pk].ends_at or latest, latest + _SECOND)


def _fill(draft: Invoice, sums: Sequence[EntrySum], previous: Invoice | None) -> None:
    billed = [each for each in sums if is_billed(each)]
    lines = lines_from(billed, draft.currency)
    draft.stored_lines, draft.line_facts = in_order_of_days(lines, facts_of_lines(lines, billed, draft.currency))
    draft.subtotal = from_micros(sum(line.amount for line in lines))
    draft.exact_subtotal = -sum(each.credit for each in billed)
    draft.net_usage = sum(each.allowance_credit - each.credit for each in billed if each.cost_type in USAGE_COST_TYPES)
    later = (each.first_sequence for each in sums if each.kind is None)
    draft.next_first_sequence = min(later, default=draft.last_sequence + 1)
    opening_credit = previous.closing_credit if previous else 0
    draft.closing_credit = opening_credit + sum(each.credit for each in sums if each.kind)
    if draft.kind == DocumentKind.STATEMENT:
        draft.balance_rows = balance_rows(draft, opening_credit, sums)


def _has_something_to_say(draft: Invoice, sums: Sequence[EntrySum]) -> bool:
    is_statement = draft.kind == DocumentKind.STATEMENT
    return bool(draft.stored_lines) or (is_statement and any(each.kind in TOP_UP_KINDS for each in sums))


@transaction.atomic
def _store(
    run: BillingRun, drafts: Sequence[Invoice], tenant_ids: Sequence[int], previous: Mapping[int, Invoice]
) -> list[Invoice]:
    lock_accounts(tenant_ids)
    # Another run may have issued a tenant's document while we were summing.
    latest = latest_documents(tenant_ids)
    unchanged = {tenant_id for tenant_id in tenant_ids if latest.get(tenant_id) == previous.get(tenant_id)}
    kept = [draft for draft in drafts if draft.tenant_id in unchanged]
    is_replaced = Q(tenant_id__in=[draft.tenant_id for draft in kept]) | Q(run=run, tenant_id__in=unchanged)
    old = Invoice.objects.drafts().for_periods().filter(is_replaced)
    old_ids = dict(old.values_list("tenant_id", "pk"))
    old.only("pk").delete()
    for draft in kept:
        draft.pk = old_ids.get(draft.tenant_id)  # so that a link to the draft still works
    Invoice.objects.bulk_create(kept)
    return kept
