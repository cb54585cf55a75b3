"""The money already in the books that a line may repeat, or take back."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet

from billing_portal.money import from_micros
from invoices.models import Invoice, Payment
from invoices.receivables.reversals import receipt_of, reversal_of
from ledger.models import Entry, Kind
from ledger.posting.booking import request_key
from payments.collecting.booking import KEY_PREFIX as GATEWAY_PREFIX
from payments.models import BankBooking, BankLine, LineState
from payments.statements.placements import Receipt
from tenants.models import Tenant

KEY_PREFIX = "bank:"
RETURNABLE_FOR = timedelta(days=400)  # an unauthorised SEPA debit can come back for 13 months

_TYPED_IN_WITHIN = timedelta(days=7)

Shares = list[tuple[int | None, Decimal]]  # by invoice id


@dataclass
class _Received:
    source: BankLine | Payment
    day: date
    shares: Shares
    is_returned: bool = False


def typed_payments() -> QuerySet[Payment]:
    """Those that still stand, and that came by neither a statement nor a gateway."""
    standing = Payment.objects.filter(amount__gt=0, reversed_on=None).select_related("tenant")
    own = Q(idempotency_key__startswith=KEY_PREFIX) | Q(idempotency_key__startswith=GATEWAY_PREFIX)
    return standing.exclude(own)


def standing_bookings() -> QuerySet[BankBooking]:
    returned = BankBooking.objects.filter(amount__lt=0).exclude(top_up=None).values("top_up")
    booked = BankBooking.objects.filter(amount__gt=0, line__state=LineState.MATCHED)
    return booked.filter(
        Q(payment__isnull=False, payment__reversed_on=None) | Q(payment=None) & ~Q(top_up__in=returned)
    )


class EarlierMoney:
    def __init__(self, seller_id: int, lines: Sequence[BankLine], tenant_ids: Collection[int]) -> None:
        self._typed: dict[Hashable, list[tuple[date, int | None]]] = defaultdict(list)
        self._typed_for: dict[int | None, date] = {}  # by invoice id
        self._received: dict[Hashable, list[_Received]] = defaultdict(list)
        self._by_source: dict[int, _Received] = {}
        if not lines:
            return
        since = min(line.day for line in lines)
        amounts = {abs(line.amount) for line in lines}
        typed = typed_payments().filter(tenant_id__in=tenant_ids)
        self._load_split_payments(typed.filter(received_on__gte=since - _TYPED_IN_WITHIN))
        for payment in typed.filter(amount__in=amounts, received_on__gte=since - RETURNABLE_FOR):
            self._typed[payment.tenant_id, payment.amount].append((payment.received_on, payment.invoice_id))
            received = _Received(payment, payment.received_on, [(payment.invoice_id, payment.left)])
            self._index(received, payment.left, payment.tenant.currency, payment.tenant_id, "")
        self._load_top_ups(tenant_ids, since)
        if returns := [line for line in lines if line.is_return and line.amount < 0]:
            self._load_lines(seller_id, returns, since)

    def recorded_like(self, line: BankLine, receipt: Receipt) -> date | None:
        """The day of a payment that someone typed in, and that this line may be the bank's record of."""
        named = {each.pk for each in receipt.invoices if not each.amount_due}
        unpaid = {each.pk for each in receipt.invoices} - named
        for recorded_on, invoice_id in self._typed.get((receipt.tenant.pk, line.amount), ()):
            is_for_another = invoice_id and unpaid and invoice_id not in unpaid
            if invoice_id in named or (abs(recorded_on - line.day) <= _TYPED_IN_WITHIN and not is_for_another):
                return recorded_on
            if named and not unpaid and not invoice_id and recorded_on > line.day:  # typed in late, on account
                return recorded_on
        # Typed in with another amount, as when the bank kept a fee.
        days = (self._typed_for.get(pk) for pk in named)
        return next((each for each in days if each and each >= line.day - _TYPED_IN_WITHIN), None)

    def add(self, line: BankLine, tenant_id: int, shares: Shares) -> None:
        self._index(_Received(line, line.day, shares), line.amount, line.currency, tenant_id, line.end_to_end_id)

    def returned_by(
        self, line: BankLine, named: Iterable[Invoice], payers: Iterable[Tenant]
    ) -> BankLine | Payment | None:
        """The only one of its amount with its end-to-end id or, failing that, with its invoice or its payer."""
        ways: list[list[Hashable]] = [
            [("id", line.end_to_end_id)],
            [("invoice", each.pk) for each in named] or [("tenant", each.pk) for each in payers],
        ]
        for keys in ways:
            found = {
                id(each): each
                for key in keys
                for each in self._received.get((key, -line.amount, line.currency), ())
                if not each.is_returned and each.day <= line.day
            }
            if len(found) == 1:
                return found.popitem()[1].source
        return None

    def take_back(self, source: BankLine | Payment) -> Shares:
        received = self._by_source[id(source)]
        received.is_returned = True
        return received.shares

    def _index(self, received: _Received, amount: Decimal, currency: str, tenant_id: int, end_to_end_id: str) -> None:
        self._by_source[id(received.source)] = received
        keys = [("tenant", tenant_id), ("id", end_to_end_id), *(("invoice", pk) for pk, _ in received.shares)]
        for key in keys:
            if key[1]:
                self._received[key, amount, currency].append(received)

    def _load_split_payments(self, recent: QuerySet[Payment]) -> None:
        """One transfer for several invoices is typed in as a payment for each."""
        by_day: dict[tuple[int, date], list[Decimal]] = defaultdict(list)
        rows = recent.order_by("received_on").values_list("tenant_id", "received_on", "amount", "invoice_id")
        for tenant_id, received_on, amount, invoice_id in rows:
            by_day[tenant_id, received_on].append(amount)
            self._typed_for[invoice_id] = received_on
        for (tenant_id, received_on), parts in by_day.items():
            if len(parts) > 1:
                self._typed[tenant_id, sum(parts)].append((received_on, None))

    def _load_lines(self, seller_id: int, returns: Sequence[BankLine], since: date) -> None:
        bookings = standing_bookings().filter(
            line__seller=seller_id,
            line__amount__in={-line.amount for line in returns},
            line__day__gte=since - RETURNABLE_FOR,
        )
        by_line: dict[int, list[BankBooking]] = defaultdict(list)
        for booking in bookings.select_related("line", "payment"):
            by_line[booking.line_id].append(booking)
        for own in by_line.values():
            shares: Shares = [(each.payment.invoice_id, each.payment.left) for each in own if each.payment]
            self.add(own[0].line, own[0].tenant_id, shares)

    def _load_top_ups(self, tenant_ids: Collection[int], since: date) -> None:
        entries = Entry.objects.filter(
            tenant_id__in=tenant_ids, kind=Kind.TOP_UP, started_at__date__gte=since - _TYPED_IN_WITHIN
        )
        for prefix in (KEY_PREFIX, GATEWAY_PREFIX):
            entries = entries.exclude(idempotency_key__startswith=request_key(prefix))
        for entry in entries:
            if not reversal_of(entry):
                credit, receipt = from_micros(entry.credit), receipt_of(entry)
                for amount in {credit, receipt.tax + credit if receipt else credit}:
                    self._typed[entry.tenant_id, amount].append((entry.started_at.date(), None))
