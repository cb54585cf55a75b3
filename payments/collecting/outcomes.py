"""Finding out how an attempt ended, and acting on it. All of this runs in the tenant's turn."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.languages import ENGLISH, speaking
from events.outbox import announce, event
from invoices.documents.periods import today
from invoices.documents.rounding import money_text
from ledger.accounts import locked_account
from payments.collecting.booking import book_movements
from payments.collecting.methods import save_method
from payments.collecting.turns import turn_of
from payments.gateways.interface import Failure, RemotePayment, State
from payments.models import UNFINISHED, Attempt, Payer, PlannedCharge, Purpose
from tenants.models import AuditEntry

# Far longer than a request can be under way, here or at the gateway.
NEVER_ARRIVED_AFTER = timedelta(minutes=15)
MOST_FAILED_TOP_UPS = 3


@speaking(ENGLISH)  # A customer's page may ask, but the books are kept in English.
def look_up(attempt: Attempt, payment_id: str = "") -> None:
    """Asks the gateway, and books what it says. `payment_id` is one that an event named."""
    with turn_of(attempt.tenant_id):
        attempt.refresh_from_db()
        gateway, payment_id = attempt.account.gateway, attempt.payment_id or payment_id
        if attempt.checkout_id and attempt.state != State.SUCCEEDED:
            _look_up_checkout(attempt)
        elif payment_id:
            record(attempt, gateway.payment(payment_id))
        elif attempt.is_automatic:
            _look_for_charge(attempt)
        else:
            move_to(attempt, State.CANCELLED)  # Its checkout's address never reached us, so nobody can pay there.


def record(attempt: Attempt, payment: RemotePayment) -> None:
    try:
        with locked_account(attempt.tenant_id):
            attempt.refresh_from_db()
            attempt.payment_id, attempt.problem = payment.id, payment.detail or None
            book_movements(attempt, payment.movements)
            attempt.save()
            move_to(attempt, payment.state, payment.failure, may_change=payment.may_change)
    except Refusal as refusal:
        # Such as a credit note that must wait while numbering is paused. It stays held, and is looked at again.
        Attempt.objects.filter(pk=attempt.pk).update(
            payment_id=payment.id, problem=refusal.message, is_unbooked=True, is_watched=True, checked_at=timezone.now()
        )
        attempt.refresh_from_db()


@transaction.atomic
def move_to(attempt: Attempt, state: str, failure: str = "", *, may_change: bool = False) -> None:
    """An attempt that has ended stays so, unless its money comes after all."""
    attempt.refresh_from_db(from_queryset=Attempt.objects.select_for_update(no_key=True))
    before = attempt.state
    if state != before and (before in UNFINISHED or state == State.SUCCEEDED):
        attempt.state, attempt.failure = state, failure
        if state not in UNFINISHED:
            _end(attempt, was_processing=before == State.PROCESSING)
        AuditEntry.record("changed", attempt, before={"state": before}, after={"state": state})
    attempt.is_watched, attempt.is_unbooked = may_change or state in UNFINISHED, False
    attempt.checked_at = timezone.now()
    attempt.save()


def give_up(attempt: Attempt) -> None:
    """For one that the gateway can no longer be asked about. If its money does come, that is still booked."""
    with turn_of(attempt.tenant_id):
        attempt.refresh_from_db()
        if attempt.state not in UNFINISHED:
            raise Refusal("This payment has already ended.")
        with transaction.atomic():
            move_to(attempt, State.CANCELLED)
            PlannedCharge.objects.filter(invoice__attempt_shares__attempt=attempt).update(charge_on=None)


def _look_up_checkout(attempt: Attempt) -> None:
    gateway = attempt.account.gateway
    checkout = gateway.checkout(attempt.checkout_id)
    payment = gateway.payment(checkout.payment_id) if checkout.payment_id else None
    # A card that is declined at a checkout which is still open may be followed by another.
    if payment and (checkout.state == State.PROCESSING or payment.state in (State.SUCCEEDED, State.PROCESSING)):
        record(attempt, payment)
        return
    with transaction.atomic():
        if checkout.method and attempt.state in UNFINISHED:
            save_method(attempt, checkout.method)
        move_to(attempt, checkout.state, Failure.DECLINED if checkout.state == State.FAILED else "")


def _look_for_charge(attempt: Attempt) -> None:
    assert attempt.method
    customer_id, asked_at = attempt.method.payer.remote_id, timezone.now()
    gateway = attempt.account.gateway
    if found := gateway.find_payment(str(attempt.reference), customer_id=customer_id, since=attempt.created_at):
        record(attempt, found)
    else:
        move_to(attempt, State.CANCELLED if asked_at - attempt.created_at > NEVER_ARRIVED_AFTER else attempt.state)


def _end(attempt: Attempt, *, was_processing: bool) -> None:
    attempt.shares.update(is_held=False)
    # Whoever stopped it at the gateway does not want it sent again a minute later.
    was_stopped = attempt.state == State.CANCELLED and attempt.is_automatic and bool(attempt.payment_id)
    if attempt.state == State.SUCCEEDED or was_stopped:
        PlannedCharge.objects.filter(invoice__attempt_shares__attempt=attempt).update(charge_on=None)
    if was_stopped and attempt.purpose == Purpose.TOP_UP:
        _payer_of(attempt).update(is_top_up_paused=True)
    if attempt.state != State.FAILED or attempt.purpose == Purpose.SAVE_METHOD:
        return
    _announce_failure(attempt)
    is_for_an_invoice = attempt.purpose == Purpose.INVOICE
    is_carried_forward = is_for_an_invoice and attempt.failure == Failure.TOO_SMALL
    attempt.is_notice_due = (attempt.is_automatic or was_processing) and not is_carried_forward
    if attempt.is_automatic and is_for_an_invoice:
        _plan_retry(attempt)
    elif attempt.is_automatic:
        _pause_failing_top_ups(attempt)


def _announce_failure(attempt: Attempt) -> None:
    data = {
        "online_payment_id": attempt.pk,
        "invoice_id": attempt.invoice_id,
        "amount": money_text(attempt.amount, attempt.currency),
        "currency": attempt.currency,
        "failure": attempt.failure,
    }
    announce(event("payment.failed", data, tenant_id=attempt.tenant_id))


def _plan_retry(attempt: Attempt) -> None:
    if plan := PlannedCharge.objects.filter(invoice=attempt.invoice_id).first():
        gaps = attempt.account.retry_gaps[plan.failures :] if attempt.failure == Failure.DECLINED else []
        plan.charge_on, plan.failures = today() + timedelta(days=gaps[0]) if gaps else None, plan.failures + 1
        plan.save()


def _pause_failing_top_ups(attempt: Attempt) -> None:
    if not (payer := _payer_of(attempt).first()):
        return
    earlier = payer.automatic_top_ups().filter(pk__lt=attempt.pk).exclude(state=State.CANCELLED)
    latest = earlier.filter(created_at__gte=payer.confirmed_at or attempt.created_at).order_by("-pk")
    states = list(latest.values_list("state", flat=True)[: MOST_FAILED_TOP_UPS - 1])
    if attempt.failure != Failure.DECLINED or states.count(State.FAILED) == MOST_FAILED_TOP_UPS - 1:
        payer.is_top_up_paused = True
        payer.save(update_fields=["is_top_up_paused"])


def _payer_of(attempt: Attempt) -> QuerySet[Payer]:
    """There is none if the books were restored from before the tenant saved its method."""
    return Payer.objects.filter(tenant_id=attempt.tenant_id, account=attempt.account_id)
