from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import reply
from ledger.api.fields import QuickTenantIdField
from ledger.holds import REASONS, authorize_call
from ledger.models.accounts import LONGEST_CALL_SECONDS
from tenants.api.authentication import BearerKeyAuthentication, SameOriginSessionAuthentication
from tenants.models import Scope


class AuthorizationRequest(serializers.Serializer[Any]):
    tenant_id = QuickTenantIdField()
    uuid = serializers.CharField(max_length=255, help_text="The same as the call's record will carry.")
    destination_number = serializers.CharField(max_length=50)
    caller_number = serializers.CharField(max_length=50, required=False, allow_blank=True)
    seconds = serializers.IntegerField(
        min_value=1,
        max_value=LONGEST_CALL_SECONDS,
        required=False,
        allow_null=True,
        help_text="The talk time wanted, counted from the start of the call.",
    )


class Authorization(serializers.Serializer[Any]):
    allowed = serializers.BooleanField()
    max_seconds = serializers.IntegerField(allow_null=True, help_text="Null for an emergency call: no limit.")
    reason = serializers.ChoiceField(list(REASONS), allow_null=True)
    expires_at = serializers.DateTimeField(allow_null=True, help_text="When the hold lapses without a call record.")


class AuthorizationReply(serializers.Serializer[Any]):
    message = serializers.CharField()
    data = Authorization()  # type: ignore[assignment]


class AuthorizeView(GenericAPIView[Any]):
    """Ask before connecting a call, and again with the same uuid to let it go on."""

    serializer_class = AuthorizationRequest
    authentication_classes = [BearerKeyAuthentication, SameOriginSessionAuthentication]
    write_scope = Scope.CALLS_WRITE

    @extend_schema(responses=AuthorizationReply)
    def post(self, request: Request) -> Response:
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        decision = authorize_call(**serializer.validated_data)
        return reply(str(REASONS[decision.reason]) if decision.reason else "Call allowed.", decision._asdict())
