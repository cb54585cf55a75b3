"""A tenant's balances, limits and allowances."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Loads, Updates, reply
from billing_portal.api.fields import AmountField
from ledger.accounts import account_of
from ledger.api.allowances import AllowancesSerializer
from ledger.api.fields import amount_field
from ledger.authorisation.limits import LIMIT_FIELDS, set_limits
from ledger.catalogue.allowances_left import allowances_left
from ledger.models import Account
from tenants.capabilities import Can
from tenants.models import Tenant
from tenants.viewer import viewer_of


class AccountSerializer(serializers.ModelSerializer[Account]):
    tenant_id = serializers.IntegerField(read_only=True)
    currency = serializers.CharField(source="tenant.currency", read_only=True)
    balance = AmountField(read_only=True)
    credit_limit = amount_field(required=False, allow_null=True)
    max_price_per_minute = amount_field(required=False, allow_null=True)
    max_daily_spend = amount_field(required=False, allow_null=True)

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
