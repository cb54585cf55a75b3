from events.feed import publish
from events.models import Event, WebhookDelivery, WebhookEndpoint
from events.sending import new_secret
from tests.routes.rules import ADMIN, NOBODY, OPERATOR_KEYS, SIGNED_IN, Route, each

MANAGERS = ADMIN | {"tenant"}
MANAGERS_AND_KEYS = MANAGERS | OPERATOR_KEYS
BUT_PARTNERS = SIGNED_IN - {"partner"}


def populate(side):
    """Nothing is ever sent to a name in .invalid."""
    tenant, url = side.tenant, f"https://{side.mark.lower()}.invalid/in"
    side.endpoint = WebhookEndpoint.objects.create(tenant=tenant, url=url, description=side.mark, secret=new_secret())
    publish()
    event = Event.objects.get(customer=tenant, type="tenant.created")
    side.delivery = WebhookDelivery.objects.get(endpoint=side.endpoint, event=event)


def _new(side):
    return {"url": "https://crm.invalid/in", "tenant_id": side.tenant.pk}


_PAGES = {
    "endpoints": Route(SIGNED_IN, NOBODY),
    "create": Route(MANAGERS, MANAGERS),
    "endpoint": Route(BUT_PARTNERS, NOBODY, pk="endpoint.pk"),
    **each("edit rotate delete replay", Route(MANAGERS, MANAGERS, pk="endpoint.pk")),
    "test": Route(NOBODY, MANAGERS, pk="endpoint.pk"),
    "replay-delivery": Route(NOBODY, MANAGERS, pk="delivery.pk"),
}
ROUTES = {
    **{f"events:{name}": route for name, route in _PAGES.items()},
    **each("api-event-list api-webhook-delivery-list", Route(SIGNED_IN, NOBODY)),
    "api-webhook-endpoint-list": Route(SIGNED_IN, MANAGERS_AND_KEYS, body=_new),
    "api-webhook-endpoint-detail": Route(BUT_PARTNERS, MANAGERS_AND_KEYS, body=_new, pk="endpoint.pk"),
    **each("rotate-secret test", Route(NOBODY, MANAGERS_AND_KEYS, pk="endpoint.pk"), "api-webhook-endpoint-"),
    "api-webhook-endpoint-replay": Route(
        NOBODY, MANAGERS_AND_KEYS, body=lambda side: {"since": "2020-01-01T00:00:00Z"}, pk="endpoint.pk"
    ),
    "api-webhook-delivery-detail": Route(BUT_PARTNERS, NOBODY, pk="delivery.pk"),
    "api-webhook-delivery-replay": Route(NOBODY, MANAGERS_AND_KEYS, pk="delivery.pk"),
}
