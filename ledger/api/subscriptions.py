"""Who is on which plan or bundle, and what each has left."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Deletes, Lists, Loads, reply
from billing_portal.api.fields import AmountField, IdField
from billing_portal.api.reading import read_body
from billing_portal.errors import Refusal
from ledger.api.allowances import AllowanceSerializer
from ledger.api.effects import LastDayRequest, ListsWhatItBooked, reply_with_effect
from ledger.api.services import StartsService
from ledger.catalogue.plan_effects import effect_of
from ledger.catalogue.plans import end_subscription, subscribe, subscriptions_from_now
from ledger.models import Plan, Subscription
from ledger.models.plans import MOST_SEATS
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters


class SubscriptionSerializer(serializers.ModelSerializer[Subscription]):
    tenant_id = TenantIdField()
    plan_id = IdField(source="plan", queryset=Plan.objects.all())
    starts_on = serializers.DateField(
        source="first_day", required=False, help_text="The first day, in place of `first_month`. It is prorated."
    )
    ends_on = serializers.DateField(source="last_day", read_only=True, allow_null=True)
    seats = serializers.IntegerField(
        required=False, min_value=1, max_value=MOST_SEATS, help_text="Or how many of a bundle. Left out, they stay."
    )

    class Meta:
        model = Subscription
        fields = [
            "id",
            "tenant_id",
            "plan_id",
            "first_month",
            "last_month",
            "starts_on",
            "ends_on",
            "seats",
            "is_bundle",
        ]
        read_only_fields = ["last_month"]
        extra_kwargs = {"first_month": {"required": False}}
        validators: list[Any] = []  # a new plan ends the one before

    def create(self, validated_data: dict[str, Any]) -> Subscription:
        given = dict(validated_data)
        return subscribe(starts_on=given.pop("first_day", None), **given)


class EndedSubscriptionSerializer(ListsWhatItBooked, SubscriptionSerializer):
    class Meta(SubscriptionSerializer.Meta):
        fields = [*SubscriptionSerializer.Meta.fields, "booked"]


class PlanEffectLineSerializer(serializers.Serializer[Any]):
    description = serializers.CharField()
    amount = AmountField()


class PlanEffectSerializer(serializers.Serializer[Any]):
    lines = PlanEffectLineSerializer(many=True)
    total = AmountField()
    allowances = AllowanceSerializer(many=True)
    overused_tokens = serializers.IntegerField()


class SubscriptionViewSet(Lists, Loads, StartsService, Deletes):
    noun = "Subscription"
    queryset = Subscription.objects.all()
    serializer_class = SubscriptionSerializer
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_SERVICES
    filterset_class = TenantIdFilters

    def destroy(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        """The tenant is on no plan, or without this bundle, from next month."""
        subscription = self.get_object()
        if subscription not in subscriptions_from_now(subscription.tenant, bundles=subscription.is_bundle):
            raise Refusal("This subscription has already ended.")
        end_subscription(subscription)
        return Response({"message": "Subscription ends with this month."})

    @extend_schema(responses=PlanEffectSerializer)
    @action(methods=["post"], detail=False)
    def preview(self, request: Request) -> Response:
        """What the same request to create one would book. Nothing is saved."""
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        effect = effect_of(asked.validated_data["tenant"], asked.save)
        return reply("Nothing is saved yet.", PlanEffectSerializer(effect).data)

    @extend_schema(request=LastDayRequest, responses=EndedSubscriptionSerializer)
    @action(methods=["post"], detail=True)
    def end(self, request: Request, pk: str) -> Response:
        """Later days that were charged are given back. The day before its first cancels it, and it is then deleted."""
        subscription, asked = self.get_object(), read_body(LastDayRequest, request)
        ends_on = asked["ends_on"]
        cancels = ends_on < subscription.first_day

        def end() -> dict[str, Any]:
            end_subscription(subscription, ends_on)
            if cancels:
                return {**SubscriptionSerializer(subscription).data, "ends_on": ends_on}
            return SubscriptionSerializer(self.get_object()).data

        done = f"Subscription {'cancelled' if cancels else 'ended'} successfully."
        return reply_with_effect(subscription.tenant, end, done, asked["dry_run"])
