"""A tenant's numbers."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, Updates, reply
from billing_portal.api.fields import MomentField
from billing_portal.api.reading import read_body
from ledger.api.fields import amount_field
from ledger.api.services import StartsService, TenantOwned
from ledger.catalogue.assignments import assign_number, change_number, release_number
from ledger.catalogue.number_reading import read_number
from ledger.models import NumberAssignment
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class NumberSerializer(serializers.ModelSerializer[NumberAssignment]):
    tenant_id = TenantIdField()
    number = serializers.CharField(max_length=50)
    starts_at = MomentField(required=False)
    ends_at = MomentField(read_only=True, allow_null=True)
    renews_at = MomentField(read_only=True)
    purchase_price = amount_field(required=False, allow_null=True, write_only=True)
    monthly_price = amount_field(required=False, allow_null=True)

    class Meta:
        model = NumberAssignment
        fields = [
            *("id", "tenant_id", "number", "starts_at", "ends_at", "renews_at"),
            *("purchase_price", "monthly_price", "is_chargeable", "is_virtual"),
        ]
        validators: list[Any] = []

    def create(self, validated_data: dict[str, Any]) -> NumberAssignment:
        return assign_number(**validated_data, from_stock_only=viewer_of(self.context["request"]).seller is not None)


class NumberChangeSerializer(NumberSerializer):
    """Whose number it is, and since when, are history: release it and assign it again."""

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        del fields["purchase_price"]
        for name in ("tenant_id", "number", "starts_at"):
            fields[name].read_only, fields[name].required = True, False
        return fields

    def update(self, instance: NumberAssignment, validated_data: dict[str, Any]) -> NumberAssignment:
        return change_number(instance, **validated_data)


class ReleaseRequest(serializers.Serializer[Any]):
    ends_at = MomentField(required=False)


class NumberViewSet(TenantOwned, Lists, Loads, StartsService, Updates):
    noun = "Number"
    reads = Can.READ_BILLING
    writes = Can.MANAGE_SERVICES
    queryset = NumberAssignment.objects.all()
    search_fields = ["number"]

    def get_serializer_class(self) -> type[serializers.BaseSerializer[Any]]:
        return NumberChangeSerializer if self.action in ("update", "partial_update") else NumberSerializer

    def perform_create(self, serializer: Any) -> None:
        given = serializer.validated_data
        self.doubts += read_number(given["number"], given["tenant"].country).doubts
        super().perform_create(serializer)

    @extend_schema(request=ReleaseRequest)
    @action(methods=["post"], detail=True)
    def release(self, request: Request, pk: str) -> Response:
        asked = read_body(ReleaseRequest, request)
        assignment = release_number(self.get_object(), at=asked.get("ends_at"))
        return reply("Number released successfully.", NumberSerializer(assignment).data)
