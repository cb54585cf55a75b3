"""Sending a customer to the gateway's own page, to pay an invoice, top up or save a method."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from decimal import Decimal

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from invoices.models import Invoice
from ledger.accounts import account_of
from payments.collecting.asking import TopUpPrices, account_for, bill_for, minimum_of
from payments.collecting.attempts import begin, begin_for_bill, order_of
from payments.collecting.methods import MOST_METHODS, payer_at
from payments.collecting.outcomes import look_up, move_to
from payments.collecting.turns import Busy, turn_of
from payments.collecting.wording import CannotPay
from payments.gateways.interface import Failure, GatewayError, Rejected, State, TooSmall
from payments.models import Attempt, GatewayAccount, Purpose
from tenants.models import Tenant

# Well within a checkout's life, so that whoever is sent to one has time to pay.
_SHARED_FOR = timedelta(minutes=30)


def checkout_for_invoice(invoice: Invoice, *, back: str, is_signed_in: bool = False) -> str:
    """Its address. An invoice has one checkout that can be paid, so a second tab is led to the same."""
    with _at_the_gateway(invoice.tenant) as account:
        holding = Attempt.objects.unfinished().filter(shares__invoice=invoice)
        _look_up_each(holding)
        invoice.refresh_from_db()
        amount = bill_for(invoice, account).amount
        if invoice.amount_due and (same := _shared(holding.filter(invoice=invoice), account, amount, is_signed_in)):
            return same.checkout_url
        _close_each(holding)
        if holding.exists():
            raise CannotPay("on_its_way")
        invoice.refresh_from_db()
        if not invoice.amount_due:
            raise CannotPay("nothing_due")
        if (bill := bill_for(invoice, account)).is_too_small:
            raise CannotPay("carried_forward")
        customer_id = payer_at(account, invoice.tenant).remote_id if is_signed_in else ""
        return _open(begin_for_bill(account, bill, is_signed_in=is_signed_in), customer_id, back)


def checkout_for_top_up(tenant: Tenant, credit: Decimal, *, back: str) -> str:
    with _at_the_gateway(tenant) as account:
        if not account_of(tenant.pk).is_prepaid:
            raise CannotPay("not_prepaid")
        started = tenant.payment_attempts.filter(purpose=Purpose.TOP_UP, state__in=[State.SENDING, State.OPEN])
        known = list(started)
        _look_up_each(started)
        total = TopUpPrices(tenant).chargeable(credit, account.gateway.smallest_step(tenant.currency)).total
        if total < (minimum := minimum_of(account, tenant.currency)):
            raise CannotPay("top_up_too_small", field="credit", amount=minimum, currency=tenant.currency)
        if same := _shared(started, account, total, is_signed_in=True):
            return same.checkout_url
        _close_each(started)
        went_through = Attempt.objects.filter(pk__in=[each.pk for each in known])
        if went_through.exclude(state__in=[State.CANCELLED, State.FAILED]).exists():
            raise CannotPay("just_topped_up")
        customer_id = payer_at(account, tenant).remote_id
        return _open(begin(account, tenant, Purpose.TOP_UP, total, is_signed_in=True), customer_id, back)


def checkout_to_save_method(tenant: Tenant, *, back: str) -> str:
    with _at_the_gateway(tenant) as account:
        started = tenant.payment_attempts.filter(purpose=Purpose.SAVE_METHOD, state=State.OPEN)
        _look_up_each(started)
        payer = payer_at(account, tenant)
        if payer.methods.filter(removed_at=None).count() >= MOST_METHODS:
            raise CannotPay("too_many_methods", count=MOST_METHODS)
        if same := _shared(started, account, Decimal(0), is_signed_in=True):
            return same.checkout_url
        attempt = begin(account, tenant, Purpose.SAVE_METHOD, Decimal(0), is_signed_in=True)
        return _open(attempt, payer.remote_id, back)


def close_checkout(attempt: Attempt) -> None:
    with turn_of(attempt.tenant_id):
        attempt.account.gateway.close_checkout(attempt.checkout_id)
        look_up(attempt)


@contextmanager
def _at_the_gateway(tenant: Tenant) -> Iterator[GatewayAccount]:
    if not (account := account_for(tenant)):
        raise CannotPay("not_offered")
    try:
        with turn_of(tenant.pk):
            try:
                yield account
            except GatewayError as error:
                GatewayAccount.objects.filter(pk=account.pk).update(problem=error.message)
                raise CannotPay("rejected" if isinstance(error, Rejected) else "gateway_down") from error
    except Busy:
        raise CannotPay("gateway_down") from None


def _look_up_each(attempts: QuerySet[Attempt]) -> None:
    for attempt in attempts.all():
        look_up(attempt)


def _close_each(attempts: QuerySet[Attempt]) -> None:
    for attempt in attempts.filter(state=State.OPEN):
        close_checkout(attempt)


def _shared(
    attempts: QuerySet[Attempt], account: GatewayAccount, amount: Decimal, is_signed_in: bool
) -> Attempt | None:
    alike = attempts.filter(state=State.OPEN, account=account, amount=amount, is_signed_in=is_signed_in)
    if account.is_stand_in:  # It has another port each time that the demo starts.
        alike = alike.filter(checkout_url__startswith=account.gateway.checkout_origin)
    return alike.filter(created_at__gte=timezone.now() - _SHARED_FOR).first()


def _open(attempt: Attempt, customer_id: str, back: str) -> str:
    try:
        checkout = attempt.account.gateway.open_checkout(
            order_of(attempt), return_url=f"{back}?after={attempt.reference}", cancel_url=back, customer_id=customer_id
        )
    except TooSmall:
        move_to(attempt, State.FAILED, Failure.TOO_SMALL)
        if attempt.invoice:
            raise CannotPay("carried_forward") from None
        minimum = minimum_of(attempt.account, attempt.currency)
        raise CannotPay("top_up_too_small", field="credit", amount=minimum, currency=attempt.currency) from None
    except GatewayError as error:
        Attempt.objects.filter(pk=attempt.pk).update(problem=error.message)
        move_to(attempt, State.CANCELLED)
        raise
    with transaction.atomic():
        Attempt.objects.filter(pk=attempt.pk).update(checkout_id=checkout.id, checkout_url=checkout.url)
        move_to(attempt, State.OPEN)
    # Given up meanwhile, by a process that took over when our connection to the database was lost.
    if attempt.state != State.OPEN:
        raise CannotPay("gateway_down")
    return checkout.url
