from typing import Any

from django.db import transaction
from django.db.models import Func, IntegerField, OuterRef, QuerySet, Subquery
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import MomentField
from billing_portal.validators import validate_country, validate_currency
from console.api.extensions import ExtensionRowSerializer
from console.api.fields import CodeField, SettingsField, SwitchRowsField, nulls_as_blanks
from console.api.filters import PartnerIdFilters
from tenants.api.fields import PartnerIdField
from tenants.domains import set_primary_domain
from tenants.models import Extension, Tenant
from tenants.models.domains import clean_domain
from tenants.viewer import viewer_of

_OPTIONAL_TEXT: dict[str, Any] = {"required": False, "allow_blank": True, "allow_null": True}


class TenantSerializer(serializers.ModelSerializer[Tenant]):
    domain = serializers.CharField(max_length=255, **_OPTIONAL_TEXT)
    email = serializers.EmailField(max_length=254, **_OPTIONAL_TEXT)
    country = CodeField(validators=[validate_country], **_OPTIONAL_TEXT)
    currency = CodeField(validators=[validate_currency], required=False)
    partner_id = PartnerIdField(required=False, allow_null=True)
    settings = SettingsField(required=False, allow_null=True)
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Tenant
        fields = [
            *("id", "name", "slug", "domain", "status", "timezone", "max_extensions", "settings", "email"),
            *("partner_id", "auth_id", "country", "currency", "rounding_mode", "rounding_places"),
            *("created_at", "updated_at"),
        ]

    def validate_domain(self, name: str | None) -> str | None:
        return clean_domain(name) if name else None

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        return nulls_as_blanks(values, email="", country="", settings={})

    def create(self, values: dict[str, Any]) -> Tenant:
        return self.update(Tenant(), values)

    @transaction.atomic
    def update(self, tenant: Tenant, values: dict[str, Any]) -> Tenant:
        own_values = {name: value for name, value in values.items() if name not in ("domain",)}
        super().update(tenant, own_values)
        if "domain" in values:
            set_primary_domain(tenant, values["domain"])
        return Tenant.objects.get(pk=tenant.pk)


class TenantListSerializer(TenantSerializer):
    extensions_count = serializers.IntegerField(read_only=True)
    queues_count = serializers.IntegerField(read_only=True, default=0)

    class Meta(TenantSerializer.Meta):
        fields = [*TenantSerializer.Meta.fields, "extensions_count", "queues_count"]


class TenantDetailSerializer(TenantListSerializer):
    extensions = serializers.SerializerMethodField()
    queues = SwitchRowsField()

    class Meta(TenantListSerializer.Meta):
        fields = [*TenantListSerializer.Meta.fields, "extensions", "queues"]

    @extend_schema_field(ExtensionRowSerializer(many=True))
    def get_extensions(self, tenant: Tenant) -> Any:
        return ExtensionRowSerializer(tenant.extensions.order_by("-id"), many=True).data


def _count_of(rows: QuerySet[Any]) -> Subquery:
    count = Func("pk", function="COUNT", output_field=IntegerField())
    return Subquery(rows.filter(tenant=OuterRef("pk")).order_by().values(count=count))


class TenantViewSet(Lists, Creates, Loads, Updates, Deletes):
    """The operator's customers. One with calls cannot be deleted: set its `status` to `suspended`."""

    noun = "Tenant"
    filterset_class = PartnerIdFilters
    search_fields = ["name", "slug", "domains__domain"]

    def get_queryset(self) -> QuerySet[Tenant]:
        tenants = viewer_of(self.request).tenants().prefetch_related("domains")
        return tenants.annotate(extensions_count=_count_of(Extension.objects.all()))

    def get_serializer_class(self) -> type[TenantSerializer]:
        if self.action == "retrieve":
            return TenantDetailSerializer
        return TenantListSerializer if self.action == "list" else TenantSerializer
