"""Books a line, and takes it back, through the operations that a person would use.

The caller has a transaction, and holds the line's row.
"""

from collections.abc import Iterable
from decimal import Decimal
from uuid import uuid4

from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import from_micros
from invoices.documents.periods import today
from invoices.models import DocumentKind, Invoice, Payment
from invoices.receivables.payments import record_payment, reverse_payment
from invoices.receivables.reversals import left_of, reversal_of, reverse_top_up
from ledger.accounts import account_of, lock_accounts
from ledger.months import start_of_day
from ledger.posting.booking import top_up
from payments.collecting.asking import TopUpPrices
from payments.models import BankBooking, BankLine, LineState
from payments.statements.earlier_money import KEY_PREFIX
from payments.statements.placements import Placement, Receipt, shares_of
from tenants.models import Tenant

_RETURNED = "Returned by the bank"


def book(line: BankLine, placement: Placement) -> None:
    if isinstance(placement, Receipt) != (line.amount > 0):
        raise Refusal("Money that came in goes to an invoice or a tenant. Money that went out returns a payment.")
    if isinstance(placement, Receipt):
        _receive(line, placement)
    else:
        _return(line, placement.earlier)


def unbook(line: BankLine, reason: str) -> None:
    bookings = list(line.bookings.select_related("payment", "tenant").order_by("-pk"))
    lock_accounts({each.tenant_id for each in bookings})
    for booking in bookings:
        if line.amount > 0:
            _reopen_returns_of(booking)
            _reverse(booking, _standing(booking), reason)
        else:
            _restore(booking)
    line.bookings.all().delete()


def _receive(line: BankLine, receipt: Receipt) -> None:
    tenants = {each.pk: each for each in (receipt.tenant, *(invoice.tenant for invoice in receipt.invoices))}
    _check(line, tenants.values())
    lock_accounts(set(tenants))
    # What is due may have changed since the line was matched.
    fresh = Invoice.objects.without_lines().in_bulk([each.pk for each in receipt.invoices])
    invoices = [fresh[pk] for pk in dict.fromkeys(each.pk for each in receipt.invoices)]
    invoices = invoices or _beside_a_dispute(receipt.tenant)
    if other := next((each for each in invoices if each.is_draft or each.kind != DocumentKind.INVOICE), None):
        raise Refusal(f"{other} asks for no money. Place the line on the tenant's account.")
    shares = shares_of(line.amount, invoices)
    rest = line.amount - sum(share for _, share in shares)
    if rest and len(tenants) > 1:
        raise Refusal("It is more than these tenants' invoices lack, and the rest can go to only one. Choose one.")
    if rest and invoices and not account_of(receipt.tenant.pk).is_prepaid:
        last, share = shares.pop() if shares else (invoices[0], Decimal(0))
        shares, rest = [*shares, (last, share + rest)], Decimal(0)
    for invoice, share in shares:
        _pay(line, tenants[invoice.tenant_id], share, invoice).save()
    for booking in _put_on_account(line, receipt.tenant, rest):
        booking.save()


def _beside_a_dispute(tenant: Tenant) -> list[Invoice]:
    """On account, the money would pay an older invoice that is disputed, and the payer be chased for the others."""
    unpaid = Invoice.objects.unpaid().filter(tenant=tenant).without_lines().order_by("serial")
    return list(unpaid.filter(dunning_hold=None)) if unpaid.filter(dunning_hold__isnull=False).exists() else []


def _check(line: BankLine, tenants: Iterable[Tenant]) -> None:
    for tenant in tenants:
        if tenant.seller_id != line.seller_id:
            raise Refusal(f"{tenant.name} is another seller's customer. Choose a customer of {line.seller}.")
        if tenant.currency != line.currency:
            raise Refusal(
                f"It is in {line.currency}, and {tenant.name} pays in {tenant.currency}. "
                "Record what it is worth as a payment, and ignore this line."
            )


