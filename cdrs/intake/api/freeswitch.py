"""Where FreeSWITCH's mod_json_cdr and mod_xml_cdr post each call."""

from typing import Any, cast

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.authentication import BasicAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import BasePermission
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.idempotency import HonoursIdempotencyKey
from billing_portal.errors import Conflict, Refusal
from cdrs.intake.bulk import Intake
from cdrs.models import Source
from cdrs.readers import MAX_BODY_BYTES, read_webhook
from cdrs.record import RefusedRow

_MESSAGES = {
    "stored": "Call stored.",
    "duplicates": "Call already stored.",
    "skipped": "Not a call of its own.",
    "waiting": "Call kept in the inbox.",
}


class SourceAuthentication(BasicAuthentication):
    """A source's name and password. FreeSWITCH can send no other header."""

    def authenticate_credentials(self, userid: str, password: str, request: Any = None) -> tuple[None, Source]:  # type: ignore[override]
        named = Source.objects.select_related("tenant").filter(name=userid)
        source = None if "\0" in userid else named.first()
        if source is None or not source.has_password(password):
            raise AuthenticationFailed
        return None, source


class SourceScheme(OpenApiAuthenticationExtension):
    target_class = SourceAuthentication
    name = "sourcePassword"
    priority = 1

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "basic", "description": "A source's name and password."}


class IsSource(BasePermission):
    def has_permission(self, request: Request, view: APIView) -> bool:
        return isinstance(request.auth, Source)


class FreeSwitchView(HonoursIdempotencyKey):
    authentication_classes = [SourceAuthentication]
    permission_classes = [IsSource]
    renderer_classes = [JSONRenderer]
    throttle_classes = ()  # FreeSWITCH never sends a refused call again.
    max_body_bytes = MAX_BODY_BYTES

    @extend_schema(
        request={"application/json": OpenApiTypes.OBJECT, "text/xml": OpenApiTypes.STR},
        responses=inline_serializer(
            "PostedCall", {"message": serializers.CharField(), "data": serializers.DictField()}
        ),
    )
    def post(self, request: Request) -> Response:
        """Takes one record as FreeSWITCH sends it, and answers 200 only once it is committed."""
        row = read_webhook(request._request.body)
        report = Intake(source=cast(Source, request.auth)).take([row])
        if report.refused:
            raise (Refusal if isinstance(row, RefusedRow) else Conflict)(report.refused[0]["reason"])
        outcome = next(name for name in _MESSAGES if getattr(report, name))
        return reply(_MESSAGES[outcome], {"result": outcome.removesuffix("s")})
