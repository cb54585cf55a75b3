"""Booking Paddle's events by transaction and adjustment id, so that neither repeats nor their order matter."""

from django.db import connection, transaction
from django.db.models import Sum

from billing_portal.api.parsers import parse_json
from billing_portal.errors import Refusal
from ledger.accounts import locked_account
from ledger.models import Entry, Kind, PaddleEvent, Status
from ledger.paddle.wire import PAYMENT_EVENT, Purchase, Refund, money_moved_by, read_event
from ledger.posting.booking import audit, post_entry, tell_invoicing
from ledger.posting.entry_batch import EntryBatch
from tenants.models import AuditEntry, Tenant

Outcome = PaddleEvent.Outcome


@transaction.atomic
def receive_event(body: bytes) -> PaddleEvent:
    """Takes a body whose signature has been checked."""
    text = body.decode("utf-8-sig", errors="replace")
    event = read_event(parse_json(text.encode()))
    _lock(event.transaction_id)
    kept, is_new = PaddleEvent.objects.get_or_create(
        event_id=event.id,
        defaults={
            "event_type": event.type,
            "transaction_id": event.transaction_id,
            "body": text,
            "outcome": Outcome.WAITING,
        },
    )
    if is_new:
        _settle(kept)
    return kept


@transaction.atomic
def match_event(kept: PaddleEvent, tenant: Tenant) -> None:
    """Book a payment that named no tenant of ours, or the wrong one, to this tenant."""
    _lock(kept.transaction_id)
    kept.refresh_from_db()
    if kept.outcome == Outcome.UNMATCHED:
        _settle(kept, tenant)
        if kept.outcome == Outcome.UNMATCHED:
            raise Refusal(kept.note, field="tenant")
        AuditEntry.record("matched", kept, after={"event_id": kept.event_id})


@transaction.atomic
def dismiss_event(kept: PaddleEvent) -> None:
    """The operator has dealt with it by hand."""
    _lock(kept.transaction_id)
    kept.refresh_from_db()
    if kept.outcome in kept.OPEN_OUTCOMES:
        kept.outcome = Outcome.REVIEWED if kept.outcome == Outcome.OVERBOOKED else Outcome.IGNORED
        kept.save(update_fields=["outcome"])
        AuditEntry.record("dismissed", kept, after={"event_id": kept.event_id})


def booked_in_excess(kept: PaddleEvent) -> int:
    """In millionths: how much more a payment booked than was paid, unless the operator has dealt with that."""
    if kept.event_type != PAYMENT_EVENT or kept.outcome not in (Outcome.BOOKED, Outcome.OVERBOOKED):
        return 0
    try:
        purchase = money_moved_by(read_event(parse_json(kept.body.encode())))
    except Refusal:
        return 0
    keys = [f"paddle:{kept.transaction_id}", _excess_key(kept)]
    entries = Entry.objects.filter(tenant_id=kept.tenant_id or 0, idempotency_key__in=keys)
    return sum(entries.values_list("credit", flat=True)) - (purchase.credit if purchase else 0)


@transaction.atomic
def take_back_excess(kept: PaddleEvent) -> None:
    _lock(kept.transaction_id)
    kept.refresh_from_db()
    purchase, excess = _purchase_entry(kept.transaction_id), booked_in_excess(kept)
    if purchase is None or excess <= 0:
        raise Refusal(f"Nothing is left of {kept} to take back.")
    if excess > _left_of(purchase):
        raise Refusal("Refunds have taken that much back already. Check it at Paddle, and mark it as dealt with.")
    posted = post_entry(
        purchase.tenant_id,
        Kind.PADDLE_REFUND,
        key=_excess_key(kept),
        credit=-excess,
        description=f"The part of {kept.transaction_id} that Paddle's credit covered",
        source_id=purchase.pk,
    )
    audit(posted.entry)
    kept.outcome = Outcome.BOOKED
    kept.save(update_fields=["outcome"])


def _excess_key(kept: PaddleEvent) -> str:
    return f"paddle:{kept.transaction_id}:excess"


def _lock(transaction_id: str) -> None:
    # A refund names no account, so it and its purchase take turns by their transaction.
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [f"paddle:{transaction_id}"])


