"""Suppliers, exchange rates and the least-cost look-up."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.validators import UniqueValidator

from billing_portal.api.envelope import reply
from billing_portal.api.fields import WITH_LIST_COLUMNS, AmountField, CodeField, IdField, MomentField
from billing_portal.api.reading import read_query
from billing_portal.validators import validate_currency
from rating.api.operator import OperatorResource
from rating.api.quotes import CallQuery
from rating.engine import quote
from rating.margins import sell_price, with_margins
from rating.models import Deck, ExchangeRate, Supplier
from rating.suppliers import create_supplier, delete_supplier, least_cost, update_supplier
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can


class SupplierSerializer(serializers.ModelSerializer[Supplier]):
    serializer_field_mapping = WITH_LIST_COLUMNS
    currency = CodeField(required=False, validators=[validate_currency])
    deck_id = IdField(
        source="deck",
        queryset=Deck.objects.all(),
        required=False,
        validators=[UniqueValidator(Supplier.objects.all(), "Another supplier has this deck.")],
        help_text="Left out, a new supplier gets an empty buy deck.",
    )
    created_at = MomentField(read_only=True)

    class Meta:
        model = Supplier
        fields = [
            *("id", "name", "currency", "deck_id", "trunks", "addresses"),
            *("rounding_mode", "rounding_places", "created_at"),
        ]

    def create(self, validated_data: dict[str, Any]) -> Supplier:
        return create_supplier(**validated_data)

    def update(self, instance: Supplier, validated_data: dict[str, Any]) -> Supplier:
        return update_supplier(instance, **validated_data)


class LeastCostQuery(CallQuery):
    tenant_id = TenantIdField(required=False, help_text="Whose way of dialling, clock and currency to use.")
    currency = CodeField(required=False, validators=[validate_currency], help_text="To compare in.")


class OfferSerializer(serializers.Serializer[Any]):
    supplier_id = serializers.IntegerField(source="supplier.pk")
    supplier = serializers.CharField(source="supplier.name")
    prefix = serializers.CharField(source="terms.prefix")
    destination = serializers.CharField(source="terms.destination")
    cost_per_minute = AmountField(source="terms.tariff.cost_per_minute")
    first_increment = serializers.IntegerField(source="terms.tariff.first_increment")
    billing_increment = serializers.IntegerField(source="terms.tariff.billing_increment")
    connect_fee = AmountField(source="terms.tariff.connect_fee")
    cost = AmountField()
    currency = serializers.CharField(source="supplier.currency")
    comparable_cost = AmountField(allow_null=True)
    comparable_currency = serializers.CharField()
    minimum_charge = AmountField(source="terms.tariff.minimum_charge", allow_null=True)
    maximum_charge = AmountField(source="terms.tariff.maximum_charge", allow_null=True)
    grace_seconds = serializers.IntegerField(source="terms.tariff.grace_seconds")
    per_call = serializers.BooleanField(source="terms.tariff.per_call")
    jurisdiction = serializers.CharField(source="terms.jurisdiction", allow_null=True)
    by_lrn = serializers.BooleanField(source="terms.by_lrn")
    margin = AmountField(
        source="margin.amount", allow_null=True, help_text="With `tenant_id`, and compared in that tenant's currency."
    )
    is_loss = serializers.BooleanField(source="margin.is_loss", allow_null=True)


class SupplierViewSet(OperatorResource):
    noun = "Supplier"
    reads = Can.READ_BUY_SIDE
    writes = Can.MANAGE_SUPPLIERS
    serializer_class = SupplierSerializer
    queryset = Supplier.objects.select_related("deck")
    search_fields = ["name"]

    def perform_destroy(self, instance: Supplier) -> None:
        delete_supplier(instance)

    @extend_schema(parameters=[LeastCostQuery], responses=OfferSerializer(many=True))
    @action(detail=False, url_path="least-cost", pagination_class=None, filter_backends=[])
    def least_cost(self, request: Request) -> Response:
        """The suppliers that would carry a call, cheapest first."""
        call = read_query(LeastCostQuery, request)
        tenant, currency = call.pop("tenant", None), call.pop("currency", None)
        price = sell_price(quote(tenant, **call)) if tenant and currency in (None, tenant.currency) else None
        margins = with_margins(least_cost(tenant=tenant, currency=currency, **call), price)
        offers = [offer._asdict() | {"margin": margin} for offer, margin in margins]
        return reply("Suppliers fetched successfully.", OfferSerializer(offers, many=True).data)


class ExchangeRateSerializer(serializers.ModelSerializer[ExchangeRate]):
    rate = AmountField(16, 8, min_value=Decimal("1e-8"))

    class Meta:
        model = ExchangeRate
        fields = ["id", "from_currency", "to_currency", "valid_from", "rate"]


class ExchangeRateViewSet(OperatorResource):
    noun = "Exchange rate"
    reads = Can.READ_BUY_SIDE
    writes = Can.MANAGE_SUPPLIERS
    serializer_class = ExchangeRateSerializer
    queryset = ExchangeRate.objects.all()
    search_fields = ["from_currency", "to_currency"]
