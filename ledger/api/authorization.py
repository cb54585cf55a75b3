from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import reply
from billing_portal.api.fields import MAX_ID
from billing_portal.api.plain_values import TakesPlainValues
from billing_portal.api.unknown_fields import NoticesUnknownFields
from ledger.authorisation.deciding import REASONS
from ledger.authorisation.holds import authorize_call
from ledger.models.accounts import LONGEST_CALL_SECONDS
from tenants.api.authentication import TakesKeys
from tenants.capabilities import Can
from tenants.lookup import require_tenant
from tenants.viewer import Viewer, viewer_of


class AuthorizationRequest(TakesPlainValues):
    tenant_id = serializers.IntegerField(min_value=1, max_value=MAX_ID)
    uuid = serializers.CharField(max_length=255, help_text="The same as the call's record will carry.")
    destination_number = serializers.CharField(max_length=255, help_text="A number, or a SIP address with its `rn=`.")
    caller_number = serializers.CharField(max_length=50, required=False, allow_blank=True)
    seconds = serializers.IntegerField(
        min_value=1,
        max_value=LONGEST_CALL_SECONDS,
        required=False,
        allow_null=True,
        help_text="The talk time wanted, counted from the start of the call.",
    )
    lrn = serializers.CharField(
        max_length=50,
        required=False,
        allow_blank=True,
        allow_null=True,
        help_text="The routing number, if a US number was ported.",
    )


# It holds no state of a request's, and copying its fields each time would be a good part of the work.
_REQUEST_READER = AuthorizationRequest()


class Authorization(serializers.Serializer[Any]):
    allowed = serializers.BooleanField()
    max_seconds = serializers.IntegerField(allow_null=True, help_text="Null for an emergency call: no limit.")
    reason = serializers.ChoiceField(list(REASONS), allow_null=True)
    expires_at = serializers.DateTimeField(allow_null=True, help_text="When the hold lapses without a call record.")


class AuthorizationReply(serializers.Serializer[Any]):
    message = serializers.CharField()
    data = Authorization()  # type: ignore[assignment]


class AuthorizeView(TakesKeys, NoticesUnknownFields, GenericAPIView[Any]):
    """Ask before connecting a call, and again with the same uuid to let it go on."""

    serializer_class = AuthorizationRequest
    writes = Can.SEND_CALLS

    @extend_schema(responses=AuthorizationReply)
    def post(self, request: Request) -> Response:
        return reply(*answer_authorization(request.data, viewer_of(request)))


def answer_authorization(data: Any, viewer: Viewer) -> tuple[str, dict[str, Any], int]:
    asked = _REQUEST_READER.run_validation(data)
    decision = authorize_call(require_tenant(viewer, asked.pop("tenant_id")), **asked)
    return str(REASONS[decision.reason]) if decision.reason else "Call allowed.", decision._asdict(), 200
