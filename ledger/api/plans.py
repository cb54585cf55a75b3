"""Plans, bundles and the price list."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from rest_framework import serializers

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates
from billing_portal.api.fields import WITH_LIST_COLUMNS
from billing_portal.errors import Refusal
from ledger.api.fields import amount_field
from ledger.catalogue.plan_terms import counts_minutes, rules_of
from ledger.catalogue.plans import delete_plan, save_plan
from ledger.catalogue.prices import set_price
from ledger.models import Plan, Price, TokenRule
from ledger.models.fields import MAX_TOKENS
from tenants.api.fields import SellerIdField
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.sellers import named_seller
from tenants.viewer import viewer_of


def _seller_in(values: dict[str, Any], context: Mapping[str, Any]) -> Seller:
    seller: Seller | None = values.pop("seller", None)
    return seller or named_seller(viewer_of(context.get("request")), None)


class TokenRuleSerializer(serializers.ModelSerializer[TokenRule]):
    serializer_field_mapping = WITH_LIST_COLUMNS

    class Meta:
        model = TokenRule
        fields = ["cost_type", "prefixes", "tokens_per_unit", "unit_seconds"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        # A PATCH makes every field optional, but it replaces the rules whole.
        if "cost_type" not in attrs:
            raise serializers.ValidationError({"cost_type": "This field is required."})
        return attrs


class MinutesField(serializers.IntegerField):
    def get_attribute(self, instance: Plan) -> int | None:
        return instance.monthly_tokens if counts_minutes(rules_of(instance)) else None


class PlanSerializer(serializers.ModelSerializer[Plan]):
    serializer_field_mapping = WITH_LIST_COLUMNS
    seller_id = SellerIdField(help_text="Only its tenants can be on the plan.")
    monthly_fee = amount_field(required=False)
    monthly_credit = amount_field(required=False)
    free_credit = amount_field(required=False)
    monthly_minutes = MinutesField(
        required=False,
        allow_null=True,
        min_value=0,
        max_value=MAX_TOKENS,
        help_text="`monthly_tokens` by another name, where a token is a minute of a call. Else null.",
    )
    rules = TokenRuleSerializer(many=True, required=False, max_length=100)  # type: ignore[call-arg]

    class Meta:
        model = Plan
        fields = [
            *("id", "name", "currency", "monthly_fee", "monthly_tokens", "monthly_credit", "free_credit", "rules"),
            *("kind", "is_per_seat", "monthly_minutes", "minute_prefixes", "excluded_prefixes", "carry_over_cap"),
            *("unlimited_prefixes", "fair_use_minutes", "seller_id"),
        ]
        validators: list[Any] = []  # they would require the seller; saving refuses a name that is taken

    def create(self, validated_data: dict[str, Any]) -> Plan:
        seller = _seller_in(validated_data, self.context)
        return self.update(Plan(seller=seller, currency=seller.currency or "USD"), validated_data)

    @transaction.atomic
    def update(self, instance: Plan, validated_data: dict[str, Any]) -> Plan:
        rules, minutes = validated_data.pop("rules", None), validated_data.pop("monthly_minutes", None)
        # A plan that was read and is sent back has both names. The one that was changed counts.
        if has_new_minutes := minutes not in (None, instance.monthly_tokens):
            if validated_data.get("monthly_tokens", minutes) not in (minutes, instance.monthly_tokens):
                raise Refusal("Give monthly_minutes or monthly_tokens, not both.", field="monthly_minutes")
            validated_data["monthly_tokens"] = minutes
        for name, value in validated_data.items():
            setattr(instance, name, value)
        save_plan(instance, rules)
        saved = Plan.objects.get(pk=instance.pk)
        if has_new_minutes and minutes and not counts_minutes(rules_of(saved)):
            raise Refusal(
                "Say which calls the minutes are for, and give no rule in other units.", field="minute_prefixes"
            )
        return saved


class PlanViewSet(Lists, Loads, Creates, Updates, Deletes):
    noun = "Plan"
    queryset = Plan.objects.prefetch_related("rules")
    serializer_class = PlanSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    search_fields = ["name"]

    def perform_destroy(self, instance: Plan) -> None:
        delete_plan(instance)


class PriceSerializer(serializers.ModelSerializer[Price]):
    seller_id = SellerIdField(help_text="Whose price list it is on.")
    unit_price = amount_field()

    class Meta:
        model = Price
        fields = ["id", "cost_type", "currency", "unit_price", "seller_id"]
        validators: list[Any] = []  # posting a price that exists replaces it

    def create(self, validated_data: dict[str, Any]) -> Price:
        seller = _seller_in(validated_data, self.context)
        return set_price(**validated_data, seller_id=seller.pk)


class PriceViewSet(Lists, Loads, Creates, Deletes):
    noun = "Price"
    queryset = Price.objects.all()
    serializer_class = PriceSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    filterset_fields = ["cost_type", "currency"]
