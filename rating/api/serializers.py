"""A rate on the wire."""

from decimal import Decimal
from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import AmountField, IdField, ListField, MomentField
from rating.models import Deck, Rate, TimeBand
from rating.models.rates import (
    MAX_INCREMENT_SECONDS,
    MAX_ORIGIN_PREFIXES,
    MAX_PREFIX_LENGTH,
    MAX_PRICE,
    validate_prefix,
)
from tenants.api.fields import TenantIdField, TenantSummarySerializer

_PLAIN_PRICING = {"first_increment": None, "first_cost_per_minute": None, "connect_fee": Decimal(0)}


def price_field(**options: Any) -> AmountField:
    return AmountField(16, 8, min_value=Decimal(0), max_value=MAX_PRICE, **options)


def increment_field(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=MAX_INCREMENT_SECONDS, **options)


def grace_field(**options: Any) -> serializers.IntegerField:
    help_text = "A call of up to this many seconds is free."
    return serializers.IntegerField(
        min_value=0, max_value=MAX_INCREMENT_SECONDS, required=False, help_text=help_text, **options
    )


class BaseRateSerializer(serializers.ModelSerializer[Rate]):
    cost_per_minute = price_field()
    billing_increment = increment_field()
    status = serializers.CharField(max_length=50)
    first_cost_per_minute = price_field(required=False, allow_null=True)
    connect_fee = price_field(required=False, allow_null=True)
    minimum_charge = price_field(required=False, allow_null=True)
    maximum_charge = price_field(required=False, allow_null=True)
    grace_seconds = grace_field(allow_null=True)
    intrastate_cost_per_minute = price_field(required=False, allow_null=True)
    indeterminate_cost_per_minute = price_field(required=False, allow_null=True)
    origin_prefixes = ListField(
        child=serializers.CharField(max_length=MAX_PREFIX_LENGTH, validators=[validate_prefix]),
        required=False,
        max_length=MAX_ORIGIN_PREFIXES,
    )
    time_band_id = IdField(source="time_band", queryset=TimeBand.objects.all(), required=False, allow_null=True)
    effective_from = MomentField(required=False, allow_null=True)
    effective_to = MomentField(required=False, allow_null=True)
    created_at = MomentField(read_only=True)
    updated_at = MomentField(read_only=True)

    class Meta:
        model = Rate
        fields = [
            "prefix",
            "destination",
            "cost_per_minute",
            "billing_increment",
            "status",
            "first_increment",
            "first_cost_per_minute",
            "connect_fee",
            "direction",
            "is_short_code",
            "origin_prefixes",
            "time_band_id",
            "effective_from",
            "effective_to",
            "minimum_charge",
            "maximum_charge",
            "grace_seconds",
            "per_call",
            "intrastate_cost_per_minute",
            "indeterminate_cost_per_minute",
            "created_at",
            "updated_at",
        ]

    def validate_connect_fee(self, fee: Decimal | None) -> Decimal:
        return fee or Decimal(0)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        # A PUT states the start of a call afresh. It keeps which calls the rate is for, its limits and its prices by
        # jurisdiction, as a client may not know those fields.
        return attrs if self.partial else _PLAIN_PRICING | attrs


class EmbeddedRateSerializer(BaseRateSerializer):
    """A tenant's own rate, as the tenant's record embeds it."""

    tenant_id = TenantIdField()

    class Meta(BaseRateSerializer.Meta):
        fields = ["id", "tenant_id", *BaseRateSerializer.Meta.fields]


class RateSerializer(EmbeddedRateSerializer):
    tenant = TenantSummarySerializer(read_only=True)

    class Meta(EmbeddedRateSerializer.Meta):
        fields = [*EmbeddedRateSerializer.Meta.fields, "tenant"]


class DeckRateSerializer(BaseRateSerializer):
    deck_id = IdField(source="deck", queryset=Deck.objects.all())
    # With null allowed, a form that leaves it out does not release the rate.
    pinned = serializers.BooleanField(
        required=False, allow_null=True, help_text="Builds and files leave it alone. An edit in a built deck sets it."
    )

    class Meta(BaseRateSerializer.Meta):
        fields = ["id", "deck_id", *BaseRateSerializer.Meta.fields, "pinned"]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        deck = attrs.get("deck") or getattr(self.instance, "deck", None)
        if attrs.get("pinned") is None:
            attrs.pop("pinned", None)
        elif attrs["pinned"] and deck and deck.kind != Deck.Kind.SELL:
            raise serializers.ValidationError({"pinned": "Only a sell deck's rates can be pinned. Leave it out."})
        return super().validate(attrs)


class NewPriceSerializer(serializers.Serializer[Any]):
    """What is left out stays as it was."""

    effective_from = MomentField(required=False, help_text="Now, if left out.")
    cost_per_minute = price_field()
    billing_increment = increment_field(required=False)
    first_increment = increment_field(required=False, allow_null=True)
    first_cost_per_minute = price_field(required=False, allow_null=True)
    connect_fee = price_field(required=False)
    minimum_charge = price_field(required=False, allow_null=True)
    maximum_charge = price_field(required=False, allow_null=True)
    grace_seconds = grace_field()
    per_call = serializers.BooleanField(required=False)
    intrastate_cost_per_minute = price_field(required=False, allow_null=True)
    indeterminate_cost_per_minute = price_field(required=False, allow_null=True)
    status = serializers.CharField(max_length=50, required=False)
