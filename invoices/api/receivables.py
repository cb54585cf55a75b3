"""`/api/receivables`."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal import filters
from billing_portal.api.envelope import Lists, reply
from billing_portal.api.reading import read_query
from invoices.documents.rounding import money_text
from invoices.models import Receivable
from invoices.receivables.ageing import AGE_COLUMNS, receivables, unpaid_by_currency
from tenants.api.fields import SellerIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters
from tenants.viewer import viewer_of

_AGES = ("not_yet_due", "days_1_to_30", "days_31_to_60", "days_61_to_90", "over_90_days")


class SellerQuery(serializers.Serializer[Any]):
    seller_id = SellerIdField(help_text="Your own, if left out.")


class _ByAge(serializers.Serializer[Any]):
    currency = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        ages = {name: serializers.CharField(source=column) for name, column in zip(_AGES, AGE_COLUMNS, strict=True)}
        return super().get_fields() | ages

    def to_representation(self, row: Any) -> dict[str, Any]:
        values = row if isinstance(row, dict) else vars(row)
        amounts = {*AGE_COLUMNS, "other", "owed", "in_all"} & values.keys()
        return super().to_representation(values | {key: money_text(values[key], values["currency"]) for key in amounts})


class ReceivableSerializer(_ByAge):
    tenant_id = serializers.IntegerField()
    name = serializers.CharField()
    other = serializers.CharField(help_text="The part that is on no invoice.")
    owed = serializers.CharField(help_text="Negative if the tenant has credit.")


class UnpaidTotalSerializer(_ByAge):
    total = serializers.CharField(source="in_all")


class ReceivableFilters(TenantIdFilters):
    seller_id = filters.IdFilter(method=filters.keep_all, help_text="Your own, if left out.")


class ReceivableViewSet(Lists):
    """Who owes what, by how long it has been due. The largest debt comes first."""

    noun = "Receivable"
    reads = Can.READ_RECEIVABLES
    queryset = Receivable.objects.none()
    serializer_class = ReceivableSerializer
    filterset_class = ReceivableFilters
    search_fields = ["tenant__name"]
    ordering = ("-owed", "-tenant_id")

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return super().get_queryset()
        return viewer_of(self.request).rows(receivables(self._seller_id()))

    @extend_schema(parameters=[SellerQuery], responses=UnpaidTotalSerializer(many=True), filters=False)
    @action(detail=False, pagination_class=None)
    def totals(self, request: Request) -> Response:
        """What is due on invoices, in each currency."""
        totals = UnpaidTotalSerializer(unpaid_by_currency(self._seller_id()), many=True)
        return reply("Totals fetched successfully.", totals.data)

    def _seller_id(self) -> int:
        named = read_query(SellerQuery, self.request).get("seller")
        return named.pk if named else viewer_of(self.request).seller_id
