"""What a person asks to be sent: a test, one delivery again, or all since a moment."""

from datetime import datetime

from django.db import connection, transaction
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.languages import say
from billing_portal.runtime.lanes import turn
from events import attempts, feed
from events.models import DeliveryStatus, Event, WebhookDelivery, WebhookEndpoint
from tenants.isolation.contexts import public_context
from tenants.models import AuditEntry

MOST_REPLAYED = 50_000


@public_context()
@transaction.atomic
def send_test(endpoint: WebhookEndpoint) -> WebhookDelivery:
    """At once, and whether or not it is switched on. An owner has one under way, so that none can fill the server."""
    with connection.cursor() as cursor:
        owner = f"webhook test {endpoint.seller_id} {endpoint.tenant_id}"
        cursor.execute("SELECT pg_try_advisory_xact_lock(hashtextextended(%s, 0))", [owner])
        if not (cursor.fetchone()[0] and turn.step_aside()):
            raise Conflict(say("Another test is under way. Try again in a few seconds."))
    delivery = WebhookDelivery(endpoint=endpoint, tenant_id=endpoint.tenant_id)
    vars(delivery).update(attempts.result_of(delivery, attempts.send(endpoint, None)))
    endpoint.lock()
    delivery.save()
    return delivery


@public_context()
@transaction.atomic
def replay_delivery(delivery: WebhookDelivery) -> WebhookDelivery:
    if delivery.event is None:
        raise Refusal(say("A test is not replayed. Send a new one."))
    if not Event.objects.filter(delivery.endpoint.may_hear, pk=delivery.event.pk).exists():
        raise Refusal("This event shows a cost, which whoever last set the endpoint's address may not read.")
    _send_again(delivery.endpoint, [delivery.event.pk])
    delivery.refresh_from_db()
    return delivery


@public_context()
def replay_since(endpoint: WebhookEndpoint, since: datetime, *, includes_delivered: bool = False) -> int:
    """Each event of its types from then on, also from before it was added or while it was off. Gives how many."""
    feed.publish()
    # No event is published before it was written, and only positions have an index.
    published = Event.objects.filter(position__gte=feed.position_at(since - feed.CLOCKS_MAY_DIFFER_BY))
    events = published.filter(endpoint.wants, created_at__gte=since)
    if not includes_delivered:
        delivered = endpoint.deliveries.filter(status=DeliveryStatus.DELIVERED, event__isnull=False)
        events = events.exclude(pk__in=delivered.values("event"))
    ids = list(events.order_by("position").values_list("pk", flat=True)[: MOST_REPLAYED + 1])
    if len(ids) > MOST_REPLAYED:
        raise Refusal(say("That is over {most} events. Give a later time.", most=f"{MOST_REPLAYED:,}"), field="since")
    with transaction.atomic():
        _send_again(endpoint, ids)
    return len(ids)


def _send_again(endpoint: WebhookEndpoint, event_ids: list[int]) -> None:
    endpoint.lock()
    if not endpoint.is_enabled:
        raise Refusal(say("This endpoint is switched off. Switch it on first."))
    now = timezone.now()
    WebhookDelivery.objects.bulk_create(
        [WebhookDelivery(endpoint=endpoint, tenant_id=endpoint.tenant_id, event_id=pk, due_at=now) for pk in event_ids],
        batch_size=2000,
        update_conflicts=True,
        unique_fields=["endpoint", "event"],
        update_fields=["status", "due_at", "attempts"],
    )
    AuditEntry.record("replayed", endpoint, after={"name": endpoint.host, "events": len(event_ids)})
