"""`/api/alert-recipients`."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from alerts import delivery
from alerts.forms import RecipientForm
from alerts.models import AlertRecipient, Channel
from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.page_rules import checked_by
from billing_portal.api.reading import read_body
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class NewAlertRecipientSerializer(serializers.Serializer[Any]):
    address = serializers.CharField(
        max_length=2000, help_text="An email address or, from a signed-in operator admin, a webhook's."
    )


class AlertRecipientSerializer(serializers.ModelSerializer[AlertRecipient]):
    class Meta:
        model = AlertRecipient
        fields = ["id", "channel", "name"]


class AlertRecipientDetailSerializer(AlertRecipientSerializer):
    webhook_address = serializers.SerializerMethodField(help_text="Shown to a signed-in admin, like the secret.")
    secret = serializers.SerializerMethodField(help_text="With which a webhook's messages are signed.")

    class Meta(AlertRecipientSerializer.Meta):
        fields = [*AlertRecipientSerializer.Meta.fields, "webhook_address", "secret"]

    def get_webhook_address(self, recipient: AlertRecipient) -> str | None:
        return recipient.address if self._may_see(recipient) else None

    def get_secret(self, recipient: AlertRecipient) -> str | None:
        return recipient.secret if self._may_see(recipient) else None

    def _may_see(self, recipient: AlertRecipient) -> bool:
        viewer = viewer_of(self.context["request"])
        return recipient.channel == Channel.WEBHOOK and viewer.can(Can.MANAGE_ALERTS) and not viewer.key


class RecipientViewSet(Lists, Loads, Deletes):
    """Every alert goes to each of these. With no email address among them, your admins get the email."""

    noun = "Alert recipient"
    reads, writes = Can.READ_ALERTS, Can.MANAGE_ALERTS
    queryset = AlertRecipient.objects.all()
    search_fields = ["name"]

    def get_serializer_class(self) -> type[AlertRecipientSerializer]:
        return AlertRecipientSerializer if self.action == "list" else AlertRecipientDetailSerializer

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        response["Cache-Control"] = "no-store"
        return super().finalize_response(request, response, *args, **kwargs)

    @extend_schema(request=NewAlertRecipientSerializer, responses={201: AlertRecipientDetailSerializer})
    def create(self, request: Request) -> Response:
        """An operator's key needs `calls:read_cost` too, since alerts tell of losses."""
        viewer = viewer_of(request)
        if viewer.is_operator and not viewer.can(Can.READ_MARGIN):
            raise PermissionDenied("Alerts tell of losses, so this key needs the scope calls:read_cost too.")
        form = RecipientForm(read_body(NewAlertRecipientSerializer, request), seller_id=viewer.seller_id)
        # An alert's webhook may be on the operator's own network, which a key must not reach.
        form.takes_webhooks &= not viewer.key
        checked_by(form, request)
        return reply("Alert recipient created successfully.", self.get_serializer(form.save()).data, 201)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def test(self, request: Request, pk: str) -> Response:
        """Sends a test now. If it does not arrive, this answers 422 and says why."""
        delivery.send_test(recipient := self.get_object())
        return reply("Test sent successfully.", self.get_serializer(recipient).data)
