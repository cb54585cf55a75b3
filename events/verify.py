from collections.abc import Iterator

from django.db.models import Subquery
from django.db.models.functions import Coalesce

from events.models import DeliveryStatus, Event, Feed, WebhookDelivery, WebhookEndpoint


def find_faults() -> Iterator[str]:
    # In one statement, since events go on being published.
    last = Coalesce(Subquery(Feed.objects.values("last_position")[:1]), 0)
    for event in Event.objects.filter(position__gt=last)[:1]:
        yield f"Event {event.uuid} lies beyond the end of the feed, so no reader gets it."
    for delivery in WebhookDelivery.objects.filter(status=DeliveryStatus.WAITING, due_at=None):
        yield f"Webhook delivery {delivery.pk} is waiting, and is never due."
    for endpoint in WebhookEndpoint.objects.order_by("pk"):
        endpoint.hears_costs = True  # It may have, before its address was last changed.
        for event in Event.objects.filter(deliveries__endpoint=endpoint).exclude(endpoint.may_hear)[:1]:
            yield f"Webhook endpoint {endpoint.pk} was given event {event.uuid}, which its owner may not read."
