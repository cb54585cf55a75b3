from billing_portal.api.routes import resource
from events.api import feed, webhooks

urlpatterns = [
    *resource("api/events", feed.EventViewSet, "api-event"),
    *resource("api/webhook-endpoints", webhooks.EndpointViewSet, "api-webhook-endpoint"),
    *resource("api/webhook-deliveries", webhooks.DeliveryViewSet, "api-webhook-delivery"),
]
