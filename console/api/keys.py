from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads
from billing_portal.api.fields import IdField, ListField, MomentField
from billing_portal.api.warnings import with_warnings
from tenants.addresses import LONGEST_ADDRESS, MOST_ADDRESSES
from tenants.api.fields import PartnerIdField, TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.keys import issue_key_as, issuer_name, keys_visible_to, revoke_key_as, scopes_warning
from tenants.models import ApiKey, Scope, Seller
from tenants.viewer import viewer_of


class KeySerializer(serializers.ModelSerializer[ApiKey]):
    scopes = ListField(child=serializers.ChoiceField(Scope.choices), allow_empty=False, max_length=20)
    addresses = ListField(
        child=serializers.CharField(max_length=LONGEST_ADDRESS),
        required=False,
        max_length=MOST_ADDRESSES,
        help_text="The IP addresses and networks that it works from. With none, it works from anywhere.",
    )
    tenant_id = TenantIdField(required=False, allow_null=True)
    partner_id = PartnerIdField(required=False, allow_null=True)
    seller_id = IdField(source="seller", queryset=Seller.objects.all(), required=False, allow_null=True)
    status = serializers.CharField(read_only=True, help_text="active, expired or revoked")
    issued_by = serializers.SerializerMethodField(help_text="The user's email; null if no user issued it.")
    expires_at = MomentField(required=False, allow_null=True)
    created_at = MomentField(read_only=True)
    last_used_at = MomentField(read_only=True, allow_null=True)
    revoked_at = MomentField(read_only=True, allow_null=True)

    class Meta:
        model = ApiKey
        fields = [
            *("id", "name", "scopes", "tenant_id", "partner_id", "token_hint", "status"),
            *("expires_at", "created_at", "last_used_at", "revoked_at", "issued_by", "seller_id", "addresses"),
        ]

    def get_issued_by(self, key: ApiKey) -> str | None:
        return issuer_name(viewer_of(self.context["request"]), key) or None


class NewKeySerializer(KeySerializer):
    token = serializers.SerializerMethodField(help_text="Shown this once.")

    class Meta(KeySerializer.Meta):
        fields = [*KeySerializer.Meta.fields, "token"]

    def create(self, values: dict[str, Any]) -> ApiKey:
        key, self._token = issue_key_as(viewer_of(self.context["request"]), **values)
        return key

    def get_token(self, key: ApiKey) -> str:
        return getattr(self, "_token", "")


class KeyViewSet(Lists, Creates, Loads, Deletes):
    """API keys. `DELETE` revokes one, which stays in the list."""

    noun = "Key"
    reads = Can.READ_KEYS
    writes = Can.SELF_SERVICE
    is_created_with_its_reply = True
    filterset_class = TenantIdFilters
    search_fields = ["name", "token_hint"]

    def get_queryset(self) -> QuerySet[ApiKey]:
        return keys_visible_to(viewer_of(self.request))

    def get_serializer_class(self) -> type[KeySerializer]:
        return NewKeySerializer if self.action == "create" else KeySerializer

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        response = super().create(request, *args, **kwargs)
        warning = scopes_warning(self.get_queryset().get(pk=response.data["data"]["id"]))
        return with_warnings(response, [f"scopes: {warning}"] if warning else [])

    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        revoke_key_as(viewer_of(request), self.get_object())
        return Response({"message": "Key revoked successfully."})