def _settle(kept: PaddleEvent, tenant: Tenant | None = None) -> None:
    moved = None
    try:
        with transaction.atomic():
            moved = money_moved_by(read_event(parse_json(kept.body.encode())))
            if isinstance(moved, Purchase):
                kept.outcome, kept.note = _book_purchase(kept, moved, tenant)
            elif isinstance(moved, Refund):
                kept.outcome, kept.note = _book_refund(kept, moved)
            else:
                kept.outcome, kept.note = Outcome.IGNORED, ""
    except Refusal as refusal:
        kept.outcome, kept.note = Outcome.UNMATCHED, refusal.message
    kept.save()
    if isinstance(moved, Purchase) and kept.outcome == Outcome.BOOKED:
        waiting = PaddleEvent.objects.filter(transaction_id=moved.transaction_id, outcome=Outcome.WAITING)
        for refund in waiting.order_by("pk"):
            _settle(refund)


def _purchase_entry(transaction_id: str) -> Entry | None:
    booked = PaddleEvent.objects.filter(transaction_id=transaction_id, outcome__in=PaddleEvent.BOOKED_OUTCOMES)
    entries = Entry.objects.filter(tenant__in=booked.values("tenant"), idempotency_key=f"paddle:{transaction_id}")
    return entries.select_related("tenant").first()


def _book_purchase(kept: PaddleEvent, purchase: Purchase, tenant: Tenant | None) -> tuple[str, str]:
    if earlier := _purchase_entry(purchase.transaction_id):
        kept.tenant = earlier.tenant
        return Outcome.IGNORED, "This transaction was already booked."
    if not purchase.credit:
        return Outcome.IGNORED, "Nothing was paid."
    kept.tenant = tenant or Tenant.objects.filter(pk=purchase.tenant_id or 0).first()
    if kept.tenant is None:
        raise Refusal("custom_data.tenant_id names no tenant. Choose the tenant that paid.")
    if kept.tenant.seller.is_reseller:
        raise Refusal(
            f"{kept.tenant.name} is a customer of the reseller {kept.tenant.seller}, and Paddle has paid you. "
            "Refund it at Paddle, or choose the reseller's wholesale tenant."
        )
    _check_currency(kept.tenant, purchase.currency)
    post_entry(
        kept.tenant.pk,
        Kind.PADDLE_SUBSCRIPTION if purchase.is_subscription else Kind.PADDLE_PURCHASE,
        key=f"paddle:{purchase.transaction_id}",
        credit=purchase.credit,
        description=purchase.transaction_id,
    )
    return Outcome.BOOKED, ""


def _book_refund(kept: PaddleEvent, refund: Refund) -> tuple[str, str]:
    purchase = _purchase_entry(refund.transaction_id)
    if purchase is None:
        return Outcome.WAITING, "This refund waits for its purchase."
    kept.tenant = purchase.tenant
    _check_currency(purchase.tenant, refund.currency)
    with locked_account(purchase.tenant_id) as account:
        entry_batch = EntryBatch()
        key = f"paddle:{refund.id}"
        entry = Entry.objects.filter(
            tenant_id=account.tenant_id, idempotency_key=key
        ).first() or entry_batch.add_pending(
            account,
            Kind.PADDLE_REFUND,
            credit=-refund.credit,
            description=f"{refund.id} of {refund.transaction_id}",
            source_id=purchase.pk,
            idempotency_key=key,
        )
        if entry.status == Status.FINISHED:
            return Outcome.IGNORED, "This refund was already booked."
        if refund.is_rejected:
            Entry.objects.filter(pk=entry.pk).drop(entry_batch.now)
            return Outcome.IGNORED, "Paddle rejected this refund."
        if not refund.is_approved:
            return Outcome.IGNORED, "This refund is booked when Paddle approves it."
        _check_within_purchase(refund, purchase)
        same = {name: getattr(entry, name) for name in ("id", "created_at", "description", "idempotency_key")}
        entry_batch.add(account, Kind.PADDLE_REFUND, credit=-refund.credit, source_id=purchase.pk, **same)
        entry_batch.write()
        tell_invoicing(Entry.objects.get(pk=entry.pk))
    return Outcome.BOOKED, ""


def _check_currency(tenant: Tenant, currency: str) -> None:
    if currency != tenant.currency:
        raise Refusal(
            f"The payment is in {currency}, and {tenant.name} pays in {tenant.currency}. "
            "Convert it, and adjust the account by hand."
        )


def _check_within_purchase(refund: Refund, purchase: Entry) -> None:
    if refund.credit > _left_of(purchase):
        raise Refusal("The refund is for more than is left of its purchase. Check it at Paddle.")


def _left_of(purchase: Entry) -> int:
    later = Entry.objects.filter(tenant_id=purchase.tenant_id, sequence__gt=purchase.sequence or 0)
    refunds = later.filter(kind=Kind.PADDLE_REFUND, source_id=purchase.pk)
    return purchase.credit + int(refunds.aggregate(total=Sum("credit", default=0))["total"])
