"""An endpoint that is switched off, at a name that is never looked up, with a made-up log."""

from events import feed, sending
from events.models import DeliveryStatus, Event, WebhookDelivery, WebhookEndpoint
from tenants.contributions import DemoStep, Stage
from tenants.demo import Demo
from tenants.models import OPERATOR_SELLER_ID


def _add_endpoint(demo: Demo) -> None:
    feed.publish()
    endpoint = WebhookEndpoint.objects.create(
        seller_id=OPERATOR_SELLER_ID,
        url="https://crm.example.invalid/billing",
        description="An example. Nothing is sent to it.",
        types=["tenant.created", "invoice.issued", "invoice.paid", "payment.received"],
        is_enabled=False,
        secret=sending.new_secret(),
    )
    for event in reversed(Event.objects.filter(endpoint.wants).order_by("-position")[:12]):
        WebhookDelivery.objects.create(
            endpoint=endpoint,
            event=event,
            status=DeliveryStatus.DELIVERED,
            due_at=None,
            attempts=1,
            tried_at=event.created_at,
            response_status=204,
        )


STEPS = {"a webhook endpoint": DemoStep(Stage.COMMITTED, _add_endpoint)}
