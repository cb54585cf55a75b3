"""Keeping up with a gateway: the events that it sends, those that never came, and attempts that have not ended."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from invoices.models import DocumentKind, Invoice
from payments.collecting.attempts import begin
from payments.collecting.checkouts import close_checkout
from payments.collecting.methods import look_up_method, remove_at_gateway
from payments.collecting.outcomes import look_up
from payments.collecting.turns import Busy, turn_of
from payments.gateways.interface import Event, GatewayError, Rejected, RemotePayment, State
from payments.models import Attempt, GatewayAccount, GatewayEvent, Purpose, SavedMethod, Share
from tenants.models import Tenant

CATCH_UP_EVERY = timedelta(minutes=5)
EVENTS_KEPT_FOR = timedelta(days=35)
_LOOK_AGAIN_AFTER = {State.SENDING: timedelta(0), State.OPEN: timedelta(minutes=5)}
_OTHERS_AFTER = timedelta(hours=1)


def keep_events(account: GatewayAccount, events: Iterable[Event]) -> None:
    now = timezone.now()
    rows = [
        GatewayEvent(
            account=account,
            remote_id=each.id,
            reference=each.reference,
            payment_id=each.payment_id,
            method_id=each.method_id,
            received_at=now,
        )
        for each in events
    ]
    GatewayEvent.objects.bulk_create(rows, ignore_conflicts=True, batch_size=1000)


@contextmanager
def noting_problems(account: GatewayAccount) -> Iterator[None]:
    """For a job, which gives up until its next round if the gateway cannot be used."""
    try:
        yield
    except GatewayError as error:
        GatewayAccount.objects.filter(pk=account.pk).update(problem=error.message)


def follow(account: GatewayAccount) -> None:
    if timezone.now() - account.caught_up_at >= CATCH_UP_EVERY:
        catch_up(account)
    else:
        handle_events(account)
    _look_again(account)
    removed = SavedMethod.objects.filter(payer__account=account, removed_at__isnull=False, is_at_gateway=True)
    for method in removed:
        remove_at_gateway(method)


def catch_up(account: GatewayAccount) -> None:
    """Fetches the events that no webhook brought, and books what they tell of."""
    started = timezone.now()
    keep_events(account, account.gateway.events_since(account.caught_up_at))
    account.caught_up_at, account.problem = started, ""
    GatewayAccount.objects.filter(pk=account.pk).update(caught_up_at=started, problem="")
    account.events.filter(is_handled=True, received_at__lt=started - EVENTS_KEPT_FOR).delete()
    handle_events(account)


def handle_events(account: GatewayAccount) -> None:
    by_subject: dict[tuple[str, str, str], list[int]] = {}
    for event in account.events.filter(is_handled=False).order_by("pk"):
        by_subject.setdefault((event.reference, event.payment_id, event.method_id), []).append(event.pk)
    for (reference, payment_id, method_id), keys in by_subject.items():
        with suppress(Busy):
            with suppress(Rejected):  # The gateway knows no such thing, so asking again would not help.
                for method in SavedMethod.objects.filter(payer__account=account, remote_id=method_id, removed_at=None):
                    look_up_method(method)
                if attempt := _attempt_of(account, reference, payment_id):
                    look_up(attempt, payment_id)
            GatewayEvent.objects.filter(pk__in=keys).update(is_handled=True)


def _attempt_of(account: GatewayAccount, reference: str, payment_id: str) -> Attempt | None:
    known = _by_reference(account, reference)
    if known or not payment_id:
        return known
    if known := account.attempts.filter(payment_id=payment_id).first():
        return known
    payment = account.gateway.payment(payment_id)
    if payment.labels.get("account") != str(account.reference):
        return None
    return _by_reference(account, payment.labels.get("reference", "")) or _adopt(account, payment)


def _by_reference(account: GatewayAccount, reference: str) -> Attempt | None:
    try:
        return account.attempts.filter(reference=UUID(reference)).first()
    except ValueError:
        return None


def _adopt(account: GatewayAccount, payment: RemotePayment) -> Attempt | None:
    """A payment of ours that the books have never heard of was made after the backup that they were restored from."""
    labels = payment.labels
    tenant = Tenant.objects.filter(seller_id=account.seller_id, auth_id=labels.get("tenant")).first()
    if not tenant or payment.state not in (State.SUCCEEDED, State.PROCESSING):
        return None
    invoices = Invoice.objects.issued().filter(tenant=tenant, kind=DocumentKind.INVOICE)
    with turn_of(tenant.pk), transaction.atomic():
        if known := _by_reference(account, labels["reference"]):
            return known
        invoice = invoices.filter(number=labels.get("invoice", "")).first()
        attempt = begin(
            account,
            tenant,
            Purpose.TOP_UP if labels.get("purpose") == Purpose.TOP_UP else Purpose.INVOICE,
            payment.amount,
            reference=labels["reference"],
            invoice=invoice,
            payment_id=payment.id,
            is_automatic=bool(labels.get("automatic")),
            state=State.PROCESSING,
        )
        if invoice:
            is_free = not invoice.attempt_shares.filter(is_held=True).exists()
            Share.objects.create(
                tenant=tenant, attempt=attempt, invoice=invoice, amount=payment.amount, is_held=is_free
            )
        return attempt


def _look_again(account: GatewayAccount) -> None:
    now, watched = timezone.now(), account.attempts.filter(is_watched=True)
    # Paid another way, or credited, while its checkout was open.
    for attempt in watched.filter(state=State.OPEN, shares__amount__gt=F("shares__invoice__amount_due")).distinct():
        with suppress(Busy, Rejected):
            close_checkout(attempt)
    is_time = Q(checked_at=None) | Q(checked_at__lte=now - _OTHERS_AFTER)
    for state, gap in _LOOK_AGAIN_AFTER.items():
        is_time |= Q(state=state, checked_at__lte=now - gap)
    for attempt in watched.filter(is_time).order_by("pk"):
        try:
            with suppress(Busy), turn_of(attempt.tenant_id, wait_seconds=0):
                look_up(attempt)
        except Rejected as error:
            watched.filter(pk=attempt.pk).update(problem=error.message, checked_at=now)
