from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import ListField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.errors import Refusal
from events import endpoints, resending
from events.filters import DeliveryApiFilters
from events.models import LONGEST_URL, WebhookDelivery, WebhookEndpoint
from events.types import TYPES
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.viewer import viewer_of


class WebhookEndpointSerializer(serializers.ModelSerializer[WebhookEndpoint]):
    url = serializers.CharField(max_length=LONGEST_URL, help_text="Without its path, to those who may not change it.")
    types = ListField(
        child=serializers.ChoiceField(list(TYPES)), max_length=100, required=False, help_text="Empty for all."
    )
    is_enabled = serializers.BooleanField(required=False, initial=True)
    tenant_id = TenantIdField(required=False, allow_null=True, help_text="It then gets what that tenant may read.")
    seller_id = serializers.IntegerField(read_only=True, allow_null=True)
    former_secret_ends_at = MomentField(read_only=True, allow_null=True)
    failing_since = MomentField(read_only=True, allow_null=True)
    created_at = MomentField(read_only=True)

    class Meta:
        model = WebhookEndpoint
        fields = [
            *("id", "url", "description", "types", "is_enabled", "disabled_because", "tenant_id", "seller_id"),
            *("former_secret_ends_at", "failing_since", "created_at"),
        ]
        read_only_fields = ["disabled_because"]

    def create(self, values: dict[str, Any]) -> WebhookEndpoint:
        viewer = viewer_of(self.context["request"])
        return endpoints.save_endpoint(viewer, endpoints.new_endpoint(viewer, values.get("tenant")), values)

    def update(self, endpoint: WebhookEndpoint, values: dict[str, Any]) -> WebhookEndpoint:
        if values.get("tenant") not in (None, endpoint.tenant):
            raise Refusal("An endpoint keeps its owner. Add a new one instead.", field="tenant_id")
        return endpoints.save_endpoint(viewer_of(self.context["request"]), endpoint, values)

    def to_representation(self, endpoint: WebhookEndpoint) -> dict[str, Any]:
        url = endpoints.shown_url(viewer_of(self.context["request"]), endpoint)
        return super().to_representation(endpoint) | {"url": url}


class WebhookEndpointWithSecretSerializer(WebhookEndpointSerializer):
    secret = serializers.CharField(source="secret.reveal", read_only=True, help_text="Shown this once.")

    class Meta(WebhookEndpointSerializer.Meta):
        fields = [*WebhookEndpointSerializer.Meta.fields, "secret"]


class WebhookDeliverySerializer(serializers.ModelSerializer[WebhookDelivery]):
    endpoint_id = serializers.IntegerField(read_only=True)
    event_id = serializers.UUIDField(source="event.uuid", read_only=True, allow_null=True, help_text="Null for a test.")
    type = serializers.CharField(read_only=True)
    created_at = MomentField(read_only=True)
    tried_at = MomentField(read_only=True, allow_null=True)
    next_attempt_at = MomentField(source="due_at", read_only=True, allow_null=True)

    class Meta:
        model = WebhookDelivery
        fields = [
            *("id", "endpoint_id", "event_id", "type", "status", "attempts", "response_status", "problem"),
            *("created_at", "tried_at", "next_attempt_at"),
        ]
        read_only_fields = fields


class SecretRotationSerializer(serializers.Serializer[Any]):
    overlap_hours = serializers.IntegerField(
        min_value=0,
        max_value=endpoints.LONGEST_OVERLAP_HOURS,
        default=endpoints.USUAL_OVERLAP_HOURS,
        help_text="For which the old secret signs too.",
    )


class WebhookReplaySerializer(serializers.Serializer[Any]):
    since = MomentField(write_only=True)
    includes_delivered = serializers.BooleanField(default=False, write_only=True)
    events = serializers.IntegerField(read_only=True, help_text="How many will be sent.")


class EndpointViewSet(Lists, Creates, Loads, Updates, Deletes):
    """Where events are posted, signed in the Standard Webhooks scheme."""

    noun = "Webhook endpoint"
    reads, writes = Can.READ_EVENTS, Can.MANAGE_WEBHOOKS
    queryset = WebhookEndpoint.objects.all()
    filter_backends = [DjangoFilterBackend]
    filterset_class = TenantIdFilters

    def get_serializer_class(self) -> type[WebhookEndpointSerializer]:
        shows_secret = self.action in ("create", "rotate_secret")
        return WebhookEndpointWithSecretSerializer if shows_secret else WebhookEndpointSerializer

    def perform_destroy(self, endpoint: WebhookEndpoint) -> None:
        endpoints.delete_endpoint(endpoint)

    @extend_schema(request=SecretRotationSerializer)
    @action(detail=True, methods=["post"], url_path="rotate-secret", url_name="rotate-secret")
    def rotate_secret(self, request: Request, pk: str) -> Response:
        """Makes a new secret, which is shown only this once. The old one can sign too for a while."""
        endpoint = endpoints.rotate_secret(self.get_object(), **read_body(SecretRotationSerializer, request))
        return reply("Secret rotated successfully.", self.get_serializer(endpoint).data)

    @extend_schema(request=None, responses=WebhookDeliverySerializer)
    @action(detail=True, methods=["post"])
    def test(self, request: Request, pk: str) -> Response:
        """Posts a `webhook.test` now. The reply's `status` and `problem` say how that went."""
        delivery = resending.send_test(self.get_object())
        message = "The test failed." if delivery.problem else "Test delivered successfully."
        return reply(message, WebhookDeliverySerializer(delivery).data)

    @extend_schema(request=WebhookReplaySerializer, responses=WebhookReplaySerializer)
    @action(detail=True, methods=["post"])
    def replay(self, request: Request, pk: str) -> Response:
        """Sends the events since a moment that it has missed, also from before it was added."""
        count = resending.replay_since(self.get_object(), **read_body(WebhookReplaySerializer, request))
        return reply("Events queued successfully.", {"events": count})


class DeliveryViewSet(Lists, Loads):
    """The log: each event for each endpoint, and how its last attempt went."""

    noun, plural_noun = "Webhook delivery", "Webhook deliveries"
    reads, writes = Can.READ_EVENTS, Can.MANAGE_WEBHOOKS
    queryset = WebhookDelivery.objects.select_related("event")
    serializer_class = WebhookDeliverySerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = DeliveryApiFilters

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def replay(self, request: Request, pk: str) -> Response:
        """Sends this delivery's event again."""
        delivery = resending.replay_delivery(self.get_object())
        return reply("Delivery queued successfully.", self.get_serializer(delivery).data)
