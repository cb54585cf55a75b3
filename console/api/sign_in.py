from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from billing_portal.api.unknown_fields import NoticesUnknownFields
from tenants.api.authentication import SameOriginSessionAuthentication
from tenants.capabilities import Can
from tenants.models import User
from tenants.sign_in import sessions, two_factor
from tenants.sign_in.throttle import TooManyAttempts
from tenants.viewer import viewer_of


class CredentialsSerializer(serializers.Serializer[Any]):
    email = serializers.EmailField(max_length=254)
    password = serializers.CharField(max_length=1000, trim_whitespace=False, style={"input_type": "password"})
    code = serializers.CharField(
        max_length=50, default="", allow_blank=True, help_text="For a user with two-factor sign-in."
    )


class UserSerializer(serializers.ModelSerializer[User]):
    tenant_id = serializers.IntegerField(read_only=True, allow_null=True)
    partner_id = serializers.IntegerField(read_only=True, allow_null=True)
    seller_id = serializers.IntegerField(read_only=True, allow_null=True, help_text="For a reseller's staff.")

    class Meta:
        model = User
        fields = ["id", "name", "email", "role", "tenant_id", "partner_id", "seller_id"]
        read_only_fields = fields


UserReply = inline_serializer("UserReply", {"message": serializers.CharField(), "data": UserSerializer()})
LogoutReply = inline_serializer("LogoutReply", {"message": serializers.CharField()})


class Login(NoticesUnknownFields, GenericAPIView[Any]):
    """Signs in, and sets the cookie that the other routes take."""

    authentication_classes = [SameOriginSessionAuthentication]
    permission_classes = [AllowAny]
    keeps_replies = False  # A repeat does no harm, and must change the cookie too.
    serializer_class = CredentialsSerializer
    max_body_bytes = 1024 * 1024

    @extend_schema(responses=UserReply, tags=["sign-in"])
    def post(self, request: Request) -> Response:
        # DRF checks the origin only of a request that is already signed in.
        SameOriginSessionAuthentication().enforce_csrf(request)
        credentials = self.get_serializer(data=request.data)
        credentials.is_valid(raise_exception=True)
        given = credentials.validated_data
        try:
            user = sessions.check_password(request._request, given["email"], given["password"])
            if two_factor.is_required(user) and not two_factor.is_on(user):
                raise PermissionDenied(sessions.SET_UP_TWO_FACTOR_FIRST)
            sessions.open_session(request._request, user, given["code"])
        except sessions.InvalidCredentials as refusal:
            return Response({"message": refusal.message}, status=422)
        except TooManyAttempts as refusal:
            return Response({"message": refusal.message}, 429, headers={"Retry-After": str(refusal.wait_seconds)})
        return reply("Login successful.", UserSerializer(user).data)


class Me(APIView):
    """The signed-in user."""

    reads = Can.READ_PORTAL

    @extend_schema(responses=UserReply, tags=["sign-in"])
    def get(self, request: Request) -> Response:
        return reply("Authenticated user loaded.", UserSerializer(viewer_of(request).user).data)


class Logout(NoticesUnknownFields, APIView):
    """Ends the session, if there is one."""

    authentication_classes = [SameOriginSessionAuthentication]
    permission_classes = [AllowAny]
    keeps_replies = False  # A repeat does no harm, and must change the cookie too.

    @extend_schema(request=None, responses=LogoutReply, tags=["sign-in"])
    def post(self, request: Request) -> Response:
        sessions.close_session(request._request)
        return Response({"message": "Logged out successfully."})
