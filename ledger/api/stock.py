"""The stock of numbers."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Lists, Loads, reply
from billing_portal.api.fields import AmountField, CodeField, IdField, MomentField
from billing_portal.api.reading import read_body
from billing_portal.api.warnings import with_warnings
from billing_portal.validators import validate_currency
from ledger.api.fields import amount_field
from ledger.catalogue import stock
from ledger.filters import StockApiFilters
from ledger.models import StockedNumber, StockState
from ledger.models.stock import LONGEST_REST_DAYS, USUAL_REST_DAYS
from rating.models import Supplier
from tenants.capabilities import Can
from tenants.viewer import viewer_of


class StockedNumberSerializer(serializers.ModelSerializer[StockedNumber]):
    state = serializers.CharField(help_text=", ".join(StockState.values))
    tenant_id = serializers.IntegerField(source="holder_id", allow_null=True, help_text="Who has it, or had it last.")
    rests_until = MomentField(allow_null=True)
    supplier_id = serializers.IntegerField(allow_null=True, required=False)
    monthly_cost = AmountField(required=False)
    currency = serializers.CharField(allow_blank=True, required=False)

    class Meta:
        model = StockedNumber
        fields = [
            *("id", "number", "state", "tenant_id", "rest_days", "rests_until"),
            *("supplier_id", "monthly_cost", "currency"),
        ]

    def to_representation(self, stocked: StockedNumber) -> dict[str, Any]:
        shown = super().to_representation(stocked)
        if not viewer_of(self.context.get("request")).sees_buy_side:
            del shown["supplier_id"], shown["monthly_cost"], shown["currency"]
        return shown


class NumberRange(serializers.Serializer[Any]):
    first = serializers.CharField(max_length=50)
    last = serializers.CharField(max_length=50, default="", help_text=f"For up to {stock.MOST_IN_A_RANGE:,} numbers.")


class LoadRangeRequest(NumberRange):
    supplier_id = IdField(source="supplier", queryset=Supplier.objects.all(), required=False, allow_null=True)
    monthly_cost = amount_field(required=False)
    currency = CodeField(validators=[validate_currency], required=False, help_text="Else the supplier's.")
    rest_days = serializers.IntegerField(min_value=0, max_value=LONGEST_REST_DAYS, default=USUAL_REST_DAYS)


class LoadedRangeSerializer(serializers.Serializer[Any]):
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()


class RemovedRangeSerializer(serializers.Serializer[Any]):
    removed = serializers.IntegerField()


class StockViewSet(Lists, Loads):
    noun = "Stocked number"
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_NUMBER_STOCK
    queryset = StockedNumber.objects.none()
    serializer_class = StockedNumberSerializer
    filterset_class = StockApiFilters
    search_fields = ["number"]

    def get_queryset(self) -> QuerySet[StockedNumber]:
        return viewer_of(self.request).rows(StockedNumber.objects.with_state())

    @extend_schema(request=LoadRangeRequest, responses=LoadedRangeSerializer)
    @action(methods=["post"], detail=False)
    def load(self, request: Request) -> Response:
        """Numbers that are in stock already take these terms."""
        loaded = stock.load_range(**read_body(LoadRangeRequest, request))
        return with_warnings(reply("Numbers loaded successfully.", LoadedRangeSerializer(loaded).data), loaded.doubts)

    @extend_schema(request=NumberRange, responses=RemovedRangeSerializer)
    @action(methods=["post"], detail=False)
    def remove(self, request: Request) -> Response:
        """Refused if one of them is assigned."""
        removed = stock.remove_range(**read_body(NumberRange, request))
        return reply("Numbers removed successfully.", {"removed": removed})

    @extend_schema(request=None)
    @action(methods=["post"], detail=True, url_path="end-rest")
    def end_rest(self, request: Request, pk: str) -> Response:
        """Frees a resting number at once."""
        stock.end_rest(self.get_object())
        return reply("Rest ended successfully.", self.get_serializer(self.get_object()).data)
