from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import MomentField
from cdrs.api.serializers import CdrRowSerializer
from cdrs.models import Cdr
from console.api.fields import SwitchRowsField, nulls_as_blanks
from tenants.api.fields import TenantIdField, TenantSummarySerializer
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.models import Extension
from tenants.viewer import viewer_of

MAX_EMBEDDED_CALLS = 100


class ExtensionRowSerializer(serializers.ModelSerializer[Extension]):
    tenant_id = TenantIdField()
    email = serializers.EmailField(max_length=255, required=False, allow_blank=True, allow_null=True)
    secret = serializers.CharField(
        max_length=255, write_only=True, required=False, allow_blank=True, help_text="Accepted, and never kept."
    )
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Extension
        fields = [
            *("id", "tenant_id", "extension_number", "display_name", "secret", "status", "email"),
            *("voicemail_enabled", "created_at", "updated_at"),
        ]
        # The model checks the number under a lock, and names the field.
        validators: list[Any] = []

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        values.pop("secret", None)
        return nulls_as_blanks(values, email="")


class ExtensionSerializer(ExtensionRowSerializer):
    tenant = TenantSummarySerializer(read_only=True)
    devices = SwitchRowsField()

    class Meta(ExtensionRowSerializer.Meta):
        fields = [*ExtensionRowSerializer.Meta.fields, "tenant", "devices"]


class ExtensionDetailSerializer(ExtensionSerializer):
    queueAgents = SwitchRowsField()
    cdrs = serializers.SerializerMethodField(
        help_text=f"Its latest {MAX_EMBEDDED_CALLS} calls. A key needs calls:read for them."
    )

    class Meta(ExtensionSerializer.Meta):
        fields = [*ExtensionSerializer.Meta.fields, "queueAgents", "cdrs"]

    @extend_schema_field(CdrRowSerializer(many=True))
    def get_cdrs(self, extension: Extension) -> Any:
        if not viewer_of(self.context.get("request")).can(Can.READ_CALLS):
            return []
        calls = Cdr.objects.filter(tenant_id=extension.tenant_id, extension=extension, voided_at=None)
        latest = calls.select_related("tenant").order_by("-started_at", "-id")[:MAX_EMBEDDED_CALLS]
        return CdrRowSerializer(latest, many=True, context=self.context).data


class ExtensionViewSet(Lists, Creates, Loads, Updates, Deletes):
    """The phones inside each tenant."""

    noun = "Extension"
    reads = Can.READ_CUSTOMERS
    writes = Can.MANAGE_CUSTOMERS
    is_created_with_its_reply = True
    filterset_class = TenantIdFilters
    search_fields = ["extension_number", "display_name", "email"]

    def get_queryset(self) -> QuerySet[Extension]:
        return viewer_of(self.request).rows(Extension.objects.select_related("tenant"))

    def get_serializer_class(self) -> type[ExtensionSerializer]:
        return ExtensionDetailSerializer if self.action == "retrieve" else ExtensionSerializer
