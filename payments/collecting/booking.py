"""Bringing the books into line with what moved at the gateway. The caller holds the account's lock."""

from collections.abc import Sequence
from decimal import Decimal

from django.db.models import Sum
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import from_micros
from invoices.models import Invoice
from invoices.receivables.payments import record_payment, reverse_payment
from invoices.receivables.reversals import left_of, receipt_of, reversal_of, reverse_top_up
from ledger.posting.booking import top_up
from payments.collecting.asking import TopUpPrices
from payments.gateways.interface import MovementKind, RemoteMovement
from payments.models import Attempt, Booking, Movement, Payer, Purpose

KEY_PREFIX = "gateway:"
_NOTHING = Decimal(0)


def book_movements(attempt: Attempt, movements: Sequence[RemoteMovement]) -> None:
    """Each is booked once, so an answer that is repeated or out of date changes nothing."""
    known = set(attempt.movements.values_list("key", flat=True))
    now, net = timezone.now(), _net(attempt)
    new = [
        Movement(
            attempt=attempt,
            key=each.key,
            kind=each.kind,
            amount=each.amount,
            currency=each.currency,
            happened_at=each.at,
            booked_at=now,
        )
        for each in movements
        if each.key not in known
    ]
    money = [each for each in new if each.kind != MovementKind.FEE]
    for each in money:
        if each.currency != attempt.currency:
            raise Refusal(f"It moved {each.currency}, and the tenant pays in {attempt.currency}. Book it by hand.")
        each.loss = min(net, _NOTHING) - min(net + each.amount, _NOTHING)
        net += each.amount
        if each.kind == MovementKind.CHARGE:
            attempt.amount, attempt.surplus = each.amount, _surplus(attempt)
            _receive(attempt, each.amount)
    Movement.objects.bulk_create(new)
    attempt.kept = max(net, _NOTHING)
    if changes := [each for each in money if each.kind != MovementKind.CHARGE]:
        _follow(attempt, sum((each.amount for each in changes), _NOTHING), changes[-1].get_kind_display())


def standing(booking: Booking) -> Decimal:
    """What is left of it in the books, with a top-up's tax."""
    if booking.payment:
        return booking.payment.left
    assert booking.top_up
    if reversal_of(booking.top_up):
        return _NOTHING
    receipt = receipt_of(booking.top_up)
    tax = receipt.tax + receipt.credit_notes.aggregate(sum=Sum("tax", default=0))["sum"] if receipt else 0
    return from_micros(left_of(booking.top_up)) + tax


def _net(attempt: Attempt) -> Decimal:
    money = attempt.movements.exclude(kind=MovementKind.FEE)
    return Decimal(money.aggregate(sum=Sum("amount", default=0))["sum"])


def _bookings(attempt: Attempt) -> list[Booking]:
    return list(attempt.bookings.select_related("payment").order_by("-pk"))


def _follow(attempt: Attempt, change: Decimal, reason: str) -> None:
    """What was already reversed by hand is not reversed again."""
    too_much = sum(map(standing, _bookings(attempt)), _NOTHING) - attempt.kept
    if change < 0 < too_much:
        _take_back(attempt, min(-change, too_much), reason)
    elif too_much < 0 < change:
        _receive(attempt, min(change, -too_much))
    if change < 0 and attempt.purpose == Purpose.TOP_UP:
        # Or the lower balance would take the same money again at once.
        Payer.objects.filter(tenant_id=attempt.tenant_id, tops_up=True).update(is_top_up_paused=True)


def _surplus(attempt: Attempt) -> Decimal:
    if attempt.purpose != Purpose.INVOICE:
        return _NOTHING
    shares = attempt.shares.values_list("amount", "invoice__amount_due", "invoice__written_off")
    return sum((max(_NOTHING, asked - due - given_up) for asked, due, given_up in shares), _NOTHING)


def _receive(attempt: Attempt, amount: Decimal) -> None:
    if attempt.purpose == Purpose.TOP_UP:
        amount -= _top_up(attempt, amount)
    for share in attempt.shares.exclude(invoice=attempt.invoice_id).order_by("pk"):
        own = (each.payment for each in _bookings(attempt) if each.payment)
        paid = sum(payment.left for payment in own if payment.invoice_id == share.invoice_id)
        amount -= _pay(attempt, min(amount, share.amount - paid), share.invoice)
    _pay(attempt, amount, attempt.invoice)


def _pay(attempt: Attempt, amount: Decimal, invoice: Invoice | None) -> Decimal:
    if amount > 0:
        payment = record_payment(
            attempt.tenant,
            amount,
            invoice=invoice,
            reference=f"Stripe {attempt.payment_id}"[:200],
            idempotency_key=_next_key(attempt),
            even_if_prepaid=True,
        )
        Booking.objects.create(tenant_id=attempt.tenant_id, attempt=attempt, payment=payment, amount=amount)
    return amount


def _top_up(attempt: Attempt, amount: Decimal) -> Decimal:
    """What it used of the amount: all, unless no credit and its tax add up to exactly that."""
    quote = TopUpPrices(attempt.tenant).within(amount)
    if quote.credit:
        text = f"Top-up, Stripe {attempt.payment_id}"
        entry = top_up(attempt.tenant_id, quote.credit, idempotency_key=_next_key(attempt), description=text).entry
        Booking.objects.create(tenant_id=attempt.tenant_id, attempt=attempt, top_up=entry, amount=quote.total)
    return quote.total


def _take_back(attempt: Attempt, amount: Decimal, reason: str) -> None:
    for booking in _bookings(attempt):
        if amount > 0 and (left := standing(booking)):
            if booking.payment:
                reverse_payment(booking.payment, amount=min(amount, left), reason=reason)
                amount -= min(amount, left)
            elif booking.top_up:
                reverse_top_up(booking.top_up, reason=reason)
                amount -= left
    # A top-up is reversed whole, with its receipt. The part that stays is a new one.
    if amount < 0:
        _receive(attempt, -amount)


def _next_key(attempt: Attempt) -> str:
    return f"{KEY_PREFIX}{attempt.payment_id}:{attempt.bookings.count()}"
