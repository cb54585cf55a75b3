"""`/api/users`, and the rules for signing in."""

from typing import Any, cast

from django.db.models import QuerySet
from django.forms import model_to_dict
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal import filters
from billing_portal.api.envelope import Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import IdField, MomentField
from billing_portal.api.page_rules import checked_by, form_data
from billing_portal.api.reading import read_body, read_query
from billing_portal.api.warnings import with_warnings
from tenants import people
from tenants.api.fields import PartnerIdField, TenantIdField
from tenants.capabilities import Can
from tenants.filters import EMAIL_FAILED, TenantIdFilters, UserFilters
from tenants.forms.people import UserForm
from tenants.keys import working_keys_from
from tenants.models import Role, Seller, SignInPolicy, User
from tenants.models.users import TENANT_ROLES
from tenants.sign_in import two_factor
from tenants.viewer import viewer_of

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class InvitationSerializer(serializers.Serializer[User]):
    email = serializers.EmailField(max_length=254)
    name = serializers.CharField(max_length=255, required=False, allow_blank=True)
    role = serializers.ChoiceField(Role.choices, help_text="A key may give only a tenant's roles.")
    tenant_id = TenantIdField(help_text="For a tenant's user or admin.", **_OPTIONAL)
    partner_id = PartnerIdField(help_text="For a partner's user.", **_OPTIONAL)
    seller_id = IdField(
        source="seller", queryset=Seller.objects.resellers(), help_text="For a reseller's staff.", **_OPTIONAL
    )


class PortalUserSerializer(InvitationSerializer):
    id = serializers.IntegerField(read_only=True)
    is_active = serializers.BooleanField(required=False, help_text="Turning this off ends their sessions.")
    is_invited = serializers.BooleanField(read_only=True, help_text="Has not chosen a password yet.")
    has_two_factor = serializers.BooleanField(read_only=True)
    email_problem = serializers.CharField(read_only=True, allow_blank=True, help_text="Why a link was not delivered.")
    last_login = MomentField(read_only=True, allow_null=True)
    created_at = MomentField(read_only=True)

    def update(self, user: User, values: dict[str, Any]) -> User:
        request = self.context["request"]
        people.change_user(_filled_in(user, values, request), by=viewer_of(request).user)
        return user


class PortalUserDetailSerializer(PortalUserSerializer):
    issued_key_ids = serializers.SerializerMethodField(help_text="The working API keys that this user issued.")

    def get_issued_key_ids(self, user: User) -> list[int]:
        return sorted(working_keys_from(user).values_list("pk", flat=True))


class UserWithLinkSerializer(PortalUserSerializer):
    password_link = serializers.CharField(
        read_only=True, allow_null=True, help_text="Emailed, where mail is set up. Null for a key."
    )


class RemovalQuery(serializers.Serializer[Any]):
    revoke_keys = serializers.BooleanField(default=False, help_text="Also revoke the API keys that the user issued.")


def _filled_in(user: User, values: dict[str, Any], request: Request) -> User:
    """Not yet saved."""
    viewer = viewer_of(request)
    # Any other user could sign in and issue keys.
    if viewer.key and values.get("role", user.role) not in TENANT_ROLES:
        raise PermissionDenied("A key may manage only tenants' users. Sign in to manage others.")
    if viewer.key and user.pk and not user.is_invited and values.get("email", user.email).lower() != user.email:
        raise PermissionDenied("Password links go to that address, so no key may change it. Invite a new user.")
    stored = model_to_dict(user, UserForm.Meta.fields)
    checked_by(UserForm(stored | form_data(values), instance=user, viewer=viewer), request)
    return user


class UserApiFilters(TenantIdFilters):
    partner_id = filters.IdFilter()
    seller_id = filters.IdFilter()
    role = UserFilters.for_api("role")
    email = filters.TextFilter(lookup_expr="iexact")
    is_active = filters.YesNoFilter()
    email_failed = filters.YesNoFilter(method="with_failed_email")

    def with_failed_email(self, users: QuerySet[User], name: str, has_failed: bool) -> QuerySet[User]:
        return users.filter(EMAIL_FAILED if has_failed else ~EMAIL_FAILED)


class UserViewSet(Lists, Loads, Updates, Deletes):
    """Those who sign in. A key sees and manages only tenants' users."""

    noun = "User"
    reads, writes = Can.READ_USERS, Can.MANAGE_USERS
    queryset = two_factor.marked(User.objects.all())
    is_created_with_its_reply = True
    filterset_class = UserApiFilters
    search_fields = UserFilters.searched

    def get_serializer_class(self) -> type[PortalUserSerializer]:
        return PortalUserDetailSerializer if self.action == "retrieve" else PortalUserSerializer

    @extend_schema(request=InvitationSerializer, responses={201: UserWithLinkSerializer})
    def create(self, request: Request) -> Response:
        """Invites a user, who chooses a password at a link."""
        user = _filled_in(User(), read_body(InvitationSerializer, request), request)
        return self._with_link("User invited successfully.", user, people.invite(user), 201)

    @extend_schema(parameters=[RemovalQuery])
    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return super().destroy(request, *args, **kwargs)

    def perform_destroy(self, user: User) -> None:
        people.remove_user(user, by=viewer_of(self.request).user, **read_query(RemovalQuery, self.request))

    @extend_schema(request=None, responses=UserWithLinkSerializer)
    @action(detail=True, methods=["post"], url_path="password-link")
    def password_link(self, request: Request, pk: str) -> Response:
        """A new link at which to choose a password. Earlier links stop working."""
        user = self.get_object()
        return self._with_link("Password link made successfully.", user, people.issue_password_link(user))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="reset-two-factor", refuses_keys=True)
    def reset_two_factor(self, request: Request, pk: str) -> Response:
        """The password alone opens the account until a second factor is set up again."""
        people.reset_two_factor(self.get_object(), by=viewer_of(request).user)
        return reply("Two-factor sign-in reset successfully.", self.get_serializer(self.get_object()).data)

    def _with_link(self, message: str, user: User, link: str, status: int = 200) -> Response:
        shown = self.get_serializer(self.get_queryset().get(pk=user.pk)).data
        viewer = viewer_of(self.request)
        response = reply(message, {**shown, "password_link": people.link_shown_to(viewer, link)}, status)
        response["Cache-Control"] = "no-store"
        return with_warnings(response, people.unsent_link_warnings(viewer))


class SignInRulesSerializer(serializers.ModelSerializer[SignInPolicy]):
    class Meta:
        model = SignInPolicy
        fields = ["two_factor"]
        extra_kwargs = {"two_factor": {"required": True}}

    def update(self, policy: SignInPolicy, values: dict[str, Any]) -> SignInPolicy:
        two_factor.require_two_factor(values["two_factor"], by=cast(User, viewer_of(self.context["request"]).user))
        return SignInPolicy.load()


class SignInRulesViewSet(Loads, Updates):
    """Anyone who comes to need a second factor and has none is signed out."""

    noun = "Sign-in rules"
    reads = writes = Can.MANAGE_SYSTEM
    refuses_keys = True
    queryset = SignInPolicy.objects.none()
    serializer_class = SignInRulesSerializer

    def get_object(self) -> SignInPolicy:
        return SignInPolicy.load()
