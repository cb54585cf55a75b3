"""What a call would cost, on the wire."""

from dataclasses import fields
from typing import Any

from rest_framework import serializers

from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.search import restore_plus
from rating.api.queries import id_parameter
from rating.engine import Rating
from rating.jurisdictions.rules import JURISDICTIONS, NOT_AN_LRN, routing_number
from rating.models.rates import MAX_QUOTED_SECONDS
from rating.pricing import Tariff
from rating.scopes import INBOUND, OUTBOUND
from tenants.models import Tenant


class NumberField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=255, **options)

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(restore_plus(data) if isinstance(data, str) else data)


class LrnField(NumberField):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_blank=True, help_text="The routing number, if a US number was ported.", **options)

    def to_internal_value(self, data: Any) -> str:
        text = super().to_internal_value(data)
        if text and routing_number(text) is None:
            raise serializers.ValidationError(NOT_AN_LRN)
        return text


class CallQuery(serializers.Serializer[Any]):
    number = NumberField()
    seconds = serializers.IntegerField(min_value=0, max_value=MAX_QUOTED_SECONDS, default=60)
    at = MomentField(required=False, help_text="When the call starts. Now, if left out.")
    caller = NumberField(default="", allow_blank=True)
    lrn = LrnField(default="")


class QuoteQuery(CallQuery):
    tenant_id = id_parameter()
    direction = serializers.ChoiceField([OUTBOUND, INBOUND], default=OUTBOUND)
    source = serializers.CharField(  # type: ignore[assignment]
        default="",
        allow_blank=True,
        max_length=100,
        help_text="Read the number as this source writes it. Operator only.",
    )


class QuoteSerializer(serializers.Serializer[Any]):
    """The rate's fields are null for a call that is free without one."""

    number = serializers.CharField()
    kind = serializers.CharField()
    prefix = serializers.CharField(allow_null=True)
    destination = serializers.CharField(allow_null=True)
    cost_per_minute = AmountField(allow_null=True)
    billing_increment = serializers.IntegerField(allow_null=True)
    first_increment = serializers.IntegerField(allow_null=True)
    first_cost_per_minute = AmountField(allow_null=True)
    connect_fee = AmountField(allow_null=True)
    origin_prefix = serializers.CharField(allow_null=True)
    time_band = serializers.CharField(allow_null=True)
    effective_from = MomentField(allow_null=True)
    bill_seconds = serializers.IntegerField()
    cost = AmountField()
    currency = serializers.CharField()
    deck = serializers.CharField(allow_null=True, help_text="Null for an own rate, and for all but the operator.")
    markup_percent = AmountField(allow_null=True, help_text="As `deck`.")
    minimum_charge = AmountField(allow_null=True)
    maximum_charge = AmountField(allow_null=True)
    grace_seconds = serializers.IntegerField(allow_null=True)
    per_call = serializers.BooleanField(allow_null=True)
    jurisdiction = serializers.ChoiceField(JURISDICTIONS, allow_null=True, help_text="Null for a rate with one price.")
    by_lrn = serializers.BooleanField(allow_null=True, help_text="Whether the LRN picked the prefix.")


_TARIFF_FIELDS = [field.name for field in fields(Tariff) if field.init]


def quote_data(rating: Rating, tenant: Tenant, *, sees_markup: bool) -> Any:
    values = rating._asdict() | {"currency": tenant.currency}
    if rating.terms:
        terms = rating.terms if sees_markup else rating.terms.for_customer()
        values |= vars(terms) | {name: getattr(terms.tariff, name) for name in _TARIFF_FIELDS}
    return QuoteSerializer(values).data
