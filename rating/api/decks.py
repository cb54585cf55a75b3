"""Decks, who uses them, and the time bands and holidays of their rates."""

from decimal import Decimal
from typing import Any

from django.db import transaction
from django.http import FileResponse
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from billing_portal.api.fields import AmountField, IdField, ListField, MomentField
from billing_portal.api.reading import read_query
from billing_portal.api.search import SubstringSearch
from billing_portal.errors import Refusal
from rating.api.bands import AddsCountryHolidays, WarnsOfMorningsLeftOut
from rating.api.builds import BuildsDecks
from rating.api.exports import ExportQuery, describes_export, export_of
from rating.api.operator import OperatorResource
from rating.decks.stacks import place_in_stack, unstack_deck
from rating.editing.versions import lock_rates
from rating.filters import TenantOrDeckFilters
from rating.models import Deck, Holiday, TenantDeck, TimeBand
from rating.models.decks import HIGHEST_MARKUP, LOWEST_MARKUP, MAX_STACKED_DECKS
from tenants.api.fields import SellerIdField, TenantIdField
from tenants.capabilities import Can
from tenants.guards.downloads import counts_as_download
from tenants.sellers import named_seller
from tenants.viewer import viewer_of


class DeckSerializer(serializers.ModelSerializer[Deck]):
    seller_id = SellerIdField(help_text="Only its tenants can use the deck.")
    created_at = MomentField(read_only=True)

    class Meta:
        model = Deck
        fields = ["id", "name", "kind", "currency", "uses_lrn", "unplaced_caller_pays", "created_at", "seller_id"]

    def create(self, validated_data: dict[str, Any]) -> Deck:
        seller = validated_data.get("seller") or named_seller(viewer_of(self.context.get("request")), None)
        return super().create({"seller": seller, "currency": seller.currency or "USD", **validated_data})


class DeckViewSet(BuildsDecks):
    noun = "Deck"
    reads = Can.READ_DECKS
    writes = Can.MANAGE_RATES
    serializer_class = DeckSerializer
    queryset = Deck.objects.all()
    search_fields = ["name", "kind"]

    @describes_export(ExportQuery)
    @action(detail=True)
    @counts_as_download
    def export(self, request: Request, pk: str) -> FileResponse:
        return export_of(self.get_object(), **read_query(ExportQuery, request))


class TenantDeckSerializer(serializers.ModelSerializer[TenantDeck]):
    tenant_id = TenantIdField()
    deck_id = IdField(source="deck", queryset=Deck.objects.all())
    markup_percent = AmountField(8, 4, min_value=LOWEST_MARKUP, max_value=HIGHEST_MARKUP, default=Decimal(0))
    position = serializers.IntegerField(
        min_value=1,
        max_value=MAX_STACKED_DECKS,
        required=False,
        help_text="Its place in the tenant's stack, where 1 is tried first. Needed to give a tenant a further deck.",
    )

    class Meta:
        model = TenantDeck
        fields = ["id", "tenant_id", "deck_id", "markup_percent", "position"]
        validators: list[Any] = []  # a position that is taken is made free

    def create(self, validated_data: dict[str, Any]) -> TenantDeck:
        return self.update(TenantDeck(), validated_data)

    @transaction.atomic
    def update(self, instance: TenantDeck, validated_data: dict[str, Any]) -> TenantDeck:
        tenant = validated_data.get("tenant") or instance.tenant
        lock_rates(tenant)
        if tenant.pk != instance.tenant_id and "position" not in validated_data and tenant.deck_stack.exists():
            message = "This tenant has a deck already. Change that record, or give a position to stack this one."
            raise Refusal(message, field="tenant_id")
        for name, value in validated_data.items():
            setattr(instance, name, value)
        return place_in_stack(instance, instance.position)


class TenantDeckViewSet(OperatorResource):
    noun = "Tenant deck"
    reads = Can.READ_DECKS
    writes = Can.MANAGE_RATES
    serializer_class = TenantDeckSerializer
    queryset = TenantDeck.objects.all()
    filter_backends = [DjangoFilterBackend, SubstringSearch]
    filterset_class = filters = TenantOrDeckFilters
    search_fields = ["tenant__name"]

    def perform_destroy(self, instance: TenantDeck) -> None:
        unstack_deck(instance.tenant, instance.deck)


class TimeBandSerializer(serializers.ModelSerializer[TimeBand]):
    weekdays = ListField(
        child=serializers.IntegerField(min_value=1, max_value=7), min_length=1, max_length=7, help_text="Monday is 1."
    )

    class Meta:
        model = TimeBand
        fields = ["id", "name", "weekdays", "starts", "ends", "on_holidays", "past_midnight"]


class TimeBandViewSet(WarnsOfMorningsLeftOut, OperatorResource):
    noun = "Time band"
    area = "rates"
    reads = Can.READ_DECKS
    writes = Can.MANAGE_SYSTEM
    serializer_class = TimeBandSerializer
    queryset = TimeBand.objects.all()
    search_fields = ["name"]


class HolidaySerializer(serializers.ModelSerializer[Holiday]):
    class Meta:
        model = Holiday
        fields = ["id", "date", "name", "country"]
        extra_kwargs = {"country": {"default": ""}}


class HolidayViewSet(AddsCountryHolidays, OperatorResource):
    noun = "Holiday"
    area = "rates"
    reads = Can.READ_DECKS
    writes = Can.MANAGE_SYSTEM
    serializer_class = HolidaySerializer
    queryset = Holiday.objects.all()
    search_fields = ["name", "country"]