def _put_on_account(line: BankLine, tenant: Tenant, amount: Decimal) -> list[BankBooking]:
    """A prepaid tenant sends the tax with the credit. A cent that no credit and its tax add up to is a payment."""
    bookings = []
    # It sent the tax of the day on which it paid, however much later the statement is read.
    paid_on = line.day if line.day < timezone.localdate(timezone=tenant.zone) else None
    if amount and account_of(tenant.pk).is_prepaid and (quote := TopUpPrices(tenant, paid_on).within(amount)).credit:
        at = start_of_day(paid_on, tenant.zone) if paid_on else None
        text = "Top-up by bank transfer"
        entry = top_up(tenant.pk, quote.credit, idempotency_key=_key(), description=text, at=at).entry
        bookings.append(BankBooking(line=line, tenant=tenant, top_up=entry, amount=quote.total))
        amount -= quote.total
    return [*bookings, _pay(line, tenant, amount, None)] if amount else bookings


def _pay(line: BankLine, tenant: Tenant, amount: Decimal, invoice: Invoice | None) -> BankBooking:
    payment = record_payment(
        tenant,
        amount,
        invoice=invoice,
        received_on=min(line.day, today()),
        reference=(line.text or line.payer or "Bank transfer")[:200],
        idempotency_key=_key(),
        even_if_prepaid=True,
    )
    return BankBooking(line=line, tenant=tenant, payment=payment, amount=amount)


def _return(line: BankLine, earlier: BankLine | Payment) -> None:
    """What the bank took beyond the payment is its fee, which is not the customer's debt."""
    if isinstance(earlier, Payment):
        bookings = [BankBooking(tenant=earlier.tenant, payment=earlier, amount=earlier.amount)]
    else:
        # Held, so that it is not undone meanwhile.
        list(BankLine.objects.select_for_update().filter(pk=earlier.pk).values("pk"))
        bookings = list(BankBooking.objects.filter(line=earlier.pk).select_related("tenant").order_by("-pk"))
    bookings = [each for each in bookings if each.amount > 0]
    _check(line, (each.tenant for each in bookings))
    lock_accounts({each.tenant_id for each in bookings})
    left = -line.amount
    for booking in bookings:
        standing = _standing(booking)
        if booking.top_up_id and 0 < left < standing:
            raise Refusal("This is less than the top-up, which is reversed only whole. Reverse it on the account.")
        if taken := min(left, standing):
            _reverse(booking, taken, _RETURNED)
            line.bookings.create(tenant=booking.tenant, payment=booking.payment, top_up=booking.top_up, amount=-taken)
            left -= taken
    if left == -line.amount:
        raise Refusal("Nothing is left of that payment. Choose another, or ignore this line.")


def _standing(booking: BankBooking) -> Decimal:
    if booking.payment:
        booking.payment.refresh_from_db()
        return booking.payment.left
    assert booking.top_up
    return Decimal(0) if reversal_of(booking.top_up) or from_micros(left_of(booking.top_up)) <= 0 else booking.amount


def _reverse(booking: BankBooking, amount: Decimal, reason: str) -> None:
    if amount and booking.payment:
        reverse_payment(booking.payment, amount=amount, reason=reason)
    elif amount and booking.top_up:
        reverse_top_up(booking.top_up, reason=reason)


def _same_money(booking: BankBooking) -> dict[str, int | None]:
    return {"payment": booking.payment_id} if booking.payment_id else {"top_up": booking.top_up_id}


def _reopen_returns_of(booking: BankBooking) -> None:
    """A return has nothing to take back once its payment is gone."""
    returns = BankBooking.objects.filter(amount__lt=0, **_same_money(booking))
    BankLine.objects.filter(pk__in=returns.values("line")).update(
        state=LineState.WAITING, note="The payment that it returned was taken back."
    )
    returns.delete()


def _restore(returned: BankBooking) -> None:
    """A reversal stands for good, so the money is booked anew, for the line that first brought it."""
    amount, payment = -returned.amount, returned.payment
    first = BankBooking.objects.filter(amount__gt=0, **_same_money(returned)).first()
    if first is None:
        assert payment
        record_payment(
            returned.tenant,
            amount,
            invoice=payment.invoice,
            received_on=payment.received_on,
            reference=payment.reference,
            idempotency_key=uuid4().hex,
            even_if_prepaid=True,
        )
        return
    if payment:
        _pay(first.line, returned.tenant, amount, payment.invoice).save()
    else:
        BankBooking.objects.bulk_create(_put_on_account(first.line, returned.tenant, amount))
    first.amount -= amount
    if first.amount:
        first.save()
    else:
        first.delete()


def _key() -> str:
    """The line's state, which changes in the same transaction, is what keeps it from being booked twice."""
    return f"{KEY_PREFIX}{uuid4().hex}"
