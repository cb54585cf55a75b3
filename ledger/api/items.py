"""A tenant's recurring items."""

from functools import partial
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads
from billing_portal.api.fields import AmountField, IdField
from billing_portal.api.reading import read_body
from ledger.api.effects import BookedSerializer, LastDayRequest, ListsWhatItBooked, dry_run_field, reply_with_effect
from ledger.api.fields import IdempotencyKeyField, amount_field
from ledger.api.services import StartsService, TenantOwned
from ledger.catalogue.effects import Booked, try_out
from ledger.catalogue.recurring import add_recurring_item, change_recurring_item, end_recurring_item
from ledger.models import ItemChange, Product, RecurringItem
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can


class ItemChangeSerializer(serializers.ModelSerializer[ItemChange]):
    unit_price = AmountField(allow_null=True)
    price_rise_id = serializers.IntegerField(source="rise_id", allow_null=True)

    class Meta:
        model = ItemChange
        fields = ["starts_on", "quantity", "unit_price", "price_rise_id", "is_booked"]


class RecurringItemSerializer(ListsWhatItBooked, serializers.ModelSerializer[RecurringItem]):
    tenant_id = TenantIdField()
    product_id = IdField(
        source="product",
        queryset=Product.objects.all(),
        required=False,
        allow_null=True,
        help_text="Gives the term, and whichever of the description, price, set-up fee and minimum term is left out.",
    )
    unit_price = amount_field(required=False, help_text="For each, for one term.")
    setup_fee = amount_field(required=False, help_text="For each, once.")
    minimum_term_ends_on = serializers.DateField(read_only=True, allow_null=True)
    leaving_percent = AmountField(read_only=True)
    leaving_fee = AmountField(read_only=True)
    changes = ItemChangeSerializer(many=True, read_only=True)
    idempotency_key = IdempotencyKeyField()

    class Meta:
        model = RecurringItem
        fields = [
            *("id", "tenant_id", "description", "quantity", "unit_price", "starts_on", "ends_on", "timing"),
            *("product_id", "term", "setup_fee", "revenue_category", "has_own_price", "minimum_term_months"),
            *("minimum_term_ends_on", "leaving_percent", "leaving_fee", "changes", "booked", "idempotency_key"),
        ]
        read_only_fields = ["term", "revenue_category"]
        extra_kwargs = {"description": {"required": False}}
        validators: list[Any] = []  # a repeated key is no error

    def to_internal_value(self, data: Any) -> Any:
        if not (isinstance(data, dict) and data.get("product_id")):
            self.fields["description"].required = self.fields["unit_price"].required = True
        return super().to_internal_value(data)

    def create(self, validated_data: dict[str, Any]) -> RecurringItem:
        return add_recurring_item(**validated_data)


class EndRequest(LastDayRequest):
    waives_leaving_charge = serializers.BooleanField(default=False)


class ItemChangeRequest(serializers.Serializer[Any]):
    starts_on = serializers.DateField()
    quantity = serializers.IntegerField(min_value=1, max_value=1_000_000, required=False)
    unit_price = amount_field(required=False)
    dry_run = dry_run_field()


class RecurringItemViewSet(TenantOwned, Lists, Loads, StartsService):
    noun = "Recurring item"
    reads = Can.READ_BILLING
    writes = Can.MANAGE_SERVICES
    queryset = RecurringItem.objects.prefetch_related("changes")
    serializer_class = RecurringItemSerializer
    search_fields = ["description"]
    booked: list[Booked]

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        response = super().create(request, *args, **kwargs)
        response.data["data"]["booked"] = BookedSerializer(self.booked, many=True).data
        return response

    def perform_create(self, serializer: Any) -> None:
        start = partial(super().perform_create, serializer)
        self.booked = try_out(serializer.validated_data["tenant"], start, keep=lambda lines: True).lines

    @extend_schema(request=EndRequest)
    @action(methods=["post"], detail=True)
    def end(self, request: Request, pk: str) -> Response:
        """Refunds later days that were charged, and charges for an end within the minimum term."""
        return self._apply(EndRequest, end_recurring_item, "ended")

    @extend_schema(request=ItemChangeRequest)
    @action(methods=["post"], detail=True)
    def change(self, request: Request, pk: str) -> Response:
        """From a day that has passed, it corrects what was charged. A later one is booked when its day comes."""
        return self._apply(ItemChangeRequest, change_recurring_item, "changed")

    def _apply(self, asked: type[serializers.Serializer[Any]], operation: Any, done: str) -> Response:
        item, given = self.get_object(), read_body(asked, self.request)
        dry_run = given.pop("dry_run")
        return reply_with_effect(
            item.tenant,
            lambda: RecurringItemSerializer(operation(item, **given)).data,
            f"Recurring item {done} successfully.",
            dry_run,
        )
