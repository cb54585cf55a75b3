"""Plans, who is on them, and the price list."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import AmountField, IdField
from billing_portal.errors import Refusal
from ledger.api.services import StartsService
from ledger.catalogue.plans import delete_plan, save_plan, subscribe, subscriptions_from_now, unsubscribe
from ledger.catalogue.prices import set_price
from ledger.models import Plan, Price, Subscription, TokenRule
from ledger.models.fields import AMOUNT_DIGITS
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters


class TokenRuleSerializer(serializers.ModelSerializer[TokenRule]):
    class Meta:
        model = TokenRule
        fields = ["cost_type", "prefixes", "tokens_per_unit", "unit_seconds"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        # A PATCH makes every field optional, but it replaces the rules whole.
        if "cost_type" not in attrs:
            raise serializers.ValidationError({"cost_type": "This field is required."})
        return attrs


class PlanSerializer(serializers.ModelSerializer[Plan]):
    monthly_fee = AmountField(AMOUNT_DIGITS, min_value=0, required=False)
    monthly_credit = AmountField(AMOUNT_DIGITS, min_value=0, required=False)
    free_credit = AmountField(AMOUNT_DIGITS, min_value=0, required=False)
    rules = TokenRuleSerializer(many=True, required=False, max_length=100)  # type: ignore[call-arg]

    class Meta:
        model = Plan
        fields = ["id", "name", "currency", "monthly_fee", "monthly_tokens", "monthly_credit", "free_credit", "rules"]

    def create(self, validated_data: dict[str, Any]) -> Plan:
        return self.update(Plan(), validated_data)

    def update(self, instance: Plan, validated_data: dict[str, Any]) -> Plan:
        rules = validated_data.pop("rules", None)
        for name, value in validated_data.items():
            setattr(instance, name, value)
        save_plan(instance, rules)
        return Plan.objects.get(pk=instance.pk)


class PlanViewSet(Lists, Loads, Creates, Updates, Deletes):
    noun = "Plan"
    queryset = Plan.objects.prefetch_related("rules")
    serializer_class = PlanSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    search_fields = ["name"]

    def perform_destroy(self, instance: Plan) -> None:
        delete_plan(instance)


class SubscriptionSerializer(serializers.ModelSerializer[Subscription]):
    tenant_id = TenantIdField()
    plan_id = IdField(source="plan", queryset=Plan.objects.all())

    class Meta:
        model = Subscription
        fields = ["id", "tenant_id", "plan_id", "first_month", "last_month"]
        read_only_fields = ["last_month"]
        extra_kwargs = {"first_month": {"required": False}}

    def create(self, validated_data: dict[str, Any]) -> Subscription:
        return subscribe(**validated_data)


class SubscriptionViewSet(Lists, Loads, StartsService, Deletes):
    noun = "Subscription"
    queryset = Subscription.objects.all()
    serializer_class = SubscriptionSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_SERVICES
    filterset_class = TenantIdFilters

    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """The tenant is on no plan from next month."""
        subscription = self.get_object()
        if subscription not in subscriptions_from_now(subscription.tenant):
            raise Refusal("This subscription has already ended.")
        unsubscribe(subscription.tenant)
        return Response({"message": "Subscription ends with this month."})


class PriceSerializer(serializers.ModelSerializer[Price]):
    unit_price = AmountField(AMOUNT_DIGITS, min_value=0)

    class Meta:
        model = Price
        fields = ["id", "cost_type", "currency", "unit_price"]
        validators: list[Any] = []  # posting a price that exists replaces it

    def create(self, validated_data: dict[str, Any]) -> Price:
        return set_price(**validated_data)


class PriceViewSet(Lists, Loads, Creates, Deletes):
    noun = "Price"
    queryset = Price.objects.all()
    serializer_class = PriceSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    filterset_fields = ["cost_type", "currency"]
