"""The routes by which a tenant's admin keeps its billing details and its users."""

from typing import Any, cast

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Deletes, EnvelopeViewSet, Lists, reply
from billing_portal.api.fields import ListField
from billing_portal.filters import Filters, IdFilter
from console.customers.own_details import change_own_details, invite_colleague, own_details, remove_colleague
from invoices.models import Language
from invoices.models.parties import MOST_RECIPIENTS
from rating.models.contacts import MAX_CONTACTS
from tenants.capabilities import Can
from tenants.models import Tenant, User
from tenants.viewer import viewer_of


class OwnDetailsSerializer(serializers.Serializer[Any]):
    legal_name = serializers.CharField(read_only=True)
    tax_id = serializers.CharField(read_only=True)
    country = serializers.CharField(read_only=True)
    street = serializers.CharField(max_length=200, allow_blank=True)
    postcode = serializers.CharField(max_length=20, allow_blank=True)
    city = serializers.CharField(max_length=100, allow_blank=True)
    region = serializers.CharField(max_length=100, allow_blank=True)
    address = serializers.CharField(max_length=500, allow_blank=True, help_text="Printed while `street` is empty.")
    printed_address = serializers.CharField(read_only=True)
    language = serializers.ChoiceField(Language.choices)
    recipients = ListField(
        child=serializers.EmailField(max_length=254), max_length=MOST_RECIPIENTS, help_text="In place of `email`."
    )
    reference = serializers.CharField(max_length=100, allow_blank=True)
    email = serializers.EmailField(max_length=254, help_text="Where invoices go.")
    rates_contacts = ListField(child=serializers.EmailField(max_length=254), max_length=MAX_CONTACTS)


class StoredDetailsSerializer(OwnDetailsSerializer):
    email = serializers.EmailField(allow_blank=True, help_text="Empty until the tenant is given one.")


@extend_schema(responses=StoredDetailsSerializer)
class OwnDetailsViewSet(EnvelopeViewSet):
    noun = "Billing details"
    reads = writes = Can.MANAGE_OWN_ACCOUNT
    queryset = Tenant.objects.none()
    serializer_class = OwnDetailsSerializer

    def get_object(self) -> Any:
        return own_details(cast(Tenant, viewer_of(self.request).tenant))

    def retrieve(self, request: Request) -> Response:
        return reply("Billing details loaded successfully.", self.get_object())

    def partial_update(self, request: Request) -> Response:
        tenant, asked = cast(Tenant, viewer_of(request).tenant), self.get_serializer(data=request.data, partial=True)
        asked.is_valid(raise_exception=True)
        change_own_details(tenant, asked.validated_data)
        return reply("Billing details updated successfully.", own_details(tenant))


class ColleagueSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    email = serializers.EmailField(max_length=254)
    name = serializers.CharField(max_length=255, allow_blank=True, required=False)
    is_admin = serializers.BooleanField(source="is_tenant_admin", default=False)
    is_invited = serializers.BooleanField(read_only=True)


class InvitedColleagueSerializer(ColleagueSerializer):
    password_link = serializers.CharField(read_only=True)


class ColleagueFilters(Filters):
    id = IdFilter()


class ColleagueViewSet(Lists, Deletes):
    noun = "User"
    reads = writes = Can.MANAGE_OWN_ACCOUNT
    queryset = User.objects.all()
    serializer_class = ColleagueSerializer
    filterset_class = ColleagueFilters
    search_fields = ["email", "name"]

    @extend_schema(responses={201: InvitedColleagueSerializer})
    def create(self, request: Request) -> Response:
        """Invites a user. For one who has not chosen a password yet, it renews the link."""
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        given, tenant = asked.validated_data, cast(Tenant, viewer_of(request).tenant)
        user, link = invite_colleague(tenant, given["email"], given.get("name", ""), given["is_tenant_admin"])
        return reply("User invited successfully.", {**self.get_serializer(user).data, "password_link": link}, 201)

    def perform_destroy(self, user: User) -> None:
        remove_colleague(user, by=cast(User, viewer_of(self.request).user))
