"""The catalogue, its price rises, and whether a seller bills rentals ahead."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import Creates, Deletes, Lists, Loads, Updates, reply
from billing_portal.api.fields import AmountField, IdField
from billing_portal.api.warnings import with_warnings
from billing_portal.errors import Refusal
from ledger.api.effects import dry_run_field
from ledger.api.fields import amount_field, percent_field
from ledger.catalogue.ahead import set_billing_ahead
from ledger.catalogue.price_rise_notices import notify_of_price_rise, why_nothing_is_sent
from ledger.catalogue.price_rises import items_raised_by, preview_price_rise, schedule_price_rise, withdraw_price_rise
from ledger.catalogue.products import delete_product, save_product
from ledger.filters import PriceRiseFilters, ProductFilters
from ledger.models import PriceRise, PriceRiseNotice, Product, RentalSettings
from tenants.api.fields import SellerIdField
from tenants.capabilities import Can
from tenants.models import Seller
from tenants.viewer import viewer_of


class ProductSerializer(serializers.ModelSerializer[Product]):
    seller_id = SellerIdField()
    unit_price = amount_field(help_text="For each, for one term.")
    setup_fee = amount_field(required=False, help_text="For each, once.")
    unit_cost = amount_field(required=False, allow_null=True, help_text="The seller's own, for the same term.")
    leaving_percent = percent_field(required=False)
    leaving_fee = amount_field(required=False)

    class Meta:
        model = Product
        fields = [
            *("id", "seller_id", "name", "currency", "unit_price", "term", "setup_fee", "unit_cost"),
            *("revenue_category", "minimum_term_months", "leaving_percent", "leaving_fee", "is_on_sale"),
        ]
        validators: list[Any] = []  # saving checks the name within the seller

    def to_representation(self, instance: Product) -> dict[str, Any]:
        data = super().to_representation(instance)
        return data if self._sees_cost else {**data, "unit_cost": None}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs.get("unit_cost") is None and not self._sees_cost:
            attrs.pop("unit_cost", None)  # The null that hid it has been sent back.
        return attrs

    @property
    def _sees_cost(self) -> bool:
        return viewer_of(self.context.get("request")).can(Can.READ_MARGIN)

    def create(self, validated_data: dict[str, Any]) -> Product:
        product = Product(seller_id=viewer_of(self.context["request"]).seller_id)
        product.seller = validated_data.get("seller", product.seller)
        product.currency = product.seller.currency or product.currency
        return self.update(product, validated_data)

    def update(self, instance: Product, validated_data: dict[str, Any]) -> Product:
        if validated_data.get("seller", instance.seller) != instance.seller:
            raise Refusal("A product stays with its seller. Create another for the other one.", field="seller_id")
        for name, value in validated_data.items():
            setattr(instance, name, value)
        return save_product(instance)


class ProductViewSet(Lists, Loads, Creates, Updates, Deletes):
    noun = "Product"
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    queryset = Product.objects.all()
    serializer_class = ProductSerializer
    filterset_class = ProductFilters
    search_fields = ["name", "revenue_category"]

    def perform_destroy(self, instance: Product) -> None:
        delete_product(instance)


class RaisedItemSerializer(serializers.Serializer[Any]):
    item_id = serializers.IntegerField(source="item.pk")
    tenant_id = serializers.IntegerField(source="item.tenant_id")
    tenant_name = serializers.CharField(source="item.tenant.name")
    starts_on = serializers.DateField()
    quantity = serializers.IntegerField()
    old_price = AmountField()
    new_price = AmountField()
    more_a_term = AmountField()


class PriceRiseNoticeSerializer(serializers.ModelSerializer[PriceRiseNotice]):
    tenant_id = serializers.IntegerField()
    state = serializers.CharField(help_text=", ".join(PriceRiseNotice.State.values))

    class Meta:
        model = PriceRiseNotice
        fields = ["tenant_id", "is_withdrawal", "state", "problem"]


class PriceRiseSerializer(serializers.ModelSerializer[PriceRise]):
    product_id = IdField(source="product", queryset=Product.objects.all())
    amount = amount_field(required=False, allow_null=True)
    percent = percent_field(1000, required=False, allow_null=True)
    old_price = AmountField(read_only=True)
    new_price = AmountField(read_only=True)
    items = serializers.SerializerMethodField(help_text="Those that it touches. Null in a list.")
    notices = serializers.SerializerMethodField(help_text="Null in a list.")
    dry_run = dry_run_field()

    class Meta:
        model = PriceRise
        fields = [
            *("id", "product_id", "starts_on", "amount", "percent", "includes_own_prices", "notifies", "old_price"),
            *("new_price", "is_in_force", "is_withdrawn", "items", "notices", "dry_run"),
        ]
        validators: list[Any] = []  # scheduling says why a second one is refused

    @extend_schema_field(serializers.ListField(child=RaisedItemSerializer(), allow_null=True))
    def get_items(self, rise: PriceRise) -> Any:
        if self.parent or not rise.pk:
            return None
        changes = rise.changes.select_related("item__tenant").prefetch_related("item__changes")
        return RaisedItemSerializer(items_raised_by(rise, list(changes)), many=True).data

    @extend_schema_field(serializers.ListField(child=PriceRiseNoticeSerializer(), allow_null=True))
    def get_notices(self, rise: PriceRise) -> Any:
        if self.parent or not rise.pk:
            return None
        return PriceRiseNoticeSerializer(rise.notices.order_by("pk"), many=True).data


class PriceRiseViewSet(Lists, Loads, Creates, Deletes):
    """Give `amount` or `percent`. Deleting one withdraws it, which can be done until its first day."""

    noun = "Price rise"
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_CATALOGUE
    queryset = PriceRise.objects.all()
    serializer_class = PriceRiseSerializer
    filterset_class = PriceRiseFilters

    def create(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        asked = self.get_serializer(data=request.data)
        asked.is_valid(raise_exception=True)
        given = dict(asked.validated_data)
        if given.pop("dry_run"):
            preview = preview_price_rise(PriceRise(**given))
            items = RaisedItemSerializer(preview.touched, many=True).data
            return reply("Dry run: nothing was stored.", {**self.get_serializer(preview.rise).data, "items": items})
        rise = schedule_price_rise(PriceRise(**given)).rise
        response = reply("Price rise created successfully.", self.get_serializer(rise).data, status=201)
        return with_warnings(response, why_nothing_is_sent() if rise.notifies else [])

    def perform_destroy(self, instance: PriceRise) -> None:
        withdraw_price_rise(instance)

    @extend_schema(request=None)
    @action(methods=["post"], detail=True)
    def notify(self, request: Request, pk: str) -> Response:
        """Emails the tenants that it touches and that have not been told."""
        rise = self.get_object()
        waiting = notify_of_price_rise(rise)
        response = reply(f"Notices waiting to be sent: {waiting:,}.", self.get_serializer(self.get_object()).data)
        return with_warnings(response, why_nothing_is_sent())


class RentalSettingsSerializer(serializers.ModelSerializer[RentalSettings]):
    seller_id = serializers.IntegerField(read_only=True)

    class Meta:
        model = RentalSettings
        fields = ["seller_id", "bills_ahead"]

    def update(self, instance: RentalSettings, validated_data: dict[str, Any]) -> RentalSettings:
        return set_billing_ahead(instance.seller_id, validated_data.get("bills_ahead", instance.bills_ahead))


class RentalSettingsViewSet(Loads, Updates):
    """Their id is their seller's, which is 1 for the operator."""

    noun = "Rental settings"
    reads = Can.READ_CATALOGUE
    writes = Can.MANAGE_SETTINGS
    queryset = Seller.objects.none()
    serializer_class = RentalSettingsSerializer

    def get_queryset(self) -> QuerySet[Seller]:
        return viewer_of(self.request).rows(Seller)

    def get_object(self) -> RentalSettings:
        return RentalSettings.load(super().get_object().pk)
