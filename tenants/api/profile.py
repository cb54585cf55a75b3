"""`/api/profile`: a signed-in user's own name, password and second factor."""

from typing import Any, cast

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Loads, Updates, reply
from billing_portal.api.reading import read_body
from billing_portal.errors import Refusal
from tenants.capabilities import Can
from tenants.forms.sign_in import ChoosePasswordForm
from tenants.models import User
from tenants.sign_in import own_changes, two_factor
from tenants.sign_in.throttle import TooManyAttempts
from tenants.viewer import viewer_of


def _password(help_text: str) -> serializers.CharField:
    style = {"input_type": "password"}
    return serializers.CharField(max_length=1000, trim_whitespace=False, style=style, help_text=help_text)


class ProfileSerializer(serializers.ModelSerializer[User]):
    has_two_factor = serializers.SerializerMethodField()
    needs_two_factor = serializers.SerializerMethodField()
    recovery_codes_left = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = ["email", "name", "has_two_factor", "needs_two_factor", "recovery_codes_left"]
        read_only_fields = ["email"]

    def get_has_two_factor(self, user: User) -> bool:
        return two_factor.is_on(user)

    def get_needs_two_factor(self, user: User) -> bool:
        return two_factor.is_required(user)

    def get_recovery_codes_left(self, user: User) -> int:
        return two_factor.recovery_codes_left(user)

    def update(self, user: User, values: dict[str, Any]) -> User:
        # The whole row would undo a demotion made during this request.
        user.name = values.get("name", user.name)
        user.save(update_fields=["name"])
        return user


class PasswordCheckSerializer(serializers.Serializer[Any]):
    password = _password("Your present one.")


class NewPasswordSerializer(PasswordCheckSerializer):
    new_password = _password("")


class TwoFactorSetUpSerializer(PasswordCheckSerializer):
    code = serializers.CharField(max_length=50, help_text="From the app that has the secret.")


class TwoFactorSecretSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField(help_text="In base 32.")
    address = serializers.CharField(help_text="The otpauth address, for a QR code.")


class RecoveryCodesSerializer(serializers.Serializer[Any]):
    recovery_codes = serializers.ListField(child=serializers.CharField(), help_text="Shown this once.")


class ProfileViewSet(Loads, Updates):
    """The signed-in user's own name and sign-in."""

    noun = "Profile"
    reads, writes = Can.READ_PORTAL, Can.SELF_SERVICE
    refuses_keys = True
    queryset = User.objects.none()
    serializer_class = ProfileSerializer

    def get_object(self) -> User:
        return cast(User, viewer_of(self.request).user)

    def handle_exception(self, error: Exception) -> Response:
        is_throttled = isinstance(error, TooManyAttempts)
        return super().handle_exception(Throttled(getattr(error, "wait_seconds", 0)) if is_throttled else error)

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        response["Cache-Control"] = "no-store"
        return super().finalize_response(request, response, *args, **kwargs)

    @extend_schema(request=NewPasswordSerializer)
    def change_password(self, request: Request) -> Response:
        """Ends your other sessions."""
        user, given = self.get_object(), read_body(NewPasswordSerializer, request)
        form = ChoosePasswordForm(user, dict.fromkeys(("new_password1", "new_password2"), given["new_password"]))
        if not form.is_valid():
            raise Refusal(" ".join(map(str, next(iter(form.errors.values())))), field="new_password")
        with own_changes.after_password_check(request._request, user, given["password"]):
            form.save()
        return reply("Password changed successfully.", self.get_serializer(user).data)

    @extend_schema(request=None, responses=TwoFactorSecretSerializer)
    def two_factor_secret(self, request: Request) -> Response:
        """The secret for an authenticator app. It counts once a code from it is posted in the same session."""
        secret = own_changes.unconfirmed_secret(request._request)
        address = two_factor.set_up_address(self.get_object(), secret)
        return reply("Secret made successfully.", {"secret": two_factor.secret_as_text(secret), "address": address})

    @extend_schema(request=TwoFactorSetUpSerializer, responses=RecoveryCodesSerializer)
    def two_factor_on(self, request: Request) -> Response:
        """Turns two-factor sign-in on, with a code for the secret from `/api/profile/two-factor/secret`."""
        user, given = self.get_object(), read_body(TwoFactorSetUpSerializer, request)
        with own_changes.after_password_check(request._request, user, given["password"]):
            codes = own_changes.turn_on_two_factor(request._request, user, given["code"])
        return reply("Two-factor sign-in is on.", {"recovery_codes": codes})

    @extend_schema(request=PasswordCheckSerializer)
    def two_factor_off(self, request: Request) -> Response:
        """Refused where the operator requires a second factor."""
        user, given = self.get_object(), read_body(PasswordCheckSerializer, request)
        own_changes.require_two_factor_is_optional(user)
        with own_changes.after_password_check(request._request, user, given["password"]):
            two_factor.turn_off(user)
        return reply("Two-factor sign-in is off.", self.get_serializer(user).data)

    @extend_schema(request=PasswordCheckSerializer, responses=RecoveryCodesSerializer)
    def recovery_codes(self, request: Request) -> Response:
        """New recovery codes. The earlier ones stop working."""
        user, given = self.get_object(), read_body(PasswordCheckSerializer, request)
        if not two_factor.is_on(user):
            raise Refusal("Two-factor sign-in is off, so there is nothing to recover. Turn it on first.")
        with own_changes.after_password_check(request._request, user, given["password"]):
            codes = two_factor.renew_recovery_codes(user)
        return reply("Recovery codes made successfully.", {"recovery_codes": codes})
