"""`/api/alerts`."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from alerts import delivery, episodes
from alerts.filters import AlertApiFilters
from alerts.kinds import AlertKind
from alerts.models import Alert
from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import MAX_ID, MomentField
from billing_portal.api.reading import read_body
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class AlertSerializer(serializers.ModelSerializer[Alert]):
    tenant_id = serializers.IntegerField(allow_null=True)
    raised_at = MomentField()
    last_seen_at = MomentField()
    ended_at = MomentField(allow_null=True)
    dismissed_at = MomentField(allow_null=True)

    class Meta:
        model = Alert
        fields = [
            *("id", "kind", "tenant_id", "text", "has_suspended"),
            *("raised_at", "last_seen_at", "ended_at", "dismissed_at", "dismissed_by"),
        ]


class AlertDeliverySerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text="The email address, or the webhook's host.")
    attempts = serializers.IntegerField()
    due_at = MomentField(allow_null=True, help_text="Null once it is sent or given up.")
    sent_at = MomentField(allow_null=True)
    problem = serializers.CharField(allow_blank=True)


class AlertDetailSerializer(AlertSerializer):
    deliveries = serializers.SerializerMethodField()

    class Meta(AlertSerializer.Meta):
        fields = [*AlertSerializer.Meta.fields, "deliveries"]

    @extend_schema_field(AlertDeliverySerializer(many=True))
    def get_deliveries(self, alert: Alert) -> Any:
        return AlertDeliverySerializer(alert.deliveries.order_by("id"), many=True).data


class AlertsToDismissSerializer(serializers.Serializer[Any]):
    up_to_id = serializers.IntegerField(min_value=1, max_value=MAX_ID, help_text="The newest that you have seen.")
    tenant_id = TenantIdField(required=False)
    kind = serializers.ChoiceField(AlertKind.choices, required=False)


class AlertViewSet(Lists, Loads):
    """Alerts, latest first. Each is one episode, however long it goes on."""

    noun = "Alert"
    reads, writes = Can.READ_ALERTS, Can.MANAGE_ALERTS
    queryset = Alert.objects.all()
    filterset_class = AlertApiFilters
    search_fields = ["text"]

    def get_serializer_class(self) -> type[AlertSerializer]:
        return AlertSerializer if self.action == "list" else AlertDetailSerializer

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def dismiss(self, request: Request, pk: str) -> Response:
        """It no longer needs attention. Its episode goes on, so it is not raised again."""
        episodes.dismiss(self.get_queryset().filter(pk=self.get_object().pk))
        return reply("Alert dismissed successfully.", self.get_serializer(self.get_object()).data)

    @extend_schema(
        request=AlertsToDismissSerializer,
        responses=inline_serializer("AlertsDismissed", {"dismissed": serializers.IntegerField()}),
    )
    @action(detail=False, methods=["post"], url_path="dismiss")
    def dismiss_many(self, request: Request) -> Response:
        """Dismisses those that need attention, but none that was raised after `up_to_id`."""
        chosen = read_body(AlertsToDismissSerializer, request)
        alerts = viewer_of(request).rows(Alert.objects.needing_attention())
        count = episodes.dismiss(alerts.filter(pk__lte=chosen.pop("up_to_id"), **chosen))
        return reply("Alerts dismissed successfully.", {"dismissed": count})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="send-again")
    def send_again(self, request: Request, pk: str) -> Response:
        """To each recipient that it has not reached."""
        delivery.send_again(alert := self.get_object())
        return reply("It will be sent again in a few seconds.", self.get_serializer(alert).data)
