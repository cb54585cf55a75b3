"""The call explorer through the API: its filters, their totals, and why a call cost what it did."""

from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import EnvelopeViewSet, reply
from billing_portal.api.fields import AmountField, MomentField
from billing_portal.api.page_rules import page_query, parameters_of, require_valid
from billing_portal.api.paging import PageQuery
from cdrs.api.serializers import CdrSerializer
from cdrs.charged import refunded, with_charges
from cdrs.explorer.explaining import explain
from cdrs.explorer.filters import CallFilters
from cdrs.explorer.finding import LATEST_FIRST, time_limit
from cdrs.explorer.totals import add_up_many
from cdrs.legs.showing import legs_shown
from cdrs.models import Cdr
from cdrs.repairs.billed_seconds import NET_BILL_SECONDS
from tenants.capabilities import Can
from tenants.chosen_zone import chosen_zone
from tenants.viewer import viewer_of

_FILTERS = parameters_of(CallFilters)


class CallTotalSerializer(serializers.Serializer[Any]):
    currency = serializers.CharField()
    calls = serializers.IntegerField()
    answered = serializers.IntegerField()
    unrated = serializers.IntegerField()
    talk_seconds = serializers.IntegerField()
    price = AmountField(allow_null=True)
    revenue = AmountField(allow_null=True, help_text="The price, less what plans covered and what was refunded.")
    buy_cost = AmountField(allow_null=True, help_text="Like `margin`, null for those who may not see it.")
    margin = AmountField(allow_null=True)


class PriceStepSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    working = serializers.CharField(allow_blank=True)
    amount = serializers.CharField()


class CalculationSerializer(serializers.Serializer[Any]):
    prefix = serializers.CharField(source="terms.prefix", allow_blank=True)
    destination = serializers.CharField(source="terms.destination", allow_blank=True)
    deck = serializers.CharField(source="terms.deck", allow_null=True)
    markup_percent = AmountField(8, 4, source="terms.markup_percent", allow_null=True)
    time_band = serializers.CharField(source="terms.time_band", allow_null=True)
    jurisdiction = serializers.CharField(source="terms.jurisdiction", allow_null=True)
    steps = PriceStepSerializer(many=True)
    exact = serializers.CharField(help_text="Before rounding. It ends in an ellipsis if its digits never end.")
    rounding = serializers.CharField()
    bill_seconds = serializers.IntegerField()
    cost = AmountField()


class PriceCorrectionSerializer(serializers.Serializer[Any]):
    amount = AmountField()
    reason = serializers.CharField(allow_blank=True)
    created_at = MomentField()
    calculation = CalculationSerializer(allow_null=True)


class CallExplanationSerializer(serializers.Serializer[Any]):
    sale = CalculationSerializer(allow_null=True)
    corrections = PriceCorrectionSerializer(many=True)
    unrated_reason = serializers.CharField(allow_null=True, allow_blank=True)
    free_reason = serializers.CharField(allow_null=True)
    in_plan = AmountField(allow_null=True, help_text="The part that a plan covered.")
    refunded = AmountField(allow_null=True)
    charged = AmountField(allow_null=True)
    voided_at = MomentField(allow_null=True)
    entry_ids = serializers.ListField(child=serializers.IntegerField())
    leg_ids = serializers.ListField(child=serializers.IntegerField(), help_text="The rows that are this one call.")
    wholesale = CalculationSerializer(allow_null=True, help_text="Of a resold call, for those who may see margins.")
    wholesale_corrections = PriceCorrectionSerializer(many=True)
    purchase = CalculationSerializer(allow_null=True, help_text="What the supplier charges, for those who may see it.")


def _corrections(adjustments: Any) -> list[dict[str, Any]]:
    return [vars(row) | {"calculation": calculation} for row, calculation in adjustments]


class ExplorerViewSet(EnvelopeViewSet):
    noun = "Call"
    reads = Can.READ_CALLS
    queryset = with_charges(Cdr.with_voided.select_related("tenant"))
    serializer_class = CdrSerializer
    filter_backends = []
    pagination_class = None  # type: ignore[assignment]

    @extend_schema(parameters=[_FILTERS, PageQuery], responses=CdrSerializer(many=True))
    def search(self, request: Request) -> Response:
        """A page of calls by the explorer's filters, latest first. Days and hours are the tenant's, if one is named."""
        calls = self._filters(request).calls().prefetch_related("tenant").select_related("extension")
        calls = calls.defer("terms", "buy_terms").annotate(net_bill_seconds=NET_BILL_SECONDS)
        with time_limit():
            return self.page_of("Calls fetched successfully.", calls, CdrSerializer, LATEST_FIRST)

    @extend_schema(parameters=[_FILTERS], responses=CallTotalSerializer(many=True))
    def totals(self, request: Request) -> Response:
        """What those calls add up to, in each currency."""
        hidden = {} if viewer_of(request).can(Can.READ_MARGIN) else {"buy_cost": None, "margin": None}
        totals = [
            each | hidden | {"talk_seconds": each["talk_seconds"] or 0}
            for each in add_up_many(self._filters(request)).by_currency
        ]
        return reply("Totals fetched successfully.", CallTotalSerializer(totals, many=True).data)

    @extend_schema(responses=CallExplanationSerializer)
    def explanation(self, request: Request, pk: str) -> Response:
        """Why a call cost what it did, step by step."""
        call, viewer = self.get_object(), viewer_of(request)
        found = explain(call, viewer)
        wholesale = found["wholesale"] or {"calculation": None, "adjustments": []}
        found |= {name: getattr(call, name) for name in ("in_plan", "charged", "voided_at")} | {
            "refunded": refunded(call),
            "corrections": _corrections(found["adjustments"]),
            "entry_ids": [entry.pk for entry in found["entries"]],
            "leg_ids": [leg.call.pk for leg in legs_shown(call, viewer).legs],
            "wholesale": wholesale["calculation"],
            "wholesale_corrections": _corrections(wholesale["adjustments"]),
        }
        return reply("Explanation loaded successfully.", CallExplanationSerializer(found).data)

    def _filters(self, request: Request) -> CallFilters:
        viewer, query = viewer_of(request), page_query(request.query_params)
        timezone.activate(chosen_zone(viewer, query))
        require_valid(filters := CallFilters(viewer, query))
        return filters
