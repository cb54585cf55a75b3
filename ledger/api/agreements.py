"""A tenant's discounts and minimum spend."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads
from billing_portal.api.fields import IdField
from billing_portal.api.reading import read_body
from ledger.api.effects import LastDayRequest, ListsWhatItBooked, dry_run_field, reply_with_effect
from ledger.api.fields import amount_field, percent_field
from ledger.api.services import TenantOwned
from ledger.catalogue.discounts.agreements import (
    MOST_TIERS,
    add_discount,
    add_minimum_spend,
    cancel_agreement,
    end_agreement,
)
from ledger.models import Discount, MinimumSpend, Product
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can


class TierSerializer(serializers.Serializer[Any]):
    from_amount = amount_field(help_text="Spent on calls in the month.")
    percent = percent_field(help_text="Off all of that month's calls.")


class DiscountSerializer(ListsWhatItBooked, serializers.ModelSerializer[Discount]):
    tenant_id = TenantIdField()
    percent = percent_field(required=False, allow_null=True)
    amount = amount_field(required=False, allow_null=True, help_text="For each month.")
    tiers = TierSerializer(many=True, required=False, max_length=MOST_TIERS)  # type: ignore[call-arg]
    product_id = IdField(source="product", queryset=Product.objects.all(), required=False, allow_null=True)
    is_cancelled = serializers.BooleanField(read_only=True)
    dry_run = dry_run_field()

    class Meta:
        model = Discount
        fields = [
            *("id", "tenant_id", "description", "percent", "amount", "tiers", "applies_to", "product_id"),
            *("starts_on", "ends_on", "is_cancelled", "booked", "dry_run"),
        ]


class MinimumSpendSerializer(ListsWhatItBooked, serializers.ModelSerializer[MinimumSpend]):
    tenant_id = TenantIdField()
    amount = amount_field(help_text="For each month, after discounts.")
    is_cancelled = serializers.BooleanField(read_only=True)
    dry_run = dry_run_field()

    class Meta:
        model = MinimumSpend
        fields = [
            *("id", "tenant_id", "amount", "applies_to", "starts_on", "ends_on"),
            *("is_cancelled", "booked", "dry_run"),
        ]


class AgreementViewSet(TenantOwned, Lists, Loads, Creates, Deletes):
    # Deleting one cancels it: what it booked is undone, and it stays on record.

    reads = Can.READ_BILLING
    writes = Can.MANAGE_SERVICES
    add: Callable[..., Any]

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        given = dict(asked.validated_data)
        dry_run = given.pop("dry_run")

        def add() -> dict[str, Any]:
            return {**self.get_serializer(type(self).add(**given)).data, **({"id": None} if dry_run else {})}

        return reply_with_effect(given["tenant"], add, f"{self.noun} created successfully.", dry_run, status=201)

    def perform_destroy(self, instance: Any) -> None:
        if not instance.is_cancelled:
            cancel_agreement(instance)

    @extend_schema(request=LastDayRequest)
    @action(methods=["post"], detail=True)
    def end(self, request: Request, pk: str) -> Response:
        """What was booked for later days is undone."""
        agreement, asked = self.get_object(), read_body(LastDayRequest, request)
        return reply_with_effect(
            agreement.tenant,
            lambda: self.get_serializer(end_agreement(agreement, asked["ends_on"])).data,
            f"{self.noun} ended successfully.",
            asked["dry_run"],
        )


class DiscountViewSet(AgreementViewSet):
    """Give one of `percent`, `amount` and `tiers`. Deleting a discount cancels it, and takes back what it gave."""

    noun = "Discount"
    queryset = Discount.objects.all()
    serializer_class = DiscountSerializer
    search_fields = ["description"]
    add = staticmethod(add_discount)


class MinimumSpendViewSet(AgreementViewSet):
    """Deleting one cancels it, and gives back its shortfalls."""

    noun = "Minimum spend"
    queryset = MinimumSpend.objects.all()
    serializer_class = MinimumSpendSerializer
    add = staticmethod(add_minimum_spend)
