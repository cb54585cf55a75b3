"""The ledger entries that moved money, as Vobiz's transactions."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NotRequired, TypedDict

from django.db.models import Count, F, Q, QuerySet, Sum
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.money import from_micros
from cdrs.explorer.days import end_of, start_of
from compat.vendor import day_field
from compat.vobiz.protocol import MAX_PAGE, MAX_PAGE_SIZE, PageQuery, VobizView, page_count, rows_from, single_total
from ledger.models import Entry, Kind
from ledger.models.kinds import CORRECTION_KINDS
from tenants.models import Scope

_TYPES = {
    "recharge": Q(kind__in=[Kind.TOP_UP, Kind.PADDLE_PURCHASE, Kind.PAYMENT], credit__gt=0),
    "debit": Q(credit__lt=0),
    "refund": Q(kind__in=CORRECTION_KINDS, credit__gt=0),
    "adjustment": Q(kind=Kind.CREDIT_ADJUSTMENT),
    "transfer": Q(pk__in=[]),  # a partner holds no funds to transfer
}


class Transaction(TypedDict):
    id: str
    account_id: str
    balance_id: str
    type: str
    amount: Decimal
    currency: str
    description: str
    reference: str
    reference_type: str
    status: str
    processed_at: datetime
    created_at: datetime
    updated_at: datetime


class KindSummary(TypedDict):
    reference_type: str
    total_debit: Decimal | None
    total_credit: Decimal | None
    count: int


class TransactionSummary(TypedDict):
    total_transactions: int
    total_debit: Decimal | None
    total_credit: Decimal | None
    net_amount: Decimal | None
    net_amount_by_currency: dict[str, Decimal]
    by_reference_type: list[KindSummary]


class TransactionList(TypedDict):
    transactions: list[Transaction]
    summary: TransactionSummary
    total: int
    page: int
    per_page: int
    total_pages: int
    account_auth_id: NotRequired[str]


class TransactionQuery(PageQuery):
    from_date = day_field("The first day, in UTC.")
    to_date = day_field("The last day, in UTC.")
    transaction_type = serializers.ChoiceField(list(_TYPES), required=False)
    limit = serializers.IntegerField(min_value=1, required=False, help_text="In place of `per_page`.")
    offset = serializers.IntegerField(min_value=0, max_value=MAX_PAGE, required=False, help_text="In place of `page`.")


class Transactions(VobizView):
    scopes = (Scope.BILLING_READ,)

    @extend_schema(parameters=[TransactionQuery], responses=TransactionList)
    def get(self, request: Request, auth_id: str | None = None) -> Response:
        """Money in and out, newest first. A total that would span currencies is null."""
        entries: QuerySet[Entry] = self.viewer.visible(Entry.objects.finished().exclude(credit=0))
        if auth_id:
            entries = entries.filter(tenant=self.customer())
        query = TransactionQuery.read(request.query_params)
        entries = _matching(entries, query)
        summary = _summarise(entries)
        size, total = min(query.get("limit", query["per_page"]), MAX_PAGE_SIZE), summary["total_transactions"]
        offset = query.get("offset", (query["page"] - 1) * size)
        rows = rows_from(entries.select_related("tenant").order_by("-id"), offset, size, total)
        reply = TransactionList(
            transactions=[_present(entry) for entry in rows],
            summary=summary,
            total=total,
            page=offset // size + 1,
            per_page=size,
            total_pages=page_count(total, size),
        )
        if auth_id and self.for_partners:
            reply["account_auth_id"] = auth_id
        return Response(reply)


def _matching(entries: QuerySet[Entry], query: dict[str, Any]) -> QuerySet[Entry]:
    if "from_date" in query:
        entries = entries.filter(created_at__gte=start_of(query["from_date"]))
    if "to_date" in query:
        entries = entries.filter(created_at__lt=end_of(query["to_date"]))
    return entries.filter(_TYPES.get(query.get("transaction_type", ""), Q()))


def _present(entry: Entry) -> Transaction:
    return Transaction(
        id=str(entry.pk),
        account_id=entry.tenant.auth_id,
        balance_id=str(entry.tenant_id),
        type="credit" if entry.credit > 0 else "debit",
        amount=abs(entry.amount),
        currency=entry.tenant.currency,
        description=entry.description or entry.get_kind_display(),
        reference=f"cdr:{entry.call_id}" if entry.call_id else f"entry:{entry.sequence}",
        reference_type=entry.kind,
        status="completed",
        processed_at=entry.created_at,
        created_at=entry.created_at,
        updated_at=entry.created_at,
    )


def _summarise(entries: QuerySet[Entry]) -> TransactionSummary:
    # A large credit note's promise is taken back as its shares are booked, which is no money out.
    is_promise = Q(kind=Kind.CREDIT_PROMISE)
    sums = entries.values("kind", currency=F("tenant__currency")).annotate(
        count=Count("*"),
        paid_in=Sum("credit", filter=Q(credit__gt=0) | is_promise, default=0),
        paid_out=-Sum("credit", filter=Q(credit__lt=0) & ~is_promise, default=0),
        net=Sum("credit"),
    )
    groups = list(sums.order_by("kind"))
    by_kind = defaultdict(list)
    for group in groups:
        by_kind[group["kind"]].append(group)
    return TransactionSummary(
        total_transactions=sum(group["count"] for group in groups),
        total_debit=single_total(_by_currency(groups, "paid_out").values()),
        total_credit=single_total(_by_currency(groups, "paid_in").values()),
        net_amount=single_total(_by_currency(groups, "net").values()),
        net_amount_by_currency=_by_currency(groups, "net"),
        by_reference_type=[
            KindSummary(
                reference_type=kind,
                total_debit=single_total(_by_currency(of_kind, "paid_out").values()),
                total_credit=single_total(_by_currency(of_kind, "paid_in").values()),
                count=sum(group["count"] for group in of_kind),
            )
            for kind, of_kind in by_kind.items()
        ],
    )


def _by_currency(groups: Sequence[Any], name: str) -> dict[str, Decimal]:
    amounts: dict[str, Decimal] = defaultdict(Decimal)
    for group in groups:
        amounts[group["currency"]] += from_micros(group[name])
    return dict(amounts)
