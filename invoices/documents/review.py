"""What the operator should know about a draft before issuing it."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db.models import Count, F, Q, QuerySet
from django.template.defaultfilters import pluralize
from django.utils import timezone

from billing_portal.money import from_micros
from billing_portal.ui.formats import day, money
from cdrs.intake.inbox.selection import Selection, size_of
from cdrs.models import Cdr
from cdrs.models.inbox import WAITING_SINCE
from invoices.documents.lines import EntrySum
from invoices.documents.periods import Period
from invoices.models import Closing, Invoice, Prepayment
from invoices.models.documents import receipt_key
from ledger.models import Entry, Kind
from tenants.models import OPERATOR_SELLER_ID, Tenant

UNUSUAL_FACTOR = Decimal("1.5")
MOST_COUNTED = 1000
_ROWS, _CALLS = "row{s} waiting in the inbox", "call{s} without a price"
_RESOLD_CALLS = "resold call{s} without a wholesale price"


def unbilled_before(period: Period, tenant: Tenant | None = None, seller_id: int = OPERATOR_SELLER_ID) -> list[str]:
    """What waits from this period or earlier, also for tenants that got no draft."""
    end = period.ends_at(tenant.zone if tenant else timezone.get_default_timezone())
    own = Q(payer=tenant.pk) if tenant else _of_seller(seller_id)
    counts = {what: rows.filter(own, at__lt=end).count() for what, rows in _waiting().items()}
    return [_not_billed(what, count) for what, count in counts.items() if count]


def unbilled_at_a_glance(period: Period, seller_id: int = OPERATOR_SELLER_ID) -> list[str]:
    """`unbilled_before` for a page, which counts only so far."""
    end, texts = period.ends_at(timezone.get_default_timezone()), []
    tallies = {_ROWS: Selection().row_tally(), _CALLS: Selection().call_tally()}
    if seller_id != OPERATOR_SELLER_ID:
        tallies = {}
    for what, waiting in _waiting().items():
        rows = waiting.filter(_of_seller(seller_id))
        count = _count_some(rows.filter(at__lt=end), what)
        if (
            count > MOST_COUNTED
            and what in tallies
            and (later := _count_some(rows.filter(at__gte=end), what)) <= MOST_COUNTED
        ):
            texts.append(_not_billed(what, size_of(tallies[what]) - later))
        elif count > MOST_COUNTED:
            texts.append(f"Not billed: over {MOST_COUNTED:,} {what.format(s='s')}.")
        elif count:
            texts.append(_not_billed(what, count))
    return texts


def _of_seller(seller_id: int) -> Q:
    """The operator works the inbox for every seller, so it is told of all that waits."""
    return Q() if seller_id == OPERATOR_SELLER_ID else Q(payer__in=Tenant.objects.filter(seller=seller_id).values("pk"))


def _count_some(rows: QuerySet[Any], what: str) -> int:
    # In order of time, waiting rows are found by their index. Calls would then be sought among all that have a price.
    return len(rows.order_by(*["at"] if what == _ROWS else []).values_list("pk")[: MOST_COUNTED + 1])


def add_warnings(drafts: Sequence[Invoice], previous: Mapping[int, Invoice]) -> None:
    ends = {draft.tenant_id: draft.ends_at for draft in drafts if draft.ends_at}
    waiting = {what: _count_before(rows, ends) for what, rows in _waiting().items()}
    closing = Closing.objects.filter(tenant__in=[draft.tenant_id for draft in drafts if draft.reason])
    waits = dict(closing.values_list("tenant_id", "waits_until"))
    for draft in drafts:
        counts = {what: by_tenant.get(draft.tenant_id, 0) for what, by_tenant in waiting.items()}
        draft.warnings = [_not_billed(what, count) for what, count in counts.items() if count]
        if (last := previous.get(draft.tenant_id)) and _is_unusual(draft, last):
            draft.warnings.append(f"Far from the {money(last.total, last.currency)} of {last.period}.")
        if waits_until := waits.get(draft.tenant_id):
            if waits_until > draft.drafted_at:
                until = day(waits_until, draft.tenant.zone)
                draft.warnings.append(f"This is its final invoice, and late calls are awaited until {until}.")
        elif draft.ends_at and draft.ends_at > draft.drafted_at:
            draft.warnings.append("The period has not ended. The rest of it will go on the next invoice.")


def warn_of_untaxed_top_ups(statement: Invoice, sums: Sequence[EntrySum]) -> None:
    """A statement charges no tax, so money that came while the tenant was postpaid or untaxed would never bear any."""
    top_ups = {int(each.label or 0): each.credit for each in sums if each.kind == Kind.TOP_UP}
    top_ups.update(Prepayment.objects.filter(entry_id__in=top_ups).values_list("entry_id", "credit"))
    reversals = Entry.objects.filter(tenant_id=statement.tenant_id, kind=Kind.TOP_UP_REVERSAL, source_id__in=top_ups)
    top_ups.update({pk: 0 for pk in reversals.values_list("source_id", flat=True) if pk})
    receipts = Invoice.objects.filter(tenant_id=statement.tenant_id, idempotency_key__in=map(receipt_key, top_ups))
    taxed = set(receipts.values_list("idempotency_key", flat=True))
    if untaxed := sum(credit for pk, credit in top_ups.items() if receipt_key(pk) not in taxed):
        amount = money(from_micros(untaxed), statement.currency)
        statement.warnings = [*(statement.warnings or []), f"Top-ups of {amount} have no tax receipt, and bear no tax."]


def _waiting() -> dict[str, QuerySet[Any]]:
    inbox = Selection().rows()
    own = {
        _ROWS: inbox.alias(at=WAITING_SINCE),
        _CALLS: Cdr.objects.awaiting_price().alias(at=F("started_at")),
        "charge{s} without a price": Entry.objects.awaiting_list_price().alias(at=F("started_at")),
    }
    resold = Cdr.objects.awaiting_wholesale_price().alias(at=F("started_at")).annotate(payer=F("wholesale_tenant_id"))
    return {what: rows.annotate(payer=F("tenant_id")) for what, rows in own.items()} | {_RESOLD_CALLS: resold}


def _not_billed(what: str, count: int) -> str:
    return f"Not billed: {count:,} {what.format(s=pluralize(count))}."


def _is_unusual(draft: Invoice, last: Invoice) -> bool:
    smaller, larger = sorted((draft.total, last.total))
    return larger != smaller and larger > smaller * UNUSUAL_FACTOR


def _count_before(rows: QuerySet[Any], ends: Mapping[int, datetime]) -> dict[int, int]:
    in_time = Q(pk__in=[])
    for end in set(ends.values()):
        in_time |= Q(payer__in=[tenant_id for tenant_id in ends if ends[tenant_id] == end], at__lt=end)
    return dict(rows.filter(in_time).order_by().values_list("payer").annotate(count=Count("pk")))
