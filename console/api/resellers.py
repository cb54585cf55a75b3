"""Setting up a reseller in one step, and what it would take for a partner to become one."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.fields import AmountField, CodeField, IdField
from billing_portal.api.page_rules import checked_by, form_data
from billing_portal.api.reading import read_body
from billing_portal.api.warnings import with_warnings
from console.sellers import from_partner
from console.sellers.changing import branding_warnings
from console.sellers.forms import ResellerForm
from console.sellers.setting_up import set_up_reseller
from ledger.models import BillingMode
from rating.models import Deck
from tenants.capabilities import Can
from tenants.models import Partner
from tenants.viewer import viewer_of

_OPTIONAL: dict[str, Any] = {"required": False, "allow_blank": True, "max_length": 254}


class ResellerSetUpSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=255)
    currency = CodeField(max_length=3, help_text="It buys and sells in this one.")
    domain = serializers.CharField(help_text="A key cannot give this.", **_OPTIONAL)
    sender_address = serializers.EmailField(**_OPTIONAL)
    email = serializers.EmailField(help_text="Your invoices go here, and its own invoices show it.", **_OPTIONAL)
    country = serializers.CharField(**_OPTIONAL)
    timezone = serializers.CharField(max_length=100, default="UTC")
    deck_id = IdField(source="deck", queryset=Deck.objects.all(), required=False, allow_null=True)
    markup_percent = AmountField(8, 4, default=Decimal(0), help_text="Yours, on that deck.")
    retail_markup_percent = AmountField(8, 4, default=Decimal(30), help_text="Its first deck is its cost plus this.")
    billing_mode = serializers.ChoiceField(BillingMode.choices, default=BillingMode.POSTPAID.value)
    credit_limit = AmountField(required=False, allow_null=True)
    colour = serializers.CharField(**_OPTIONAL)
    user_email = serializers.EmailField(help_text="Is invited as its admin. A key cannot give this.", **_OPTIONAL)


class NewResellerSerializer(serializers.Serializer[Any]):
    seller_id = serializers.IntegerField(source="seller.pk")
    wholesale_tenant_id = serializers.IntegerField(source="seller.wholesale_tenant_id")
    deck_id = serializers.IntegerField(source="deck.pk", help_text="Its own first deck.")
    user_id = serializers.IntegerField(source="user.pk", allow_null=True)
    password_link = serializers.CharField(allow_blank=True)


class PartnerAsResellerSerializer(serializers.Serializer[Any]):
    steps = serializers.ListField(child=serializers.CharField())
    movable_tenant_ids = serializers.ListField(child=serializers.IntegerField(), help_text="They have no history yet.")


class ResellerViewSet(EnvelopeViewSet):
    noun = "Reseller"
    reads = writes = Can.MANAGE_SELLERS
    queryset = Partner.objects.all()
    serializer_class = ResellerSetUpSerializer
    filter_backends = []

    @extend_schema(responses={201: NewResellerSerializer})
    def create(self, request: Request) -> Response:
        """Makes the seller, its wholesale tenant, its first deck and its first user, or none of them."""
        viewer, given = viewer_of(request), read_body(ResellerSetUpSerializer, request)
        # That admin could issue keys, and password links lead to that domain.
        if viewer.key and (given.get("user_email") or given.get("domain")):
            raise PermissionDenied("A key cannot give user_email or domain. Leave them out, or sign in.")
        form = ResellerForm(form_data(given), viewer)
        form.fields["user_email"].required = False
        made = set_up_reseller(**checked_by(form, request))
        response = reply("Reseller set up successfully.", NewResellerSerializer(made).data, 201)
        response["Cache-Control"] = "no-store"
        return with_warnings(response, branding_warnings(made.seller))

    @extend_schema(responses=PartnerAsResellerSerializer)
    def from_partner(self, request: Request, pk: str) -> Response:
        """What it would take for this partner to become a reseller. It changes nothing."""
        partner = self.get_object()
        movable = sorted(tenant.pk for tenant in from_partner.tenants_of(partner) if not tenant.is_fixed)
        steps = {"steps": list(from_partner.steps_for(partner)), "movable_tenant_ids": movable}
        return reply("Steps loaded successfully.", steps)
