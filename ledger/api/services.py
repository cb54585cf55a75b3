"""A tenant's account, numbers and recurring items."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, EnvelopeViewSet, Lists, Loads, Updates, reply
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.warnings import with_warnings
from ledger.accounts import account_of
from ledger.api.allowances import AllowancesSerializer
from ledger.authorisation.limits import LIMIT_FIELDS, set_limits
from ledger.catalogue.allowances_left import allowances_left
from ledger.catalogue.assignments import assign_number, change_number, release_number
from ledger.catalogue.backlog import backlog_of, latest_entry_id
from ledger.catalogue.number_reading import read_number
from ledger.models import Account, NumberAssignment
from ledger.models.fields import AMOUNT_DIGITS
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.models import Tenant
from tenants.viewer import viewer_of


def _optional_amount(**options: Any) -> AmountField:
    return AmountField(AMOUNT_DIGITS, min_value=0, required=False, allow_null=True, **options)


class AccountSerializer(serializers.ModelSerializer[Account]):
    tenant_id = serializers.IntegerField(read_only=True)
    currency = serializers.CharField(source="tenant.currency", read_only=True)
    balance = AmountField(read_only=True)
    credit_limit = _optional_amount()
    max_price_per_minute = _optional_amount()
    max_daily_spend = _optional_amount()

    class Meta:
        model = Account
        fields = ["tenant_id", "currency", "balance", "token_balance", *LIMIT_FIELDS]

    def update(self, instance: Account, validated_data: dict[str, Any]) -> Account:
        return set_limits(instance.tenant, **validated_data)


class AccountViewSet(Loads, Updates):
    """An account's id is its tenant's."""

    noun = "Account"
    reads = Can.READ_BILLING
    writes = Can.MANAGE_CUSTOMERS
    queryset = Tenant.objects.none()
    serializer_class = AccountSerializer

    def get_queryset(self) -> QuerySet[Tenant]:
        return viewer_of(self.request).tenants()

    def get_object(self) -> Account:
        return account_of(super().get_object().pk)

    @extend_schema(responses=AllowancesSerializer)
    @action(methods=["get"], detail=True)
    def allowances(self, request: Request, pk: str) -> Response:
        """What is left this month of the plan and of each bundle."""
        left = {"allowances": allowances_left(self.get_object())}
        return reply("Allowances loaded successfully.", AllowancesSerializer(left).data)


class TenantOwned(EnvelopeViewSet):
    filterset_class = TenantIdFilters


class StartsService(Creates):
    # What a page would ask about first is done here, and named in `warnings`.

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        self.doubts: list[str] = []
        return with_warnings(super().create(request, *args, **kwargs), self.doubts)

    def perform_create(self, serializer: Any) -> None:
        before = latest_entry_id(serializer.validated_data["tenant"])
        if backlog := backlog_of(serializer.save(), before):
            self.doubts.append(backlog.text)


class NumberSerializer(serializers.ModelSerializer[NumberAssignment]):
    tenant_id = TenantIdField()
    number = serializers.CharField(max_length=50)
    starts_at = MomentField(required=False)
    ends_at = MomentField(read_only=True, allow_null=True)
    renews_at = MomentField(read_only=True)
    purchase_price = _optional_amount(write_only=True)
    monthly_price = _optional_amount()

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
        asked = ReleaseRequest(data=request.data)
        asked.is_valid(raise_exception=True)
        assignment = release_number(self.get_object(), at=asked.validated_data.get("ends_at"))
        return reply("Number released successfully.", NumberSerializer(assignment).data)
